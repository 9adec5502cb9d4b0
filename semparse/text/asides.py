"""Tokens that stand beside a sentence: emoji, links, and the names and tags round a message."""

import re

from semparse.language import Language
from semparse.text.characters import EMOJI
from semparse.text.cues import cues_of
from semparse.text.words import Aside, Words

_LINK = re.compile(r"https?://|[\w-]++(?:\.[\w-]++)++/")
_TAG = re.compile(r"#[^\W\d]")
_HANDLE = re.compile(r"@\w")
_HEADING = re.compile(r"#{1,6}")


def set_aside(words: Words, language: Language) -> Words:
    """The sentence without such tokens. They stay if it has no others."""
    forms, starts, ends = words.forms, words.starts, words.ends
    read = "".join(forms)
    signed = "#" in read or "@" in read or ("/" in read and any(map(_LINK.match, forms)))
    if not signed and (read.isascii() or not EMOJI.search(read)):
        return words
    kept = [at for at, form in enumerate(forms) if not EMOJI.match(form)]
    if signed:
        beside = _beside([forms[at] for at in kept], language)
        kept = [at for place, at in enumerate(kept) if place not in beside] or kept
    if len(kept) in (0, len(forms)):
        return words
    asides = tuple(
        Aside(starts[at], ends[at], forms[at], _tag(forms[at], language))
        for at in sorted(set(range(len(forms))).difference(kept))
    )
    starts, ends = [starts[at] for at in kept], [ends[at] for at in kept]
    return Words(words.text, [forms[at] for at in kept], starts, ends, asides)


def _tag(form: str, language: Language) -> str:
    kind = _kind(form)
    return language.tags.typical(kind if language.tags[kind] else "ornament")


def _kind(form: str) -> str:
    if _LINK.match(form) or _HANDLE.match(form) or _TAG.match(form):
        return "address"
    return "preposition" if form.isalpha() else "ornament"


def _beside(forms: list[str], language: Language) -> set[int]:
    """The links that no word asks for, and what opens and closes a message."""
    classes, joiners = language.words, cues_of(language).joiners
    found = set(range(_opening(forms, language)))
    closing = True
    for at in range(len(forms) - 1, 0, -1):
        form, before = forms[at], forms[at - 1].lower()
        asked = before in joiners or before in classes["takes a link"]
        if _LINK.match(form):
            found.update(() if asked else [at])
        elif closing and _TAG.match(form):
            found.update(() if asked or before in classes["takes a hashtag"] else [at])
        elif closing and _HANDLE.match(form) and before in classes["credit"]:
            found.update((at - 1, at))
        elif at not in found and form[0].isalnum():
            closing = False
    return found


def _opening(forms: list[str], language: Language) -> int:
    """How many tokens mark a heading, or name a message's topic or those whom it is for."""
    if len(forms) > 1 and _HEADING.fullmatch(forms[0]):
        return int(len(forms[0]) > 1 or not forms[1].isdigit())
    count = next((at for at, form in enumerate(forms) if _kind(form) != "address"), 0)
    if not count:
        return 0
    last, following = forms[count - 1], forms[count]
    named = last[0] == "#" and last[1:].istitle()  # "#Brexit Party"
    opens = following.lower() in language.words["opens a message"]
    return count if opens or (following.istitle() and not named) else count - 1
