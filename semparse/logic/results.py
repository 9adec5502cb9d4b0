"""The resultative constructions, which give RESULT, SOURCE and TRANSIENT-RESULT to any event.

The parser may have made the phrase an oblique, a modifier of the object, a predicative, or a
particle and a second object. All are read alike.
"""

from typing import NamedTuple

from semparse.logic.draft import Draft, Formalisation
from semparse.logic.modifiers import quality_of, relation
from semparse.syntax.tree import CLAUSES, Node

TIMELY = ("time", "duration")
_LOOSE = (
    "object", "measure", "oblique", "controlled", "complement", "aside", "adverb", "predicate",
)  # fmt: skip


class Resultative(NamedTuple):
    """A phrase that may say where an event leads, or from where, or by what way."""

    node: Node
    role: str
    needs: str = ""  # the class of logic.tsv in which the event's type must be
    marker: str = ""
    particle: int | None = None  # a token that serves as the phrase's preposition


def resultatives(work: Formalisation, verb: Node, parts: list[Node]) -> list[Resultative]:
    """The phrases after a verb that have the form of a result."""
    found: list[Resultative] = []
    target: Node | None = None
    before: Node | None = None
    for part in parts:
        if part.head < verb.head:
            continue
        if part.role in ("object", "recipient") and target is None and not part.marker:
            target = part
            found += _inside_object(work, verb, part)
        elif target and before and _is_loose_preposition(work, before, part):
            found = [each for each in found if each.node is not before]
            found += _path(work, verb, part, work.lemmas[before.head], before.head)
        elif part.tag in CLAUSES:
            found += _state(work, part) if target else ()
        elif part.marker:
            found += _path(work, verb, part, part.marker) if part.role != "agent" else ()
        elif work.lemmas[part.head] in work.classes["result"]:
            found.append(Resultative(part, "RESULT", "moving type"))
        elif target and part.role in _LOOSE and _is_adjective(work, part, target):
            found.append(Resultative(part, "RESULT"))
        before = part
    return found


def _path(
    work: Formalisation, verb: Node, node: Node, marker: str, particle: int | None = None
) -> list[Resultative]:
    for name, needs in (
        ("result", ""),
        ("weak result", "moving type"),
        ("placing result", "placing type"),
    ):
        if role := work.classes[name].get(marker):
            timely = work.analysis.relation_of(node, verb.head, marker) in TIMELY
            if needs and role == "RESULT" and _names_state(work, node):
                needs = ""
            return [] if timely else [Resultative(node, role, needs, marker, particle)]
    return []


def _is_loose_preposition(work: Formalisation, word: Node, phrase: Node) -> bool:
    """As "up" in "the cat up the tree", taken for a particle."""
    is_alone = word.first == word.last == phrase.first - 1
    is_bare = not phrase.marker and phrase.role in _LOOSE and work.tagged(phrase.head, "noun")
    return is_alone and is_bare and work.lemmas[word.head] in work.classes["result"]


def _inside_object(work: Formalisation, verb: Node, target: Node) -> list[Resultative]:
    """A path or an adjective that ends the object, or an infinitive that names a state."""
    last = max(target.parts, key=lambda part: part.last, default=None)
    if last is None or last.head < target.head or last.role in ("conjunct", "relative"):
        return []
    if last.tag in CLAUSES:
        return _state(work, last)
    if last.marker in work.classes["result"] or (
        last.marker and work.tagged(target.head, "personal pronoun")
    ):
        return _path(work, verb, last, last.marker)
    is_bare = not last.marker and not last.parts and work.tagged(last.head, "plain adjective")
    return [Resultative(last, "RESULT")] if is_bare else []


def _is_adjective(work: Formalisation, node: Node, target: Node) -> bool:
    """Right after the object; one tagged as an adverb or noun must be mainly an adjective."""
    at, word, listed = node.head, work.lemmas[node.head], work.senses.trips.words
    if node.first != target.last + 1:
        return False
    for kind, other in (("plain adverb", "r"), ("singular common noun", "n")):
        if work.tagged(at, kind):
            return not node.parts and f"{word} a" in listed and f"{word} {other}" not in listed
    return work.tagged(at, "plain adjective")


def _names_state(work: Formalisation, node: Node) -> bool:
    """As "sleep" or "death": a bare noun for something that is undergone."""
    if any(part.role not in ("marker", "handle", "punctuation") for part in node.parts):
        return False
    nouns = work.senses.trips.listed(work.lemmas[node.head], "n")
    return bool(nouns) and work.is_a(nouns[0].type, "EVENT-OF-UNDERGOING-ACTION")


def _state(work: Formalisation, node: Node) -> list[Resultative]:
    """ "To sleep" taken for an infinitive."""
    if work.classes["weak result"].get(node.marker) == "RESULT" and _names_state(work, node):
        return [Resultative(node, "RESULT", "", node.marker)]
    return []


def allows(work: Formalisation, kind: str, result: Resultative) -> bool:
    """Whether an event of this type can have the result. A state has none."""
    if result.needs:
        return bool(work.senses.labels[result.needs, kind])
    return work.is_a(kind, "EVENT-OF-CHANGE")


def link_result(
    work: Formalisation, verb: Node, draft: Draft, result: Resultative, figure: Draft | None
) -> None:
    """The phrase is said of `figure`: the object, or else the subject that moves."""
    node = result.node
    if node.tag in CLAUSES:
        work.chosen[node.head] = work.senses.read_as(work.lemmas[node.head], "common noun")[0]
        term = Draft("F", "RESULTING-STATE", result.marker, node.first)
        term.add("FIGURE", figure)
        term.add("GROUND", work.later(work.builders.nominal, node, "BARE"))
    elif result.marker:
        term = relation(work, node, figure, verb, result.marker, result.role)
        if result.particle is not None:
            term.first = term.last = result.particle
            work.absorbed.add(result.particle)
    else:
        word = work.lemmas[node.head]
        options = work.senses.read_as(word, "adverb" if result.needs else "adjective")
        paths = [e for e in options if result.needs and work.senses.labels["result type", e.type]]
        work.chosen[node.head] = (paths or options)[0]
        is_noun = work.tagged(node.head, "singular common noun")
        builder = work.builders.quality
        term = work.later(builder, node, figure) if is_noun else quality_of(work, node, figure)
    work.taken.add(node.head)
    draft.add(result.role, term)
