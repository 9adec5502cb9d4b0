"""A verb with its arguments and results."""

from semparse.logic.draft import Draft, Sheet
from semparse.logic.linking import Filler, choose, fill, spare_role
from semparse.logic.modifiers import default_relation, quality_of
from semparse.logic.results import TIMELY, Outcome, allows, link_outcome, outcomes
from semparse.logic.senses import Linking, only
from semparse.logic.templates import EMPTY
from semparse.meaning.sharing import CLAUSES, part_with
from semparse.syntax.tree import Node

COMPLEMENTS = ("recipient", "object", "predicate", "complement", "controlled")
_UNSAID = Filler("np", only("REFERENTIAL-SEM"))  # the object of a passive that has no subject

_SPATIAL = ("location", "destination", "path", "source")
_FITS = 2.5  # a sense that costs less than this has a template for the clause as it stands


def event(
    sheet: Sheet, verb: Node, draft: Draft, arguments: dict[str, Filler], parts: list[Node]
) -> set[int]:
    """Choose the sense and link the roles. Return the heads of the parts that are now linked."""
    subject, agent = arguments.get("subject"), arguments.get("agent")
    complements = [arguments[role] for role in COMPLEMENTS if role in arguments]
    if verb.passive or (agent and sheet.pos[verb.head] == "VBN"):
        subject, complements = agent, [subject or _UNSAID, *complements]
    results = outcomes(sheet, verb, parts)
    word, used = _phrasal(sheet, verb, parts, {each.particle for each in results})
    phrases = _selectable(sheet, verb, parts)
    if phrases and not complements and (joined := _prepositional(sheet, verb, word, phrases[0])):
        word, phrases[0] = joined, phrases[0]._replace(form="np")
        results = [each for each in results if each.node is not phrases[0].node]
    complements += phrases
    empty = subject is None and part_with(verb, "expletive") is not None
    if subject and subject.node and _is_empty(sheet, word, subject.node, complements):
        used.add(subject.node.head)
        subject, empty = None, True
    linking = choose(sheet, word, subject, complements, False, empty)
    if results := _unclaimed(sheet, results, linking, complements, used):
        heads = {each.node.head for each in results}
        rest = [each for each in complements if not (each.node and each.node.head in heads)]
        other = choose(sheet, word, subject, rest, _causes(results), empty)
        if results := [each for each in results if allows(sheet, other.type, each)]:
            linking, complements = other, rest
    draft.type, draft.word = linking.type, word
    roles, subject_role = list(linking.roles), linking.subject
    if complements and complements[0].form == "np" and _causes(results):
        subject_role, roles[0] = "AGENT", "AFFECTED"
    figure = None
    if subject:
        figure = fill(sheet, draft, "AGENT" if subject_role == EMPTY else subject_role, subject)
        used.add(subject.node.head if subject.node else -1)
    for filler, role in zip(complements, roles, strict=True):
        node = filler.node
        if filler is _UNSAID or (not role and filler.form.startswith("pp")):
            continue
        if node and filler.form == "pred":
            draft.add(role or "FORMAL", quality_of(sheet, node, figure))
        else:
            term = fill(sheet, draft, role or spare_role(sheet, draft, filler.form), filler)
            figure = term if filler.form == "np" else figure
        used.add(node.head if node else -1)
    for outcome in results:
        link_outcome(sheet, verb, draft, outcome, figure)
    return used


def _is_empty(sheet: Sheet, word: str, subject: Node, complements: list[Filler]) -> bool:
    """Whether a template explains an "it" as empty, as in "it seems that she left"."""
    if not complements or sheet.lemmas[subject.head] not in sheet.words["empty subject"]:
        return False
    forms, linkings = tuple(each.form for each in complements), sheet.senses.linkings
    empty, full = linkings[word, forms, False, True][0], linkings[word, forms, False, False][0]
    return empty.subject == EMPTY and empty.cost < full.cost and "np" not in forms


def _causes(results: list[Outcome]) -> bool:
    """Whether a result is of the kind that makes any verb transitive, and its object AFFECTED."""
    return any(not each.needs for each in results)


def _unclaimed(
    sheet: Sheet, results: list[Outcome], plain: Linking, complements: list[Filler], used: set[int]
) -> list[Outcome]:
    """Less what a fitting template takes ("made her happy", "spoke to Ann"), paths apart."""
    claimed = {
        filler.node.head
        for filler, role in zip(complements, plain.roles, strict=True)
        if role and filler.node and filler.form != "np" and plain.cost < _FITS
    }
    if sheet.senses.labels["moving type", plain.type]:
        claimed -= {
            each.node.head for each in results if each.marker and _is_place(sheet, each.node)
        }
    return [each for each in results if each.node.head not in used | claimed]


def _is_place(sheet: Sheet, node: Node) -> bool:
    return node.tag not in CLAUSES and not sheet.is_a(sheet.options(node)[0].type, "PERSON")


def _phrasal(
    sheet: Sheet, verb: Node, parts: list[Node], prepositions: set[int]
) -> tuple[str, set[int]]:
    """The verb with its particle, if the lexicon has them together."""
    word = sheet.lemmas[verb.head]
    for part in parts:
        if part.role == "particle" and part.head not in prepositions:
            both = f"{word}_{sheet.lemmas[part.head]}"
            if f"{both} v" in sheet.senses.lexicon.words:
                sheet.absorbed.add(part.head)
                return both, {part.head}
    return word, set()


def _prepositional(sheet: Sheet, verb: Node, word: str, phrase: Filler) -> str:
    """The verb with the preposition after it, as in "look for", unless that gives a place."""
    node = phrase.node
    assert node is not None
    both = f"{word}_{node.marker}"
    if node.first != verb.head + 1 or f"{both} v" not in sheet.senses.lexicon.words:
        return ""
    relation = default_relation(sheet, node, verb, node.marker)
    return "" if relation in _SPATIAL else both


def _selectable(sheet: Sheet, verb: Node, parts: list[Node]) -> list[Filler]:
    """The first two prepositional phrases after the verb that a template might claim."""
    return [
        Filler(f"pp {part.marker}", sheet.options(part), part)
        for part in parts
        if part.role == "oblique"
        and part.marker
        and part.head > verb.head
        and not any(inner.role == "conjunct" and inner.marker for inner in part.parts)
        and default_relation(sheet, part, verb, part.marker) not in TIMELY
    ][:2]
