"""A sentence with those before it: what its pronouns stand for, and what else a thing is called."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from semparse.query.claims import ACTOR, BE, OBJECT, Claim, Claims, is_clause
from semparse.query.fillers import bare_text, head_of, is_name, members, text_of
from semparse.query.implied import all_claims
from semparse.query.kinds import is_group, personhood
from semparse.query.names import proper_words, same_name
from semparse.query.standing import FACT
from semparse.query.words import alike, content_words, listed
from semparse.record.nodes import And, Concept, Meaning
from semparse.record.sentence import Sentence

MEMORY = 12  # earlier sentences in which a name or description is looked for


class Said:
    """A sentence, whose claims are worked out when they are first needed."""

    def __init__(self, sentence: Sentence, quoted: bool = False) -> None:
        self.sentence, self._quoted = sentence, quoted

    @cached_property
    def structure(self) -> Claims:
        """Its clauses and noun phrases."""
        return Claims(self.sentence, self._quoted)

    @cached_property
    def claims(self) -> list[Claim]:
        """All that it states or implies."""
        return all_claims(self.structure)

    @cached_property
    def equations(self) -> list[tuple[Concept, Concept]]:
        """The pairs of noun phrases that it gives as one thing."""
        links = (c for c in self.claims if c.verb == BE and c.standing.status == FACT)
        return [
            (one, other)
            for one, other in ((claim.at(ACTOR), claim.at(OBJECT)) for claim in links)
            if isinstance(one, Concept) and isinstance(other, Concept) and not other.marker
        ]


class Mention(NamedTuple):
    """A node, and which sentence of a window it is in."""

    node: Meaning
    at: int


def is_pronoun(node: Meaning) -> bool:
    """Whether this is he, she, it or they, in any case."""
    return isinstance(node, Concept) and node.keyword == "OTHER"


class Discourse:
    """Consecutive sentences of one document. The last is the one at hand."""

    def __init__(self, window: Sequence[Said]) -> None:
        self.window, self.now = window, len(window) - 1
        self.said = window[-1]

    def text(self, mention: Mention) -> str:
        """The words of a mention, less any clauses and appositions."""
        node = mention.node
        if isinstance(node, Concept) and node.text:
            return bare_text(node)
        return text_of(node, self.window[mention.at].sentence)

    def referent(self, mention: Mention) -> Mention:
        """What a pronoun stands for, through any chain of pronouns; else the mention itself."""
        found = mention
        for _ in range(MEMORY):
            if not is_pronoun(found.node) or not (earlier := self._antecedent(found)):
                break
            found = earlier
        return mention if is_pronoun(found.node) else found

    def fullest(self, mention: Mention) -> Mention:
        """The first longer form of a name, else the mention itself."""
        node = mention.node
        if isinstance(node, Concept) and is_name(node):
            for other, at in reversed([*self._earlier(mention)]):
                longer = is_name(other) and len(proper_words(other)) > len(proper_words(node))
                if longer and same_name(node, other):
                    return Mention(other, at)
        return mention

    def aliases(self, mention: Mention) -> list[Mention]:
        """The mention, and the other phrases that the text uses for the same thing."""
        node = mention.node
        if not isinstance(node, Concept):
            return [mention]
        found = [self.fullest(mention)]
        if node.reference == "SPECIFIC" and not is_name(node):
            same = (Mention(n, at) for n, at in self._earlier(mention) if _may_repeat(node, n))
            found += [each for each, _ in zip(same, range(1), strict=False)]
        known = [mention, *found]
        for side, rest in self._identities:
            if side.at <= mention.at and any(_is_same(side, each) for each in known):
                found.append(rest)
        return found

    @cached_property
    def _identities(self) -> list[tuple[Mention, Mention]]:
        """Each pair of phrases that the text equates, both ways round."""
        found = []
        for at, said in enumerate(self.window):
            for one, other in said.equations:
                first, second = (self.referent(Mention(each, at)) for each in (one, other))
                found += [(first, second), (second, first)]
        return found

    def _earlier(self, mention: Mention) -> Iterator[tuple[Concept, int]]:
        for at in range(mention.at, -1, -1):
            for noun, *_ in reversed(self.window[at].structure.nouns):
                if at < mention.at or (noun.end or 0) <= (mention.node.start or 0):
                    yield noun, at

    def _antecedent(self, mention: Mention) -> Mention | None:
        """The likeliest phrase that agrees: near, prominent, and in the same place of a clause."""
        pronoun, now = mention
        assert isinstance(pronoun, Concept)
        start, place, rivals = pronoun.start or 0, "", set[int | None]()
        for claim in self.window[now].structure.clauses:
            for argument in claim.arguments:
                if argument.node.start == start and is_pronoun(argument.node) and not place:
                    place = argument.place
                    if head_of(pronoun) not in listed("reflexive"):
                        rivals = {
                            each.node.start
                            for each in claim.arguments
                            if each.place in (ACTOR, OBJECT)
                        }
        scored = []
        for at in range(max(0, now - 1), now + 1):
            for node, role, rank in self._candidates(at):
                if at == now and (
                    node.start in rivals or (node.start or 0) <= start < (node.end or 0)
                ):
                    continue
                later = at == now and (node.start or 0) > start
                if (later and (role != ACTOR or is_pronoun(node))) or node.start is None:
                    continue
                full = self.fullest(Mention(node, at)).node
                if (fit := _agreement(pronoun, full)) is not None:
                    near = -4 if later else 1.5 * (at == now)
                    scored.append((rank + fit + near + 1.5 * (role == place), Mention(node, at)))
        return max(scored, key=lambda pair: pair[0])[1] if scored else None

    def _candidates(self, at: int) -> Iterator[tuple[Meaning, str, float]]:
        structure = self.window[at].structure
        for depth, claim in enumerate(structure.clauses):
            for place, node, marker, _ in claim.arguments:
                if (
                    is_clause(node)
                    or place == "time"
                    or (claim.verb == BE and place == OBJECT and not marker)
                ):
                    continue
                rank = {ACTOR: 3.0, OBJECT: 2.5}.get(place, 1.0) - 0.2 * min(depth, 3)
                yield node, place, rank
                if isinstance(node, And):
                    yield from ((each, place, rank - 1) for each in members(node))
        for noun, *_ in structure.nouns:
            if noun.of:
                yield noun.of, "", 0.5


def _agreement(pronoun: Concept, node: Meaning) -> float | None:
    """How well a phrase suits a pronoun; None if it cannot be meant."""
    if not isinstance(node, Concept):
        return 0.0 if pronoun.number == "plural" and isinstance(node, And) else None
    if node.negated or not node.person or node.keyword not in (None, "OTHER"):
        return None
    if is_pronoun(node):
        return 0.5 if (node.number, node.gender) == (pronoun.number, pronoun.gender) else None
    plural = node.number != "singular" and not (is_name(node) and pronoun.number == "singular")
    if pronoun.number == "plural":
        return 0.0 if plural else -2.0 if is_group(node) else None
    person = personhood(node)
    if plural:
        return None
    if not pronoun.gender:
        return None if person else 0.0 if person is False else -1.0
    if person is False:
        return None
    if node.gender and node.gender != pronoun.gender:
        may_be_surname = is_name(node) and len(proper_words(node)) == 1 and node.gender == "male"
        return -3.0 if may_be_surname else None
    return 1.0 if node.gender else 0.0 if person else -0.5


def _may_repeat(definite: Concept, earlier: Concept) -> bool:
    """As "the mill" repeats "an old mill", and "the firm" repeats "Acme Corp"."""
    head, other = head_of(definite).lower(), head_of(earlier).lower()
    if earlier.negated or other not in alike("like nouns", head):
        return False
    own = content_words(bare_text(definite))
    described = content_words(earlier.text or "").keys() | alike("like nouns", other)
    return own.keys() <= described


def _is_same(one: Mention, other: Mention) -> bool:
    a, b = one.node, other.node
    if not (isinstance(a, Concept) and isinstance(b, Concept)):
        return False
    if is_name(a) and is_name(b):
        return same_name(a, b)
    return (one.at, a.start, a.head) == (other.at, b.start, b.head)
