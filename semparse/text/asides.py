"""Tokens that stand beside a sentence: emoji, and the names, links and tags round a message."""

import re

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.words import Aside, Words

_EMOJI = re.compile("[\u231a-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]|.\ufe0f")
_LINK = re.compile(r"https?://|pic\.twitter\.com/")
_TAG = re.compile(r"#[^\W\d]")
_HANDLE = re.compile(r"@\w")
_HEADING = re.compile(r"#{1,6}")


def set_aside(words: Words, language: Language) -> Words:
    """The sentence without such tokens, unless it has no others."""
    forms, text = words.forms, words.text
    read = "".join(forms)
    if not (
        "#" in read or "@" in read or "/" in read or (not read.isascii() and _EMOJI.search(read))
    ):
        return words
    kept = [at for at, form in enumerate(forms) if not _EMOJI.match(form)]
    rest = [forms[at] for at in kept]
    kept = kept[_opening(rest, language) : _closing(rest, language)]
    if len(kept) in (0, len(forms)):
        return words
    starts, ends, tags = words.starts, words.ends, language.tags
    asides = tuple(
        Aside(starts[at], ends[at], forms[at], tags.typical(_kind(forms[at])))
        for at in sorted(set(range(len(forms))).difference(kept))
    )
    starts, ends = [starts[at] for at in kept], [ends[at] for at in kept]
    return Words(text, [forms[at] for at in kept], starts, ends, asides)


def _kind(form: str) -> str:
    if _LINK.match(form) or _HANDLE.match(form) or _TAG.match(form):
        return "address"
    return "preposition" if form.isalpha() else "ornament"


def _opening(forms: list[str], language: Language) -> int:
    """How many tokens mark a heading, or name those whom a reply is for."""
    if (
        len(forms) > 1
        and _HEADING.fullmatch(forms[0])
        and not (forms[0] == "#" and forms[1].isdigit())
    ):
        return 1
    count = next((at for at, form in enumerate(forms) if not _HANDLE.match(form)), 0)
    if not count:
        return 0
    if forms[count].istitle() or forms[count].lower() in language.words["opens a message"]:
        return count
    return count - 1


def _closing(forms: list[str], language: Language) -> int:
    """Where the links, hashtags and credit at the end begin. The first may yet be an object."""
    end, classes = len(forms), language.words
    while end:
        if _LINK.match(forms[end - 1]) or _TAG.match(forms[end - 1]):
            end -= 1
        elif end > 1 and _HANDLE.match(forms[end - 1]) and forms[end - 2] in classes["credit"]:
            end -= 2
        else:
            break
    if end in (0, len(forms)) or forms[end].isalpha():
        return end or len(forms)
    before = forms[end - 1].lower()
    wanting = before in cues_of(language).joiners or before in classes["takes a link"]
    return end + (wanting or (forms[end][0] == "#" and before in classes["takes a hashtag"]))
