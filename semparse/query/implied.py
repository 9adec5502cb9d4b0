"""A sentence's claims: those of its verbs, appositions, titles, owners and nouns of action."""

from functools import cached_property

from semparse.meaning.factuality.stance import (
    ASSERTED,
    FACT,
    NEGATED,
    Stance,
)
from semparse.query.claims import ACTOR, OBJECT, Claim, claim_of
from semparse.query.graph import WordGraph
from semparse.query.likeness import is_content, keys_of
from semparse.query.restatements import descriptions, nominal, restated, verb_in
from semparse.query.stances import Judgement, judged, qualified
from semparse.query.words import language_of, negation
from semparse.record.nodes import Concept, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.text.stems import words_in


class SentenceClaims:
    """What a sentence claims, worked out when it is first needed."""

    def __init__(self, sentence: Sentence, quoted: bool = False, again: bool = False) -> None:
        """`quoted` says that the sentence begins inside a quotation."""
        self.sentence, self._quoted, self._again = sentence, quoted, again
        self.language = language_of(sentence)

    @cached_property
    def explained(self) -> "SentenceClaims":
        """With the word behind each factuality, for which the sentence is analysed again."""
        return SentenceClaims(self.sentence, self._quoted, again=True)

    @cached_property
    def _judged(self) -> Judgement:
        return judged(self.sentence, self._quoted, self._again)

    @cached_property
    def nodes(self) -> list[Meaning]:
        """Every node of its meaning."""
        return list(self.sentence.nodes())

    @cached_property
    def keys(self) -> frozenset[str]:
        """What its words are found by, and the names of those that it mentions."""
        names = (mention.name for mention in self.sentence.mentions if mention.name)
        words = (
            word
            for word in words_in(" ".join([self.sentence.text, *names]))
            if is_content(word, self.language)
        )
        return frozenset().union(*(keys_of(word, self.language) for word in words))

    @cached_property
    def verbs(self) -> set[str]:
        """The verbs of all the claims but links that it could make."""
        return {verb for node in self.nodes if (verb := verb_in(node, self.language))}

    @cached_property
    def graph(self) -> WordGraph:
        """Its words, joined as in its meaning."""
        return WordGraph(self.sentence)

    def stance_at(self, word: int) -> Stance:
        """How a word of the graph is put forward, by its clause and by its own phrase."""
        node = self.graph.nodes.get(self.graph.heads.get(word, word)) or self.graph.nodes.get(word)
        for noun, stance, _, _ in self._judged.nouns:
            if noun is node:
                own = qualified(noun, stance, self.language)
                return (
                    own.under(NEGATED, negation(self.language))
                    if noun.negated and own.truth == FACT
                    else own
                )
        start = self.graph.spans[word][0]
        clauses = self._judged.clauses
        own_clause = (stance for clause, stance in clauses if clause is node)
        around = (s for c, s in reversed(clauses) if (c.start or 0) <= start < (c.end or 0))
        return next(own_clause, None) or next(around, ASSERTED)

    @cached_property
    def clauses(self) -> dict[int, Claim]:
        """The claim of each clause, by the `id` of its node."""
        return {
            id(clause): claim_of(clause, found, self.language)
            for clause, found in self._judged.clauses
        }

    @cached_property
    def claims(self) -> list[Claim]:
        """All that it states or implies."""
        found, seen = list(self.clauses.values()), set()
        for noun, factuality, host, marker in self._judged.nouns:
            if noun.start is not None and (noun.start, noun.end) not in seen:
                seen.add((noun.start, noun.end))
                found += descriptions(noun, factuality, self.language)
                found += nominal(noun, factuality, host, marker, self.language)
        return [each for claim in found for each in (claim, *restated(claim))]

    @cached_property
    def equations(self) -> list[tuple[Concept, Concept]]:
        """The pairs of noun phrases that it gives as one thing."""
        unjudged = (isinstance(c, Link) and not c.factuality for c, _ in self._judged.clauses)
        if not self._again and any(unjudged):
            return self.explained.equations
        links = (c for c in self.claims if c.is_link and c.factuality.status == FACT)
        return [
            (one, other)
            for one, other in ((claim.at(ACTOR), claim.at(OBJECT)) for claim in links)
            if isinstance(one, Concept) and isinstance(other, Concept) and not other.marker
        ]
