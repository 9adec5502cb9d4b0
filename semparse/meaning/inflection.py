"""Person and number, in a language whose verbs show them: what an ending says, and who agrees."""

from functools import cache
from typing import Literal, NamedTuple

from semparse.language import Language
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with, position

HELPING = ("auxiliary", "passive")
Person = Literal["first", "second", "third"]
Number = Literal["singular", "plural"]


class Ending(NamedTuple):
    """What a finite verb tells of its subject."""

    keyword: Literal["SPEAKER", "LISTENER", "OTHER"]
    person: Person
    number: Number


class Inflection:
    """A language's endings, by tag, and the agreement of its phrases with them."""

    def __init__(self, language: Language) -> None:
        self.tags, self.words = language.tags, language.words
        self.endings = {tag: self._ending(tag) for tag in self.tags["finite verb"]}

    def _ending(self, tag: str) -> Ending:
        number: Number = "plural" if tag in self.tags["plural ending of a verb"] else "singular"
        if tag in self.tags["first person"]:
            return Ending("SPEAKER", "first", number)
        if tag in self.tags["second person"]:
            return Ending("LISTENER", "second", number)
        return Ending("OTHER", "third", number)

    def helpers(self, parse: Parse, clause: Node) -> list[Node]:
        """A clause's auxiliaries in order, less the pronoun that may mark a passive."""
        verbs = self.tags["verb"]
        found = [p for p in clause.parts if p.role in HELPING and parse.pos[p.head] in verbs]
        return sorted(found, key=position) if len(found) > 1 else found

    def finite_verb(self, parse: Parse, clause: Node) -> int | None:
        """The word that bears a clause's ending."""
        pos, endings = parse.pos, self.endings
        for part in clause.parts:
            if part.role in HELPING and pos[part.head] in endings:
                return part.head
        return clause.head if pos[clause.head] in endings else None

    def is_imperative(self, parse: Parse, verb: int) -> bool:
        """By its tag, or by a clitic that is joined to a verb in the present."""
        tag, words, after = parse.pos[verb], parse.words, verb + 1
        if tag in self.tags["PRESENT"] and after < len(parse.pos):
            joined = words.starts[after] <= words.ends[verb]
            return joined and parse.pos[after] in self.tags["clitic pronoun"]
        return tag in self.tags["imperative mood"]

    def person_of(self, parse: Parse, at: int) -> Person:
        """The person of the verb that a word takes."""
        word, words = parse.lemmas[at].lower(), self.words
        if parse.pos[at] not in self.tags["personal pronoun"] or word in words["polite pronoun"]:
            return "third"
        if word in words["SPEAKER"]:
            return "first"
        return "second" if word in words["LISTENER"] else "third"

    def number_of(self, parse: Parse, phrase: Node) -> Number | None:
        """None where a verb of either number may follow."""
        at, tags, words = phrase.head, self.tags, self.words
        pos, forms = parse.pos[at], parse.words.forms
        if phrase.tag in CLAUSES:
            return "singular"
        if part_with(phrase, "conjunct") or parse.lemmas[at] in words["either number"]:
            return None
        if pos in tags["agrees as plural"]:
            return "plural"
        if pos in tags["agrees as singular"]:
            return "singular"
        form = forms[(part_with(phrase, "determiner") or phrase).head].lower()
        if form in words["plural determiner"] or form in words["plural pronoun"]:
            return "plural"
        if form in words["singular determiner"] or form in words["singular pronoun"]:
            return "singular"
        return "singular" if pos in tags["name"] and not phrase.parts else None

    def agrees(self, parse: Parse, phrase: Node, verb: int) -> bool:
        """Whether a phrase has the person and number of a finite verb."""
        tag = parse.pos[verb]
        ending, person = self.endings[tag], self.person_of(parse, phrase.head)
        if self.number_of(parse, phrase) not in (None, ending.number):
            return False
        if ending.number == "plural" and part_with(phrase, "conjunct"):  # "Ana y yo"
            persons = {self.person_of(parse, p.head) for p in phrase.parts if p.role == "conjunct"}
            return ending.person in (person, *persons)
        either = tag in self.tags["first or third person"] and person != "second"
        return either or person == ending.person

    def may_be_subject(self, parse: Parse, phrase: Node, verb: int) -> bool:
        """As `agrees`, but a plural may take in the speaker: "los vecinos pagamos"."""
        ending = self.endings[parse.pos[verb]]
        if ending.number == "plural" and parse.pos[phrase.head] not in self.tags["pronoun"]:
            return self.number_of(parse, phrase) != "singular"
        return self.agrees(parse, phrase, verb)

    def may_resume(self, parse: Parse, clitic: Node, phrase: Node) -> bool:
        """Whether an accusative clitic has the number and gender of a phrase."""
        form, pos, words = parse.lemmas[clitic.head], parse.pos[phrase.head], self.words
        number = "plural" if form in words["plural determiner"] else "singular"
        other = "masculine" if form in words["feminine determiner"] else "feminine"
        in_gender = pos not in self.tags[f"agrees as {other}"]
        return in_gender and self.number_of(parse, phrase) in (None, number)

    def are_alike(self, parse: Parse, verb: int, other: int) -> bool:
        """Whether two finite verbs can have one subject."""
        tags = parse.pos[verb], parse.pos[other]
        first, second = (self.endings[tag] for tag in tags)
        if first.number != second.number or "second" in (first.person, second.person):
            return first == second
        return first == second or not self.tags["first or third person"].isdisjoint(tags)


@cache
def inflection_of(language: Language) -> Inflection | None:
    """None for a language whose verbs do not show their subjects."""
    return Inflection(language) if language.tags.optional("first person") else None
