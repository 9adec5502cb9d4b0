"""Works out, from the top of a tree down, each verb's voice and the participants it understands."""

from msgspec import Struct

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.inflection import Ending
from semparse.syntax.knowledge import load_knowledge
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with, position

_TRANSITIVE = 0.15  # the chance of an object, from which a verb without one may have a gap
_EVER_TRANSITIVE = 0.05  # the same, in a relative clause
_MOSTLY_TRANSITIVE = 0.4  # and from which it shares the object of the verb after it
_OF_ADJECTIVES = ("controlled", "complement", "adjunct")
_VERBS = ("V", "AUX")
_OBJECTS = ("recipient", "object")
_COMPLEMENTS = ("object", "complement", "controlled", "predicate")
ENDING = "ending"  # how an unspoken subject is understood


class Participant(Struct, frozen=True, gc=False):
    """A phrase in a role. One that is only understood in that role stands elsewhere."""

    role: str  # the role it would have in place: subject, object, oblique, ...
    head: int
    first: int
    last: int
    via: str = ""  # control, coordination, relative, adjunct, ellipsis, command or ending

    @property
    def unspoken(self) -> bool:
        """Whether it is a subject that only a verb's ending shows. Its head is then that verb."""
        return self.via == ENDING


LISTENER = Participant("subject", TOP, TOP, TOP, "command")  # it has no words


