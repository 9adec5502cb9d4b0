"""What the tagger sees of a word, and of the distance between two."""

import re
from zlib import crc32

import numpy as np

from semparse.support.archive import Array
from semparse.text.characters import EMOJI

REACH = 12  # distances beyond this look alike
AFFIX_ROWS = 1 << 14
_ORNAMENT = "*"  # stands for emoji, which the treebank lacks
_DIGITS = re.compile(r"\d")
_LONG_RUNS = re.compile(r"(.)\1\1+")


def plain(form: str) -> str:
    """The form under which a word is looked up: lower case, every digit a zero."""
    if form.isalpha():
        return form.lower()
    return _ORNAMENT if EMOJI.match(form) else _DIGITS.sub("0", form.lower())


def shape(form: str) -> str:
    """The pattern of capitals, letters and digits: "McCoy2" has the shape "XxXxxd"."""
    if form.isascii() and form.isalpha() and len(form) > 2 and form[1:].islower():
        return "xx" if form.islower() else "Xxx"
    marks = [
        "X" if c.isupper() else "x" if c.isalpha() else "d" if c.isdigit() else c for c in form[:24]
    ]
    return _LONG_RUNS.sub(r"\1\1", "".join(marks))[:8]


def affix_rows(form: str) -> list[int]:
    """Rows of the affix table for a word's shape, its beginnings and its endings."""
    word = plain(form)
    features = (
        f"s{shape(word if word == _ORNAMENT else form)}", f"<{word[:2]}", f"({word[:4]}",
        f">{word[-1:]}", f"){word[-2:]}", f"]{word[-3:]}", f"}}{word[-4:]}",
    )  # fmt: skip
    return [crc32(feature.encode(errors="replace")) % AFFIX_ROWS for feature in features]


def distance_buckets(width: int) -> Array:
    """For every pair of positions, an index for how far the second lies from the first."""
    places = np.arange(width)
    buckets: Array = np.clip(places[None, :] - places[:, None], -REACH, REACH) + REACH
    return buckets
