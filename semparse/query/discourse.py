"""A sentence with those before it: what its pronouns stand for, and what else a thing is called."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, starmap
from typing import NamedTuple, Protocol

from semparse.document.names.comparison import proper_words, same_name
from semparse.language import Language
from semparse.lexicon.categories import GROUPS
from semparse.query.agreement import host_of, says_little, suitors
from semparse.query.kinds import is_a, personhood
from semparse.record.access import (
    bare_text,
    head_of,
    is_clause,
    is_name,
    is_pronoun,
    members,
    modifiers_of,
    slots_of,
    text_of,
)  # fmt: skip
from semparse.record.nodes import And, Concept, Event, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.text.stems import alike, content_words, paired
from semparse.writers.clauses import clauses_of, subject_of

MEMORY = 12  # earlier sentences in which a name or description is looked for

# A candidate antecedent's score is the sum of its salience, its position and its agreement.
_SUBJECT, _OBJECT = "subject", "object"
_FUNCTIONS = {"actor": _SUBJECT, "source": _SUBJECT, "target": _OBJECT, "parameter": _OBJECT}
_SALIENCE = {_SUBJECT: 3.0, _OBJECT: 2.5}
_OBLIQUE, _INSIDE_NOUN, _IN_LIST = 1.0, 0.5, -1.0
_LATER_CLAUSE, _LATER_CLAUSES_COUNTED = -0.2, 3
_SAME_SENTENCE, _SAME_FUNCTION, _AFTER_PRONOUN = 1.5, 1.5, -4.0
_SAME_GENDER, _SAME_PRONOUN, _MAY_BE_PERSON, _MAY_BE_THING = 1.0, 0.5, -0.5, -1.0
_GROUP_AS_PLURAL, _MAY_BE_SURNAME = -2.0, -3.0


class Occurrence(NamedTuple):
    """A node, and which sentence of a window it is in."""

    node: Meaning
    at: int


class Said(Protocol):
    """A sentence, with what is worked out once for all the windows that it is in."""

    sentence: Sentence

    @property
    def nodes(self) -> list[Meaning]:
        """Every node of its meaning."""

    @property
    def equations(self) -> list[tuple[Concept, Concept]]:
        """The pairs of noun phrases that it gives as one thing."""


class Discourse:
    """Consecutive sentences of one document. The last is the one at hand."""

    def __init__(self, window: Sequence[Said], language: Language) -> None:
        self._window, self.language = window, language
        self.sentence, self.now = window[-1].sentence, len(window) - 1
        self._antecedents: dict[tuple[int, int | None], Occurrence | None] = {}
        self._doubtful: set[tuple[int, int | None]] = set()

    def text(self, phrase: Occurrence) -> str:
        """The words of a phrase, less any clauses and appositions."""
        if isinstance(phrase.node, Concept) and phrase.node.text:
            return bare_text(phrase.node)
        node, pronouns = phrase.node, self.language.words.optional("unspoken pronoun")
        if pronouns and isinstance(node, Concept) and node.start is None:
            return paired("unspoken pronoun", self.language).get(
                f"{node.keyword},{node.number}", ""
            )
        return text_of(phrase.node, self._window[phrase.at].sentence.text)

    def referent(self, phrase: Occurrence) -> Occurrence:
        """What a pronoun stands for, through any chain of pronouns; else the phrase itself."""
        found = phrase
        for _ in range(MEMORY):
            if not is_pronoun(found.node):
                break
            key = _key(found)
            if key not in self._antecedents:
                self._antecedents[key] = None  # so that no pronoun waits on itself
                if says_little(found.node, self.language):
                    self._antecedents[key] = self._agreeing(found)
                else:
                    self._antecedents[key] = self._linked(found) or self._antecedent(found)
            if not (earlier := self._antecedents[key]):
                break
            found = earlier
        return phrase if is_pronoun(found.node) else found

    def is_doubtful(self, phrase: Occurrence) -> bool:
        """Whether its referent rests on a choice among phrases that suit equally well."""
        self.referent(phrase)
        for _ in range(MEMORY):
            if _key(phrase) in self._doubtful:
                return True
            if not (earlier := self._antecedents.get(_key(phrase))):
                break
            phrase = earlier
        return False

    def _agreeing(self, phrase: Occurrence) -> Occurrence | None:
        """For a pronoun that says little. It is sure if it has no rival, or the entities concur."""
        pronoun, now = phrase
        assert isinstance(pronoun, Concept)
        near = range(max(0, now - 1), now + 1)
        clauses = [(each, at) for at in near for each in clauses_of(self._window[at].nodes)]
        found: dict[str, Occurrence] = {}
        if (host := host_of(pronoun, clauses)) is not None:
            for each in starmap(Occurrence, suitors(pronoun, clauses, host, self.language)):
                found.setdefault(self._identity(each), each)
            if (subject := subject_of(clauses[host][0])) and subject is not pronoun:
                found.pop(self._identity(Occurrence(subject, now)), None)
        linked, first = self._linked(phrase), next(iter(found), None)
        if self._identity(linked) != first if linked else len(found) > 1:
            self._doubtful.add(_key(phrase))
        return linked or (found[first] if first else None)

    def _identity(self, phrase: Occurrence) -> str:
        return self.text(self.fullest(self.referent(phrase))).casefold()

    def fullest(self, phrase: Occurrence) -> Occurrence:
        """The first longer form of a name, else the phrase itself."""
        node, language = phrase.node, self.language
        if isinstance(node, Concept) and is_name(node):
            length = len(proper_words(node, language))
            for other, at in self._earlier(phrase):
                longer = is_name(other) and len(proper_words(other, language)) > length
                if longer and same_name(node, other, language):
                    return Occurrence(other, at)
        return phrase

    def aliases(self, phrase: Occurrence) -> list[Occurrence]:
        """The phrase, and the others that the text uses for the same thing."""
        node, found = phrase.node, [self.fullest(phrase)]
        if not isinstance(node, Concept):
            return found
        if node.reference == "SPECIFIC" and not is_name(node):
            earlier = reversed(self._earlier(phrase))
            found += islice((Occurrence(n, at) for n, at in earlier if self._repeats(node, n)), 1)
            if node.name and (named := self._linked(phrase)):
                found.append(named)
        known = [phrase, *found]
        for side, rest in self._identities:
            if side.at <= phrase.at and any(self._is_same(side, each) for each in known):
                found.append(rest)
        return found

    @cached_property
    def _identities(self) -> list[tuple[Occurrence, Occurrence]]:
        """Each pair of phrases that the text equates, both ways round."""
        found = []
        for at in range(len(self._window)):
            for pair in self._window[at].equations:
                first, second = (self.referent(Occurrence(each, at)) for each in pair)
                found += [(first, second), (second, first)]
        return found

    def _earlier(self, phrase: Occurrence) -> list[tuple[Concept, int]]:
        return [
            (noun, at)
            for at in range(phrase.at + 1)
            for noun in self._window[at].nodes
            if isinstance(noun, Concept)
            and (at < phrase.at or (noun.end or 0) <= (phrase.node.start or 0))
        ]

    def _linked(self, phrase: Occurrence) -> Occurrence | None:
        """By the record's entities: the last name or description of the same one, or its name."""
        node = phrase.node
        if not isinstance(node, Concept) or node.entity is None:
            return None
        same = [
            Occurrence(other, at)
            for other, at in self._earlier(phrase)
            if other.entity == node.entity and not other.keyword
        ]
        if named := [each for each in same if is_name(each.node)]:
            return named[-1]
        if node.name:
            head = node.name.split()[-1]
            name = Concept(text=node.name, head=head, number=node.number, person=node.person)
            return Occurrence(name, phrase.at)
        return same[-1] if same else None

    def _antecedent(self, phrase: Occurrence) -> Occurrence | None:
        """The likeliest phrase that agrees: near, prominent, and with the same function."""
        pronoun, now = phrase
        assert isinstance(pronoun, Concept)
        start, (own_function, rivals) = pronoun.start or 0, self._setting(phrase)
        scored = []
        for at in range(max(0, now - 1), now + 1):
            for node, function, score in self._candidates(at):
                if node.start is None:
                    continue
                if at == now:
                    if node.start in rivals or node.start <= start < (node.end or 0):
                        continue
                    if node.start > start and (function != _SUBJECT or is_pronoun(node)):
                        continue
                    score += _AFTER_PRONOUN if node.start > start else _SAME_SENTENCE
                found = Occurrence(node, at)
                if (fit := self._agreement(pronoun, self.fullest(found).node)) is not None:
                    scored.append(
                        (score + fit + _SAME_FUNCTION * (function == own_function), found)
                    )
        return max(scored, key=lambda pair: pair[0])[1] if scored else None

    def _setting(self, pronoun: Occurrence) -> tuple[str, set[int | None]]:
        """A pronoun's function, and where the phrases of its clause begin that it cannot mean."""
        is_reflexive = head_of(pronoun.node) in self.language.words["reflexive"]
        for clause in self._window[pronoun.at].nodes:
            slots = _dependents(clause) if isinstance(clause, Event | Link) else []
            for function, node, _ in slots:
                if node.start == pronoun.node.start and is_pronoun(node):
                    rivals = {each.start for its, each, _ in slots if its in _SALIENCE}
                    return function, set() if is_reflexive else rivals
        return "", set()

    def _candidates(self, at: int) -> Iterator[tuple[Meaning, str, float]]:
        """The phrases of a sentence that a pronoun may stand for, with function and salience."""
        clauses = (node for node in self._window[at].nodes if isinstance(node, Event | Link))
        for number, clause in enumerate(clauses):
            lateness = _LATER_CLAUSE * min(number, _LATER_CLAUSES_COUNTED)
            for function, node, marker in _dependents(clause):
                is_predicate = isinstance(clause, Link) and function == _OBJECT and not marker
                if not (is_clause(node) or function == "time" or is_predicate):
                    score = _SALIENCE.get(function, _OBLIQUE) + lateness
                    yield node, function, score
                    if isinstance(node, And):
                        yield from ((each, function, score + _IN_LIST) for each in members(node))
        for noun in self._window[at].nodes:
            if isinstance(noun, Concept):
                inner = [m.value for m in noun.modifiers if m.marker and m.relation != "time"]
                yield from ((each, "", _INSIDE_NOUN) for each in (noun.of, *inner) if each)

    def _agreement(self, pronoun: Concept, node: Meaning) -> float | None:
        """How well a phrase suits a pronoun; None if it cannot be meant."""
        if not isinstance(node, Concept):
            return 0.0 if pronoun.number == "plural" and isinstance(node, And) else None
        if node.negated or not node.person or node.keyword not in (None, "OTHER"):
            return None
        if is_pronoun(node):
            agrees = (node.number, node.gender) == (pronoun.number, pronoun.gender)
            return _SAME_PRONOUN if agrees else None
        plural = node.number != "singular" and not (is_name(node) and pronoun.number == "singular")
        if pronoun.number == "plural":
            is_group = is_a(node, *GROUPS, language=self.language)
            return 0.0 if plural else _GROUP_AS_PLURAL if is_group else None
        person = personhood(node, self.language)
        if plural or (person is not None and person != bool(pronoun.gender)):
            return None
        if not pronoun.gender:
            return _MAY_BE_THING if person is None else 0.0
        if node.gender and node.gender != pronoun.gender:
            is_one_word = is_name(node) and len(proper_words(node, self.language)) == 1
            return _MAY_BE_SURNAME if is_one_word and node.gender == "male" else None
        return _SAME_GENDER if node.gender else 0.0 if person else _MAY_BE_PERSON

    def _repeats(self, definite: Concept, earlier: Concept) -> bool:
        """As "the mill" repeats "an old mill", and "the firm" repeats "Acme Corp"."""
        language = self.language
        like = alike("like nouns", head_of(earlier).lower(), language)
        if earlier.negated or head_of(definite).lower() not in like:
            return False
        described = content_words(earlier.text or "", language).keys() | like
        return content_words(bare_text(definite), language).keys() <= described

    def _is_same(self, one: Occurrence, other: Occurrence) -> bool:
        a, b = one.node, other.node
        if not (isinstance(a, Concept) and isinstance(b, Concept)):
            return False
        if is_name(a) and is_name(b):
            return same_name(a, b, self.language)
        return (one.at, a.start, a.head) == (other.at, b.start, b.head)


def _key(phrase: Occurrence) -> tuple[int, int | None]:
    """Where a phrase is. One with no words is told from its like by its identity."""
    node = phrase.node
    return phrase.at, -id(node) if node.start is None else node.start


def _dependents(clause: Event | Link) -> list[tuple[str, Meaning, str]]:
    """The function, node and marker of each slot and modifier."""
    slots = [(_FUNCTIONS.get(name, name), node, marker) for name, node, marker in slots_of(clause)]
    return slots + modifiers_of(clause)
