"""What the translator asks about words, with a user's hooks and default rules applied."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import Category, category_named, category_of, verb_category
from semparse.lexicon.defaults import DefaultRule, Defaults
from semparse.lexicon.demands import selected_role
from semparse.lexicon.features import AdjectiveFeatures, adjective_features, noun_features
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.lexicon.time_and_place import (
    PLACE,
    TIME,
    TIMES_AND_PLACE,
    Phrase,
    Scores,
    head_scores,
    verdict,
)
from semparse.support.caching import Memo
from semparse.text.dates import date_heads

# Given a head's lemma and its likeliest category, another category, or None to keep it.
CategoryHook = Callable[[str, str], str | None]
# Given an adjective, the lemma it modifies and WordNet's attributes for it, one attribute or None.
AttributeHook = Callable[[str, str | None, tuple[str, ...]], str | None]

_MOST_HEADS, _MOST_OTHERS = 20_000, 8000  # that are kept
_AGENTIVE = "person.n.01 | noun.person | people.n.01 | social_group.n.01 | animal.n.01"
_SPATIAL = ("location", "direction", "path", "destination")  # unless the verb selects the marker


class HeadFeatures(NamedTuple):
    """What a word gives the concept that it heads, as in the record."""

    head: str | None
    keyword: Any
    number: Any
    countability: Any
    gender: Any
    person: Any
    degree: Any
    negated: bool


class Lexicon:
    """Cached answers about words. A hook is asked once about each case, not at each occurrence."""

    def __init__(
        self,
        language: Language,
        rules: Iterable[DefaultRule] = (),
        category_hook: CategoryHook | None = None,
        attribute_hook: AttributeHook | None = None,
    ) -> None:
        self.language, self.defaults = language, Defaults(rules, language)
        self._category_hook, self._attribute_hook = category_hook, attribute_hook
        tags, words = self.tags, self.words = language.tags, language.words
        self.clause = ("", tags.typical("verb"))  # the lemma and tag that stand for any clause
        self.heads_of_units = tags.optional("heads a unit")
        self.tenses = tags.labels("PAST", "PRESENT")
        self.references = words.labels("SPECIFIC", "GENERAL")
        self.modalities = words.labels("POSSIBLE", "EXPECTED", "RECOMMENDED", "REQUIRED")
        self.semi_modals = words.labels("EXPECTED", "RECOMMENDED", "REQUIRED", prefix="semi-modal ")
        self._wh_adverbs = words.optional("wh-adverb")  # where no tag tells them
        self._keywords = words.labels("SPEAKER", "LISTENER", "OTHER")
        self.collective = parse_restriction("social_group.n.01", language)
        self._place = parse_restriction(
            "location.n.01 | artifact.n.01 | geological_formation.n.01", language
        )
        self._time = parse_restriction("noun.time", language)
        self._categories = Memo(self._category)
        self._scores = Memo(self._head_scores, _MOST_OTHERS)
        self._under_tag = dict.fromkeys(tags["noun"], self.defaults.under_any("noun"))
        self._under_tag |= dict.fromkeys(tags["verb or modal"], self.defaults.under_any("verb"))
        self._adjectives = Memo[tuple[str, str], AdjectiveFeatures](
            lambda word: adjective_features(*word, language), _MOST_OTHERS
        )
        self._under = Memo(self._rules_under, _MOST_OTHERS)
        self._selected = Memo[tuple[str, str], str | None](
            lambda key: selected_role(*key, language), _MOST_OTHERS
        )
        self._neither = self.defaults.where(lambda rule: rule.relation not in TIMES_AND_PLACE)
        self.may_date = date_heads(language)  # by form
        self.features = Memo(self._features, _MOST_HEADS)  # by lemma and part of speech

    def category(self, lemma: str, pos: str) -> Category:
        """The ontological category of a phrase with this head."""
        return self._categories[lemma, pos]

    def _category(self, head: tuple[str, str]) -> Category:
        category = category_of(*head, self.language)
        if self._category_hook:
            name = wordnet.name(category.senses[0]) if category.senses else category.kind or "any"
            if other := self._category_hook(head[0], name):
                return category_named(other, self.language)
        return category

    def is_agentive(self, lemma: str, pos: str) -> bool:
        """Whether a head commonly means a person, a group of them or an animal."""
        return match_common(parse_restriction(_AGENTIVE, self.language), self.category(lemma, pos))

    def adjective(self, lemma: str, pos: str) -> AdjectiveFeatures:
        """The features of an adjective, adverb or other modifier."""
        return self._adjectives[lemma, pos]

    def attribute(self, lemma: str, pos: str, modified: str | None) -> str | None:
        """What an adjective or adverb describes."""
        attributes = self._adjectives[lemma, pos].attributes
        if self._attribute_hook and (chosen := self._attribute_hook(lemma, modified, attributes)):
            return chosen
        return attributes[0] if attributes else None

    def _features(self, head: tuple[str, str]) -> HeadFeatures:
        (lemma, pos), tags = head, self.tags
        word, noun = lemma.lower(), noun_features(lemma, pos, self.language)
        keyword = self._keywords.get(word) if pos in tags["pronoun"] else None
        return HeadFeatures(
            None if keyword else lemma,
            "UNKNOWN" if pos in tags["wh-word"] else keyword,
            *(noun.number, noun.countability, noun.gender, noun.person),
            self.adjective(lemma, pos).degree if pos in tags["adjective or adverb"] else None,
            word in self.words["negative pronoun"],
        )

    def is_time(self, lemma: str, pos: str) -> bool:
        """Whether a head is commonly a time."""
        return match_common(self._time, self._categories[lemma, pos])

    def relation(self, phrase: Phrase, above: str, above_pos: str, weighed: bool = True) -> str:
        """What a phrase is to its governor. Unless `weighed`, only the rules are asked."""
        marker, lemma, pos, defaults = phrase.marker, phrase.lemma, phrase.pos, self.defaults
        if pos in self.tags["wh-adverb"] or lemma in self._wh_adverbs:
            if not marker and lemma.lower() in self.words["asks place"]:
                return PLACE
            if lemma.lower() in self.words["asks time"]:
                return TIME
        category = phrase.certain or self._categories[lemma, pos]
        rules = defaults.fitting(marker, category) & (by_tag := self._under_tag.get(above_pos, -1))
        if by_tag < 0 or not rules & -rules & defaults.unrestricted:
            rules &= self._under[above, above_pos]  # looked up only if the first rule asks
        relation = defaults.relation_by(rules)
        if rules & -rules & defaults.users:
            return relation
        if above_pos in self.tags["verb or modal"]:
            if relation in _SPATIAL and (selected := self._selected[above, marker]):
                relation = relation if match_common(self._place, category) else selected
            if weighed and not phrase.certain and (scores := self._scores[marker, lemma, pos]):
                if found := verdict(phrase, scores, relation, above, above_pos, self.language):
                    return found
                if relation in TIMES_AND_PLACE:
                    rules &= self._neither & self._under[above, above_pos]
                    relation = defaults.relation_by(rules)
        if relation == "manner" and pos in self.tags["adverb"]:
            return self.attribute(lemma, pos, above) or relation
        return relation

    def _rules_under(self, governor: tuple[str, str]) -> int:
        if governor[1] in self.tags["verb or modal"]:
            return self.defaults.under(verb_category(governor[0], self.language))
        return self.defaults.under(self._categories[governor])

    def _head_scores(self, phrase: tuple[str, str, str]) -> Scores | None:
        marker, lemma, pos = phrase
        return head_scores(marker, pos, self._categories[lemma, pos], self.language)
