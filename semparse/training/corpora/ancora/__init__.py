"""AnCora-Es, as running text with tokens, trees, names, verbs' roles and mentions."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from semparse.support.errors import SemparseError
from semparse.syntax.tree import TOP
from semparse.text.spans import Span
from semparse.training.corpora.ancora.heads import CLAUSES, VERB_GROUPS, Dependencies
from semparse.training.corpora.ancora.words import Word
from semparse.training.treebank import Tree

FOLDER = "ancora-3.0.1es"
# "train" is "seen" and "unseen". The tagger learns from the first alone, so that the stages after
# it can be fitted to its mistakes on the second.
Split = Literal["train", "seen", "unseen", "dev", "test"]

_UNSEEN_EVERY = 20  # documents
_TYPES = {"person": "person", "organization": "organisation", "location": "place"}
_CLOSING, _OPENING = ("FC", "FP", "FD", "FPT"), ("FO", "FPA")


class Argument(NamedTuple):
    """A role's tokens, from `start` up to `end`, with any punctuation at their edges."""

    role: str
    start: int
    end: int
    head: int
    theme: str = ""  # the thematic role, which a numbered one has too: agt, tem, loc


class Predicate(NamedTuple):
    """A verb's token, with its diathesis. Participles that are `adjectival` are not scored."""

    at: int
    lemma: str
    model: str
    arguments: list[Argument]
    adjectival: bool


class Mention(NamedTuple):
    """A noun phrase's tokens. An unspoken subject has none, and its `head` is its verb.

    `entity` is "" for what is mentioned once, and `link` AnCora's: ident, pred, dx or "".
    """

    start: int
    end: int
    head: int
    entity: str
    link: str
    type: str | None


@dataclass
class AncoraSentence:
    """The lists run parallel to the tree's tokens. Offsets index `text`."""

    text: str
    starts: list[int]
    ends: list[int]
    lemmas: list[str]
    tree: Tree
    predicates: list[Predicate]
    mentions: list[Mention]


class AncoraDocument(NamedTuple):
    """One article."""

    name: str
    sentences: list[AncoraSentence]


def read_documents(sources: Path, split: Split) -> Iterator[AncoraDocument]:
    """The documents of a split. `sources` is the corpus's folder, or one that holds it."""
    for name, article in read_articles(sources, split):
        yield AncoraDocument(name, [s for s in map(_sentence, article) if s is not None])


def read_articles(sources: Path, split: Split) -> Iterator[tuple[str, Element]]:
    """The name and the XML of each."""
    folder = sources / FOLDER if (sources / FOLDER).is_dir() else sources
    rows = Path(__file__).with_name("splits.tsv").read_text(encoding="utf-8").splitlines()[1:]
    held_out = dict(row.split("\t") for row in rows)
    names = sorted(path.relative_to(folder).as_posix() for path in folder.glob("*/*.tbf.xml"))
    wanted = "train" if split in ("seen", "unseen") else split
    names = [name for name in names if held_out.get(name, "train") == wanted]
    if not names:
        raise SemparseError(f"{folder}: no documents of AnCora's {wanted} split")
    for number, name in enumerate(names):
        if split in (wanted, "seen" if number % _UNSEEN_EVERY else "unseen"):
            try:
                article = ElementTree.parse(folder / name).getroot()
            except (ElementTree.ParseError, OSError) as error:
                raise SemparseError(f"{folder / name}: {error}") from error
            yield name, article


def read_sentences(sources: Path, split: Split) -> list[AncoraSentence]:
    """The sentences of a split, in order."""
    return [each for document in read_documents(sources, split) for each in document.sentences]


def _sentence(root: Element) -> AncoraSentence | None:
    found = Dependencies(root)
    if not (words := found.words):
        return None
    names = [
        Span(_TYPES[leaf.attrib["ne"]], span.start, span.stop)
        for leaf in root.iter("n")
        if leaf.get("ne") in _TYPES and (span := found.spans[leaf]) and words[span[0]].tag == "NP"
    ]
    forms, tags = [word.form for word in words], [word.tag for word in words]
    tree = Tree(forms, tags, _governors(words), [word.role for word in words], names)
    text, starts = _written(words)
    ends = [start + len(word.text) for start, word in zip(starts, words, strict=True)]
    predicates = [each for node in root.iter() for each in _predicates(node, found)]
    lemmas, mentions = [word.lemma for word in words], list(_mentions(root, found))
    return AncoraSentence(text, starts, ends, lemmas, tree, sorted(predicates), mentions)


def _governors(words: list[Word]) -> list[int]:
    """AnCora places a mark in any phrase near it. Here it goes with the largest that it parts."""

    def above(at: int) -> list[int]:
        return [] if at == TOP else [at, *above(words[at].governor)]

    governors = [word.governor for word in words]
    plain = [at for at, word in enumerate(words) if word.role != "punctuation"]
    for at in (at for at, word in enumerate(words) if word.role == "punctuation"):
        left = above(max((each for each in plain if each < at), default=TOP))
        right = above(min((each for each in plain if each > at), default=TOP))
        parted = [each for each in right if each not in left] or [e for e in left if e not in right]
        governors[at] = parted[-1]
    return governors


def _written(words: list[Word]) -> tuple[str, list[int]]:
    """The text as it would be typed, and where each word starts."""
    text, starts, is_quoted, is_open = "", list[int](), False, True
    for word in words:
        opens, closes, written = word.tag in _OPENING, word.tag in _CLOSING, word.text
        if written == '"':
            is_quoted = (
                not is_quoted and word is not words[-1] and words[len(starts) + 1].tag != "FP"
            )
            opens, closes, written = is_quoted, not is_quoted, "“" if is_quoted else "”"
        text += "" if is_open or closes or word.joined else " "
        starts.append(len(text))
        text, is_open = text + written, opens
    return text, starts


def _predicates(clause: Element, found: Dependencies) -> Iterator[Predicate]:
    for group in (part for part in clause if clause.tag in CLAUSES and part.tag in VERB_GROUPS):
        inner = [part for node in group.iter() if node.tag in VERB_GROUPS for part in node]
        arguments = [
            Argument(
                _role(part),
                span.start,
                span.stop,
                found.heads.get(part, span.start),
                part.get("tem", ""),
            )
            for part in (*clause, *inner)
            if part.get("arg") and (span := found.spans[part])
        ]
        for verb in [leaf for leaf in inner if leaf.get("lss") and leaf in found.heads][-1:]:
            model, lemma = verb.attrib["lss"].partition(".")[0], verb.get("lem", "")
            yield Predicate(found.heads[verb], lemma, model, arguments, verb.tag != "v")


def _role(part: Element) -> str:
    name, theme = part.attrib["arg"].upper(), part.get("tem", "").upper()
    return f"{name}-{theme}" if name == "ARGM" and theme else name


def _mentions(root: Element, found: Dependencies) -> Iterator[Mention]:
    for node in root.iter():
        verbs = [found.heads[p] for p in node if p.tag in VERB_GROUPS and p in found.heads]
        for part in node:
            span, entity = found.spans[part], part.get("entity", "")
            if (part.tag == "sn" or entity) and (part in found.heads or (verbs and not span)):
                head, kind = found.heads[part] if span else verbs[0], _TYPES.get(part.get("ne", ""))
                yield Mention(span.start, span.stop, head, entity, part.get("coreftype", ""), kind)
