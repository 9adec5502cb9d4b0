"""Who is understood, in a language with unspoken subjects and clitic objects."""

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.clitics import OBJECTS, climbed_from, clitics_of, doubled, is_reflexive
from semparse.meaning.impersonal import is_command, is_impersonal
from semparse.meaning.inflection import Ending, Inflection
from semparse.meaning.sharing import ENDING, LISTENER, Participant, Sharing, antecedent
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with, position

_PASSIVE_ALONE = 0.4  # the chance of an object, from which "se vendió" has an unspoken subject
_GAP = 0.05  # and from which a relative clause may lack one
_SIDES = ("subject", "predicate")
_LIKE_CONTROLLED = ("object", "complement", "oblique")


class InflectedSharing(Sharing):
    """A finite verb shares only a subject that agrees with it, and else has an unspoken one."""

    def __init__(self, parse: Parse, lexicon: Lexicon, inflection: Inflection) -> None:
        self._inflection = inflection
        super().__init__(parse, lexicon)

    def _finite_verb(self, clause: Node) -> int | None:
        return self._inflection.finite_verb(self._parse, clause)

    def _participant(self, node: Node, role: str) -> Participant | None:
        for shared in self.shared.get(node.head, ()):
            if shared.role == role:
                return shared
        for part in node.parts:
            if part.role == role and part.head not in self.silent:
                return Participant(role, part.head, part.first, part.last)
        return self.unspoken.get(node.head) if role == "subject" else None

    def _visit(self, node: Node, subject: Participant | None) -> None:
        if node.tag in CLAUSES:
            if clitics := clitics_of(self._parse, node, self._inflection):
                self._find_doubles(node, clitics)
            if inner := climbed_from(self._parse, node, self._inflection):
                self._lower_objects(node, inner)
            self._find_subject(node)
            for part in node.parts:
                if part.tag not in CLAUSES:
                    continue
                if node.tag == "LN" and part.role in _SIDES and self._finite_verb(part) is not None:
                    self._resolve_cleft(node, part)
                elif part.role == "subject":  # "le gusta nadar"
                    self._give(part, self._experiencer(node), "control")
                elif part.role == "predicate" and self._is_bare_participle(part):
                    self.passive.add(part.head)  # "está situado en Lima"
                    self._give(part, self._participant(node, "subject"), "control")
                elif part.role in _LIKE_CONTROLLED:
                    self._give(part, self._controller(node), "control")
        super()._visit(node, subject)

    def _resolve_cleft(self, link: Node, clause: Node) -> None:
        """In "Fue Ana quien pagó", the pronoun stands for the link's other side."""
        focus = next((p for p in link.parts if p.role in _SIDES and p.tag not in CLAUSES), None)
        if focus and self._is(focus, "noun") and (pronoun := self._relative_pronoun(clause)):
            self._stand_for(pronoun, Participant("", focus.head, focus.first, focus.last))

    def _find_doubles(self, clause: Node, clitics: list[Node]) -> None:
        for clitic, phrase in doubled(clause, clitics):
            self.doubles[clitic.head] = phrase.head
            self.silent.add(clitic.head)
        for who in self.shared.get(clause.head, ()):  # "el niño al que le dieron el premio"
            for clitic in clitics:
                if who.role == clitic.role and clitic.head not in self.silent:
                    self.doubles[clitic.head] = who.head
                    self.silent.add(clitic.head)

    def _lower_objects(self, clause: Node, inner: Node) -> None:
        """What stands before a verb may be its infinitive's: "lo quiere ver", "qué quiere ver"."""
        while below := climbed_from(self._parse, inner, self._inflection):
            inner = below
        for part in clause.parts:
            fronted = part.role in OBJECTS and part.head < clause.head
            if fronted and part.head not in self.silent and not part_with(inner, part.role):
                self._give(inner, self._participant(clause, part.role), "control", part.role)
                self.silent.add(part.head)
                if kept := self.shared.get(clause.head):
                    self.shared[clause.head] = tuple(who for who in kept if who.role != part.role)

    def _find_subject(self, clause: Node) -> None:
        parse, inflection, at = self._parse, self._inflection, clause.head
        if (verb := self._finite_verb(clause)) is None:
            return
        ending = inflection.endings[self._pos[verb]]
        if is_command(parse, clause, verb, inflection, self.commands):
            self.commands.add(at)
            if ending.person != "first" and not part_with(clause, "subject"):
                self.unspoken[at] = LISTENER
                return
        inner = climbed_from(parse, clause, inflection)
        own = inner and self._participant(inner, "subject")  # "quiere venir Ana"
        if own and self._agrees(own, verb) and not self._participant(clause, "subject"):
            self._share(at, own, "control", "subject")
        if self._participant(clause, "subject") or self._lacks_subject(clause, verb):
            return
        self.endings[verb] = self._read(clause, verb, ending)
        self.unspoken[at] = Participant("subject", verb, verb, verb, ENDING)

    def _read(self, clause: Node, verb: int, ending: Ending) -> Ending:
        """The person of a form that has two: "dijo que canta" is no order, "me quejaba" is mine."""
        if self._pos[verb] in self._tags["imperative mood"] and clause.marker:
            return Ending("OTHER", "third", ending.number) if ending.person == "second" else ending
        if self._pos[verb] in self._tags["first or third person"]:
            for part in clause.parts:
                if part.role == "particle" and self._is(part, "clitic pronoun"):
                    if self._lemmas[part.head] in self._words["reflexive clitic"]:
                        return Ending("OTHER", "third", "singular")
                    if self._inflection.person_of(self._parse, part.head) == "first":
                        return Ending("SPEAKER", "first", "singular")
        return ending

    def _lacks_subject(self, clause: Node, verb: int) -> bool:
        ending, marker = self._inflection.endings[self._pos[verb]], part_with(clause, "passive")
        if marker and self._is(marker, "clitic pronoun"):
            if part_with(clause, "object", "complement", "controlled"):
                return True
            return ending.number == "singular" and self._transitivity(clause) < _PASSIVE_ALONE
        return is_impersonal(self._parse, clause, verb, self._inflection)

    def _give(self, clause: Node, who: Participant | None, via: str, role: str = "subject") -> None:
        if who is None or self._participant(clause, role):
            return
        if role == "subject" and (verb := self._finite_verb(clause)) is not None:
            if via not in ("coordination", "relative") or not self._agrees(who, verb):
                return
            if is_impersonal(self._parse, clause, verb, self._inflection):
                return
        if who is not LISTENER and not who.unspoken:
            self._share(clause.head, who, via, role)
        elif role == "subject":
            self.unspoken[clause.head] = who

    def _agrees(self, who: Participant, verb: int) -> bool:
        if who is LISTENER:
            return False
        if who.unspoken:
            return self._inflection.are_alike(self._parse, who.head, verb)
        return self._inflection.agrees(self._parse, self._parse.nodes[who.head], verb)

    def _object_of(self, clause: Node) -> Participant | None:
        """The one who is told, let or pleased, unless that is the subject again."""
        for role in ("recipient", "object"):
            who = self._participant(clause, role)
            if who and self._parse.nodes[who.head].tag not in CLAUSES:
                return None if self._is_subject_again(clause, who) else who
        return None

    def _experiencer(self, clause: Node) -> Participant | None:
        who = self._object_of(clause)
        is_thing = who and who.role == "object" and self._pos[who.head] in self._tags["noun"]
        return None if is_thing else who

    def _adjoin(self, main: Node, clause: Node, subject: Participant | None) -> None:
        """An infinitive is the object's only after certain prepositions, and else the subject's."""
        words, marker = self._words, clause.marker
        blames = self._lemmas[main.head] in words["object control verb"]
        if marker in words["object control marker"] or (
            blames and marker in words["marker of a reason"]
        ):
            subject = self._object_of(main) or subject
        if self._is_bare_participle(clause):
            self.passive.add(clause.head)
        if not part_with(main, "expletive"):
            self._give(clause, subject, "adjunct")

    def _is_subject_again(self, clause: Node, who: Participant) -> bool:
        node, verb = self._parse.nodes[who.head], self._finite_verb(clause)
        is_clitic = self._is(node, "clitic pronoun")
        return is_clitic and is_reflexive(self._parse, node, verb, self._inflection)

    def _controller(self, clause: Node) -> Participant | None:
        lemma, words = self._lemmas[clause.head], self._words
        causes = lemma in words["object control only"]
        if lemma not in words["subject control"]:
            direct = self._participant(clause, "object")
            if causes and part_with(clause, "recipient"):
                direct = None
            if direct and self._parse.nodes[direct.head].tag not in CLAUSES:
                if not self._is_subject_again(clause, direct):
                    return direct
            elif found := self._object_of(clause):
                return found
        if causes and not (self.passive & {clause.head} or self._has_clitic(clause)):
            return None  # "hizo construir un puente"
        return self._participant(clause, "subject")

    def _has_clitic(self, clause: Node) -> bool:
        return any(self._is(part, "clitic pronoun") for part in clause.parts)

    def _coordinate(self, first: Node, later: Node) -> None:
        verb = self._finite_verb(later)
        if verb is None:
            super()._coordinate(first, later)
            return
        if first.role == "relative" and (pronoun := self._relative_pronoun(later)):
            self._stand_for(pronoun, antecedent(self._parse.nodes[first.governor], first))
        if part_with(later, "expletive") or later.marker not in ("", first.marker):
            return
        between = [p for p in first.parts if p.role == "conjunct" and p.head < later.head]
        for earlier in sorted([first, *between], key=position, reverse=True):
            who = self._participant(earlier, "subject") if earlier.tag in CLAUSES else None
            if who and self._may_go_on(earlier, who, later):
                self._give(later, who, "coordination")
        target = self._participant(first, "object")
        if not target and self._awaits_object(first, later):
            self._give(first, self._participant(later, "object"), "coordination", "object")

    def _may_go_on(self, clause: Node, subject: Participant, later: Node) -> bool:
        """Whether a later verb can have a subject. In "la casa era cara y la vendió" it cannot."""
        if subject is LISTENER or subject.unspoken:
            return True
        parse, noun = self._parse, self._parse.nodes[subject.head]
        pleases = self._lemmas[clause.head] in self._words["verb with an experiencer"]
        if noun.tag in CLAUSES or (pleases and noun.head > clause.head):
            return False
        resumes = any(
            self._lemmas[clitic.head] in self._words["accusative clitic"]
            and self._inflection.may_resume(parse, clitic, noun)
            for clitic in clitics_of(parse, later, self._inflection)
        )
        if not (resumes and self._is(noun, "common noun")):
            return True
        return self._lexicon.is_agentive(self._lemmas[noun.head], self._pos[noun.head])

    def _relative_pronoun(self, clause: Node) -> Node | None:
        for node in self._parse.nodes[clause.first : clause.head]:
            if node.tag in CLAUSES:
                break
            if self._is(node, "relative word"):
                return node if node.role != "marker" and node.governor != TOP else None
        return None

    def _relate(self, noun: Node, clause: Node) -> None:
        who = antecedent(noun, clause)
        if pronoun := self._relative_pronoun(clause):
            self._stand_for(pronoun, who)
        elif self._lemmas[noun.head] not in self._words["circumstantial noun"]:
            self._give(clause, who, "relative")
            if not self.shared.get(clause.head) and self._transitivity(clause) >= _GAP:
                self._give(clause, who, "relative", "object")

    def _qualify(self, noun: Node, clause: Node) -> None:
        if self._finite_verb(clause) is None:
            super()._qualify(noun, clause)
            goes = clause.marker == noun.marker and noun.marker in self._words["personal marker"]
            if goes or clause.marker in self._words["purpose marker"]:
                self._give(clause, self._actor_around(noun), "adjunct")
        elif pronoun := self._relative_pronoun(clause):
            self._stand_for(pronoun, antecedent(noun, clause))

    def _actor_around(self, noun: Node) -> Participant | None:
        """Who has a purpose that was taken for a noun's: "usó la llave para entrar"."""
        while noun.tag not in CLAUSES and noun.role != "subject" and noun.governor != TOP:
            noun = self._parse.nodes[noun.governor]
        is_active = noun.tag == "EV" and noun.head not in self.passive
        return self._participant(noun, "subject") if is_active else None

    def _is_bare_participle(self, clause: Node) -> bool:
        return super()._is_bare_participle(clause) and self._finite_verb(clause) is None
