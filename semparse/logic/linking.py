"""Chooses a verb's sense and template by least cost, and links its arguments to their roles."""

from typing import NamedTuple

from semparse.logic.draft import Draft, Formalisation
from semparse.logic.senses import Entries, Linking
from semparse.logic.templates import EMPTY
from semparse.syntax.tree import Node

_FALLBACKS = ("AFFECTED", "NEUTRAL", "AFFECTED-RESULT", "AGENT1", "NEUTRAL1")
_ODD_ROLE = 0.4  # the cost of a thing as a FORMAL, or of an agent that cannot intend
_UNFEELING = 3 * _ODD_ROLE  # of an animal as the NEUTRAL of a type that has an EXPERIENCER


class RoleFiller(NamedTuple):
    """An argument: a phrase in place, or else the term of one that is understood.

    The object of a passive that has no subject has neither.
    """

    form: str
    options: Entries
    node: Node | None = None
    term: Draft | None = None


def choose(
    work: Formalisation,
    word: str,
    subject: RoleFiller | None,
    complements: list[RoleFiller],
    resultative: bool = False,
    empty: bool = False,
) -> Linking:
    """The sense and template of least cost, counting how well each argument suits its role."""
    senses = work.senses
    linkings = senses.linkings[word, tuple([each.form for each in complements]), resultative, empty]
    if len(linkings) == 1:
        return linkings[0]
    kinds, best, least, chosen = senses.ontology.kinds, senses.best, float("inf"), linkings[0]
    acts = subject is not None and work.is_a(subject.options[0].type, "ANIMAL")
    for linking in linkings:
        cost, name, subject_role, roles = linking
        wanted = kinds[name].roles
        if subject is not None:  # nearly any verb may have a person as its subject
            cost += max(0.0, best(subject.options, wanted.get(subject_role))[0])
            if not any(roles) and acts == (subject_role == "AFFECTED"):
                cost += _ODD_ROLE
            elif acts and subject_role == "NEUTRAL" and "EXPERIENCER" in wanted:
                cost += _UNFEELING
        for filler, role in zip(complements, roles, strict=True):
            if role and (filler.form == "np" or filler.form.startswith("pp")):
                cost += best(filler.options, wanted.get(role))[0] + _ODD_ROLE * (role == "FORMAL")
        if cost < least:
            least, chosen = cost, linking
    return chosen


def fill(work: Formalisation, draft: Draft, role: str, filler: RoleFiller) -> Draft:
    """Link one argument, settling its own sense by the role's restriction. Return its term."""
    node, term = filler.node, filler.term
    if node is not None and term is None:
        if len(filler.options) > 1:
            restriction = work.senses.ontology.kinds[draft.type].roles.get(role)
            work.chosen.setdefault(node.head, work.senses.best(filler.options, restriction)[1])
        term = work.entity(node)
    assert term is not None
    draft.add(_unused(draft, "NEUTRAL" if role == EMPTY else role), term)
    return term


def spare_role(work: Formalisation, draft: Draft, form: str) -> str:
    """A role for a complement that the template did not expect: one of the type's, if any."""
    if form != "np":
        return "FORMAL"
    own, used = work.senses.ontology.kinds[draft.type].roles, dict(draft.roles)
    return next((role for role in _FALLBACKS if role in own and role not in used), "NEUTRAL")


def _unused(draft: Draft, role: str) -> str:
    """A second argument with the same role has an index."""
    name, index = role, 0
    while any(name == used for used, _ in draft.roles):
        index += 1
        name = f"{role.rstrip('12')}{index}"
    return name
