"""Whether a verb's phrase is its time, its place or neither: a log-linear model."""

from collections.abc import Iterable
from functools import cache

from msgspec import Struct

from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import Category

TABLE = "time-and-place.tsv"
TIME, PLACE = "time", "location"
TIMES = (TIME, "duration", "frequency")  # the relations that count as a time
TIMES_AND_PLACE = frozenset({*TIMES, PLACE})
BETWEEN_FEATURES = "|"
_HOPELESS = -2.5  # where the rules too are against a head that scores less, no more is asked

Scores = tuple[float, float]  # the log-odds of a time and of a place, each against neither


class Phrase(Struct, frozen=True, gc=False):
    """What the relation of a phrase or clause is decided from, apart from its governor."""

    marker: str
    lemma: str
    pos: str
    opener: str = ""  # its first word after the marker, unless that is the head; a clause's tag
    before: bool = False  # it stands before its governor
    certain: Category | None = None  # what it is that its head does not show, such as a date


@cache
def _weights(language: Language) -> dict[str, Scores]:
    """The two weights of each feature."""
    table: dict[str, Scores] = {}
    for time, place, features in language.rows(TABLE, columns=3):
        table |= dict.fromkeys(features.split(BETWEEN_FEATURES), (float(time), float(place)))
    return table


def head_features(marker: str, pos: str, category: Category) -> list[str]:
    """What a phrase's marker and head say, wherever they stand."""
    head, joint = f"head={category.name}", f"{marker}+"
    features = [joint, head, joint + head, joint + pos, f"{joint}kind={category.kind}"]
    for file in dict.fromkeys(map(wordnet.lexname, category.senses[: category.common])):
        features += file, joint + file
    return features


def context_features(phrase: Phrase, default: str, verb: str, verb_pos: str) -> tuple[str, ...]:
    """What the default rules say, and the verb, and the phrase's place and first word."""
    marker = phrase.marker
    key = marker or phrase.lemma.lower()
    return (
        default,
        f"{marker}+{default}",
        f"{marker}+verb={verb}",
        f"{key}+first={phrase.opener}",
        f"{key}+form={verb_pos}",
        f"{key}+before" if phrase.before else f"{key}+after",
    )


def head_scores(marker: str, pos: str, category: Category, language: Language) -> Scores | None:
    """None where the evidence has nothing to say of a marker, so that the rules decide."""
    table = _weights(language)
    return _score(head_features(marker, pos, category), table) if f"{marker}+" in table else None


def verdict(
    phrase: Phrase, own: Scores, default: str, verb: str, verb_pos: str, language: Language
) -> str | None:
    """The relation of a time or a place whose head has these scores, or None if it is neither."""
    if own[0] < _HOPELESS and own[1] < _HOPELESS and default not in TIMES_AND_PLACE:
        return None
    time, place = _score(context_features(phrase, default, verb, verb_pos), _weights(language), own)
    if time > place and time > 0:
        return default if default in TIMES else TIME
    return PLACE if place > 0 else None


def _score(features: Iterable[str], table: dict[str, Scores], start: Scores = (0, 0)) -> Scores:
    """Add the weights of some features to a score."""
    time, place = start
    for found in map(table.get, features):
        if found:
            time += found[0]
            place += found[1]
    return time, place
