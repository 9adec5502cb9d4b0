"""What a search asks of a clause or frame, and of what fills its slots and roles."""

import re
from collections.abc import Callable, Iterable
from fnmatch import translate
from functools import lru_cache
from typing import NamedTuple, get_args

from semparse.language import ENGLISH, Language, languages
from semparse.lexicon import wordnet
from semparse.lexicon.categories import is_special
from semparse.lexicon.restrictions import Restriction, match_common, parse_restriction
from semparse.query.hits import HitPart, slot_and_field
from semparse.query.kinds import head_category
from semparse.query.values import KeptTest, Test
from semparse.query.words import language_of, lemma_of
from semparse.record.access import members
from semparse.record.entities import EntityType
from semparse.record.nodes import Concept
from semparse.record.sentence import Sentence
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError
from semparse.text.stems import words_in

Phrase = tuple[str, ...]  # words in lower case

TYPES = get_args(EntityType)

_CONDITION = re.compile(r"([^=:]*)(?:([=:])(.*))?", re.DOTALL)
_BARE_NOUN = re.compile(r'(?<![\w."-])[^\W\d][\w-]*(?![\w."-])')


class FillerTest(NamedTuple):
    """What a part must hold: any of some phrases, a head of some category, and some entity."""

    phrases: tuple[Phrase, ...] = ()
    categories: tuple[str, ...] = ()
    names: tuple[Phrase, ...] = ()
    types: tuple[str, ...] = ()
    head: str = ""  # a lemma, in lower case

    def fits(self, part: HitPart, sentence: Sentence) -> bool:
        """Whether a part holds this."""
        if self.phrases and not any(_holds(part, sentence, each) for each in self.phrases):
            return False
        if self.head and self.head not in map(str.casefold, part.heads(sentence)):
            return False
        if (self.names or self.types) and not any(map(self._is_meant, part.entities(sentence))):
            return False
        if not self.categories:
            return True
        node, language = part.filler(sentence), language_of(sentence)
        wanted = _restriction(self.categories, language) or _restriction(self.categories, ENGLISH)
        found = (head_category(each, language) for each in members(node)) if node else ()
        return wanted is not None and any(match_common(wanted, each) for each in found)

    def _is_meant(self, entity: dict[str, str | None]) -> bool:
        if self.types and entity["type"] not in self.types:
            return False
        return not self.names or has_any(entity["name"] or "", self.names)


class Condition(NamedTuple):
    """A slot or role that must be filled. With no filler of its own, it takes the search's."""

    is_role: bool
    name: str
    filler: FillerTest | None = None
    is_column: bool = False  # of the table of events, where a link's source is its actor


class SearchTerms(NamedTuple):
    """All that a hit must meet. What is empty asks for nothing."""

    actions: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()
    inventories: tuple[str, ...] = ()
    conditions: tuple[Condition, ...] = ()
    filler: FillerTest | None = None
    negated: bool | None = None
    modalities: tuple[str, ...] = ()  # the empty string is no modality
    of_frames: bool = False  # hits are frames, not clauses
    factualities: tuple[str, ...] = ()
    speakers: tuple[Phrase, ...] = ()
    dates: tuple[Test, ...] = ()
    kept: KeptTest | None = None

    @property
    def fillers(self) -> list[FillerTest]:
        """Each test that some part of a hit must pass."""
        return [each for each in (self.filler, *(c.filler for c in self.conditions)) if each]

    @property
    def needs_entities(self) -> bool:
        """Whether only a record with entities can have a hit."""
        return bool(self.speakers) or any(each.names or each.types for each in self.fillers)


def parse_phrases(texts: Iterable[str], what: str) -> tuple[Phrase, ...]:
    """The words of each text. `what` is their name in an error."""
    split = tuple(tuple(words_in(text.casefold())) for text in texts)
    if not all(split):
        raise SemparseError(f"a {what} needs at least one word")
    return split


