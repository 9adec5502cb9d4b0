"""Repairs of what encodings, escapes and line breaks have done to a text."""

import re
from functools import cache
from html import unescape
from html.entities import html5
from unicodedata import normalize

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.masks import (
    GONE,
    MORE,
    Repair,
    chunk_before,
    hidden,
    squeezed,
    standing_for,
    word_before,
)
from semparse.text.spelling import spelling_of
from semparse.text.vocabulary import is_word

_HIGH = bytes(range(0x80, 0x100))
# The byte that each character was, had UTF-8 been read as Latin-1 or as Windows-1252.
_BYTES = {c: b for b in _HIGH for c in (chr(b), bytes([b]).decode("cp1252", "ignore")) if c}
_TRAIL = f"(?:{MORE}{{0,9}}+[{''.join(c for c, byte in _BYTES.items() if byte < 0xC0)}])"
_MISREAD = re.compile(
    f"[ÂÃÄÅâïð](?:(?<=[ÂÃÄÅ]){_TRAIL}|(?<=[âï]){_TRAIL}{{2}}|(?<=ð){_TRAIL}{{3}}){MORE}{{0,9}}+"
)
_SURE_MARKS = (" ' ", "' ", "''", "\ufffd", "\ufffd" * 3)  # apostrophes after any word
_TAIL = "(?=(?P<tail>[a-z]{1,20}+))"
_PATH = re.compile(r"[A-Za-z]:(?:\\|$)|\\\\|.*\\(?![nrt])\w")


def _misread(found: re.Match[str], _: Language) -> str | None:
    return _decoded(found, bytes(_BYTES[each] for each in found[0] if each != MORE))


def _decoded(found: re.Match[str], data: bytes) -> str | None:
    character = data.decode(errors="ignore")
    return standing_for(found, character) if len(character) == 1 else None


def _entity(found: re.Match[str], _: Language) -> str | None:
    name = found["name"]
    character = unescape(f"&{name}") if name[0] == "#" else html5.get(name, "")
    return standing_for(found, character) if len(character) == 1 else None


def _code_point(found: re.Match[str], _: Language) -> str | None:
    digits = bytes.fromhex(found[0].replace("\\u", ""))
    return _decoded(found, digits.decode("utf-16-be", "ignore").encode())


def _escaped_bytes(found: re.Match[str], _: Language) -> str | None:
    data = bytes.fromhex(found[0].replace("\\x", ""))
    return _decoded(found, data if len(data) > 1 else data.decode("cp1252", "ignore").encode())


def _escaped_space(found: re.Match[str], language: Language) -> str | None:
    r"""A written \n or \t, but not that of C:\new or of \nu."""
    before, following, common = chunk_before(found), found["word"], cues_of(language).common
    if _PATH.match(before):
        return None
    if following[:1].islower():
        whole = found[0][-1] + following
        if following not in common or (whole in common and before[-1:] not in tuple(".,!?")):
            return None
    elif not (before or following) and len(found[0]) == len(r"\n"):
        return None  # it is spoken of
    return found[0].replace("\\", GONE).translate({ord("n"): "\n", ord("r"): GONE, ord("t"): " "})


def _contraction(found: re.Match[str], language: Language) -> str | None:
    """An apostrophe that was lost, replaced, or parted from its word."""
    mark, clitic = squeezed(found["mark"]).replace("’", "'"), found["clitic"]
    host, is_token = word_before(found), f"'{clitic.lower()}" in spelling_of(language).clitics
    if (clitic.isupper() and not host.isupper()) or (is_token and mark == " '"):
        return None
    if host.lower() in _hosts(language)[clitic.lower()] or (is_token and mark in _SURE_MARKS):
        return "'".rjust(len(found["mark"]), GONE) + clitic
    return None


@cache
def _hosts(language: Language) -> dict[str, frozenset[str]]:
    rows = language.table("contractions.tsv")
    return {clitic: frozenset(hosts.split()) for clitic, hosts in rows}


def _broken_word(found: re.Match[str], language: Language) -> str | None:
    """A hyphen that a line break left behind: "in- spected", but not "pre- and post-war"."""
    head, tail = word_before(found).lower(), normalize("NFC", found["tail"]).lower()
    cues = cues_of(language)
    common, prefixed = cues.common, head in cues.spelling.prefixes
    if found[0] == "-":  # "govern-ment", and the "to-day" of old books
        if head + tail not in common or prefixed or "-" in chunk_before(found):
            return None
        return GONE if tail not in common or head in cues.joiners else None
    hanging = tail in language.words["after a hanging hyphen"]
    if hanging and (prefixed or head in common):
        return None
    if hanging or "-" in cues.spelling.dashes or is_word(tail, language):
        return hidden(found) if is_word(head + tail, language) else None
    return hidden(found) if head not in common or is_word(head + tail, language) else None


