"""Where the tokens end in a run of characters with no white space, as in UD English-EWT."""

import re
from functools import cache

from semparse.text.spelling import Spelling

# Every repetition either is bounded or consumes what it scans, so matching takes linear time.
_PIECE = r"""
    (?P<address> (?:[a-zA-Z]{3,6}://|www\.|mailto:) [^<>"]++ )
  | \w[\w.+'-]{0,63}+ @ \w++ (?:[.-]\w++)*+             # e-mail address
  | -(?i:[LR][RSC]B)-                                   # a treebank's bracket
  | (?: (?:1-)?\d{3}[-/]\d{3}-\d{4} | \d{3}-\d{4} | \d{5}-\d{4}     # telephone number, postcode
      | \d{4}-\d\d-\d\d (?: T\d\d:\d\d (?::\d\d(?:\.\d++)?)? (?:Z|[-+]\d\d:\d\d)? )?  # timestamp
      | \d\d?-\d\d?-\d{2,4} | \d\d?/\d\d?/\d{2,4} | \d\d?/\d\d?     # date
    ) (?!\w)
  | PATTERNS                                            # the language's own
  | (?P<number> (?: \d++ | (?<![\w.])\.\d++ ) (?: [.:]\d++ | ,\d{3}(?!\d) )*+ ) (?P<unit>\w*+)
  | (?<!\w) (?: >?[:;=]['-]?(?:[()]{1,9}+|[DPpO/|](?!/)) | \(:$ | \^_{0,9}\^ | -_- | <3 ) (?!\w)
  | [:;]-?\)$ | ^\+\d{1,3}(?![\w.,]) | ^\.[a-z]{3}$
  | [A-Z]{1,2}\$ (?![a-z])                              # currency
  | [A-Z]{1,4}&[A-Z]{1,3}(?![a-zA-Z]) | [a-z]&[a-z](?!\w) | [A-Z](?:\+\+|\#)(?![\w+])
  | (?P<word> (?:(?<!\w)[@\#](?=[^\W\d]))? [^\W_]\w*+ (?: (?:['`]|\*++)[^\W\d_]\w*+ )*+ )
  | \.{3,}+ | [.!?]++ | [-=]++>++ | <-++ | [<>]=
  | [-=*_~+]++ | <++ | >++ | \$++ | \#++ | `` | '' | .
"""
_DOTTED = re.compile(r"[\w#~-]{1,64}+(?:\.[\w-]{1,64}+){1,8}+")
_PATH = re.compile(r'/[^<>"]*+')
_LETTERS = re.compile(r"[^\W\d_]{1,2}(?:\.[^\W\d_]{1,2}(?![^\W\d_])){1,8}+")
_ELIDED = re.compile(r"'[a-zA-Z]{1,5}+(?!\w)|[a-zA-Z]/[a-zA-Z]{0,3}+(?!\w)")
_CLOSERS = {")": "(", "]": "[", "}": "{"}
_LONGEST_FUSED = 12  # characters at the end of a word that may hold clitics or a fused word


@cache
def _piece_pattern(spelling: Spelling) -> re.Pattern[str]:
    own = "|".join(spelling.patterns) or "(?!)"
    return re.compile(_PIECE.replace("PATTERNS", own), re.VERBOSE | re.DOTALL)


def token_ends(chunk: str, spelling: Spelling) -> list[int]:
    """The offset after each token. An abbreviation keeps its full stop."""
    lowered = chunk.lower()
    if lowered in spelling.clitics or lowered in spelling.elisions:
        return [len(chunk)]
    ends: list[int] = []
    at = 0
    while at < len(chunk):
        ends += _next_ends(chunk, at, spelling)
        at = ends[-1]
    return ends


