"""The roles of phrases that a preposition marks: personal objects, recipients and agents."""

from semparse.meaning.case.draft import Draft
from semparse.syntax.tree import Node


def marked_subject(draft: Draft) -> None:
    """A marked phrase is no subject, nor the object of a verb that has none: "viajó a Lima"."""
    for part in draft.having("subject", *(["object"] * draft.is_verb("intransitive verb"))):
        is_pronoun = draft.parse.pos[part.head] in draft.tags["personal pronoun"]
        is_pronoun = is_pronoun or draft.is_word(part, "pronoun of a person")
        compared = is_pronoun and part.marker in draft.words["complementiser"]  # "mejor que yo"
        if compared or draft.is_marked(part):
            draft.roles[part.head] = "oblique"


def doubled_phrase(draft: Draft) -> None:
    """A marked phrase has the role of the clitic that doubles it: "Le dio un libro a Ana"."""
    for clitic in draft.clitics:
        role = draft.roles[clitic.head]
        if role not in ("object", "recipient") or draft.having(role):
            continue
        for part in draft.having("oblique", "object", "recipient"):
            if draft.is_marked(part) and _may_double(draft, clitic, part):
                own = draft.roles[part.head]
                is_third = draft.inflection.person_of(draft.parse, clitic.head) == "third"
                shows_case = role == "recipient" or draft.is_word(clitic, "accusative clitic")
                if own == "oblique" or (is_third and shows_case):
                    draft.roles[part.head] = role
                else:
                    draft.roles[clitic.head] = own
                break


def _may_double(draft: Draft, clitic: Node, part: Node) -> bool:
    parse, inflection, role = draft.parse, draft.inflection, draft.roles[part.head]
    if any(draft.roles[other.head] == role for other in draft.clitics):  # "se lo dio a Ana"
        return role == "object" and part.head > draft.clause.head
    if inflection.person_of(parse, clitic.head) != inflection.person_of(parse, part.head):
        return False
    if role == "recipient" and draft.is_word(clitic, "accusative clitic"):
        return part.head < clitic.head and inflection.may_resume(parse, clitic, part)
    if parse.pos[part.head] in draft.tags["personal pronoun"] or role != "oblique":
        return True
    if draft.is_verb("governs the personal marker") and part.head > draft.clause.head:
        return False
    if draft.roles[clitic.head] == "object":
        return part.head < clitic.head and inflection.may_resume(parse, clitic, part)
    pleases = draft.is_verb("verb with an experiencer")
    return draft.is_person(part) or draft.is_relative(part) or (pleases and part.head < clitic.head)


def personal_object(draft: Draft) -> None:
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


def agent(draft: Draft) -> None:
    """Someone after the agent's preposition does what a passive participle says."""
    parse, clause = draft.parse, draft.clause
    if draft.has("agent") or parse.pos[clause.head] not in draft.tags["past participle"]:
        return
    if draft.having("passive") or not draft.has("auxiliary"):
        for part in draft.having("oblique"):
            if part.marker in draft.words["agent marker"] and draft.is_person(part):
                draft.roles[part.head] = "agent"
                return
