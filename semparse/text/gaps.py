"""Whether a sentence ends at a gap of white space: rules for clear cases, a model for the rest."""

import re
from unicodedata import normalize

from semparse.text.cues import LONGEST_CHUNK, STOPS, BoundaryCues, Chunk, features
from semparse.text.lines import ends_unpunctuated, starts_item
from semparse.text.turns import opens_turn

# Every gap but a single space between a word, number or comma and a small letter.
GAP = re.compile(r"(\s(?:(?<![A-Za-zà-öú0-9,] )|(?![a-zà-öú]))\s*+)(?=(\S{1,40}))")

_REACH = 300
_LONGEST_MARKER = 16
_NUMBER = r"(?:\d\d?(?:\.\d\d?){0,4}|[a-zA-Z]|[ivx]{2,4}|[IVX]{2,4})"
_MARKER = re.compile(rf"[-#*•>\s]{{0,8}}(?:[(\[]?{_NUMBER}[.):\]])?")
_CLOSERS = frozenset({"''", ")", "]", "}", "-RRB-", "-rrb-", "'"})
_OPENERS = frozenset({"``", "`", '"', "(", "[", "-LRB-", "-lrb-"})
_ROMAN = re.compile(r"(?:[IVX]{2,6}|[VX]|I(?=[.,;]))\b")
_SPEAKER = re.compile(r"(?:[A-ZÁ-Ú]\S{0,20}\s){1,3}([a-zà-öú\u0301]{1,12})")
_SIZES, _LARGEST_SIZE = (0, 1, 2, 3, 4, 4, 5, 5, 5), 6  # the class of each number of chunks
_ENCLOSURES = (("(", ")"), ("“", "”"), ("``", "''"))
_GOES_ON = re.compile(r" ?[,;:.?!]| [a-z]")
# Hashtags, emoji and short links that close a message go with its last sentence.
_TRAILING = frozenset({"address", "emoticon", "#x", "#x0"})
_TAGS = r"#[^\W\d]\w{0,40}+|https?://t\.co/\w{1,20}+|[\u2600-\u27bf\U0001f000-\U0001faff]\S{0,20}+"
_TRAILER = re.compile(rf"(?:https?://\S{{1,99}}+ )?(?:(?:{_TAGS}) ?){{1,8}}+(?=https?://|\r?\n|\Z)")
_LONGEST_CITED = 5  # letters of an abbreviation that is not listed
_BLANK_LINE = re.compile(r"\n\s*?\n")


def judge(text: str, start: int, gap: re.Match[str], cues: BoundaryCues) -> bool | list[str]:
    """Whether the sentence that began at `start` ends at a gap, or the features to decide by."""
    end, resume = gap.span()
    space, written = gap.groups()
    lines = 0 if space == " " else len(f"{space}.".splitlines()) - 1
    if lines > 1 or "\u2029" in space:
        return True
    back = end - LONGEST_CHUNK
    last = text[back if back > start else start : end].rsplit(None, 1)[-1]
    left, right = cues.chunks[last], cues.chunks[written]
    if (turn := opens_turn(text, resume, left, lines > 0, cues)) is not None:
        return turn and not _MARKER.fullmatch(text, start, end)
    if lines and starts_item(text, start, end, resume, left):
        return True
    if end - start < _LONGEST_MARKER and not lines and _MARKER.fullmatch(text, start, end):
        return False
    if left.kind == "emoticon" and end - start == len(last) and not lines:
        return False  # it opens the sentence
    if right.kind in _TRAILING and not lines and _TRAILER.match(text, resume):
        return False
    if left.mark not in STOPS and left.closed and not left.word:
        left = _before_closers(text, start, end, left, cues)
    if left.mark in STOPS:
        verdict = _after_stop(text, start, end, resume, left, right, lines > 0, cues)
        if verdict is not None:
            return verdict
    elif lines:
        return ends_unpunctuated(text, start, end, resume, left, right, cues)
    elif not _may_end_bare(left, right, cues):
        return False
    return _features(text, start, end, resume, left, right, cues)


def _may_end_bare(left: Chunk, right: Chunk, cues: BoundaryCues) -> bool:
    if not right.word or right.text[0] in "'.(\\" or right.kind in ("lower", "rare", "joiner"):
        return left.kind == "emoticon" or (left.shape in cues.enders and not left.word)
    if (left.kind == "joiner" and not left.mark) or (left.closed and right.kind == "name"):
        return False
    return (
        right.kind in ("opener", "address")
        or left.shape in cues.enders
        or left.word in cues.enders
        or left.mark == ":"
        or (left.closed and right.capital)
    )


