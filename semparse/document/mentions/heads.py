"""What the head word of a mention tells by itself."""

from typing import NamedTuple

from semparse.document.mentions.candidates import HE_OR_SHE, IT, THEY
from semparse.document.names.parts import Gender
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import GROUPS, category_of, noun_sense
from semparse.lexicon.features import is_given_name, noun_features

PERSONS = {"first": 1, "second": 2}
PEOPLE = "noun.person"
_ANIMATE = (PEOPLE, "noun.animal")
_NO_ENTITY = ("noun.time", "noun.quantity")


class Head(NamedTuple):
    """Of a noun or a pronoun."""

    lemma: str
    person: int
    plural: bool
    gender: Gender | None
    suits: int  # the kinds of pronoun that may stand for it, whatever its context
    field: str  # WordNet's file of its first sense
    other_field: str  # and of its first sense in another file
    refers: bool
    is_class: bool = False  # though it has a capital, it names a kind of person: "Senator"


def head_of(lemma: str, pos: str, language: Language) -> Head:
    """Look a word up."""
    word, own, classes = lemma.lower(), noun_features(lemma, pos, language), language.words
    plural = own.number == "plural" or word in classes["plural in sense"]
    if pos in language.tags["pronoun"]:
        suits = THEY if plural else HE_OR_SHE if own.gender else IT
        person = PERSONS.get(own.person or "", 3)
        refers = own.person is not None and word not in classes["generic pronoun"]
        return Head(word, person, plural, own.gender, suits, "", "", refers)
    category = category_of(lemma, pos, language)
    field, other, *_ = *dict.fromkeys(map(wordnet.lexname, category.senses)), "", ""
    suits = THEY if plural else HE_OR_SHE * (field in _ANIMATE or bool(own.gender))
    groups = [noun_sense(each, language) for each in GROUPS]
    if any(not wordnet.ancestors(s).isdisjoint(groups) for s in category.senses[: category.common]):
        suits |= THEY | IT * (own.number != "plural")
    refers = field not in _NO_ENTITY and word not in classes["refers to nothing"]
    senses = wordnet.senses(word, "n", language) if pos in language.tags["name"] else ()
    is_class = any(wordnet.lexname(s) == PEOPLE and not wordnet.is_instance(s) for s in senses[:1])
    return Head(word, 3, own.number == "plural", own.gender, suits, field, other, refers, is_class)


def name_traits(words: tuple[str, ...], language: Language) -> tuple[str, str, str]:
    """What the lexicon knows of a whole name, of its first word, and of its last."""
    given = " given" if is_given_name(words[0], language) else ""
    whole, first, last = (
        _known_as(each, language) for each in ("_".join(words), words[0], words[-1])
    )
    return whole, first + given, last


def _known_as(word: str, language: Language) -> str:
    senses = wordnet.counted_senses(word, "n", language)
    if proper := [each.synset for each in senses if each.capitalised]:
        return (
            f"{wordnet.lexname(proper[0])} {wordnet.is_instance(proper[0])} {senses[0].capitalised}"
        )
    return wordnet.lexname(senses[0].synset) if senses else ""
