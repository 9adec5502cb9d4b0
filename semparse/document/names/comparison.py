"""Names and titles, and whether two names may be one's: Ann Vance, Dr Vance and Vance."""

from functools import lru_cache

from semparse.document.conventions import conventions_of
from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.lexicon.features import is_given_name, noun_features
from semparse.record.access import STEM_LETTERS, head_of, is_name, possessor
from semparse.record.nodes import Concept
from semparse.text.stems import words_in


def name_of(concept: Concept) -> list[str]:
    """The run of capitalised words that ends in a name's head: Dr, Ann, Vance."""
    if " " in (concept.head or ""):  # a flat name is its own head
        return words_in(concept.head or "")
    run: list[str] = []
    head = (words_in(concept.head or "") or [""])[-1].lower()
    for word in words_in((concept.text or "")[_own_start(concept) :]):
        run = [*run, word] if word[0].isupper() else []
        if run and word.lower().startswith(head[: max(STEM_LETTERS, len(head) - 1)]):
            break
    return run or [concept.head or ""]


def _own_start(concept: Concept) -> int:
    """Where in a phrase's text its owner or preposition ends."""
    owner = possessor(concept)
    return (owner.end or 0) - (concept.start or 0) if owner else len(concept.marker or "")


def title_of(name: Concept, language: Language = ENGLISH) -> Concept | None:
    """The "Mayor" of "Mayor Ann Vance", or the "Acme president" of "Acme president Ann Vance"."""
    if not is_name(name) or name.start is None:
        return None
    text = name.text or ""
    before = words_in(text[_own_start(name) : max(0, text.find(name.head or ""))])
    role = next((word for word in reversed(before) if is_role(word.lower(), language)), None)
    if role is None or (role.islower() and all(head_of(m.value) != role for m in name.modifiers)):
        return None
    first, last = len(name.marker) + 1 if name.marker else 0, text.find(role) + len(role)
    start, end = name.start + first, name.start + last
    return Concept(start, end, text[first:last], role.lower(), person="third")


@lru_cache(1 << 12)
def is_role(word: str, language: Language) -> bool:
    """Whether a word before a name says what its bearer is, as "mayor" does."""
    if word in language.words["office"]:
        return True
    if word in language.words["title"] or is_given_name(word, language):
        return False
    senses = wordnet.counted_senses(word, "n", language)
    first = next((each for each in senses if not wordnet.is_instance(each.synset)), None)
    return bool(first and wordnet.lexname(first.synset) == "noun.person" and not first.capitalised)


@lru_cache(1 << 10)
def proper_words(concept: Concept, language: Language = ENGLISH) -> tuple[str, ...]:
    """A name in lower case, less its titles. A common noun is taken as a name typed so."""
    classes = language.words
    written = name_of(concept) if is_name(concept) else words_in(concept.text or "")
    words = [word.casefold() for word in written if word.casefold() not in classes["plain"]]
    titles = [i for i, w in enumerate(words[:-1]) if w in classes["title"] or is_role(w, language)]
    words = words[titles[-1] + 1 :] if titles else words
    while len(words) > 1 and words[-1] in classes["company suffix"]:
        words.pop()
    return tuple(words)


def same_name(one: Concept, other: Concept, language: Language = ENGLISH) -> bool:
    """Whether one name is the other, or a usual way to shorten it."""
    genders = {_titled_gender(one, language), _titled_gender(other, language)} - {None}
    short, long = sorted((proper_words(one, language), proper_words(other, language)), key=len)
    if len(genders) > 1 or not short:
        return False
    if short == long or (len(long) > 1 and short == ("".join(word[0] for word in long),)):
        return True
    if conventions_of(language).two_surnames and is_given_name(long[0], language):
        return _has_surname(long, short, language) or short == long[: len(short)]
    if short[-1] == long[-1] and all(_may_be_given(word, language) for word in long[:-1]):
        return all(any(_same_given(word, full) for full in long[:-1]) for word in short[:-1])
    if short != long[: len(short)] or not _may_be_given(short[0], language):
        return False
    noun = category_of(short[0], language.tags.typical("common noun"), language)
    is_word = wordnet.senses(short[0], "n", language) and noun.kind != "unknown"
    return is_given_name(short[0], language) or not is_word


def _has_surname(long: tuple[str, ...], short: tuple[str, ...], language: Language) -> bool:
    """Whether a name has the words of a shorter one, in order, and that ends in a surname."""
    words = iter(long)
    is_surname = short[-1] == long[-1] or not is_given_name(short[-1], language)
    return is_surname and all(word in words for word in short)


def _same_given(one: str, other: str) -> bool:
    return one == other or (min(len(one), len(other)) == 1 and one[0] == other[0])


def _may_be_given(word: str, language: Language) -> bool:
    if len(word) == 1 or is_given_name(word, language):
        return True
    return not any(wordnet.senses(word, part, language) for part in "na")


def _titled_gender(concept: Concept, language: Language) -> str | None:
    titles = (word for word in name_of(concept) if word.lower() in language.words["title"])
    tag = language.tags.typical("name")
    return next((noun_features(word, tag, language).gender for word in titles), None)
