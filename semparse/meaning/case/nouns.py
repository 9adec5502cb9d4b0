"""Which noun phrase is the subject, by agreement and animacy."""

from semparse.meaning.case.draft import Draft
from semparse.meaning.clitics import climbed_from
from semparse.syntax.tree import CLAUSES, part_with

_COMPLETING = ("object", "complement", "controlled", "particle", "passive", "expletive")
_BY_ITSELF = ("verb of happening", "verb of change", "subject if definite")


def resumed_object(draft: Draft) -> None:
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


def disagreeing_subject(draft: Draft) -> None:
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


def asked_participant(draft: Draft) -> None:
    """The person acts: "¿Qué libro leyó Ana?", "¿Qué niño rompió el vaso?"."""
    parse, clause, tags = draft.parse, draft.clause, draft.tags
    if not any(parse.pos[part.first] in tags["wh-word"] for part in draft.phrases):
        return
    nouns = [part for part in draft.having("subject", "object") if draft.is_bare(part)]
    if len(nouns) != 2 or not nouns[0].head < clause.head < nouns[1].head:
        return
    asked, other = nouns
    if draft.is_person(asked):
        is_thing = parse.pos[other.head] in tags["common noun"] and not draft.is_person(other)
        if is_thing and draft.agrees(asked):
            draft.roles |= {asked.head: "subject", other.head: "object"}
        return
    acts = parse.pos[other.head] in tags["name"] or draft.is_person(other)
    if acts and draft.is_definite(other) and draft.agrees(other):
        draft.roles |= {asked.head: "object", other.head: "subject"}


def thing_as_object(draft: Draft) -> None:
    """A thing is the object that a verb of acting lacks: "lo que dijo", "vendió la casa"."""
    subjects = draft.having("subject")
    if draft.verb is None or len(subjects) != 1 or draft.is_verb("verb of happening"):
        return
    parse, clause, part = draft.parse, draft.clause, subjects[0]
    is_relative, inner = draft.is_relative(part), climbed_from(parse, clause, draft.inflection)
    if inner and is_relative:  # "la casa que quiere comprar"
        lacks = not (draft.has("object") or part_with(inner, *_COMPLETING))
    else:
        lacks = (is_relative or part.head > clause.head) and not draft.has(*_COMPLETING)
    lemma, words = parse.lemmas[(inner or clause).head], draft.words
    if is_relative and parse.words.forms[clause.governor].lower() in words["neuter pronoun"]:
        acts = lemma in words["verb of giving"] or lemma in words["verb that needs an agent"]
    else:
        cites = clause.marker in words["citing marker"]  # "según publicó el diario"
        acts = lemma in words["verb that needs an agent"] and draft.is_thing(part) and not cites
    if lacks and acts:
        draft.roles[part.head] = "object"


def object_in_series(draft: Draft) -> None:
    """Someone who acts goes on acting: "Ana abrió la puerta y miró la calle"."""
    parse, clause, subjects = draft.parse, draft.clause, draft.having("subject")
    if clause.role != "conjunct" or draft.verb is None or len(subjects) != 1 or draft.clitics:
        return
    noun, first = subjects[0], parse.nodes[clause.governor]
    is_common = parse.pos[noun.head] in draft.tags["common noun"] and draft.is_bare(noun)
    can_act = draft.is_person(noun) and not draft.is_thing(noun)
    if noun.head < clause.head or not is_common or can_act:
        return
    happens = any(map(draft.is_verb, _BY_ITSELF))
    takes = draft.is_transitive() or draft.is_verb("verb of giving")
    if happens or draft.has(*_COMPLETING) or not takes or first.tag != "EV":
        return
    verb, doer = draft.inflection.finite_verb(parse, first), part_with(first, "subject")
    if verb is None or parse.pos[verb] != parse.pos[draft.verb]:
        return
    if draft.is_person(doer) if doer else part_with(first, "object"):
        draft.roles[noun.head] = "object"


def time_as_object(draft: Draft) -> None:
    """A time is what a verb of recalling lacks: "Recuerdo aquel verano"."""
    if not draft.is_verb("verb of recalling") or draft.has(*_COMPLETING):
        return
    if draft.clause.role in ("top", "conjunct") and not draft.having("oblique"):
        for part in draft.having("measure")[-1:]:
            if part.head > draft.clause.head and draft.is_definite(part):
                draft.roles[part.head] = "object"


def existent(draft: Draft) -> None:
    """What is said to exist is no subject: "había un rey"."""
    if draft.is_verb("existential verb") and not draft.has("object", "controlled"):
        draft.roles |= {p.head: "object" for p in draft.having("subject")[:1] if draft.is_bare(p)}


def stray_relative(draft: Draft) -> None:
    """With no noun, the pronoun only introduces its clause: "Hace un año que vive aquí"."""
    if draft.clause.role == "top" and not draft.has("determiner"):
        for part in draft.having("subject", "object"):
            if draft.is_word(part, "complementiser") and not part.parts:
                draft.roles[part.head] = "marker"


def subject_of_intransitive(draft: Draft) -> None:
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


def unmarked_person(draft: Draft) -> None:
    """What cannot be the object is the subject: "No sé quién ganó", "¿Qué leyó Ana?"."""
    if draft.has("subject", "expletive") or draft.is_verb("impersonal verb"):
        return
    objects = draft.having("object")
    for part in reversed(objects):
        if draft.is_bare(part) and draft.agrees(part):
            person = draft.needs_marker(part) or (draft.is_relative(part) and draft.is_person(part))
            happens = draft.is_verb("verb of happening") and draft.is_word(part, "neuter pronoun")
            measured = draft.is_verb("subject if definite") and draft.is_definite(part)
            if person or happens or measured or (len(objects) > 1 and not draft.is_relative(part)):
                draft.roles[part.head] = "subject"
                return


def person_after_thing(draft: Draft) -> None:
    """An unmarked person is the subject even in last place: "Pagó la cuenta el abuelo"."""
    for thing, person in zip(draft.having("subject"), draft.having("object"), strict=False):
        follows = draft.clause.head < thing.head < person.head and draft.is_bare(person)
        if (
            follows
            and draft.is_thing(thing)
            and draft.needs_marker(person)
            and draft.agrees(person)
        ):
            draft.roles |= {thing.head: "object", person.head: "subject"}


def clause_as_subject(draft: Draft) -> None:
    """A link with a predicate says it of its clause: "Es difícil aprender chino"."""
    if draft.clause.tag == "LN" and draft.has("predicate") and not draft.has("subject"):
        for part in draft.having("controlled", "complement")[:1]:
            if part.tag in CLAUSES and part.head > draft.clause.head and draft.agrees(part):
                draft.roles[part.head] = "subject"


def sides_of_link(draft: Draft) -> None:
    """What is definite is placed or asked about: "Aquí está el libro", "¿De quién es el coche?"."""
    if draft.clause.tag != "LN":
        return
    parse, tags = draft.parse, draft.tags
    asked = [part for part in draft.having("oblique") if parse.pos[part.head] in tags["wh-word"]]
    if not draft.has("subject") and (asked or draft.is_verb("link of place")):
        for noun in draft.having("predicate")[:1]:
            is_noun = parse.pos[noun.head] in tags["noun"] and draft.is_bare(noun)
            if is_noun and draft.is_definite(noun) and draft.agrees(noun):
                draft.roles[noun.head] = "subject"
    if asked and not draft.has("predicate"):
        draft.roles[asked[0].head] = "predicate"


def caused_subject(draft: Draft) -> None:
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
