"""One clause's parts, while their roles may still change."""

from msgspec.structs import replace

from semparse.lexicon.categories import PERSON
from semparse.lexicon.lexicon import Lexicon
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.meaning.inflection import Inflection
from semparse.syntax.knowledge import load_knowledge
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with, position

TRANSITIVE = 0.4  # the chance of an object, from which a verb is expected to have one
_THING = "artifact.n.01 | food.n.01 | food.n.02 | communication.n.02 | possession.n.02"


class Draft:
    """A clause's roles by the head of each part, and what the rules ask about those parts."""

    def __init__(self, clause: Node, parse: Parse, lexicon: Lexicon, inflection: Inflection):
        self.clause, self.parse, self.lexicon, self.inflection = clause, parse, lexicon, inflection
        self.words, self.tags, self.lemma = lexicon.words, lexicon.tags, parse.lemmas[clause.head]
        self.verb = inflection.finite_verb(parse, clause)
        is_free = not clause.marker and clause.role != "relative"
        self.commands = (
            self.verb is not None and is_free and inflection.is_imperative(parse, self.verb)
        )
        self.roles = {part.head: part.role for part in clause.parts}
        self.clitics: list[Node] = []
        self.phrases: list[Node] = []
        pos, clitics = parse.pos, self.tags["clitic pronoun"]
        for part in sorted(clause.parts, key=position):
            (self.clitics if pos[part.head] in clitics else self.phrases).append(part)

    def having(self, *roles: str) -> list[Node]:
        """The phrases that now have one of the roles, in order. Clitics are not among them."""
        return [part for part in self.phrases if self.roles[part.head] in roles]

    def has(self, *roles: str) -> bool:
        """Whether a phrase or a clitic has one of the roles."""
        return not set(roles).isdisjoint(self.roles.values())

    def clitic(self, kind: str) -> Node | None:
        """The first that is in a class of words."""
        return next((part for part in self.clitics if self.is_word(part, kind)), None)

    def is_word(self, part: Node, kind: str) -> bool:
        """Whether a part's head is in a class of words."""
        return self.parse.lemmas[part.head].lower() in self.words[kind]

    def is_verb(self, kind: str) -> bool:
        """Whether the clause's verb is in a class of words."""
        return self.lemma in self.words[kind]

    def is_transitive(self) -> bool:
        """Whether the verb commonly has a direct object."""
        if self.clause.tag != "EV" or self.is_verb("intransitive verb"):
            return False
        return load_knowledge(self.lexicon.language).transitivity(self.lemma) >= TRANSITIVE

    def is_marked(self, part: Node) -> bool:
        """Whether a noun phrase has the preposition of a personal object."""
        return part.marker in self.words["personal marker"] and part.tag not in CLAUSES

    def is_bare(self, part: Node) -> bool:
        """Whether a part is a noun phrase with no preposition."""
        return not part.marker and part.tag not in CLAUSES

    def is_person(self, part: Node) -> bool:
        """Whether a phrase commonly stands for someone who can act."""
        at = self.clause.governor if self.is_relative(part) else part.head
        lemma, pos = self.parse.lemmas[at], self.parse.pos[at]
        if pos in self.tags["personal pronoun"] or lemma in self.words["pronoun of a person"]:
            return True
        if pos in self.tags["adjective"] and part_with(part, "determiner"):  # "los heridos"
            pos = self.tags.typical("noun")
        return pos in self.tags["noun"] and self.lexicon.is_agentive(lemma, pos)

    def is_thing(self, part: Node) -> bool:
        """Whether a phrase is a common noun that, in its first sense, cannot act."""
        at = self.clause.governor if self.is_relative(part) else part.head
        if self.parse.pos[at] not in self.tags["common noun"]:
            return False
        category = replace(
            self.lexicon.category(self.parse.lemmas[at], self.parse.pos[at]), common=1
        )
        return match_common(parse_restriction(_THING, self.lexicon.language), category)

    def is_definite(self, part: Node) -> bool:
        """Whether a phrase has such a determiner or an owner, or is a name."""
        if article := part_with(part, "determiner"):
            return self.is_word(article, "SPECIFIC")
        return bool(part_with(part, "owner")) or self.parse.pos[part.head] in self.tags["name"]

    def needs_marker(self, part: Node) -> bool:
        """Whether a phrase is a particular person, who as an object would be marked."""
        lemma, pos = self.parse.lemmas[part.head], self.parse.pos[part.head]
        if pos in self.tags["personal pronoun"] or lemma in self.words["pronoun of a person"]:
            return True
        if pos not in self.tags["noun"] or self.is_verb("takes an unmarked person"):
            return False
        if self.has("particle") and pos in self.tags["name"]:  # "se llama Pedro"
            return False
        if not self.is_definite(part):
            return False
        category = replace(self.lexicon.category(lemma, pos), common=1)
        return match_common(parse_restriction(PERSON, self.lexicon.language), category)

    def agrees(self, part: Node) -> bool:
        """Whether the verb's ending lets a phrase be its subject. A relative word is its noun."""
        if self.verb is None:
            return False
        if self.commands:
            return self.is_word(part, "LISTENER")
        if self.is_relative(part):
            return self.inflection.agrees(
                self.parse, self.parse.nodes[self.clause.governor], self.verb
            )
        if part.head > self.verb:
            return self.inflection.agrees(self.parse, part, self.verb)
        return self.inflection.may_be_subject(self.parse, part, self.verb)

    def is_relative(self, part: Node) -> bool:
        """Whether a part is the pronoun that stands for the clause's noun."""
        is_pronoun = self.parse.pos[part.head] in self.tags["relative word"]
        return is_pronoun and self.clause.role == "relative"

    def is_third_person(self) -> bool:
        """Whether the verb may have such a subject."""
        if self.verb is None:
            return True
        if self.commands:
            return False
        tag = self.parse.pos[self.verb]
        either = tag in self.tags["first or third person"]
        return either or self.inflection.endings[tag].person == "third"

    def is_plural(self) -> bool:
        """Whether the verb has a plural ending."""
        tags = self.tags["plural ending of a verb"]
        return self.verb is not None and self.parse.pos[self.verb] in tags