def _before_closers(text: str, start: int, end: int, left: Chunk, cues: BoundaryCues) -> Chunk:
    """In tokenised text, a stop and the quotes and brackets after it, read as one chunk."""
    before = text[max(start, end - LONGEST_CHUNK) : end].rstrip("\"')]}”’ ")
    return cues.chunks[before[-1] + '"'] if before[-1:] in STOPS else left


def _after_stop(
    text: str,
    start: int,
    end: int,
    resume: int,
    left: Chunk,
    right: Chunk,
    new_line: bool,
    cues: BoundaryCues,
) -> bool | None:
    if not right.word and not new_line and _closes(text, end, resume, right):
        return False
    if right.text in _OPENERS:  # tokenised text
        right = cues.chunks[_second_chunk(text, resume)]
    quoted_cry = left.closed and left.mark != "."
    if quoted_cry and right.kind != "opener" and _names_speaker(text, resume, cues):
        return False
    if left.mark == "." and not left.closed:
        abbreviation = left.abbreviation
        if not left.word:  # tokenised text, or a spaced ellipsis
            earlier = text[max(start, end - LONGEST_CHUNK) : end - 1].split() or [""]
            parted = cues.chunks[earlier[-1] + "."]
            if parted.abbreviation == "leading":
                return False
            if (
                not text[start].isupper()
                and not right.capital
                and left.text == "."
                and right.word
                and parted.word
            ):
                return _ends_in_lower_case(parted, right, cues)
        elif abbreviation == "citation":
            if _cites_on(text, start, end, resume, right, cues):
                return False
        elif abbreviation == "numbering":
            if right.text[:1].isdigit() or _ROMAN.match(right.text):
                return False
            if right.kind == "joiner" and _second_chunk(text, resume)[:1].isdigit():
                return False  # "id. at 556"
            if not (right.kind == "opener" or left.word in cues.common):
                return False
        elif abbreviation:
            return _after_abbreviation(text, resume, left, right, cues)
        elif left.kind == "name" and _is_cited(text, resume, left, right, cues):
            return False
        elif left.kind == "rare" and len(left.word) <= 3 and right.kind == "joiner":
            return None if text[start].islower() else False  # an abbreviation that is not listed
    if left.text == "?" and not new_line and right.text[:1].islower() and text[start].isupper():
        return False  # tokenised text whose sentences begin with capitals
    if left.text in ("?", "!") and text[start].islower() and right.word and not left.closed:
        return True
    if new_line and right.kind == "opener":
        return True
    if not left.closed and _is_enclosed(text, start, end, cues):
        return False
    if right.capital and (left.mark == "." or new_line):
        return True
    if new_line and not left.closed and left.mark != "...":
        return (
            True if right.word and left.kind in ("lower", "name", "common", ".", "?", "!") else None
        )
    return None


def _ends_in_lower_case(left: Chunk, right: Chunk, cues: BoundaryCues) -> bool:
    """Whether a stop ends a sentence of tokenised text that has no capitals to go by."""
    if left.word[-1].isdigit() and right.word[0].isdigit():
        return False
    if (
        right.word in cues.spelling.domains
        and len(right.word) > 2
        and right.word not in cues.openers
    ):
        return False
    if len(left.word) == 1 and left.word.isalpha():
        return False
    kind = cues.spelling.abbreviation_kind(left.word.title())
    if kind == "numbering":
        return not right.word[0].isdigit()
    if kind and left.word not in cues.common:
        return kind != "leading" and right.word in cues.openers
    return True


def _cites_on(
    text: str, start: int, end: int, resume: int, right: Chunk, cues: BoundaryCues
) -> bool:
    """Whether a citation goes on after a word that may be one of its abbreviations."""
    if not right.capital:
        return True
    if right.word in cues.spelling.statutes or right.abbreviation not in (None, "leading"):
        return True
    if right.kind == "opener" or right.kind in cues.spelling.capitalised:
        return False
    before = ["", "", *text[max(start, end - LONGEST_CHUNK) : end].split()][-2]
    if right.abbreviation:  # "Or. Rev. Stat.", but "Ann. Rev. Lee"
        later = cues.chunks[_second_chunk(text, resume)]
        return later.abbreviation == "citation" or later.word in cues.spelling.statutes
    return right.mark == "." or cues.chunks[before].abbreviation not in (None, "leading")


