"""What fills no slot of a clause: its places, times and modifiers."""

from msgspec.structs import replace

from semparse.lexicon.time_and_place import PLACE, TIME, TIMES
from semparse.meaning.clauses import Clause
from semparse.meaning.modifiers import CIRCUMSTANCES, MODIFYING, modifier_of, time_of, with_date
from semparse.meaning.mood import is_negation
from semparse.meaning.sharing import Participant, antecedent
from semparse.meaning.times import BARE
from semparse.meaning.translation import Translation
from semparse.record.nodes import Concept, Event, Link, Meaning, Modifier
from semparse.syntax.tree import CLAUSES, Node, part_with, position

_PHRASES = ("oblique", "adverb", "measure", "modifier")
_DESCRIBING = ("predicate", "controlled")


class Circumstances:
    """The phrases and clauses around one clause, translated and sorted."""

    __slots__ = ("location", "modifiers", "time")

    def __init__(self, work: Translation, node: Node, clause: Clause) -> None:
        self.location: tuple[Meaning, ...] = ()
        self.time: tuple[Meaning, ...] = ()
        self.modifiers: tuple[Modifier, ...] = ()
        arguments, rest = clause.arguments, []
        for part in node.parts[len(clause.predicate.parts) :] if clause.predicate else node.parts:
            if part.role in MODIFYING:
                who = arguments.get(part.role)
                if who is None or who.head != part.head:
                    rest.append(part)
        for part in sorted(rest, key=position) if len(rest) > 1 else rest:
            if self.time and work.starts[part.head] < (self.time[-1].end or 0):
                continue  # the rest of a date
            if self.time and not work.brief and _is_measured(work, self.time[-1], part):
                self._add_measured(work, part)
                continue
            dated = part.role in BARE and part.role not in arguments
            if (part.role in _PHRASES or dated) and part.tag not in CLAUSES:
                self._add_phrase(work, part, node)
            elif not work.brief and not _stands_alone(part, node):
                self.modifiers += (modifier_of(work, part, node),)
        if work.brief:
            return
        for who in clause.complements:
            if who.role in _DESCRIBING and not who.via:
                self._lift(work, work.parse.nodes[who.head], node)
        if node.tag == "LN" and part_with(node, "expletive"):
            self._lift_from_subject(work, node)
        if node.role == "conjunct":
            self._share_with(work, work.parse.nodes[node.governor], node)
        elif node.role in ("relative", "qualifier"):
            self._add_noun(work, work.parse.nodes[node.governor], node)
        for shared in work.analysis.shared.get(node.head, ()):
            stranded = shared.role not in arguments and part_with(node, "stranded")
            if stranded and not part_with(node, shared.role):
                marker, noun = work.lemmas[stranded.head], work.parse.nodes[shared.head]
                relation = work.analysis.relation_of(noun, node.head, marker)
                self._add(relation, work.repeated(shared), marker)

    def _add(self, relation: str, value: Meaning, marker: str = "") -> None:
        if relation not in (TIME, PLACE):
            self.modifiers += (Modifier(relation, value, marker or None),)
            return
        if marker and isinstance(value, Concept):
            value = replace(value, marker=marker)
        if relation == TIME:
            self.time += (value,)
        else:
            self.location += (value,)

    def _add_measured(self, work: Translation, part: Node) -> None:
        """The "two hours" of "two hours after lunch" is no time of its own, but part of one."""
        *earlier, measure = self.time
        value, extent = work.meaning(part, part.tag not in CLAUSES), Modifier("extent", measure)
        if isinstance(value, Concept | Event | Link):
            value = replace(value, modifiers=(extent, *value.modifiers), start=measure.start)
        if isinstance(value, Concept):
            self.time = (*earlier, replace(value, text=work.text[value.start : value.end]))
        else:
            self.time = tuple(earlier)
            self.modifiers += (Modifier(TIME, value, part.marker, "attributive"),)

    def _lift(self, work: Translation, adjective: Node, node: Node) -> None:
        """When and where a quality holds, its clause does: "The shop is open on Sunday"."""
        if work.pos[adjective.head] not in work.tags["adjective or adverb"]:
            return
        governs = work.lemmas[adjective.head] in work.words["governs a preposition of place"]
        for part in adjective.parts:
            if part.role in ("oblique", "measure") and part.head > adjective.head:
                relation = work.analysis.relation_of(part, node.head, part.marker)
                if relation in TIMES or (relation == PLACE and not governs):
                    self._add(relation, _again(work, part, relation), part.marker)

    def _lift_from_subject(self, work: Translation, node: Node) -> None:
        """Where something is said to be, is the clause's place: "There is a fox in the shed"."""
        subject = part_with(node, "subject")
        for part in subject.parts if subject and subject.head > node.head else ():
            if part.role == "modifier" and part.marker and not self.location:
                if work.analysis.relation_of(part, node.head, part.marker) == PLACE:
                    self._add(PLACE, _again(work, part, PLACE), part.marker)

    def _share_with(self, work: Translation, first: Node, node: Node) -> None:
        """A time or place before two verbs with one subject is that of both, unless the second has
        its own: "In May she sold the farm and left"."""
        if first.tag not in CLAUSES or part_with(node, "subject", "expletive"):
            return
        timed = self.time or any(modifier.relation in TIMES for modifier in self.modifiers)
        wanted = (*(() if timed else TIMES), *(() if self.location else (PLACE,)))
        for part in first.parts:
            if part.head < first.head and part.role in CIRCUMSTANCES:
                if is_negation(part) or work.pos[part.head] in work.tags["wh-adverb"]:
                    continue
                marker = work.analysis.marker_of(part)
                if (relation := work.analysis.relation_of(part, first.head, marker)) in wanted:
                    self._add(relation, _again(work, part, relation), marker)

    def _add_noun(self, work: Translation, noun: Node, node: Node) -> None:
        """The noun that is a clause's time or place: "the day we met", "a place to eat"."""
        lemma = work.lemmas[noun.head].lower()
        if lemma not in work.words["circumstantial noun"] or noun.tag in CLAUSES:
            return
        if work.pos[node.first] in work.tags["wh-word"] or part_with(node, "stranded"):
            return
        if any(who.head == noun.head for who in work.analysis.shared.get(node.head, ())):
            return
        relation = work.analysis.relation_of(noun, node.head, "", weighed=False)
        if relation == PLACE or (relation in TIMES and node.role == "relative"):
            if node.marker in ("", *work.words["infinitive"], *work.words["relative pronoun"]):
                self._add(PLACE if relation == PLACE else TIME, work.repeated(antecedent(noun, node)))

    def _add_phrase(self, work: Translation, part: Node, node: Node) -> None:
        marker, is_adverb = part.marker, part.role == "adverb"
        if is_adverb and (is_negation(part) or _subordinates(work, part, node)):
            return
        if not marker and part.head < node.head:
            may_strand = not is_adverb or work.lemmas[part.head] in work.words["asks place"]
            if may_strand and (stranded := part_with(node, "stranded")):
                marker = work.lemmas[stranded.head]
        relation = work.analysis.relation_of(part, node.head, marker)
        if relation == TIME:
            self.time += (time_of(work, part, True),)
        elif relation == PLACE:
            self.location += (work.meaning(part, True),)
        else:
            value = work.meaning(part)
            self.modifiers += (Modifier(relation, value, marker or None, "attributive"),)


