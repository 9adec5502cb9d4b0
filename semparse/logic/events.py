"""A verb with its arguments and results."""

from semparse.logic.draft import Draft, Formalisation
from semparse.logic.linking import RoleFiller, choose, fill, spare_role
from semparse.logic.modifiers import quality_of
from semparse.logic.results import TIMELY, Resultative, allows, link_result, resultatives
from semparse.logic.senses import Linking
from semparse.logic.templates import EMPTY
from semparse.syntax.tree import CLAUSES, Node, part_with

_SPATIAL = ("location", "destination", "path", "source")
_MOST_SELECTED = 2
_FITS = 2.5  # a sense that costs less than this has a template for the clause as it stands


def event(
    work: Formalisation,
    verb: Node,
    draft: Draft,
    subject: RoleFiller | None,
    complements: list[RoleFiller],
    parts: list[Node],
) -> set[int]:
    """Choose the sense and link the roles. Return the heads of the parts that are now linked."""
    results = resultatives(work, verb, parts)
    word, used = _phrasal(work, verb, parts, {each.particle for each in results})
    phrases = _selectable(work, verb, parts)
    if phrases and not complements and (joined := _prepositional(work, verb, word, phrases[0])):
        word, phrases[0] = joined, phrases[0]._replace(form="np")
        results = [each for each in results if each.node is not phrases[0].node]
    complements += phrases
    empty = subject is None and part_with(verb, "expletive") is not None
    if subject and subject.node and _is_empty(work, word, subject.node, complements):
        used.add(subject.node.head)
        subject, empty = None, True
    linking = choose(work, word, subject, complements, False, empty)
    if results := _unclaimed(work, results, linking, complements, used):
        heads = {each.node.head for each in results}
        rest = [each for each in complements if not (each.node and each.node.head in heads)]
        other = choose(work, word, subject, rest, _causes(results), empty)
        if results := [each for each in results if allows(work, other.type, each)]:
            linking, complements = other, rest
    draft.type, draft.word = linking.type, word
    roles, subject_role = list(linking.roles), linking.subject
    if complements and complements[0].form == "np" and _causes(results):
        subject_role, roles[0] = "AGENT", "AFFECTED"
    figure = None
    if subject:
        figure = fill(work, draft, "AGENT" if subject_role == EMPTY else subject_role, subject)
    for filler, role in zip(complements, roles, strict=True):
        node = filler.node
        if not (node or filler.term) or (not role and filler.form.startswith("pp")):
            continue
        if node and filler.form == "pred":
            draft.add(role or "FORMAL", quality_of(work, node, figure))
        else:
            term = fill(work, draft, role or spare_role(work, draft, filler.form), filler)
            figure = term if filler.form == "np" else figure
        used.update([node.head] if node else ())
    for result in results:
        link_result(work, verb, draft, result, figure)
    return used


def _is_empty(work: Formalisation, word: str, subject: Node, complements: list[RoleFiller]) -> bool:
    """Whether a template explains an "it" as empty, as in "it seems that she left"."""
    if not complements or work.lemmas[subject.head] not in work.classes["empty subject"]:
        return False
    forms, linkings = tuple(each.form for each in complements), work.senses.linkings
    empty, full = linkings[word, forms, False, True][0], linkings[word, forms, False, False][0]
    return empty.subject == EMPTY and empty.cost < full.cost and "np" not in forms


def _causes(results: list[Resultative]) -> bool:
    """Whether a result is of the kind that makes any verb transitive, and its object AFFECTED."""
    return any(not each.needs for each in results)


def _unclaimed(
    work: Formalisation,
    results: list[Resultative],
    plain: Linking,
    complements: list[RoleFiller],
    used: set[int],
) -> list[Resultative]:
    """Less what a fitting template takes ("made her happy", "spoke to Ann"), paths apart."""
    claimed = {
        filler.node.head
        for filler, role in zip(complements, plain.roles, strict=True)
        if role and filler.node and filler.form != "np" and plain.cost < _FITS
    }
    if work.senses.labels["moving type", plain.type]:
        claimed -= {
            each.node.head for each in results if each.marker and _is_place(work, each.node)
        }
    return [each for each in results if each.node.head not in used | claimed]


def _is_place(work: Formalisation, node: Node) -> bool:
    return node.tag not in CLAUSES and not work.is_a(work.options(node)[0].type, "PERSON")


def _phrasal(
    work: Formalisation, verb: Node, parts: list[Node], prepositions: set[int | None]
) -> tuple[str, set[int]]:
    """The verb with its particle, if the lexicon has them together."""
    word = work.lemmas[verb.head]
    for part in parts:
        if part.role == "particle" and part.head not in prepositions:
            both = f"{word}_{work.lemmas[part.head]}"
            if f"{both} v" in work.senses.trips.words:
                work.absorbed.add(part.head)
                return both, {part.head}
    return word, set()


def _prepositional(work: Formalisation, verb: Node, word: str, phrase: RoleFiller) -> str:
    """The verb with the preposition after it, as in "look for", unless that gives a place."""
    node = phrase.node
    assert node is not None
    both = f"{word}_{node.marker}"
    if node.first != verb.head + 1 or f"{both} v" not in work.senses.trips.words:
        return ""
    relation = work.analysis.relation_of(node, verb.head, node.marker)
    return "" if relation in _SPATIAL else both


def _selectable(work: Formalisation, verb: Node, parts: list[Node]) -> list[RoleFiller]:
    """The first prepositional phrases after the verb that a template might claim."""
    return [
        RoleFiller(f"pp {part.marker}", work.options(part), part)
        for part in parts
        if part.role == "oblique"
        and part.marker
        and part.head > verb.head
        and not any(inner.role == "conjunct" and inner.marker for inner in part.parts)
        and work.analysis.relation_of(part, verb.head, part.marker) not in TIMELY
    ][:_MOST_SELECTED]
