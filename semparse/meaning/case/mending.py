"""Corrects the roles in each clause by what its words show: case, agreement and animacy.

No phrase changes its governor.
"""

from collections.abc import Mapping

from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.case import marked, nouns
from semparse.meaning.case.draft import Draft
from semparse.meaning.case.pronouns import place_clitics
from semparse.meaning.inflection import Inflection
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse

_VERBS = ("V", "AUX")
_DESCRIBING = ("predicate", "controlled", "attribute", "qualifier")
_JOINING = ("conjunct", "coordinator", "punctuation")
_OF_CLITICS = frozenset[str]()
# In order, each with the roles of which a clause needs one for it to apply
RULES = (
    (nouns.stray_relative, frozenset({"subject", "object"})),
    (nouns.existent, frozenset({"subject"})),
    (marked.marked_subject, frozenset({"subject", "object"})),
    (nouns.resumed_object, _OF_CLITICS),
    (place_clitics, _OF_CLITICS),
    (marked.doubled_phrase, _OF_CLITICS),
    (nouns.disagreeing_subject, frozenset({"subject"})),
    (nouns.asked_participant, frozenset({"object"})),
    (nouns.thing_as_object, frozenset({"subject"})),
    (nouns.object_in_series, frozenset({"subject"})),
    (nouns.time_as_object, frozenset({"measure"})),
    (nouns.subject_of_intransitive, frozenset({"object", "controlled", "complement"})),
    (nouns.unmarked_person, frozenset({"object"})),
    (nouns.person_after_thing, frozenset({"object"})),
    (nouns.clause_as_subject, frozenset({"predicate"})),
    (nouns.sides_of_link, frozenset({"predicate", "oblique"})),
    (marked.personal_object, frozenset({"oblique"})),
    (nouns.caused_subject, frozenset({"object", "oblique", "recipient"})),
    (marked.agent, frozenset({"oblique"})),
)


def mended(parse: Parse, lexicon: Lexicon, inflection: Inflection) -> Parse:
    """A parse with the roles that its words allow."""
    changes: dict[int, dict[str, str]] = {}
    for node in parse.nodes:
        if node.tag not in CLAUSES or parse.tags[node.head] not in _VERBS:
            continue
        if _is_adjective(parse, node, lexicon):
            role = "attribute" if node.role == "qualifier" else node.role
            changes[node.head] = {"role": role} | changes.get(node.head, {}) | {"tag": "C"}
        elif node.parts:
            draft = Draft(node, parse, lexicon, inflection)
            roles = draft.roles.values()
            for rule, needed in RULES:
                if not needed.isdisjoint(roles) if needed else draft.clitics:
                    rule(draft)
            for part in node.parts:
                if part.role != (role := draft.roles[part.head]):
                    changes.setdefault(part.head, {})["role"] = role
    return _changed(parse, changes) if changes else parse


def _is_adjective(parse: Parse, node: Node, lexicon: Lexicon) -> bool:
    """Whether a participle only describes, as in "está cansada" and "un tono muy animado"."""
    if parse.pos[node.head] not in lexicon.tags["past participle"]:
        return False
    first = node
    while first.role == "conjunct":
        first = parse.nodes[first.governor]
    if first.role not in _DESCRIBING:
        return False
    return all(
        parse.pos[each.head] in lexicon.tags["past participle"]
        and all(
            part.role in _JOINING or (part.role == "adverb" and part.head < each.head)
            for part in each.parts
        )
        for each in (first, node, *(part for part in first.parts if part.role == "conjunct"))
    )


def _changed(parse: Parse, changes: Mapping[int, Mapping[str, str]]) -> Parse:
    """With new values in the fields of some nodes."""
    nodes = list(parse.nodes)
    for at, fields in changes.items():
        nodes[at] = new = replace(nodes[at], **fields)
        while (above := new.governor) != TOP:
            parts = tuple([nodes[part.head] for part in nodes[above].parts])
            nodes[above] = new = replace(nodes[above], parts=parts)
    return replace(parse, nodes=nodes, tops=[nodes[top.head] for top in parse.tops])
