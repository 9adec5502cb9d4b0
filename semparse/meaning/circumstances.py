"""What fills no slot of a clause: its places, times and modifiers."""

from semparse.meaning.clauses import Clause
from semparse.meaning.modifiers import MODIFYING, modifier_of
from semparse.meaning.mood import is_negation
from semparse.meaning.translation import Translation
from semparse.record.nodes import Meaning, Modifier
from semparse.syntax.tree import CLAUSES, Node, part_with, position

_PHRASES = ("oblique", "adverb", "measure", "modifier")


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
            if part.role in _PHRASES and part.tag not in CLAUSES:
                self._add_phrase(work, part, node)
            elif not work.brief and not _stands_alone(part, node):
                self.modifiers += (modifier_of(work, part, node),)
        for shared in () if work.brief else work.analysis.shared.get(node.head, ()):
            stranded = shared.role not in arguments and part_with(node, "stranded")
            if stranded and stranded.head not in taken and not part_with(node, shared.role):
                marker, noun = work.lemmas[stranded.head], work.parse.nodes[shared.head]
                relation = work.analysis.relation_of(noun, node.head, marker)
                self.modifiers += (Modifier(relation, work.repeated(shared), marker),)

    def _add_phrase(self, work: Translation, part: Node, node: Node) -> None:
        marker, is_adverb = part.marker, part.role == "adverb"
        if is_adverb and (is_negation(part) or _subordinates(work, part, node)):
            return
        if not marker and part.head < node.head:
            may_strand = not is_adverb or work.lemmas[part.head] in work.words["asks place"]
            if may_strand and (stranded := part_with(node, "stranded")):
                marker = work.lemmas[stranded.head]
        relation = work.analysis.relation_of(part, node.head, marker)
        if relation == "time":
            self.time += (work.meaning(part, True),)
        elif relation == "location":
            self.location += (work.meaning(part, True),)
        else:
            value = work.meaning(part)
            self.modifiers += (Modifier(relation, value, marker or None, "attributive"),)


def _subordinates(work: Translation, part: Node, clause: Node) -> bool:
    """Whether a word is the "when" of "when it rained", or a "why" that EXPLAIN stands for."""
    if part.tag == "XL":
        return work.analysis.asks and clause.role == "top"
    opens = clause.role == "adjunct" and part.head == clause.first
    return opens and work.pos[part.head] in work.tags["wh-adverb"]


def _stands_alone(part: Node, clause: Node) -> bool:
    """A clause loosely set beside the main one is a meaning of its own."""
    return part.role == "aside" and clause.role == "top" and part.tag in CLAUSES
