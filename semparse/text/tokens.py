"""Cut a sentence into tokens with exact offsets."""

import re

from semparse.language import ENGLISH
from semparse.text.characters import visible_characters
from semparse.text.chunks import token_ends
from semparse.text.cues import shipped_cues
from semparse.text.spelling import FUSED_WORDS, abbreviation_kind
from semparse.text.words import Words

_Tokens = tuple[tuple[str, int, int], ...]  # form, start and end within a chunk

_CACHE_SIZE = 30_000
_LONGEST_CACHED = 40
_cache: dict[str, _Tokens] = {}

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
_FUSED_BEFORE = {
    case(first + second): (len(first), tuple(following.split()))
    for first, second, following in ENGLISH.table("fused-before.tsv")
    for case in (str.lower, str.capitalize, str.upper)
}


def split_tokens(text: str) -> Words:
    """The tokens of one sentence. Only a text that is all white space has none."""
    wrapped = "\n" in text and _LINE_HYPHEN.search(text)
    forms, starts, ends = [], [], []
    find, cached = text.find, _cache.get
    at = 0
    for chunk in _WRAPPED_CHUNK.findall(text) if wrapped else text.split():
        at = find(chunk, at)
        for form, start, end in cached(chunk) or _learn(chunk):
            forms.append(form)
            starts.append(at + start)
            ends.append(at + end)
        at += len(chunk)
    words = Words(text, forms, starts, ends)
    if forms:
        _free_final_stop(words)
        if not _FUSED_BEFORE.keys().isdisjoint(forms):
            _part_by_context(words)
    elif at:
        return Words(text, [_UNREADABLE], [len(text) - len(text.lstrip())], [at])
    return words


def _learn(chunk: str) -> _Tokens:
    tokens = _split_chunk(chunk)
    if len(chunk) <= _LONGEST_CACHED:
        if len(_cache) >= _CACHE_SIZE:
            _cache.clear()
        _cache[chunk] = tokens
    return tokens


def _split_chunk(chunk: str) -> _Tokens:
    if not (chunk.isascii() and chunk.isprintable()):
        return _split_unusual(chunk)
    size = len(chunk)
    if chunk.isalpha() and chunk.lower() not in FUSED_WORDS:
        return ((chunk, 0, size),)
    word, mark = chunk[:-1], chunk[-1]
    parted = mark in ",;:?!)" or (mark == "." and size > 2 and not abbreviation_kind(word))
    if parted and word.isalpha() and word.lower() not in FUSED_WORDS:
        return (word, 0, size - 1), (mark, size - 1, size)
    ends = token_ends(chunk)
    return tuple(
        (_standard(chunk[start:end]), start, end)
        for start, end in zip([0, *ends], ends, strict=False)
    )


def _split_unusual(chunk: str) -> _Tokens:
    """Split a chunk by its visible characters, each standing for all that it is made of."""
    spellings, starts, ends = visible_characters(chunk)
    if "\n" in chunk:
        spellings, starts, ends = _without_line_hyphens(chunk, spellings, starts, ends)
    cuts = token_ends("".join([spelling[0] for spelling in spellings]))
    return tuple(
        (_standard("".join(spellings[first:last])), starts[first], ends[last - 1])
        for first, last in zip([0, *cuts], cuts, strict=False)
    )


def _without_line_hyphens(
    chunk: str, spellings: list[str], starts: list[int], ends: list[int]
) -> tuple[list[str], list[int], list[int]]:
    dropped = {hyphen.start() for hyphen in _LINE_HYPHEN.finditer(chunk)}
    dropped = {at for at in dropped if not _joins_words(chunk, at)}
    kept = [i for i, start in enumerate(starts) if start not in dropped]
    return [spellings[i] for i in kept], [starts[i] for i in kept], [ends[i] for i in kept]


def _joins_words(chunk: str, hyphen: int) -> bool:
    """Whether a hyphen at the end of a line is one of several in a compound (state-of-the-art)."""
    *earlier, head = chunk[max(0, hyphen - _LONGEST_CACHED) : hyphen].lower().split("-")
    tail, *later = chunk[hyphen + 1 : hyphen + _LONGEST_CACHED].lstrip().rstrip(".,;:").split("-")
    if chunk[hyphen] != "-" or not (earlier or later):
        return False
    common = shipped_cues().common
    return head in common and tail in common and head + tail not in common


def _standard(form: str) -> str:
    return _TREEBANK_FORMS.get(form) or form.replace("`", "'")


def _part_by_context(words: Words) -> None:
    forms = words.forms
    for at in reversed(range(len(forms) - 1)):
        size, following = _FUSED_BEFORE.get(forms[at], (0, ()))
        if forms[at + 1].lower() in following and words.ends[at] - words.starts[at] == len(
            forms[at]
        ):
            forms[at : at + 1] = forms[at][:size], forms[at][size:]
            words.starts.insert(at + 1, words.starts[at] + size)
            words.ends.insert(at, words.starts[at + 1])


def _free_final_stop(words: Words) -> None:
    """The stop of an abbreviation that ends the sentence is the sentence's own."""
    forms = words.forms
    at = len(forms) - 1
    while at and forms[at] in _CLOSERS:
        at -= 1
    form, end = forms[at], words.ends[at]
    if form[-1] == "." and form[-2:-1].isalpha() and words.text[end - 1] == ".":
        forms[at : at + 1] = form[:-1], "."
        words.starts.insert(at + 1, end - 1)
        words.ends.insert(at, end - 1)