def _next_ends(chunk: str, start: int, spelling: Spelling) -> list[int]:
    piece = _piece_pattern(spelling).match(chunk, start)
    assert piece is not None  # its last choice is any character
    end, kind = piece.end(), piece.lastgroup
    if kind == "address":
        return [_address_end(chunk, start, end)]
    if "/" in chunk[start + 1 : start + 2] or chunk[start] == "'":
        elided = _ELIDED.match(chunk, start)
        if elided and _is_elision(elided, spelling):
            return [elided.end()]
    if kind is None:
        return [end]
    if chunk[end : end + 1] in (".", "-") and (name_end := _name_end(chunk, start, spelling)):
        return [name_end]
    if kind == "unit":
        return _number_ends(chunk, piece.end("number"), end, spelling)
    return _word_ends(chunk, start, end, spelling)


def _is_elision(found: re.Match[str], spelling: Spelling) -> bool:
    word, quoted = found[0].lower(), found.string.startswith("'", found.end())
    return word in spelling.elisions or (word in spelling.clitics and not quoted)


def _address_end(chunk: str, start: int, end: int) -> int:
    """The end of a URL, less the punctuation of the sentence around it."""
    unopened = {
        closer: chunk.count(closer, start, end) - chunk.count(opener, start, end)
        for closer, opener in _CLOSERS.items()
    }
    while end > start + 1:
        last = chunk[end - 1]
        if unopened.get(last, 0) > 0:
            unopened[last] -= 1
        elif last not in ".,;:!?'*":
            break
        end -= 1
    return end


def _name_end(chunk: str, start: int, spelling: Spelling) -> int | None:
    """The end of the host, file or dotted name that starts here, if one does."""
    name = _DOTTED.match(chunk, start)
    if name is None:
        return None
    parts = name[0].split(".")
    if parts[-1].lower() in spelling.domains:
        path = _PATH.match(chunk, name.end())
        return _address_end(chunk, start, path.end()) if path else name.end()
    words = all(part.isalnum() and len(part) > 1 for part in parts[:2]) and name[0].islower()
    return name.end() if words and len(parts) > 2 else None


def _number_ends(chunk: str, digits_end: int, end: int, spelling: Spelling) -> list[int]:
    unit = chunk[digits_end:end].lower()
    if len(unit) == 1 and (letters := _LETTERS.match(chunk, digits_end)):
        return [digits_end, letters.end() + chunk.startswith(".", letters.end())]
    is_word = len(unit) > 2 and unit.isalpha() and unit not in spelling.endings
    if is_word or unit in spelling.units:
        return [digits_end, end]
    return [end]


def _word_ends(chunk: str, start: int, end: int, spelling: Spelling) -> list[int]:
    last = start  # where the last hyphenated part begins
    while chunk.startswith("-", end) and chunk[end + 1 : end + 2].isalnum():
        part = _piece_pattern(spelling).match(chunk, end + 1)
        prefixed = chunk[last:end].lower() in spelling.prefixes
        if part is None or not (prefixed or part[0].lower() in spelling.suffixes):
            break
        last, end = part.span()
    if chunk.startswith(".", end):
        letters = _LETTERS.match(chunk, start)
        if letters and spelling.abbreviation_kind(letters[0]):
            end = letters.end()
        if _keeps_stop(chunk, last, end, spelling):
            return [end + 1]
    return _clitic_ends(chunk, start, end, spelling)


def _keeps_stop(chunk: str, start: int, end: int, spelling: Spelling) -> bool:
    if not chunk.startswith(".", end) or chunk[end + 1 : end + 3] == "..":
        return False
    kind = spelling.abbreviation_kind(chunk[start:end])
    if kind == "numbering":
        return end + 1 == len(chunk) or chunk[end + 1].isdigit()
    return kind is not None or (end - start == 1 and end + 1 == len(chunk) and start == 0)


def _clitic_ends(chunk: str, start: int, end: int, spelling: Spelling) -> list[int]:
    ends = []
    while True:
        tail = chunk[max(start, end - _LONGEST_FUSED) : end].lower().replace("`", "'")
        if len(tail) == end - start and tail in spelling.fused_words:
            for part in reversed(spelling.fused_words[tail]):
                ends.append(end)
                end -= len(part)
            break
        ends.append(end)
        if not tail.endswith(spelling.clitics):
            break
        end -= next(len(clitic) for clitic in spelling.clitics if tail.endswith(clitic))
        if end <= start:
            break
    return ends[::-1]