def _is_cited(text: str, resume: int, left: Chunk, right: Chunk, cues: BoundaryCues) -> bool:
    """Whether a short name is an abbreviation, to go by the next: "Atl. Corp.", "Harv. L. Rev."."""
    if len(left.word) > _LONGEST_CITED or not right.abbreviation:
        return False
    if right.abbreviation == "initial":
        return cues.chunks[_second_chunk(text, resume)].abbreviation not in (None, "initial")
    return right.word in cues.spelling.statutes or right.abbreviation == "citation"


def _second_chunk(text: str, at: int) -> str:
    line = text[at : at + 2 * LONGEST_CHUNK]
    return [*_BLANK_LINE.split(line)[0].split(None, 2), ""][1]


def _names_speaker(text: str, at: int, cues: BoundaryCues) -> bool:
    speaker = _SPEAKER.match(text, at)
    return speaker is not None and normalize("NFC", speaker[1]) in cues.spelling.speech_verbs


def _closes(text: str, end: int, resume: int, right: Chunk) -> bool:
    """Whether a chunk of punctuation belongs to the sentence before it."""
    if right.text in _CLOSERS or right.mark in STOPS or right.mark in (",", ";"):
        return True
    if right.text != '"' or text[resume] == "“":
        return False
    paragraph = _BLANK_LINE.split(text[max(0, end - 2 * _REACH) : end])[-1]
    at_line_end = text[resume + 1 : resume + 2] in ("", "\n", "\r")
    return text[resume] == "”" or at_line_end or paragraph.count('"') % 2 == 1


def _after_abbreviation(
    text: str, resume: int, left: Chunk, right: Chunk, cues: BoundaryCues
) -> bool:
    if not right.capital:
        return False
    if left.abbreviation == "leading":  # but "has MS. She"
        return left.kind == "capitals" and left.word.isalpha() and right.kind == "opener"
    if right.abbreviation in ("initial", "dotted") or right.word in cues.spelling.statutes:
        return False
    if right.kind == "opener" or right.kind in cues.spelling.capitalised:
        return right.abbreviation is None or not left.text[0].isupper()
    if right.text[0] == "(":
        return False
    if not left.capital:  # "etc. Prices", "5 p.m. Nobody", but "5 p.m. Monday"
        return right.kind == "common" or (left.word in cues.enders and right.kind == "name")
    later = _second_chunk(text, resume)
    if right.kind != "common" or not later[:1].islower():
        return False
    if left.abbreviation == "initial":  # "vitamin C. Doctors say", but "by J. Walker and"
        before = ["", *text[max(0, resume - LONGEST_CHUNK) : resume].split()][-2]
        return cues.chunks[before].shape == "lower" and not right.mark and later not in cues.joiners
    return left.abbreviation == "trailing" and len(left.word) > 2


def _is_enclosed(text: str, start: int, end: int, cues: BoundaryCues) -> bool:
    """Whether this is inside brackets or quotes that open and soon close within the sentence."""
    before = text[max(start + 1, end - _REACH) : end]
    for opener, closer in _ENCLOSURES + cues.spelling.enclosures:
        if opener in before and before.rfind(opener) > before.rfind(closer):
            close = text.find(closer, end, end + _REACH // 3)
            if (
                close >= 0
                and opener not in text[end:close]
                and not _BLANK_LINE.search(text, end, close)
            ):
                return _GOES_ON.match(text, close + len(closer)) is not None
    return False


def _features(
    text: str, start: int, end: int, resume: int, left: Chunk, right: Chunk, cues: BoundaryCues
) -> list[str]:
    chunks = cues.chunks
    before = text[max(start, end - 2 * LONGEST_CHUNK) : end].split()
    ahead = text[resume : resume + 2 * LONGEST_CHUNK]
    line = ahead.splitlines()[0]
    after = line.split()
    around = [
        chunks[text[start : start + LONGEST_CHUNK].split(None, 1)[0]],
        chunks[before[-2] if len(before) > 1 else ""],
        left,
        right,
        chunks[after[1] if len(after) > 1 else ""],
    ]
    size = _SIZES[len(before)] if len(before) < len(_SIZES) else _LARGEST_SIZE
    ends = len(line) < 2 * LONGEST_CHUNK and len(after) < len(_SIZES)
    rest = _SIZES[len(after)] * (-1 if after[-1][-1] in ".?!" else 1) if ends else 0
    return features(around, size, rest)
