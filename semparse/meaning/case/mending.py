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
_DESCRIBING = ("predicate", "controlled", "attribute", "qualifier")
_COMPLETING = ("object", "complement", "controlled", "particle", "passive", "expletive")
_JOINING = ("conjunct", "coordinator", "punctuation")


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
            for rule in RULES:
                rule(draft)
            for part in node.parts:
                if part.role != (role := draft.roles[part.head]):
                    changes.setdefault(part.head, {})["role"] = role
    return _changed(parse, changes) if changes else parse


def _is_adjective(parse: Parse, node: Node, lexicon: Lexicon) -> bool:
    """Whether a participle only describes, as in "está cansada" and "un tono muy animado"."""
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


def _marked_subject(draft: Draft) -> None:
    """A marked phrase is no subject, nor the object of a verb that has none: "viajó a Lima"."""
    for part in draft.having("subject", *(["object"] * draft.is_verb("intransitive verb"))):
        compared = part.marker in draft.words["complementiser"] and part.tag not in CLAUSES
        if compared or draft.is_marked(part):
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


def _relative_object(draft: Draft) -> None:
    """A thing gives and says nothing, so it is the object that the verb lacks: "lo que dijo"."""
    if draft.verb is None or not draft.is_verb("verb of giving") or draft.has(*_COMPLETING):
        return
    noun = draft.clause.governor
    for part in draft.having("subject"):
        if draft.is_relative(part) and not draft.is_verb("verb of happening"):
            is_neuter = draft.parse.words.forms[noun].lower() in draft.words["neuter pronoun"]
            is_common = draft.parse.pos[noun] in draft.tags["common noun"]
            if is_neuter or (is_common and not draft.is_person(part)):
                draft.roles[part.head] = "object"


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


def _unmarked_person(draft: Draft) -> None:
    """What cannot be the object is the subject: "No sé quién ganó", "¿Qué leyó Ana?"."""
    if draft.has("subject", "expletive") or draft.is_verb("impersonal verb"):
        return
    objects = draft.having("object")
    for part in reversed(objects):
        if draft.is_bare(part) and draft.agrees(part):
            person = draft.needs_marker(part)
            happens = draft.is_verb("verb of happening") and draft.is_word(part, "neuter pronoun")
            if person or happens or (len(objects) > 1 and not draft.is_relative(part)):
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
                own = draft.roles[part.head]
                if own == "oblique" or draft.is_word(clitic, "dative clitic"):
                    draft.roles[part.head] = role
                else:
                    draft.roles[clitic.head] = own
                break


def _may_double(draft: Draft, clitic: Node, part: Node) -> bool:
    parse, inflection, role = draft.parse, draft.inflection, draft.roles[part.head]
    if any(draft.roles[other.head] == role for other in draft.clitics):
        return False
    if inflection.person_of(parse, clitic.head) != inflection.person_of(parse, part.head):
        return False
    if role == "recipient" and draft.is_word(clitic, "accusative clitic"):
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


def _caused_subject(draft: Draft) -> None:
    """What is made or let to do something may follow the infinitive: "dejó salir a los niños"."""
    clause, parse = draft.clause, draft.parse
    if clause.role != "controlled" or clause.marker or draft.has("subject"):
        return
    main = parse.nodes[clause.governor]
    causes = parse.lemmas[main.head] in draft.words["object control only"]
    if not causes or part_with(main, "object", "recipient", "particle", "passive"):
        return
    for part in draft.having("object", "oblique", "recipient"):
        if draft.is_bare(part):
            fits = draft.is_verb("intransitive verb")
        else:
            fits = draft.is_marked(part) and draft.is_person(part) and not draft.is_transitive()
        if fits:
            draft.roles[part.head] = "subject"
            return


def _agent(draft: Draft) -> None:
    """Someone after the agent's preposition does what a passive participle says."""
    parse, clause = draft.parse, draft.clause
    if draft.has("agent") or parse.pos[clause.head] not in draft.tags["past participle"]:
        return
    if draft.having("passive") or not draft.has("auxiliary"):
        for part in draft.having("oblique"):
            if part.marker in draft.words["agent marker"] and draft.is_person(part):
                draft.roles[part.head] = "agent"
                return


RULES = (
    _marked_subject,
    _resumed_object,
    place_clitics,
    _disagreeing_subject,
    _asked_object,
    _relative_object,
    _subject_of_intransitive,
    _unmarked_person,
    _clause_as_subject,
    _doubled_phrase,
    _personal_object,
    _caused_subject,
    _agent,
)
