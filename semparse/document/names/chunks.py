"""Where the names of a sentence are: the tagger's with their titles, and the user's."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

import numpy as np

from semparse.document.names.aliases import Aliases
from semparse.document.names.parts import Name, NameReader
from semparse.language import Language
from semparse.record.entities import EntityType
from semparse.syntax.tree import Parse

_TYPES: tuple[EntityType, ...] = get_args(EntityType)  # in the order of the tagger's scores
_HEAD_START = 0.7  # of a word's best tag in a name over none, since several tags share its chance
_SUREST = 6  # a margin of log odds
_INSIDE = ("compound", "attribute")

Tagged = list[tuple[int, int, EntityType, int]]  # first token, that after the last, sureness


class Chunk(NamedTuple):
    """A name's tokens, with its titles."""

    first: int
    after: int
    type: EntityType | None
    name: Name
    sureness: int = 0  # the tagger's, of the type


def tagged_names(parses: Sequence[Parse]) -> list[Tagged]:
    """The names that the tagger sees in each sentence."""
    found: list[Tagged] = [[] for _ in parses]
    scores = np.concatenate([parse.name_scores for parse in parses])
    bounds = np.cumsum([0, *(len(parse.name_scores) for parse in parses)])
    begins, continues = scores[:, 1::2], scores[:, 2::2]
    by_type = np.maximum(begins, continues)
    [tokens] = np.nonzero(by_type.max(1) + _HEAD_START > scores[:, 0])
    if not len(tokens):
        return found
    sentences = np.searchsorted(bounds, tokens, "right") - 1
    places = tokens - bounds[sentences]
    opens = begins[tokens].max(1) > continues[tokens].max(1)
    [firsts] = np.nonzero(opens | (places == 0) | (np.diff(tokens, prepend=-2) > 1))
    totals = np.add.reduceat(np.column_stack([by_type[tokens], scores[tokens, 0]]), firsts)
    lengths, kinds = np.diff(firsts, append=len(tokens)), totals[:, :-1].argmax(1)
    totals.sort()
    margins = ((totals[:, -1] - totals[:, -2]) / lengths).clip(0, _SUREST).astype(int)
    columns = sentences[firsts], places[firsts], lengths, kinds, margins
    for sentence, first, length, kind, margin in zip(
        *(each.tolist() for each in columns), strict=True
    ):
        found[sentence].append((first, first + length, _TYPES[kind], margin))
    return found


class NameChunker:
    """Makes whole names of what the tagger saw."""

    def __init__(self, language: Language, aliases: Aliases | None) -> None:
        self._reader, self._aliases = NameReader(language), aliases
        self._office_parts = language.words["part of an office"]
        self._particles = language.words["particle of a surname"]
        self._proper = language.tags["name"]
        self._no_edge = language.tags["no edge of a name"]
        self._salutations = language.words["salutation"]

    def chunks(self, parse: Parse, tagged: Tagged) -> list[Chunk]:
        """A sentence's names. None overlaps another."""
        forms, pos, reader = parse.words.forms, parse.pos, self._reader
        found: list[Chunk] = []
        for own, after, kind, sureness in tagged:
            while own < after and pos[after - 1] in self._no_edge:
                after -= 1
            while own < after and pos[own] in self._no_edge:
                own += 1
            own += own + 1 < after and forms[own].lower() in self._salutations  # "Dear Ann"
            if own == after or (own + 1 == after and parse.nodes[own].role == "determiner"):
                continue
            if found and self._is_title(forms, found[-1], own):
                found.pop()  # it is taken again below
            free = found[-1].after if found else 0
            while kind == "person" and own > free and forms[own - 1] in self._particles:
                own -= 1
            first = own
            if first > free and reader.is_listed_title(forms[first - 1]):
                first, kind = first - 1, "person"
            while kind == "person" and first > free and self._is_office(parse, first - 1, own):
                first -= 1
            chunk = self.chunk(parse, first, own, after, kind)._replace(sureness=sureness)
            joined = first - 2 >= free and parse.nodes[first - 1].role == "coordinator"
            if joined and chunk.name.standing:
                found += self._spouse(parse, first - 2, chunk)
            found.append(chunk)
        return self._with_aliases(forms, found, self._aliases) if self._aliases else found

    def chunk(
        self, parse: Parse, first: int, own: int, after: int, kind: EntityType | None
    ) -> Chunk:
        """The name of some tokens, of which those before `own` are titles."""
        words = parse.words
        if (
            kind != "place"
            and after - first > 1
            and self._reader.is_before_a_name(words.forms[first], kind is None)
        ):
            kind = "person"
        spaced = [
            at > first and words.starts[at] > words.ends[at - 1] for at in range(first, after)
        ]
        forms = words.forms[first:after]
        if kind == "person" and words.text[words.starts[first] : words.ends[after - 1]].isupper():
            forms = [form.title() if form.islower() else form for form in forms]
        name = self._reader.read(forms, spaced, own - first, kind == "person")
        return Chunk(first, after, kind, name)

    def _spouse(self, parse: Parse, at: int, other: Chunk) -> list[Chunk]:
        """The "Mr" of "Mr and Mrs Weston", given the second."""
        forms = parse.words.forms
        if not self._reader.is_listed_title(forms[at]):
            return []
        whole = [forms[at], *forms[other.first + 1 : other.after]]
        return [Chunk(at, at + 1, "person", self._reader.read(whole, [True] * len(whole), 1, True))]

    def _is_title(self, forms: Sequence[str], chunk: Chunk, own: int) -> bool:
        """Whether what passed for a name is only a title of the one that begins at `own`."""
        form = forms[chunk.first]
        if chunk.after > chunk.first + 1 or chunk.after < own - 1:
            return False
        if self._reader.is_listed_title(form) or form.lower() in self._office_parts:
            return True
        return chunk.after == own and self._reader.is_title(form)

    def _is_office(self, parse: Parse, at: int, own: int) -> bool:
        """As "Prime" and "Minister" are before a name that begins at `own`."""
        form, node = parse.words.forms[at], parse.nodes[at]
        if not form[0].isupper() or form.lower() in self._salutations:
            return False
        inside = node.role in _INSIDE and node.governor > at
        if inside and self._reader.is_title(form):
            return True
        before_office = at + 1 < own and not self._reader.is_listed_title(parse.words.forms[at + 1])
        return before_office and parse.pos[at] in self._proper

    def _with_aliases(
        self, forms: Sequence[str], found: list[Chunk], table: Aliases
    ) -> list[Chunk]:
        """An alias replaces the names that it overlaps, unless it is only a part of one."""
        for first, after, alias in table.find(forms):
            crossed = [each for each in found if each.first < after and first < each.after]
            kind = alias.type or next((each.type for each in crossed), None)
            around = (e for e in crossed if e.first <= first and after <= e.after)
            if (whole := next(around, None)) and whole.after - whole.first > after - first:
                size = sum(map(str.isalnum, (form[0] for form in forms[first:after])))
                if len(whole.name.words) > size or whole.name.standing:
                    continue
                first, after = whole.first, whole.after
            name = self._reader.given(alias.name, kind == "person")
            found = [each for each in found if each not in crossed]
            found.append(Chunk(first, after, kind, name))
        return found
