"""Corrects the roles in each clause by what its words show: case, agreement and animacy.

No phrase changes its governor.
"""

from collections.abc import Mapping

from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.case.draft import Draft
from semparse.meaning.case.pronouns import place_clitics
from semparse.meaning.inflection import Inflection
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with

_VERBS = ("V", "AUX")


def mended(parse: Parse, lexicon: Lexicon, inflection: Inflection) -> Parse:
    """A parse with the roles that its words allow."""
    changes: dict[int, str] = {}
    for node in parse.nodes:
        if node.tag in CLAUSES and node.parts and parse.tags[node.head] in _VERBS:
            draft = Draft(node, parse, lexicon, inflection)
            for rule in RULES:
                rule(draft)
            roles = draft.roles
            changes |= {p.head: roles[p.head] for p in node.parts if p.role != roles[p.head]}
    return _with_roles(parse, changes) if changes else parse


def _with_roles(parse: Parse, roles: Mapping[int, str]) -> Parse:
    nodes = list(parse.nodes)
    for at, role in roles.items():
        nodes[at] = new = replace(nodes[at], role=role)
        while (above := new.governor) != TOP:
            parts = tuple([nodes[part.head] for part in nodes[above].parts])
            nodes[above] = new = replace(nodes[above], parts=parts)
    return replace(parse, nodes=nodes, tops=[nodes[top.head] for top in parse.tops])


def _marked_subject(draft: Draft) -> None:
    """A phrase with the personal preposition is no subject: "A Luis lo despidieron"."""
    for part in draft.having("subject"):
        if draft.is_marked(part):
            draft.roles[part.head] = "oblique"


def _resumed_object(draft: Draft) -> None:
    """A clitic resumes an object that comes first: "El cuadro lo pintó Goya"."""
    clitic = draft.clitic("accusative clitic")
    if clitic is None or draft.clause.tag != "EV" or draft.verb is None:
        return
    nouns = [part for part in draft.having("subject", "object", "predicate") if draft.is_bare(part)]
    before = [part for part in nouns if part.head < clitic.head and not draft.is_relative(part)]
    after = [part for part in nouns if part.head > draft.clause.head]
    if after and draft.agrees(after[0]) and not draft.is_word(after[0], "follows its clitic"):
        fits = not before or draft.inflection.may_resume(draft.parse, clitic, before[-1])
        if fits:
            draft.roles[after[0].head] = "subject"
            draft.roles |= {part.head: "object" for part in before[-1:]}


def _disagreeing_subject(draft: Draft) -> None:
    """What does not agree with the verb is its object, and what does may then be its subject."""
    if draft.verb is None or draft.clause.tag != "EV":
        return
    subjects = [part for part in draft.having("subject") if draft.is_bare(part)]
    objects = draft.having("object")
    if len(subjects) > 1 and not objects:
        agreeing = [part for part in subjects if draft.agrees(part)] or subjects
        keeps = next((part for part in agreeing if draft.is_person(part)), agreeing[0])
        if draft.is_transitive():
            draft.roles |= {part.head: "object" for part in subjects if part is not keeps}
    elif len(subjects) == 1 and not draft.agrees(subjects[0]) and not draft.has("passive"):
        if draft.is_relative(subjects[0]) and draft.is_third_person():
            return  # more likely, the clause was given to the wrong noun
        if objects and draft.is_bare(objects[0]) and draft.agrees(objects[0]):
            draft.roles |= {subjects[0].head: "object", objects[0].head: "subject"}
        elif not objects and (draft.is_transitive() or not draft.is_third_person()):
            draft.roles[subjects[0].head] = "object"


def _asked_object(draft: Draft) -> None:
    """In "¿Qué libro leyó Ana?" the person acts, and the thing that is asked for does not."""
    subjects, objects = draft.having("subject"), draft.having("object")
    if len(subjects) != 1 or len(objects) != 1 or not subjects[0].head < draft.clause.head:
        return
    first, second = subjects[0], objects[0]
    asks = draft.parse.pos[first.first] in draft.tags["wh-word"]
    if asks and draft.is_bare(second) and draft.agrees(second) and not draft.is_person(first):
        named = draft.parse.pos[second.head] in draft.tags["name"]
        if named or (draft.is_person(second) and part_with(second, "determiner", "owner")):
            draft.roles |= {first.head: "object", second.head: "subject"}


