"""Cut a sentence into tokens with exact offsets."""

import re
from collections.abc import Iterator
from functools import cache

from semparse.language import ENGLISH, Language
from semparse.text.characters import visible_characters
from semparse.text.chunks import token_ends
from semparse.text.cues import cues_of
from semparse.text.enclitics import Enclitics, enclitics_of
from semparse.text.spelling import spelling_of
from semparse.text.vocabulary import is_word
from semparse.text.words import Words

_Pieces = tuple[tuple[str, int, int], ...]  # form, start and end within a chunk
_Known = dict[str, _Pieces | str]  # a chunk that is one token, as it is written, is just that

_CACHE_SIZE = 30_000
_LONGEST_CACHED = 40

_LINE_HYPHEN = re.compile(r"[-\xad\u2010][ \t]*+\r?\n")
_WRAPPED_CHUNK = re.compile(
    r"\S++(?:(?<=[^\W\d_][-\xad\u2010])[ \t]*+\r?\n[ \t]*+(?=[^\W\d_])\S++)*+"
)
_TREEBANK_FORMS = {
    "``": '"', "''": '"', "`": "'",
    "-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}",
}  # fmt: skip
_CLOSERS = frozenset("\"')]}")
_UNREADABLE = "\ufffd"
_Fusions = dict[str, tuple[int, tuple[str, ...]]]  # the first token's length, and what may follow


@cache
def _tokeniser(language: Language) -> tuple[_Known, _Fusions]:
    """A language's cache of chunks, and its words that are two tokens before certain others."""
    return {}, {
        case(first + second): (len(first), tuple(following.split()))
        for first, second, following in language.table("fused-before.tsv")
        for case in (str.lower, str.capitalize, str.upper)
    }


def split_tokens(text: str, language: Language = ENGLISH) -> Words:
    """The tokens of one sentence. Only a text that is all white space has none."""
    wrapped = "\n" in text and _LINE_HYPHEN.search(text)
    forms, starts, ends = [], [], []
    known, fusions = _tokeniser(language)
    find, cached = text.find, known.get
    at = 0
    for chunk in _WRAPPED_CHUNK.findall(text) if wrapped else text.split():
        at = find(chunk, at)
        pieces = cached(chunk) or _learn(chunk, known, language)
        if isinstance(pieces, str):
            forms.append(pieces)
            starts.append(at)
            ends.append(at := at + len(chunk))
            continue
        for form, start, end in pieces:
            forms.append(form)
            starts.append(at + start)
            ends.append(at + end)
        at += len(chunk)
    words = Words(text, forms, starts, ends)
    if forms:
        _free_final_stop(words)
        if not fusions.keys().isdisjoint(forms):
            _part_by_context(words, fusions)
    elif at:
        return Words(text, [_UNREADABLE], [len(text) - len(text.lstrip())], [at])
    return words


def _learn(chunk: str, known: _Known, language: Language) -> _Pieces | str:
    pieces = _split_chunk(chunk, language)
    if enclitics := enclitics_of(language):
        pieces = tuple(_without_enclitics(chunk, pieces, enclitics))
    tokens = chunk if pieces == ((chunk, 0, len(chunk)),) else pieces
    if len(chunk) <= _LONGEST_CACHED:
        if len(known) >= _CACHE_SIZE:
            known.clear()
        known[chunk] = tokens
    return tokens


def _without_enclitics(
    chunk: str, pieces: _Pieces, enclitics: Enclitics
) -> Iterator[tuple[str, int, int]]:
    """The pieces, each verb followed by the pronouns that were written on it."""
    for form, start, end in pieces:
        host, *pronouns = enclitics.parted(form) or [form]
        if pronouns:
            spellings, starts, ends = visible_characters(chunk[start:end])
            letters = [at for at, spelling in enumerate(spellings) if spelling.isalpha()]
            letters = letters[-sum(map(len, pronouns)) - 1 :]  # from the host's last
            end = start + ends[letters.pop(0)]
        yield host, start, end
        for pronoun in pronouns:
            own, letters = letters[: len(pronoun)], letters[len(pronoun) :]
            yield pronoun, start + starts[own[0]], start + ends[own[-1]]


