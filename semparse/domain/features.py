"""What the model sees of a sentence: its words, semparse's tags and phrases, and its mentions.

Stored weights are found by these features' names, so a change here needs a new format version.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from semparse.domain.language import NUMERAL, MeaningLanguage
from semparse.domain.mentions import Gazetteer, TermSpan, is_quoted, phrase_of
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.support.archive import Array
from semparse.syntax.brackets import constituents
from semparse.syntax.tree import TOP, Parse

_GRADED = ("comparative", "superlative")  # their lemmas would lose the degree
_OPEN_CLASSES = {"noun": "n", "verb": "v", "adjective": "a"}  # as WordNet names them
_STEM_LETTERS, _MOST_SENSES, _LONG_MENTION = 4, 2, 3
_EDGE = "<edge>"


class Observation(NamedTuple):
    """A sentence as rows of features.

    `concept_rows` has five rows a token: as a head word, as a null word, as the first of a phrase,
    as the last, and as one within. Then come a row for any phrase, one for each syntactic label
    in `labels`, and one a mention. `state_rows` has one row a token.
    """

    parse: Parse
    keys: list[str]  # lemmas, with a class in place of a name or number
    mentions: list[TermSpan]
    phrases: dict[tuple[int, int], str]  # the tags of semparse's own phrases, by start and end
    labels: Array  # for each span, the number of its syntactic label
    concept_rows: list[list[str]]
    state_rows: list[list[str]]


@lru_cache(maxsize=128)
def spans(size: int) -> tuple[Array, Array]:
    """The starts and ends of all spans, from the narrowest to the widest."""
    found = [(at, at + width) for width in range(1, size + 1) for at in range(size - width + 1)]
    starts, ends = np.array(found).T
    return starts, ends


def span_number(size: int, start: int, end: int) -> int:
    """A span's place in `spans`."""
    narrower = end - start - 1
    return narrower * size - narrower * (narrower - 1) // 2 + start


def observe(language: MeaningLanguage, names: Gazetteer, parse: Parse) -> Observation:
    """The features of a sentence."""
    forms = [form.lower() for form in parse.words.forms]
    mentions = names.find(language, parse.words)
    kinds = _kinds(language, mentions)
    keys = [_key(names, parse, at, kinds) for at in range(len(forms))]
    padded = [_EDGE, _EDGE, *keys, _EDGE, _EDGE]
    around = [padded[at : at + 5] for at in range(len(keys))]
    phrases = {
        (made.first, made.last + 1): made.tag for top in constituents(parse) for made in top.walk()
    }
    labels, numbers = np.unique(_labels(len(keys), phrases), return_inverse=True)
    named = {at for start, end in kinds for at in range(start, end)}
    rows = [list(_as_head(parse, at, keys, near)) for at, near in enumerate(around)]
    rows += [
        ["null", f"null:{key}", f"null.tag:{tag}", f"null.pair:{before} {key}"]
        + [f"null.named:{key[0] == '<'}"] * (at in named)
        for at, ((_, before, key, _, _), tag) in enumerate(zip(around, parse.pos, strict=True))
    ]
    rows += [[f"first:{key}", f"before:{left}"] for _, left, key, _, _ in around]
    rows += [[f"last:{key}", f"after:{right}"] for _, _, key, right, _ in around]
    rows += [[f"within:{key}", f"within.pair:{key} {right}"] for _, _, key, right, _ in around]
    rows += [["phrase"]]
    rows += [[f"syntax:{label}"] for label in labels]
    rows += [_as_mention(parse, mention, padded, kinds) for mention in mentions]
    state_rows = [["word", f"word:{k}", f"tag:{t}"] for k, t in zip(keys, parse.pos, strict=True)]
    return Observation(parse, keys, mentions, phrases, numbers, rows, state_rows)


def _kinds(language: MeaningLanguage, mentions: Sequence[TermSpan]) -> dict[tuple[int, int], str]:
    """What the lexicon says each stretch may be."""
    found: dict[tuple[int, int], set[str]] = {}
    for start, end, term, listed in mentions:
        if listed:
            found.setdefault((start, end), set()).add(language.productions[term.production].name)
    return {span: "|".join(sorted(names)) for span, names in found.items()}


def _key(names: Gazetteer, parse: Parse, at: int, kinds: dict[tuple[int, int], str]) -> str:
    form = parse.words.forms[at].lower()
    if NUMERAL.fullmatch(form):
        return "<number>"
    if form not in names.ordinary_words:
        if any(start <= at < end for start, end in kinds):
            return "<name>"
        if re.search(r"\d", form):
            return "<code>"
    graded = any(parse.pos[at] in ENGLISH.tags[kind] for kind in _GRADED)
    return form if graded else parse.lemmas[at].lower()


def _as_head(parse: Parse, at: int, keys: Sequence[str], near: Sequence[str]) -> Iterator[str]:
    far_left, left, key, right, far_right = near
    node = parse.nodes[at]
    yield from (
        "head",
        f"head:{key}",
        f"head.tag:{parse.pos[at]}",
        f"head.stem:{key[:_STEM_LETTERS]}",
    )
    if key[0] != "<":
        yield f"head.form:{parse.words.forms[at].lower()}"
        yield from _senses(parse.lemmas[at].lower(), parse.pos[at])
    yield from (f"head.left:{left}", f"head.right:{right}")
    yield from (f"head.pair-left:{left} {key}", f"head.pair-right:{key} {right}")
    yield from (f"head.near:{word}" for word in dict.fromkeys((far_left, left, right, far_right)))
    if node.governor != TOP:
        yield f"head.governor:{keys[node.governor]}"
    yield from dict.fromkeys(f"head.part:{keys[part.head]}" for part in node.parts)


@lru_cache(maxsize=4096)
def _senses(lemma: str, tag: str) -> tuple[str, ...]:
    """A word's commonest senses and those just above, so that "town" profits from "city"."""
    pos = next((pos for kind, pos in _OPEN_CLASSES.items() if tag in ENGLISH.tags[kind]), None)
    senses = wordnet.senses(lemma, pos)[:_MOST_SENSES] if pos else ()
    above = [each for sense in senses for each in wordnet.hypernyms(sense)]
    return tuple(f"head.sense:{wordnet.name(sense)}" for sense in dict.fromkeys((*senses, *above)))


def _as_mention(
    parse: Parse, mention: TermSpan, padded: Sequence[str], kinds: dict[tuple[int, int], str]
) -> list[str]:
    start, end, _, listed = mention
    forms = parse.words.forms[start:end]
    shape = re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", "".join(forms)))
    return [
        "mention",
        f"mention:{phrase_of(forms)}",
        f"mention.kinds:{kinds.get((start, end), '')}",
        f"mention.shape:{listed or (shape, start > 0 and forms[0][0].isupper())}",
        f"mention.quoted:{is_quoted(parse.words, start, end)}",
        f"mention.length:{min(end - start, _LONG_MENTION)}",
        f"mention.before:{padded[start]} {padded[start + 1]}",
    ]


def _labels(size: int, phrases: dict[tuple[int, int], str]) -> list[str]:
    """For each span the tag of the phrase that it is, or else whether it cuts across one."""
    starts, ends = spans(size)
    cuts = np.zeros(len(starts), dtype=bool)
    for start, end in phrases:
        cuts |= (starts < start) & (start < ends) & (ends < end)
        cuts |= (start < starts) & (starts < end) & (end < ends)
    return [
        phrases.get((start, end)) or ("across" if cut else "none")
        for start, end, cut in zip(starts.tolist(), ends.tolist(), cuts.tolist(), strict=True)
    ]