def parse_filler(
    phrases: Iterable[str] = (),
    categories: Iterable[str] = (),
    names: Iterable[str] = (),
    types: Iterable[str] = (),
) -> FillerTest | None:
    """Any of the phrases, and any of each of the others. None if all are empty."""
    texts = tuple(categories)
    if texts and not any(_restriction(texts, each) for each in languages()):
        _parsed(texts, ENGLISH)  # says what is wrong
    test = FillerTest(
        parse_phrases(phrases, "filler"),
        texts,
        parse_phrases(names, "name"),
        tuple(each.strip().lower() for listed in types for each in listed.split(",")),
    )
    if odd := [each for each in test.types if each not in TYPES]:
        raise SemparseError(f"the type '{odd[0]}' is not one of {', '.join(TYPES)}")
    return test if any(test) else None


@lru_cache(1 << 6)
def _restriction(categories: tuple[str, ...], language: Language) -> Restriction | None:
    """None if they are no nouns of the language."""
    try:
        return _parsed(categories, language)
    except SemparseError:
        return None


def _parsed(categories: tuple[str, ...], language: Language) -> Restriction:
    """WordNet's senses are named, and counted, in English."""
    texts = (_BARE_NOUN.sub(_usual_sense, t) if language is ENGLISH else t for t in categories)
    return parse_restriction(" | ".join(texts), language)


def _usual_sense(word: re.Match[str]) -> str:
    """A spelling that WordNet never counted, as "organisation", has its senses in no order."""
    senses = wordnet.counted_senses(word[0], "n")
    if not senses or senses[0].frequency or is_special(word[0]):
        return word[0]
    usual = max(senses, key=lambda sense: _frequency(sense.synset))
    return wordnet.name(usual.synset)


def _frequency(synset: int) -> int:
    counted = (wordnet.counted_senses(lemma, "n") for lemma in wordnet.lemmas(synset))
    return sum(senses[0].frequency for senses in counted if senses[0].synset == synset)


def parse_condition(text: str, is_role: bool) -> Condition:
    """Read `NAME`, `NAME=WORDS` or `NAME:CATEGORY`; or one such as `actor_name=WORDS`."""
    found = _CONDITION.fullmatch(text)
    if not found or not found[1].strip():
        raise SemparseError(f"'{text}' is not NAME, NAME=WORDS or NAME:CATEGORY")
    name, sign, value = found[1].strip(), found[2], found[3]
    if not is_role and (column := slot_and_field(name)):
        slot, field = column
        if sign != "=" or not value.strip():
            raise SemparseError(f"'{text}' needs a value, as in {name}=VALUE")
        test = parse_filler(names=[value] * (field == "name"), types=[value] * (field == "type"))
        return Condition(False, slot, test or FillerTest(head=value.strip().casefold()), True)
    return Condition(is_role, name, parse_filler([value] * (sign == "="), [value] * (sign == ":")))


def name_test(patterns: Iterable[str]) -> Callable[[str], bool] | None:
    """Whether a name is any of these, in any letter case and with `*` for any letters."""
    listed = [each.strip() for names in patterns for each in names.split(",") if each.strip()]
    if not listed:
        return None
    pattern = re.compile("|".join(translate(each.replace(" ", "_")) for each in listed), re.I)
    return Memo[str, bool](lambda name: pattern.match(name) is not None).__getitem__


def has_any(text: str, phrases: Iterable[Phrase]) -> bool:
    """Whether the words of one of the phrases stand in a text in a row."""
    words = f" {' '.join(words_in(text.casefold()))} "
    return any(f" {' '.join(phrase)} " in words for phrase in phrases)


def _holds(part: HitPart, sentence: Sentence, phrase: Phrase) -> bool:
    """Whether the words stand in the part in a row, or the one word is its head or keyword."""
    if has_any(part.text, [phrase]):
        return True
    node = part.filler(sentence) if len(phrase) == 1 else None
    return node is not None and any(
        phrase[0] == lemma_of(each, language_of(sentence)).casefold()
        or (isinstance(each, Concept) and phrase[0] == (each.keyword or "").lower())
        for each in members(node)
    )
