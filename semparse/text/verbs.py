"""The verbs that a form can belong to, in a language that lists its conjugations.

conjugations.tsv holds sets of endings, each ending with its tags, and for each verb its stems and
the set that each of them takes.
"""

from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from semparse.language import Language
from semparse.support.errors import SemparseError
from semparse.text.characters import ACUTE

TABLE = "conjugations.tsv"

_TRUST_IN_TAG = 50  # how many times commoner a verb must be, to win over one that fits the tag


class Reading(NamedTuple):
    """A verb, the tags that a form has in it, and how often the training text uses it."""

    infinitive: str
    tags: frozenset[str]
    uses: int


_Endings = dict[str, frozenset[str]]  # the tags of each
_Stems = dict[str, list[tuple[str, _Endings, int]]]


def readings(word: str, language: Language) -> list[Reading]:
    """Each verb that has this form, which is in lower case."""
    stems, endings, longest = _conjugations(language)
    return [
        Reading(infinitive, own[word[at:]], uses)
        for at in range(max(0, len(word) - longest), len(word) + 1)
        if word[at:] in endings
        for infinitive, own, uses in stems.get(word[:at], ())
        if word[at:] in own
    ]


def infinitive_of(word: str, tag: str, language: Language) -> str | None:
    """The likeliest verb of a form, even if its tag is wrong or it lacks its accent."""
    found = readings(word, language) or [
        reading
        for at in range(1, len(word) + 1)
        for reading in readings(normalize("NFC", word[:at] + ACUTE + word[at:]), language)
    ]
    if not found:
        return None
    return max(found, key=lambda r: r.uses * (_TRUST_IN_TAG if tag in r.tags else 1)).infinitive


@cache
def conjugated_tags(language: Language) -> frozenset[str]:
    """The tags whose lemmas are found here: none, if the language lists no conjugations."""
    return language.tags["verb"] if (language.data / TABLE).exists() else frozenset()


@cache
def _conjugations(language: Language) -> tuple[_Stems, frozenset[str], int]:
    """The verbs of each stem, every ending, and the length of the longest."""
    sets: dict[str, _Endings] = {}
    stems: _Stems = {}
    try:
        for kind, name, *cells in language.rows(TABLE) if conjugated_tags(language) else ():
            if kind == "endings":
                pairs = (cell.split(":") for cell in cells)
                sets[name] = {ending: frozenset(tags.split()) for ending, tags in pairs}
                continue
            for cell in cells:
                infinitive, *own = cell.split(" ")
                for stem, _, number in (each.partition(":") for each in own):
                    entry = infinitive, sets[number], int(name)
                    stems.setdefault(stem or infinitive[:-2], []).append(entry)
    except (KeyError, ValueError) as error:
        raise SemparseError(f"{language.data / TABLE}: cannot use this table: {error}") from error
    endings = frozenset[str]().union(*sets.values())
    return stems, endings, max(map(len, endings), default=0)
