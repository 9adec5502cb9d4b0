"""Repairs that hide markup: HTML tags, Markdown, wiki and forum marks, and retweet heads."""

import re

from semparse.language import Language
from semparse.text.masks import (
    BREAK,
    GONE,
    MARKUP_REACH,
    MORE,
    Repair,
    hidden,
    standing_for,
    unwrapped,
)

_BLOCKS = """address article aside blockquote body br caption center dd details div dl dt figcaption
    figure footer form h1 h2 h3 h4 h5 h6 head header hr html li main nav ol p pre section summary
    table tbody td tfoot th thead title tr ul"""
_INLINE = """a abbr b big cite code del em font i img ins kbd mark q s small span strike strong sub
    sup tt u var wbr"""
_IS_BLOCK = dict.fromkeys(_BLOCKS.split(), True) | dict.fromkeys(_INLINE.split(), False)

_WRAP = r"\n(?![^\S\n]*+\n)"  # a line break that ends no paragraph
_SPACE = rf"(?:[ \t\r]|{_WRAP})"
_VALUE = r"""(?:"[^"<\n]{0,380}+"|'[^'<\n]{0,380}+'|[^\s"'<>]{1,380}+)"""
_ATTRIBUTE = rf"{_SPACE}{{1,40}}+[\w:-]{{1,30}}+"
_TAG = rf"""<{MORE}{{0,9}}+(?P<closing>/?)(?P<name>[A-Za-z][\w:-]{{0,20}}+)
    (?P<attributes>(?:{_ATTRIBUTE}=\x20?{_VALUE}(?:{_ATTRIBUTE}(?:={_VALUE})?){{0,20}}+)?)
    \x20?(?P<empty>/?)\x20?>{MORE}{{0,9}}+"""
_GOES_ON = re.compile(r"(?:(?<=[\w,])|(?<=[\w,] ))<[^<>]{2,5}>\s?[a-z]")  # a <br> that wraps
_TARGET = r"""\((?:[^\s()]|\([^\s()]{0,40}+\)){1,300}+(?: "[^"\n]{0,60}+")?\)"""


def _within(excluded: str, most: int = MARKUP_REACH - 20) -> str:
    """A pattern for some characters of one paragraph."""
    return rf"(?:[^{excluded}\n]|{_WRAP}){{1,{most}}}"


def _tag(found: re.Match[str], _: Language) -> str | None:
    """An opening block tag has the break before it, and any other has it after."""
    name, text, (start, end) = found["name"].lower(), found.string, found.span()
    if end - start > MARKUP_REACH:
        return None
    if name not in _IS_BLOCK:
        paired = text.find(f"</{found['name']}>", end, start + MARKUP_REACH) >= 0
        marked = paired or found["closing"] or found["empty"] or found["attributes"]
        return hidden(found) if marked else None
    if not _IS_BLOCK[name]:
        return hidden(found)
    rest = GONE * (end - start - 1)
    if name == "br":
        return rest + (" " if _GOES_ON.match(text, start) else BREAK)
    return rest + BREAK if found["closing"] else BREAK + rest


def _emphasis(mark: str) -> Repair:
    """Marks that touch their words from outside, unlike those of snake_case and 2*3*4."""
    one = re.escape(mark)
    opening = rf"(?P<marks>{one}(?<![\w{one}\\/&=~]{one}){one}{{0,2}}+)(?![\s,;:)~])"
    closing = rf"(?<![\s(\\])(?P=marks)(?:(?<=[.:!?]\*\*)|(?![\w{one}(]|\.[a-z]{{2}}))"
    inner = rf"(?P<inner>{_within(one, 300)}+)"
    return Repair(re.compile(opening + inner + closing), unwrapped, mark)


def _link(found: re.Match[str], _: Language) -> str | None:
    if len(found[0]) > MARKUP_REACH:
        return None
    return hidden(found) if found[0][0] == "!" else unwrapped(found)


def _marks(sign: str, pattern: str) -> Repair:
    """Hide a match, except for its group `inner` if it has one."""
    return Repair(re.compile(pattern), unwrapped if "<inner>" in pattern else hidden, sign)


_HTML = (
    _marks("<!--", rf"<!--{_within('<')}?-->"),
    _marks("<", rf"<[!?](?i:doctype|xml){_within('<>')}+>"),
    _marks("</", rf"<(script|style|ref)\b{_within('<', 370)}+(?<!/>)</\1>"),
    # A footnote, unlike the power of a number or a unit
    _marks("<sup>", r"<sup>(?<=[^\W\d]{3}<sup>|..[^\w\s]<sup>)[\d,–\[\] -]{1,20}+</sup>"),
    Repair(re.compile(r"< br (?:/ ?)?>"), lambda found, _: standing_for(found, BREAK), "< br"),
    Repair(re.compile(_TAG, re.VERBOSE), _tag, "<"),
)
_WIKI_AND_FORUM = (
    _marks("[[", r"\[\[(?:[^\[\]|\n]{1,99}+\|)?(?P<inner>[^\W\d][^\[\]|\n]{0,99}+)\]\]"),
    _marks("'" * 3, r"'{3}(?<!'{4})(?P<inner>\w[^'\n]{0,99}+)'{3}"),
    _marks("[/", r"\[([biu])\](?P<inner>[^\[\n]{1,300}+)\[/\1\]"),
    _marks("[", r"\[(?:(?:quote|url|color|size)=[^\]\n]{1,200}+|/?quote|/(?:url|color|size))\]"),
)
_MARKDOWN = (
    Repair(re.compile(rf"!\[[^\[\]\n]{{0,200}}+\]{_TARGET}"), _link, "]("),  # an image
    Repair(re.compile(rf"\[(?<!\w\[)(?P<inner>{_within('][', 200)}+)\]{_TARGET}"), _link, "]("),
    _marks("][", r"\[(?<![\w\].,]\[)(?P<inner>[^\W\d][^\[\]\n]{1,99}+)\]\[[\w -]{0,40}+\]"),
    _marks("`", r"`(?<![\w`]`)(?P<inner>[^\s`][^`'\n]{0,99}+)(?<!\s)`(?![\w`])"),
    _marks("~~", r"~~(?<!~~~)(?P<inner>[^\s~][^~\n]{0,300}+)(?<!\s)~~"),
    *2 * (_emphasis("*"), _emphasis("_")),  # one may hold another
    _marks("\\", r"\\(?<![\w:\\]\\)(?=[*_#\[\]])|\\(?=_)"),  # an escape
    _marks(">", r">(?<![^\n]>)(?: ?>){0,5}+(?: (?!\d)|(?=\r?\n))"),  # a quoted line
)
_RETWEET = _marks("RT @", r"RT(?<!\SRT) @\w{1,30}+(?::|(?= )) ?")
MARKUP = (*_HTML, *_WIKI_AND_FORUM, *_MARKDOWN, _RETWEET)