def _after_ligature(found: re.Match[str], language: Language) -> str | None:
    """The space that PDF files leave in "fi rst" and "offi cer"."""
    head, common = (
        (word_before(found) + normalize("NFKC", found[0][:-1])).lower(),
        cues_of(language).common,
    )
    joined = head not in common and is_word(head + found["tail"], language)
    return found[0][:-1] + GONE if joined else None


def _spelling(character: str, pattern: str, sign: str) -> Repair:
    return Repair(re.compile(pattern), lambda found, _: standing_for(found, character), sign)


ESCAPES = (
    Repair(
        re.compile(
            r"&(?:amp;){0,2}(?P<name>(?:#\d{2,6}|#[xX][\da-fA-F]{2,5}|\w{2,8});|(?:amp|nbsp|quot)(?!\S))"
        ),
        _entity,
        "&",
    ),
    _spelling("'", r" ?#39;", "#39;"),  # an entity that lost its ampersand
    Repair(re.compile(r"\\u(?:[dD][89abAB][\da-fA-F]{2}\\u)?[\da-fA-F]{4}"), _code_point, "\\"),
    Repair(
        re.compile(r"\\x(?:[c-f][\da-f](?:\\x[89ab][\da-f]){1,3}|[89a-f][\da-f])"),
        _escaped_bytes,
        "\\",
    ),
    Repair(
        re.compile(r"""\\(?<!\\\\)\\{0,2}+(?P<mark>['"/])"""),
        lambda found, _: standing_for(found, found["mark"]),
        "\\",
    ),
    Repair(re.compile(r"(?:\\[nrt]){1,8}+(?=(?P<word>[A-Za-z]{0,20}))"), _escaped_space, "\\"),
)
MOJIBAKE = (
    Repair(_MISREAD, _misread),
    Repair(_MISREAD, _misread, MORE),  # text that was misread twice
    _spelling("—", 'â€"', "â"),  # these have lost their last byte
    _spelling("”", "â€[?\ufffd]?", "â"),
    _spelling("à", "Ã(?<![A-Z]Ã)(?= )", "Ã"),
    Repair(re.compile(r"Â(?<![A-Z]Â)(?= )"), hidden, "Â"),
    Repair(
        re.compile("‚Ä[ìîòôúù¶]|√[©®†°≠≥∫±º∂§ß]"),
        lambda found, _: _decoded(found, found[0].encode("mac-roman")),
    ),
    Repair(re.compile(f"[ﬀ-ﬄ] {_TAIL}"), _after_ligature),
    Repair(re.compile("[\x91-\x97]"), lambda found, _: found[0].encode("latin-1").decode("cp1252")),
)


def _spaced_number(found: re.Match[str], _: Language) -> str:
    return "".join(each if each.isdigit() else GONE for each in found[0])


def spaced_numbers(language: Language) -> tuple[Repair, ...]:
    """The repair that makes one token of "20 000", where a space may part the thousands."""
    groups = re.compile(r"[1-9](?<![\w.,:/-].)\d{0,2}+(?:[ \xa0\u2009\u202f]\d{3}(?![\w/-])){1,5}+")
    return (Repair(groups, _spaced_number),) if " " in language.words["thousands mark"] else ()


@cache
def broken_words(language: Language) -> tuple[Repair, ...]:
    """The repairs of contractions and of words parted at a hyphen or a ligature."""
    clitics = "|".join(case for clitic in _hosts(language) for case in (clitic, clitic.upper()))
    ending = rf"(?P<clitic>{clitics or '(?!)'})(?![\w'’/-]|\.\w| ?[=<>])"
    more = f"{MORE}{{0,9}}+"
    rest = rf"(?<= )['’]{more} ?|(?<=['’])[ ']|\ufffd\ufffd|(?<!['’]){more}"
    marks = rf"""[ '’"?;\ufffd](?![a-z]{{3}})(?<=[^\W\d_].)(?:{rest})"""
    own = spelling_of(language).letters
    letter, small, capital = rf"(?:[^\W\d_]|[a{own}])", f"[a-z{own}]", f"[A-Z{own.upper()}]"
    hyphen = rf"[-\xad¬\u2010](?<={letter}{{2}}.) {{0,2}}+"
    return (
        Repair(re.compile(f"(?P<mark>{marks}){ending}"), _contraction),
        Repair(re.compile(f"f[fil] {_TAIL}"), _after_ligature),
        Repair(
            re.compile(
                f"{hyphen}(?=(?P<tail>{small}{{2,20}}+|(?<={capital}..){capital}{{2,20}}+))"
            ),
            _broken_word,
        ),
    )
