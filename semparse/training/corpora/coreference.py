"""Coreference in GUM, LitBank and GAP, as running text with mentions by character."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import Literal, NamedTuple

from semparse.training.corpora.gum import gum_documents
from semparse.training.corpora.names import TYPES, mentions_in, read_uner

_GUM_FORMS = {"PRON": "pronoun", "PROPN": "name"}
_LITBANK_FORMS = {"PRON": "pronoun", "PROP": "name", "NOM": "description"}
_GAP_SPLITS = {"train": "development", "dev": "validation"}
_JOINS_LAST = re.compile(r"[.,;:!?)\]”’]+|['’](s|d|m|ll|re|ve)|n['’]t", re.IGNORECASE)
_OPENERS = ("(", "[", "“", "‘")
_SENTENCES = 50  # of Universal NER in a document
_RUN = 6  # tokens by which a place in a book is known
_REACH = 2000  # characters of a book that an excerpt may skip


class GoldMention(NamedTuple):
    """A whole phrase, and its entity."""

    start: int
    end: int
    entity: str
    form: str
    type: str | None
    head: int = -1  # where its head word starts, if the corpus has trees


class GoldDocument(NamedTuple):
    """`marked` has mentions: everything, the three types, a pronoun and two names, or names.

    With "chains", every phrase is marked with its head, and so are unspoken subjects.
    """

    name: str
    text: str
    mentions: list[GoldMention]
    marked: Literal["all", "typed", "pair", "names", "chains"]


def read_gum(sources: Path, split: str) -> Iterator[GoldDocument]:
    """The documents of a split."""
    for path in gum_documents(sources, split):
        text, mentions = "", []
        for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
            lines = block.split("\n")
            rows = [row for row in (line.split("\t") for line in lines) if row[0].isdigit()]
            text += "" if not text else "\n\n" if "# newpar" in lines else " "
            at, starts = len(text), []
            text += next(line for line in lines if line.startswith("# text = ")).partition("= ")[2]
            for row in rows:
                starts.append(max(at, found := text.find(row[1], at)))
                at = starts[-1] + len(row[1]) * (found >= 0)
            for entity, (kind, first, after) in mentions_in(rows):
                head = next(row for row in rows[first:after] if not first < int(row[6]) <= after)
                place = starts[first], starts[after - 1] + len(rows[after - 1][1])
                form = _GUM_FORMS.get(head[3], "description")
                mentions.append(GoldMention(*place, entity, form, TYPES.get(kind)))
        yield GoldDocument(path.stem, text, sorted(mentions), "all")


def read_litbank(sources: Path, split: str, joined: bool = False) -> Iterator[GoldDocument]:
    """The excerpts of a split. If `joined`, appositions and predicates have their host's entity."""
    folder = sources / "litbank"
    for name in (folder / "splits" / f"{split}.ids").read_text(encoding="utf-8").split():
        path = folder / "coref" / "tsv" / name
        lines = path.with_suffix(".txt").read_text(encoding="utf-8").rstrip().split("\n")
        sentences = [line.split() for line in lines]
        book = folder / "original" / f"{path.stem.removesuffix('_brat')}.txt"
        tokens = [token for sentence in sentences for token in sentence]
        gaps = _gaps(tokens, book.read_text(encoding="utf-8") if book.exists() else "")
        pieces = [gap + token for gap, token in zip(gaps, tokens, strict=True)]
        ends, firsts = list(accumulate(map(len, pieces))), [0, *accumulate(map(len, sentences))]
        notes = path.with_suffix(".ann").read_text(encoding="utf-8").split("\n")
        rows = [line.split("\t") for line in notes]
        entities = {row[1]: row[2] for row in rows if row[0] == "COREF"}
        for row in rows:
            if joined and row[0] in ("APPOS", "COP"):
                entities[row[1]] = entities.get(row[2], row[2])
        mentions = []
        for _, key, line, word, last_line, last_word, _, kind, form in (
            row for row in rows if row[0] == "MENTION"
        ):
            first, last = firsts[int(line)] + int(word), firsts[int(last_line)] + int(last_word)
            place = ends[first] - len(tokens[first]), ends[last]
            entity = entities.get(key, key)
            mentions.append(GoldMention(*place, entity, _LITBANK_FORMS[form], TYPES.get(kind)))
        yield GoldDocument(path.stem, "".join(pieces), sorted(mentions), "typed")


def read_gap(sources: Path, split: str) -> Iterator[GoldDocument]:
    """The passages of a split. Each has three mentions, of which the pronoun is the first."""
    path = sources / "gap-coreference" / f"gap-{_GAP_SPLITS[split]}.tsv"
    for line in path.read_text(encoding="utf-8").rstrip().split("\n")[1:]:
        key, text, pronoun, start, *names, _ = line.split("\t")
        mentions = [GoldMention(int(start), int(start) + len(pronoun), "", "pronoun", "person")]
        for name, start, right in (names[:3], names[3:]):
            entity = "" if right == "TRUE" else name
            end = int(start) + len(name)
            mentions.append(GoldMention(int(start), end, entity, "name", "person"))
        yield GoldDocument(key, text, mentions, "pair")


def read_names(sources: Path, split: str) -> Iterator[GoldDocument]:
    """The sentences of Universal NER, each as a paragraph. They teach only the types of names."""
    sentences = list(read_uner(sources, split))
    for first in range(0, len(sentences), _SENTENCES):
        text, mentions = "", []
        for tokens, names in sentences[first : first + _SENTENCES]:
            pieces = [gap + token for gap, token in zip(_gaps(tokens, ""), tokens, strict=True)]
            ends = list(accumulate(map(len, pieces), initial=len(text)))[1:]
            for kind, start, after in names:
                place = ends[start] - len(tokens[start]), ends[after - 1]
                mentions.append(GoldMention(*place, "", "name", kind))
            text += "".join(pieces) + "\n\n"
        if mentions:
            yield GoldDocument(f"names-{first}", text, mentions, "names")


def _gaps(tokens: list[str], book: str) -> list[str]:
    """The space before each token: the book's, or where that is not found, the usual one."""
    gaps, at, quoting = [], -1, False
    for number, token in enumerate(tokens):
        found = book.find(token, at, at + _REACH) if at >= 0 else -1
        if found >= 0 and not book[at:found].strip():
            gap = book[at:found]
            gaps.append("\n\n" if gap.count("\n") > 1 else " " * bool(gap))
        else:
            before = tokens[number - 1] if number else _OPENERS[0]
            opened = before in _OPENERS or (before == '"' and quoting)
            closes = _JOINS_LAST.fullmatch(token) or (token == '"' and quoting)
            gaps.append("" if opened or closes else " ")
            words = map(re.escape, tokens[number : number + _RUN])
            run = re.search(r"\s*".join(words), book) if book else None
            found = run.start() if run else -1
        at = found + len(token) if found >= 0 else -1
        quoting = (quoting and "\n" not in gaps[-1]) ^ (token == '"')
    return gaps