class Sharing:
    """All that one sentence leaves unsaid. The tables are by head."""

    def __init__(self, parse: Parse, lexicon: Lexicon) -> None:
        self._parse, self._pos, self._lemmas = parse, parse.pos, parse.lemmas
        self._lexicon, self._tags, self._words = lexicon, lexicon.tags, lexicon.words
        self.passive: set[int] = set()
        self.shared: dict[int, tuple[Participant, ...]] = {}
        self.antecedents: dict[int, Participant] = {}  # a pronoun's governor shares it too
        self.clauses: list[Node] = []  # each before those inside it
        # Only a language whose verbs show their subjects fills these.
        self.unspoken: dict[int, Participant] = {}  # a clause's subject
        self.endings: dict[int, Ending] = {}  # by the head of each such subject
        self.commands: set[int] = set()
        self.doubles: dict[int, int] = {}  # the full phrase of each clitic that has one
        self.silent: set[int] = set()  # the parts that are no participant where they stand
        for top in parse.tops:
            self._visit(top, None)

    def _participant(self, node: Node, role: str) -> Participant | None:
        """Who has this role in a clause: the one understood, or else the one that stands there."""
        for shared in self.shared.get(node.head, ()):
            if shared.role == role:
                return shared
        part = part_with(node, role)
        return Participant(role, part.head, part.first, part.last) if part else None

    def _visit(self, node: Node, subject: Participant | None) -> None:
        """`subject` is what a predicative phrase is said of."""
        if is_clause := node.tag in CLAUSES:
            self.clauses.append(node)
            if node.tag == "EV" and (part_with(node, "passive") or self._is_headline(node)):
                self.passive.add(node.head)
        for part in node.parts:
            role = part.role
            if part.tag in CLAUSES:
                if subject and not is_clause and self._lacks_object(node, part, subject):
                    gap = "oblique" if part_with(part, "stranded") else "object"
                    self._give(part, subject, "control", gap)
                elif doer := self._after_for(part):
                    self._give(part, doer, "control")
                elif role == "controlled":
                    if is_clause and self._is_undergone(node, part):
                        self.passive.add(part.head)
                    self._give(part, self._controller(node) if is_clause else subject, "control")
                elif role == "conjunct" and is_clause:
                    self._coordinate(node, part)
                elif role == "conjunct":
                    self._give(part, subject, "coordination")
                elif role == "relative":
                    if noun := self._cleft_focus(node) if is_clause else node:
                        self._relate(noun, part)
                elif role == "qualifier":
                    self._qualify(node, part)
                elif role == "adjunct":
                    own = self._participant(node, "subject") if is_clause else subject
                    self._adjoin(node, part, own)
                self._visit(part, None)
            elif part.parts:
                if role == "predicate":
                    self._visit(part, self._participant(node, "subject"))
                elif role == "controlled":
                    self._visit(part, self._controller(node))
                else:
                    self._visit(part, subject if role == "conjunct" else None)

    def _share(self, head: int, who: Participant, via: str, role: str) -> Participant:
        shared = Participant(role, who.head, who.first, who.last, via)
        self.shared[head] = (*self.shared.get(head, ()), shared)
        return shared

    def _give(self, clause: Node, who: Participant | None, via: str, role: str = "subject") -> None:
        if who and not part_with(clause, role):
            self._share(clause.head, who, via, role)

    def _is(self, node: Node, kind: str) -> bool:
        return self._pos[node.head] in self._tags[kind]

    def _is_bare_participle(self, clause: Node) -> bool:
        is_participle = clause.tag == "EV" and self._is(clause, "past participle")
        return is_participle and not part_with(clause, "auxiliary", "subject")

    def _is_undergone(self, main: Node, clause: Node) -> bool:
        """As in "had the car repaired" and "needs painting"."""
        if clause.marker or part_with(clause, *_OBJECTS, "complement", "passive"):
            return False
        needs = self._lemmas[main.head] in self._words["passive gerund verb"]
        is_needed = needs and clause.tag == "EV" and self._is(clause, "gerund")
        return is_needed or self._is_bare_participle(clause)

    def _lacks_object(self, adjective: Node, clause: Node, subject: Participant) -> bool:
        """Whether what an adjective is said of is the object of its clause: "is easy to read"."""
        if (
            clause.role not in _OF_ADJECTIVES
            or clause.tag != "EV"
            or self._is(clause, "finite verb")
        ):
            return False
        is_gerund = self._is(clause, "gerund")
        if (is_gerund and clause.marker) or not (is_gerund or self._is(clause, "infinitive")):
            return False
        stranded, words = part_with(clause, "stranded"), self._words
        if not stranded and part_with(clause, *_COMPLEMENTS, "recipient", "passive"):
            return False
        word, who = self._lemmas[adjective.head], subject.head
        degrees = [self._lemmas[part.head] for part in adjective.parts if part.role == "adverb"]
        if word not in words["tough adjective"]:
            if is_gerund or words["leaves the gap open"].isdisjoint([word, *degrees]):
                return False
            acts = self._lexicon.is_agentive(self._lemmas[who], self._pos[who])
            acts = acts or self._lemmas[clause.head] in words["said of the thing itself"]
            if acts and not (stranded or part_with(clause, "subject")):
                return False
        return bool(stranded) or self._transitivity(clause) >= _TRANSITIVE

    def _is_headline(self, clause: Node) -> bool:
        """A passive with a subject and no auxiliary, as in "Man arrested in Leeds"."""
        if not self._is(clause, "past participle") or not part_with(clause, "subject"):
            return False
        embedded = clause.role in ("relative", "complement")
        if embedded or part_with(clause, "auxiliary", "object", "complement"):
            return False
        return clause.role != "conjunct" or not self._is_perfect(self._parse.nodes[clause.governor])

    def _is_perfect(self, clause: Node) -> bool:
        return self._is(clause, "past participle") and clause.head not in self.passive

    def _cleft_focus(self, clause: Node) -> Node | None:
        """The "Ann" of "It was Ann who left", even where "it" was taken for a true subject."""
        focus, subject = part_with(clause, "predicate"), part_with(clause, "subject")
        is_noun = focus and (self._is(focus, "noun") or self._is(focus, "pronoun"))
        misread = is_noun and subject and self._is(subject, "personal pronoun")
        return focus if misread or part_with(clause, "expletive") else None

    def _controller(self, clause: Node) -> Participant | None:
        if self._lemmas[clause.head] not in self._words["subject control"]:
            for role in _OBJECTS:
                if found := self._participant(clause, role):
                    return found
        return self._participant(clause, "subject")

    def _coordinate(self, first: Node, later: Node) -> None:
        if first.role == "relative" and (pronoun := self._relative_pronoun(later)):
            self._stand_for(pronoun, antecedent(self._parse.nodes[first.governor], first))
        if part_with(later, "subject", "expletive") or self._parse.tags[later.head] not in _VERBS:
            return
        bare, is_link = not part_with(later, "auxiliary", "passive"), first.tag == "LN"
        may_be_passive = first.head in self.passive or (is_link and not self._is_perfect(first))
        if may_be_passive and bare and later.tag == "EV" and self._is(later, "past participle"):
            if not part_with(later, "object"):
                self.passive.add(later.head)
            if (agent := part_with(first, "agent")) and agent.head > later.head:
                self._give(later, self._participant(first, "agent"), "coordination", "agent")
        commands = self._is(later, "infinitive") and bare and not later.marker
        states = is_link and (self._is(first, "PAST") or self._is(first, "third singular"))
        if not (commands and states):
            between = (p for p in first.parts if p.role == "conjunct" and p.head < later.head)
            nearest = max([first, *(p for p in between if part_with(p, "subject"))], key=position)
            self._give(later, self._participant(nearest, "subject"), "coordination")
        target = self._participant(first, "object")
        if target and target.head > later.head and not part_with(later, *_COMPLEMENTS):
            self._give(later, target, "coordination", "object")
        elif not target and self._awaits_object(first, later):
            self._give(first, self._participant(later, "object"), "coordination", "object")

    def _awaits_object(self, first: Node, later: Node) -> bool:
        """As "shape" does in "shape and support the growth"."""
        word = part_with(later, "coordinator")
        if not word or (first.head + 1, word.head + 1) != (word.head, later.head):
            return False
        if part_with(later, "controlled", "particle"):
            return False
        active = first.tag == "EV" and first.head not in self.passive
        return active and self._transitivity(first) >= _MOSTLY_TRANSITIVE

    def _transitivity(self, clause: Node) -> float:
        return load_knowledge(self._lexicon.language).transitivity(self._lemmas[clause.head])

    def _after_for(self, clause: Node) -> Participant | None:
        """The subject of an infinitive that was attached elsewhere: "waited for Ann to sign"."""
        if clause.marker not in self._words["infinitive"] or not clause.first:
            return None
        nodes, end = self._parse.nodes, clause.first - 1
        noun = nodes[end]
        while noun.marker not in self._words["subject marker"]:
            if noun.governor == TOP or (noun := nodes[noun.governor]).head > end:
                return None
            if noun.tag in CLAUSES:
                return None
        acts = self._lexicon.is_agentive(self._lemmas[noun.head], self._pos[noun.head])
        fits = noun.tag not in CLAUSES and (acts or part_with(clause, "passive"))
        return antecedent(noun, clause) if fits else None

    def _relative_pronoun(self, clause: Node) -> Node | None:
        """The pronoun that opens a relative clause, however deep in the clause its own place is."""
        first = min([clause.first, *(part.first for part in clause.parts)])
        for node in self._parse.nodes[first : clause.head]:
            if node.tag in CLAUSES:
                break
            opens = node.head == first and node.role != "determiner"
            listed = self._lemmas[node.head].lower() in self._words["relative pronoun"]
            if listed and (opens or self._is(node, "wh-word")):
                return node if node.role != "marker" and node.governor != TOP else None
        return None

    def _stand_for(self, pronoun: Node, who: Participant) -> None:
        self.antecedents[pronoun.head] = self._share(
            pronoun.governor, who, "relative", pronoun.role
        )

    def _relate(self, noun: Node, clause: Node) -> None:
        who = antecedent(noun, clause)
        if not self._is(noun, "wh-word") and (pronoun := self._relative_pronoun(clause)):
            self._stand_for(pronoun, who)
            return
        if not part_with(clause, "subject", "expletive"):
            self._give(clause, who, "relative")
            return
        gap = clause
        while not part_with(gap, "stranded", "object"):
            inner = part_with(gap, "controlled", "complement")
            if not inner or inner.tag not in CLAUSES:
                break
            gap = inner
        if part_with(gap, "stranded"):
            self._share(gap.head, who, "relative", "oblique")
        elif gap is not clause and gap.role == "complement" and not part_with(gap, "subject"):
            self._give(gap, who, "relative")
        elif self._lemmas[noun.head].lower() in self._words["circumstantial noun"]:
            return
        elif gap.tag == "LN":
            self._give(gap, who, "relative", "predicate")
        elif self._is(noun, "wh-adverb") or self._transitivity(gap) < _EVER_TRANSITIVE:
            return
        elif not part_with(gap, "passive"):
            self._give(gap, who, "relative", "object")

    def _qualify(self, noun: Node, clause: Node) -> None:
        if (pronoun := self._relative_pronoun(clause)) and pronoun.role in ("subject", "object"):
            self._stand_for(pronoun, antecedent(noun, clause))
        if part_with(clause, "handle", "marker", "subject") or self._is(clause, "finite verb"):
            return
        if self._is_bare_participle(clause):
            self.passive.add(clause.head)
        self._give(clause, antecedent(noun, clause), "relative")

    def _adjoin(self, main: Node, clause: Node, subject: Participant | None) -> None:
        """A clause with no subject and no tense takes its governor's subject or object."""
        if self._is(clause, "finite verb") or part_with(clause, "subject", "expletive"):
            return
        if self._is_bare_participle(clause) and not part_with(clause, "passive"):
            if part_with(clause, "object", "complement"):
                return
            self.passive.add(clause.head)
        if marker := part_with(clause, "marker", "handle"):
            by_verb = self._lemmas[main.head] in self._words["object control verb"]
            by_marker = self._lemmas[marker.head] in self._words["object control marker"]
            if by_marker or (by_verb and not self._is(marker, "infinitive marker")):
                target = self._participant(main, "object") or self._participant(main, "recipient")
                subject = target or subject
        if not part_with(main, "expletive"):
            self._give(clause, subject, "adjunct")


def antecedent(noun: Node, clause: Node) -> Participant:
    """The noun phrase less its preposition, and less the clause with all that follows it."""
    first = last = noun.head
    for part in noun.parts:
        if part.head < noun.head and part.role not in ("handle", "coordinator", "marker"):
            first = min(first, part.first)
        elif noun.head < part.head < clause.head and part.role not in ("relative", "handle"):
            last = max(last, part.last)
    return Participant("", noun.head, max(first, noun.first), min(last, noun.last))