def _subject_of_intransitive(draft: Draft) -> None:
    """A verb that takes no object has a subject after it: "Murieron tres personas"."""
    if draft.has("subject", "expletive") or draft.verb is None:
        return
    pleases = draft.is_verb("verb with an experiencer")
    if pleases or draft.is_verb("intransitive verb") or draft.has("passive"):
        for part in draft.having("object", *(("controlled", "complement") if pleases else ())):
            is_clause = part.tag in CLAUSES and part.marker in ("", *draft.words["complementiser"])
            if (is_clause or draft.is_bare(part)) and draft.agrees(part):
                draft.roles[part.head] = "subject"
                return


def _clause_as_subject(draft: Draft) -> None:
    """A link with a predicate says it of its clause: "Es difícil aprender chino"."""
    if draft.clause.tag == "LN" and draft.has("predicate") and not draft.has("subject"):
        for part in draft.having("controlled", "complement")[:1]:
            if part.tag in CLAUSES and part.head > draft.clause.head and draft.agrees(part):
                draft.roles[part.head] = "subject"


def _doubled_phrase(draft: Draft) -> None:
    """A marked phrase has the role of the clitic that doubles it: "Le dio un libro a Ana"."""
    for clitic in draft.clitics:
        role = draft.roles[clitic.head]
        if role not in ("object", "recipient") or draft.having(role):
            continue
        for part in draft.having("oblique", "object", "recipient"):
            if draft.is_marked(part) and _may_double(draft, clitic, part):
                draft.roles[part.head] = role
                break


def _may_double(draft: Draft, clitic: Node, part: Node) -> bool:
    parse, inflection, role = draft.parse, draft.inflection, draft.roles[part.head]
    if any(draft.roles[other.head] == role for other in draft.clitics):
        return False
    if inflection.person_of(parse, clitic.head) != inflection.person_of(parse, part.head):
        return False
    if parse.pos[part.head] in draft.tags["personal pronoun"] or role != "oblique":
        return True
    if draft.is_verb("governs the personal marker") and part.head > draft.clause.head:
        return False
    if draft.roles[clitic.head] == "object":
        return part.head < clitic.head and inflection.may_resume(parse, clitic, part)
    pleases = draft.is_verb("verb with an experiencer")
    return draft.is_person(part) or draft.is_relative(part) or (pleases and part.head < clitic.head)


def _personal_object(draft: Draft) -> None:
    """A marked person is the direct object or, beside one, the indirect: "Visitó a su abuela"."""
    if draft.is_verb("governs the personal marker") or draft.has("recipient"):
        return
    marked = [p for p in draft.having("oblique") if draft.is_marked(p) and draft.is_person(p)]
    if not marked or draft.clause.tag != "EV":
        return
    if draft.has("object", "complement", "passive"):
        if draft.is_verb("verb of giving"):
            draft.roles[marked[0].head] = "recipient"
    elif not draft.has("particle") and draft.is_transitive():
        draft.roles[marked[0].head] = "object"


def _agent(draft: Draft) -> None:
    """Someone after the agent's preposition does what a passive participle says."""
    parse, clause = draft.parse, draft.clause
    if draft.has("agent") or parse.pos[clause.head] not in draft.tags["past participle"]:
        return
    if draft.having("passive") or not draft.has("auxiliary"):
        for part in draft.having("oblique"):
            if part.marker in draft.words.optional("agent marker") and draft.is_person(part):
                draft.roles[part.head] = "agent"
                return


RULES = (
    _marked_subject,
    _resumed_object,
    place_clitics,
    _disagreeing_subject,
    _asked_object,
    _subject_of_intransitive,
    _clause_as_subject,
    _doubled_phrase,
    _personal_object,
    _agent,
)
