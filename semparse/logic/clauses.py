"""The terms of clauses: an event or a state, with its arguments, tense, aspect and modality."""

from semparse.logic.draft import PREFIX, UNWORDED, Draft, Formalisation
from semparse.logic.events import event
from semparse.logic.linking import RoleFiller, fill
from semparse.logic.modifiers import form_of, modify, quality_of, relation
from semparse.logic.senses import only
from semparse.meaning.clauses import Clause
from semparse.meaning.mood import is_negation
from semparse.meaning.sharing import LISTENER
from semparse.syntax.tree import CLAUSES, Node, part_with

_TENSES = {"PAST": "PAST", "PRESENT": "PRES"}


def clause(work: Formalisation, node: Node, draft: Draft, specifier: str | None) -> None:
    """A clause of any kind. "Going to" is a modality of the verb after it."""
    verb, parts, own = node, work.parts(node), work.clauses[node.head]
    fillers = _fillers(work, own)
    draft.features |= _features(work, node, own)
    if inner := _after_going(work, own, parts):
        verb, own = inner, work.clauses[inner.head]
        draft.features.pop("PROGR", None)
        draft.features |= {"MODALITY": PREFIX + "GOING-TO"} | _features(work, inner, own)
        work.identify(inner.head, draft)
        parts = [part for part in parts if part is not inner] + work.parts(inner)
        fillers = _fillers(work, own) | {r: f for r, f in fillers.items() if r == "subject"}
    is_gerund = work.tagged(node.head, "gerund") and node.role in ("subject", "object")
    draft.specifier = "BARE" if is_gerund and "TENSE" not in draft.features else "F"
    draft.word = work.lemmas[verb.head]
    draft.first = draft.last = verb.head
    actor = fillers.get(own.actor.role) if own.actor else None
    complements = [fillers[who.role] for who in own.complements if who.role in fillers]
    if own.predicate:
        used = _verbless(work, own.predicate, draft, actor)
    elif verb.tag == "LN":
        used = _link(work, verb, draft, actor, next(iter(complements), None))
    elif work.tagged(verb.head, "modal"):
        draft.type, used = "ELLIPSIS", set()
        if actor:
            fill(work, draft, "NEUTRAL", actor)
    else:
        has_agent = own.actor is not None and own.actor.role == "agent"
        if (own.passive or has_agent) and "subject" not in fillers:
            complements.insert(0, RoleFiller("np", only("REFERENTIAL-SEM")))
        used = event(work, verb, draft, actor, complements, parts)
    for part in parts:
        linked = part.head in used or (actor and part is actor.node)
        if not linked and not (part.role == "adverb" and is_negation(part)):
            modify(work, node, draft, part)


def _features(work: Formalisation, node: Node, own: Clause) -> dict[str, str]:
    """A clause's mood in the terms of TRIPS, whose tense is the form of the first verb."""
    mood, features = own.mood, {}
    first = min((*mood.helpers, node.head))
    modal = work.tagged(first, "modal")
    if tense := "PRESENT" if modal else work.senses.lexicon.tenses.get(work.pos[first]):
        features["TENSE"] = _TENSES[tense]
    for at in mood.helpers or ([first] if modal else ()):
        if modality := work.classes["modality"].get(work.lemmas[at]):
            features["MODALITY"] = PREFIX + modality
            features.update({"TENSE": "FUT"} if modality == "FUTURE" else {})
    negated, above = mood.negated, work.clauses.get(node.governor)
    if above and above.mood.infinitive == node.head:  # the semi-modal has its own negation
        negated = negated != above.mood.negated
    flags = mood.perfect, mood.progressive, own.passive, negated
    names = zip(("PERF", "PROGR", "PASSIVE", "NEGATION"), flags, strict=True)
    return features | {name: "+" for name, holds in names if holds}


def _after_going(work: Formalisation, own: Clause, parts: list[Node]) -> Node | None:
    for part in parts:
        if part.head == own.mood.infinitive and not part_with(part, "conjunct"):
            return part if work.clauses[part.head].mood.modality == "EXPECTED" else None
    return None


def _fillers(work: Formalisation, own: Clause) -> dict[str, RoleFiller]:
    """The clause's arguments, less any that a name or a set phrase has taken in."""
    found = {}
    for role, who in own.arguments.items():
        if who is LISTENER:
            found[role] = RoleFiller("np", only("PERSON"), None, work.listener)
        elif who.via:
            options = work.options(work.nodes[who.head])
            found[role] = RoleFiller("np", options, None, work.shared(who))
        elif who.head not in work.absorbed and who.head not in work.taken:
            part = work.nodes[who.head]
            form = "np" if role in ("subject", "agent") else form_of(work, part)
            found[role] = RoleFiller(form, work.options(part), part)
    return found


def _link(
    work: Formalisation, node: Node, draft: Draft, actor: RoleFiller | None, said: RoleFiller | None
) -> set[int]:
    """The three senses of "be": existence, identity, and having a property."""
    empty = part_with(node, "expletive")
    draft.type = "HAVE-PROPERTY"
    if empty and work.lemmas[empty.head] in work.classes["existential"]:
        draft.type = "EXISTS"
    elif said and (said.form in ("np", "finite", "ing")):
        draft.type = "BE"
    figure = fill(work, draft, "NEUTRAL", actor) if actor else None
    if said and said.node and said.node.tag not in CLAUSES and said.form != "np":
        draft.add("FORMAL", _predicative(work, said.node, figure, node))
    elif said:
        fill(work, draft, "FORMAL" if draft.type == "HAVE-PROPERTY" else "NEUTRAL", said)
    return {said.node.head} if said and said.node else set()


def _verbless(work: Formalisation, said: Node, draft: Draft, actor: RoleFiller | None) -> set[int]:
    """As in "Storm victims safe": the head's term is the predicate's, and the link has no word."""
    work.identify(said.head, Draft(at=said.head))
    work.identify(~said.head, Draft())
    draft.type, draft.word, draft.first, draft.last = "HAVE-PROPERTY", None, UNWORDED, UNWORDED
    figure = fill(work, draft, "NEUTRAL", actor) if actor else None
    if said.marker or work.tagged(said.head, "modifying word"):
        draft.add("FORMAL", _predicative(work, said, figure, work.nodes[said.head]))
    else:
        draft.type = "BE"
        draft.add("NEUTRAL1", work.entity(said))
    return {part.head for part in said.parts}


def _predicative(work: Formalisation, node: Node, figure: Draft | None, link: Node) -> Draft:
    """An adjective or a prepositional phrase that is said of the subject."""
    return relation(work, node, figure, link) if node.marker else quality_of(work, node, figure)