def _is_measured(work: Translation, earlier: Meaning, part: Node) -> bool:
    """Whether a time just before a phrase only says how long before or after it."""
    if part.marker not in work.words["measured from"] or part_with(part, "conjunct"):
        return False
    if not isinstance(earlier, Concept) or earlier.end != work.ends[part.first - 1]:
        return False
    counted = any(modifier.relation == "quantity" for modifier in earlier.modifiers)
    return not earlier.marker and (counted or earlier.reference == "GENERAL")


def _again(work: Translation, part: Node, relation: str) -> Meaning:
    """A phrase that stands elsewhere too. A clause is only quoted, so that it stays one event."""
    if part.tag in CLAUSES:
        start, end = work.starts[part.first], work.ends[part.last]
        return Concept(start, end, work.text[start:end], work.lemmas[part.head])
    found = work.repeated(Participant(part.role, part.head, part.first, part.last), marked=True)
    return with_date(work, part, found) if relation == TIME else found


def _subordinates(work: Translation, part: Node, clause: Node) -> bool:
    """Whether a word is the "when" of "when it rained", or a "why" that EXPLAIN stands for."""
    if part.tag == "XL":
        return work.analysis.asks and clause.role == "top"
    opens = clause.role == "adjunct" and part.head == clause.first
    return opens and work.pos[part.head] in work.tags["wh-adverb"]


def _stands_alone(part: Node, clause: Node) -> bool:
    """A clause loosely set beside the main one is a meaning of its own."""
    return part.role == "aside" and clause.role == "top" and part.tag in CLAUSES