def _split_chunk(chunk: str, language: Language) -> _Pieces:
    size, spelling = len(chunk), spelling_of(language)
    if not (chunk.isprintable() and (chunk.isascii() or spelling.usual.fullmatch(chunk))):
        return _split_unusual(chunk, language)
    if chunk.isalpha() and chunk.lower() not in spelling.fused_words:
        return ((chunk, 0, size),)
    word, mark = chunk[:-1], chunk[-1]
    parted = mark in ",;:?!)" or (mark == "." and size > 2 and not spelling.abbreviation_kind(word))
    if parted and word.isalpha() and word.lower() not in spelling.fused_words:
        return (word, 0, size - 1), (mark, size - 1, size)
    ends = token_ends(chunk, spelling)
    return tuple(
        (_standard(chunk[start:end]), start, end)
        for start, end in zip([0, *ends], ends, strict=False)
    )


def _split_unusual(chunk: str, language: Language) -> _Pieces:
    """Split a chunk by its visible characters, each standing for all that it is made of."""
    spellings, starts, ends = visible_characters(chunk)
    if "\n" in chunk:
        hyphens = (hyphen.start() for hyphen in _LINE_HYPHEN.finditer(chunk))
        dropped = {at for at in hyphens if not _joins_words(chunk, at, language)}
        kept = [at for at, start in enumerate(starts) if start not in dropped]
        spellings = [spellings[at] for at in kept]
        starts, ends = [starts[at] for at in kept], [ends[at] for at in kept]
    cuts = token_ends("".join([spelling[0] for spelling in spellings]), spelling_of(language))
    return tuple(
        (_standard("".join(spellings[first:last])), starts[first], ends[last - 1])
        for first, last in zip([0, *cuts], cuts, strict=False)
    )


def _joins_words(chunk: str, hyphen: int, language: Language) -> bool:
    """Whether a hyphen at the end of a line belongs to a compound, as in "well-known"."""
    *earlier, head = chunk[max(0, hyphen - _LONGEST_CACHED) : hyphen].lower().split("-")
    tail, *later = chunk[hyphen + 1 : hyphen + _LONGEST_CACHED].lstrip().rstrip(".,;:").split("-")
    if chunk[hyphen] != "-":
        return False
    common = cues_of(language).common
    if head not in common or tail not in common:
        return False
    return head + tail not in common if earlier or later else not is_word(head + tail, language)


def _standard(form: str) -> str:
    return _TREEBANK_FORMS.get(form.upper()) or form.replace("`", "'")


def _part_by_context(words: Words, fusions: _Fusions) -> None:
    forms = words.forms
    for at in reversed(range(len(forms) - 1)):
        size, following = fusions.get(forms[at], (0, ()))
        as_written = words.ends[at] - words.starts[at] == len(forms[at])
        if as_written and forms[at + 1].lower() in following:
            _part(words, at, size, words.starts[at] + size)


def _part(words: Words, at: int, size: int, offset: int) -> None:
    """Cut a token in two, at `size` in its form and at `offset` in the text."""
    words.forms[at : at + 1] = words.forms[at][:size], words.forms[at][size:]
    words.starts.insert(at + 1, offset)
    words.ends.insert(at, offset)


def _free_final_stop(words: Words) -> None:
    """The stop of an abbreviation that ends the sentence is the sentence's own."""
    forms = words.forms
    at = len(forms) - 1
    while at and forms[at] in _CLOSERS:
        at -= 1
    form, end = forms[at], words.ends[at]
    if form[-1] == "." and form[-2:-1].isalpha() and words.text[end - 1] == ".":
        _part(words, at, -1, end - 1)
