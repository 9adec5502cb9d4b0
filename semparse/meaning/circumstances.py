"""What fills no slot of a clause: its places, times and modifiers."""

from msgspec.structs import replace

from semparse.lexicon.time_and_place import PLACE, TIME, TIMES
from semparse.meaning.clauses import Clause
from semparse.meaning.modifiers import MODIFYING, modifier_of, time_of
from semparse.meaning.mood import is_negation
from semparse.meaning.settings import Setting, of_adjective, of_earlier_verb, of_existent, of_noun
from semparse.meaning.times import BARE
from semparse.meaning.translation import Translation
from semparse.record.nodes import Concept, Event, Link, Meaning, Modifier
from semparse.syntax.tree import CLAUSES, Node, part_with, position

_PHRASES = ("oblique", "adverb", "measure", "modifier")
_UNDERSTANDING = ("conjunct", "relative", "qualifier")
_DESCRIBING = ("predicate", "controlled")


class Circumstances:
    """The phrases and clauses around one clause, translated and sorted."""

    __slots__ = ("location", "modifiers", "time")

    def __init__(self, work: Translation, node: Node, clause: Clause) -> None:
        self.location: tuple[Meaning, ...] = ()
        self.time: tuple[Meaning, ...] = ()
        self.modifiers: tuple[Modifier, ...] = ()
        arguments, rest, taken = clause.arguments, [], clause.verb.taken
        if clause.verb.phrase:
            taken += tuple(who.head for who in clause.complements)
        for part in node.parts[len(clause.predicate.parts) :] if clause.predicate else node.parts:
            if part.role in MODIFYING and part.head not in taken:
                who = arguments.get(part.role)
                if who is None or who.head != part.head:
                    rest.append(part)
        for part in sorted(rest, key=position) if len(rest) > 1 else rest:
            if self.time and work.starts[part.head] < (self.time[-1].end or 0):
                continue  # the rest of a date
            if self.time and not work.brief and _is_measured(work, self.time[-1], part, node):
                self._add_measured(work, part)
                continue
            dated = part.role in BARE and part.role not in arguments
            if (part.role in _PHRASES or dated) and part.tag not in CLAUSES:
                self._add_phrase(work, part, node)
            elif not work.brief and not _stands_alone(part, node):
                self.modifiers += (modifier_of(work, part, node),)
        if work.brief:
            return
        if node.role in _UNDERSTANDING or node.tag == "LN" or "controlled" in arguments:
            self._add_understood(work, node, clause)
        for shared in work.analysis.shared.get(node.head, ()):
            stranded = shared.role not in arguments and part_with(node, "stranded")
            if stranded and stranded.head not in taken and not part_with(node, shared.role):
                marker, noun = work.lemmas[stranded.head], work.parse.nodes[shared.head]
                relation = work.analysis.relation_of(noun, node.head, marker)
                self._add(Setting(relation, work.repeated(shared), marker))

    def _add_understood(self, work: Translation, node: Node, clause: Clause) -> None:
        for who in clause.complements:
            is_own = who.role in _DESCRIBING and not who.via and who.last > who.first
            if is_own and work.pos[who.head] in work.tags["adjective or adverb"]:
                self._add(*of_adjective(work, work.parse.nodes[who.head], node))
        if node.tag == "LN" and not self.location and part_with(node, "expletive"):
            self._add(*of_existent(work, node))
        if node.role == "conjunct":
            timed = self.time or any(modifier.relation in TIMES for modifier in self.modifiers)
            wanted = (*(() if timed else TIMES), *(() if self.location else (PLACE,)))
            self._add(*of_earlier_verb(work, node, wanted))
        elif node.role in ("relative", "qualifier"):
            self._add(*of_noun(work, node))

    def _add(self, *settings: Setting) -> None:
        for relation, value, marker in settings:
            marks = marker and isinstance(value, Concept)
            if relation == TIME:
                self.time += (replace(value, marker=marker) if marks else value,)
            elif relation == PLACE:
                self.location += (replace(value, marker=marker) if marks else value,)
            else:
                self.modifiers += (Modifier(relation, value, marker or None),)

    def _add_measured(self, work: Translation, part: Node) -> None:
        """The "two hours" of "two hours after lunch" is no time of its own, but part of one."""
        *earlier, measure = self.time
        value = work.meaning(part) if part.tag in CLAUSES else time_of(work, part, True)
        extent = Modifier("extent", measure)
        if isinstance(value, Concept | Event | Link):
            value = replace(value, modifiers=(extent, *value.modifiers), start=measure.start)
        if isinstance(value, Concept):
            self.time = (*earlier, replace(value, text=work.text[value.start : value.end]))
        else:
            self.time = tuple(earlier)
            self.modifiers += (Modifier(TIME, value, part.marker, "attributive"),)

    def _add_phrase(self, work: Translation, part: Node, node: Node) -> None:
        marker, is_adverb = part.marker, part.role == "adverb"
        if is_adverb and (is_negation(part) or _subordinates(work, part, node)):
            return
        if not marker and part.head < node.head:
            may_strand = not is_adverb or work.lemmas[part.head] in work.words["asks place"]
            if may_strand and (stranded := part_with(node, "stranded")):
                marker = work.lemmas[stranded.head]
        relation = work.analysis.relation_of(part, node.head, marker)
        if not marker and part.first == node.first and node.marker in work.words["measured from"]:
            relation = "extent" if relation in TIMES else relation  # "weeks after she left"
        if relation == TIME:
            self.time += (time_of(work, part, True),)
        elif relation == PLACE:
            self.location += (work.meaning(part, True),)
        else:
            value = work.meaning(part)
            self.modifiers += (Modifier(relation, value, marker or None, "attributive"),)


def _is_measured(work: Translation, earlier: Meaning, part: Node, clause: Node) -> bool:
    """Whether a time just before a phrase only narrows it, as in "late in May"."""
    if not isinstance(earlier, Concept) or earlier.end != work.ends[part.first - 1]:
        return False
    if not part.marker:  # "dos años después"
        measures = work.lemmas[part.head] in work.words.optional("measured adverb")
        return measures and not earlier.marker and _is_amount(earlier)
    if part_with(part, "conjunct"):
        return False
    if earlier.head in work.words["narrows a time"] and not earlier.marker:
        return work.analysis.relation_of(part, clause.head, part.marker) == TIME
    return part.marker in work.words["measured from"] and not earlier.marker and _is_amount(earlier)


def _is_amount(time: Concept) -> bool:
    counted = any(modifier.relation == "quantity" for modifier in time.modifiers)
    return counted or time.reference == "GENERAL"


def _subordinates(work: Translation, part: Node, clause: Node) -> bool:
    """Whether a word is the "when" of "when it rained", or a "why" that EXPLAIN stands for."""
    if part.tag == "XL":
        return work.analysis.asks and clause.role == "top"
    opens = clause.role == "adjunct" and part.head == clause.first
    return opens and work.analysis.is_wh_adverb(part.head)


def _stands_alone(part: Node, clause: Node) -> bool:
    """A clause loosely set beside the main one is a meaning of its own."""
    return part.role == "aside" and clause.role == "top" and part.tag in CLAUSES
