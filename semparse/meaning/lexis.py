"""What the translator asks about words, with a user's hooks and default rules applied."""

from collections.abc import Callable, Iterable
from typing import Any

from semparse.lexicon import wordnet
from semparse.lexicon.categories import Category, category_named, category_of, verb_category
from semparse.lexicon.defaults import DefaultRule, Defaults
from semparse.lexicon.demands import selected_role
from semparse.lexicon.features import adjective_features, noun_features
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.meaning.vocabulary import labels_by_word, word_classes
from semparse.support.caching import Memo

# Given a head's lemma and its likeliest category, another category, or None to keep it.
CategoryHook = Callable[[str, str], str | None]
# Given an adjective, the lemma it modifies and WordNet's attributes for it, one attribute or None.
AttributeHook = Callable[[str, str | None, tuple[str, ...]], str | None]

WH_TAGS = ("WP", "WDT", "WRB", "WP$")
_SPATIAL = ("location", "direction", "path", "destination")  # unless the verb selects the marker


class Lexis:
    """Cached answers about words. A hook is asked once about each case, not at each occurrence."""

    def __init__(
        self,
        rules: Iterable[DefaultRule] = (),
        category_hook: CategoryHook | None = None,
        attribute_hook: AttributeHook | None = None,
    ) -> None:
        self.defaults = Defaults(rules)
        self._category_hook, self._attribute_hook = category_hook, attribute_hook
        self.classes = word_classes()
        self.references = labels_by_word("SPECIFIC", "GENERAL")
        self.modalities = labels_by_word("POSSIBLE", "EXPECTED", "RECOMMENDED", "REQUIRED")
        self.semi_modals = labels_by_word(
            "EXPECTED", "RECOMMENDED", "REQUIRED", prefix="semi-modal "
        )
        self._keywords = labels_by_word("SPEAKER", "LISTENER", "OTHER")
        self.collective = parse_restriction("social_group.n.01")
        self._place = parse_restriction("location.n.01 | artifact.n.01 | geological_formation.n.01")
        self._categories = Memo(self._category)
        self.features = Memo(self._features, 30_000)  # by lemma and Penn tag

    def category(self, lemma: str, pos: str) -> Category:
        """The ontological category of a phrase with this head."""
        return self._categories[lemma, pos]

    def _category(self, head: tuple[str, str]) -> Category:
        category = category_of(*head)
        if self._category_hook:
            name = wordnet.name(category.senses[0]) if category.senses else category.kind or "any"
            if other := self._category_hook(head[0], name):
                return category_named(other)
        return category

    def attribute(self, lemma: str, pos: str, modified: str | None) -> str | None:
        """What an adjective or adverb describes."""
        attributes = adjective_features(lemma, pos).attributes
        if self._attribute_hook and (chosen := self._attribute_hook(lemma, modified, attributes)):
            return chosen
        return attributes[0] if attributes else None

    def _features(self, head: tuple[str, str]) -> tuple[Any, ...]:
        """A concept's head, keyword, number, countability, gender, person, degree and negation."""
        lemma, pos = head
        word, noun = lemma.lower(), noun_features(lemma, pos)
        keyword = self._keywords.get(word) if pos.startswith("PRP") else None
        degree = adjective_features(lemma, pos).degree if pos.startswith(("JJ", "RB")) else None
        return (
            None if keyword else lemma,
            "UNKNOWN" if pos in WH_TAGS else keyword,
            *(noun.number, noun.countability, noun.gender, noun.person),
            degree,
            word in self.classes["negative pronoun"],
        )

    def relation(self, marker: str, lemma: str, pos: str, above: str, above_pos: str) -> str:
        """What a phrase is to its governor, from its marker and the two heads."""
        if pos == "WRB" and not marker and lemma.lower() in self.classes["asks place"]:
            return "location"
        if pos == "WRB" and lemma.lower() in self.classes["asks time"]:
            return "time"
        verbal = above_pos.startswith(("VB", "MD"))
        governor = verb_category(above) if verbal else self._categories[above, above_pos]
        category = self._categories[lemma, pos]
        relation = self.defaults.relation(marker, category, governor)
        if verbal and relation in _SPATIAL and (selected := selected_role(above, marker)):
            return relation if match_common(self._place, category) else selected
        if relation == "manner" and pos.startswith("RB"):
            return self.attribute(lemma, pos, above) or relation
        return relation
