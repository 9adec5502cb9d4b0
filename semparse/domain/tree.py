"""Semantically augmented parse trees, and the meaning that a tree composes."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from semparse.domain.concepts import ConceptTable
from semparse.domain.language import MrTerm


class Phrase(Struct, frozen=True):
    """A node with a syntactic and a semantic label, over the tokens from `start` up to `end`."""

    syntax: str
    concept: int | None  # None is the null label
    start: int
    end: int
    children: tuple["Phrase", ...] = ()
    is_head: bool = False  # it is the word that gives its parent the concept
    ordinal: int = 0  # from 1, where several of its parent's slots could take it: num1, num2
    term: MrTerm | None = None  # of a mention


class UnresolvedError(Exception):
    """An anaphor has nothing to refer to."""


def build_mr(tree: Phrase, inventory: ConceptTable) -> MrTerm:
    """The paper's BuildMR: start from the semantic head, and compose the other children with it."""
    productions = inventory.language.productions
    built: list[MrTerm] = []

    def build(node: Phrase) -> MrTerm:
        assert node.concept is not None
        concept = inventory.concepts[node.concept]
        if concept.source == "anaphor":
            kind = productions[concept.production].kind
            earlier = [term for term in built if productions[term.production].kind == kind]
            if not earlier:
                raise UnresolvedError
            return earlier[-1]
        term = node.term or MrTerm(concept.production, concept.implied, concept.text)
        for child in node.children:
            if child.concept is not None and not child.is_head:
                slot = takers(inventory, node.concept, child.concept)[max(child.ordinal - 1, 0)]
                term = compose_mr(term, slot, build(child))
        built.append(term)
        return term

    return build(tree)


def compose_mr(head: MrTerm, slot: int, argument: MrTerm) -> MrTerm:
    """The paper's ComposeMR: put an argument in the slot whose constraint it meets."""
    groups = head.arguments
    return replace(head, arguments=(*groups[:slot], (*groups[slot], argument), *groups[slot + 1 :]))


def takers(inventory: ConceptTable, parent: int, child: int) -> list[int]:
    """The open slots of one concept that another can fill."""
    first = inventory.first_place[parent]
    slots = enumerate(inventory.open_slots(parent), first)
    return [slot for place, slot in slots if inventory.fits[child, place]]


def outline(tree: Phrase, inventory: ConceptTable, forms: list[str]) -> Iterator[str]:
    """The tree, a node a line, labelled SYNTAX-semantics as in the paper."""
    label = "null" if tree.concept is None else inventory.name(tree.concept)
    if tree.ordinal and tree.concept is not None:
        production = inventory.language.productions[inventory.concepts[tree.concept].production]
        kind = production.kind.rstrip("}").rpartition("{")[2].lower()
        yield f"{tree.syntax}-{kind}{tree.ordinal}"
        yield from (f"  {line}" for line in outline(replace(tree, ordinal=0), inventory, forms))
    elif tree.children:
        yield f"{tree.syntax}-{label}"
        for child in tree.children:
            yield from (f"  {line}" for line in outline(child, inventory, forms))
    else:
        yield f"{tree.syntax}-{label} {' '.join(forms[tree.start : tree.end])}"
