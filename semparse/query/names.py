"""Whether two names may be one's: Ann Vance, Dr Vance and Vance; Acme Corp and Acme."""

from functools import lru_cache

from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.lexicon.features import is_given_name, noun_features
from semparse.query.fillers import is_name, name_of, words_in
from semparse.query.words import listed
from semparse.record.nodes import Concept


@lru_cache(1 << 12)
def is_role_word(word: str) -> bool:
    """Whether a word before a name says what its bearer is, as "mayor" does."""
    word = word.lower()
    if word in listed("title") or (is_given_name(word) and word not in listed("office")):
        return word in listed("office")
    senses = [
        each for each in wordnet.counted_senses(word, "n") if not wordnet.is_instance(each.synset)
    ]
    return word in listed("office") or (
        bool(senses)
        and wordnet.lexname(senses[0].synset) == "noun.person"
        and not senses[0].capitalised
    )


@lru_cache(1 << 10)
def proper_words(concept: Concept) -> tuple[str, ...]:
    """A name in lower case, less its titles. A common noun is taken as a name typed so."""
    written = name_of(concept) if is_name(concept) else words_in(concept.text or "")
    words = [word.casefold() for word in written if word.casefold() not in listed("plain")]
    titles = [at for at, w in enumerate(words[:-1]) if w in listed("title") or is_role_word(w)]
    words = words[titles[-1] + 1 :] if titles else words
    while len(words) > 1 and words[-1] in listed("company suffix"):
        words.pop()
    return tuple(words)


def same_name(one: Concept, other: Concept) -> bool:
    """Whether one name is the other, or a usual way to shorten it."""
    genders = {_titled_gender(one), _titled_gender(other)} - {None}
    short, long = sorted((proper_words(one), proper_words(other)), key=len)
    if len(genders) > 1 or not short:
        return False
    if short == long or (
        len(short) == 1 and short[0] == "".join(word[0] for word in long) and len(long) > 1
    ):
        return True
    if short[-1] == long[-1] and all(map(_may_be_given, long[:-1])):
        return all(any(_same_given(word, full) for full in long[:-1]) for word in short[:-1])
    if short != long[: len(short)]:
        return False
    return _may_be_given(short[0]) and (is_given_name(short[0]) or not _is_known(short[0]))


def _same_given(one: str, other: str) -> bool:
    return one == other or (min(len(one), len(other)) == 1 and one[0] == other[0])


def _may_be_given(word: str) -> bool:
    return len(word) == 1 or is_given_name(word) or not any(wordnet.senses(word, p) for p in "na")


def _is_known(word: str) -> bool:
    return bool(wordnet.senses(word, "n")) and category_of(word, "NN").kind != "unknown"


def _titled_gender(concept: Concept) -> str | None:
    titles = (word for word in name_of(concept) if word.lower() in listed("title"))
    return next((noun_features(word, "NNP").gender for word in titles), None)
