"""The terms of clauses: an event or a state, with its arguments, tense, aspect and modality."""

from semparse.logic.draft import PREFIX, Draft, Sheet
from semparse.logic.events import COMPLEMENTS, event
from semparse.logic.linking import Filler, fill, fill_predicative
from semparse.logic.modifiers import QUALITIES, form_of, modify
from semparse.logic.senses import only
from semparse.meaning.sharing import CLAUSES, part_with
from semparse.syntax.tree import Node

_TENSES = {"VBD": "PAST", "VBP": "PRES", "VBZ": "PRES", "MD": "PRES"}
_ARGUMENTS = ("subject", "agent", *COMPLEMENTS)


def clause(sheet: Sheet, node: Node, draft: Draft, specifier: str | None) -> None:
    """A clause of any kind. "Going to" is a modality of the verb after it."""
    parts = sheet.parts(node)
    _mark_mood(sheet, node, draft, parts)
    if node.role == "conjunct" and node.shared and not part_with(node, "auxiliary", "passive"):
        _share_mood(sheet, node, draft)
    verb = node
    if inner := _after_going(sheet, node, parts):
        verb, own = inner, sheet.parts(inner)
        draft.features["MODALITY"] = PREFIX + "GOING-TO"
        draft.features.pop("PROGR", None)
        _mark_mood(sheet, inner, draft, own)
        sheet.identify(inner.head, draft)
        parts = [part for part in parts if part is not inner] + own
    is_gerund = sheet.pos[node.head] == "VBG" and node.role in ("subject", "object")
    draft.specifier = "BARE" if is_gerund and "TENSE" not in draft.features else "F"
    draft.word = sheet.lemmas[verb.head]
    draft.first = draft.last = verb.head
    arguments = _arguments(sheet, node, verb, parts)
    if verb.tag == "LN":
        used = _link(sheet, verb, draft, arguments, parts)
    elif sheet.pos[verb.head] == "MD":
        draft.type, used = "ELLIPSIS", set()
        if subject := arguments.get("subject"):
            fill(sheet, draft, "NEUTRAL", subject)
            used = {subject.node.head} if subject.node else used
    else:
        used = event(sheet, verb, draft, arguments, parts)
    for part in parts:
        if part.head not in used and not (part.tag == "NEG" and part.role == "adverb"):
            modify(sheet, node, draft, part)


def _mark_mood(sheet: Sheet, node: Node, draft: Draft, parts: list[Node]) -> None:
    features, words = draft.features, sheet.words
    helpers = [part.head for part in parts if part.role in ("auxiliary", "passive")]
    verbs = sorted([*helpers, node.head])
    if tense := _TENSES.get(sheet.pos[verbs[0]]):
        features["TENSE"] = tense
    for at, following in zip(verbs, [*verbs[1:], None], strict=True):
        word = sheet.lemmas[at]
        if at == node.head and sheet.pos[at] != "MD":
            continue
        if modality := words["modality"].get(word):
            features["MODALITY"] = PREFIX + modality
            features.update({"TENSE": "FUT"} if modality == "FUTURE" else {})
        elif (aspect := words["aspect"].get(word)) and (
            aspect == "PERF" or (following is not None and sheet.pos[following] == "VBG")
        ):
            features[aspect] = "+"
    if node.passive:
        features["PASSIVE"] = "+"
    for part in parts:
        denies = part.head in helpers and any(inner.tag == "NEG" for inner in part.parts)
        if denies or (part.tag == "NEG" and part.role == "adverb"):
            features["NEGATION"] = "+"


def _share_mood(sheet: Sheet, node: Node, draft: Draft) -> None:
    """In "will not eat or drink" the auxiliaries serve both verbs, but "not" stops at "but"."""
    if "TENSE" in draft.features:
        return
    shared = ["TENSE", "MODALITY"]
    if sheet.pos[node.head] == sheet.pos[node.governor]:
        word, contrast = part_with(node, "coordinator"), sheet.senses.lexis.classes["contrast"]
        shared += ["PERF", "PROGR"]
        shared += [] if word and sheet.lemmas[word.head] in contrast else ["NEGATION"]
    first = sheet.term(node.governor).features
    draft.features |= {name: first[name] for name in shared if name in first}


def _after_going(sheet: Sheet, node: Node, parts: list[Node]) -> Node | None:
    going = sheet.senses.lexis.semi_modals.get(sheet.lemmas[node.head]) == "EXPECTED"
    if not going or sheet.pos[node.head] != "VBG" or part_with(node, "oblique", "particle"):
        return None
    for part in parts:
        if part.role == "controlled" and part.tag in CLAUSES and form_of(sheet, part) == "to":
            return None if part_with(part, "conjunct") else part
    return None


def _arguments(sheet: Sheet, node: Node, verb: Node, parts: list[Node]) -> dict[str, Filler]:
    """The first phrase of each role, in place or understood."""
    found: dict[str, Filler] = {}
    for part in parts:
        if part.role in _ARGUMENTS and part.role not in found:
            form = "np" if part.role in ("subject", "agent") else form_of(sheet, part)
            found[part.role] = Filler(form, sheet.options(part), part)
    for who in node.shared if verb is node else node.shared + verb.shared:
        if who.role in _ARGUMENTS and who.role not in found:
            options = sheet.options(sheet.nodes[who.head])
            found[who.role] = Filler("np", options, None, sheet.shared(who))
    if "subject" not in found and not part_with(node, "expletive"):
        you = None
        if node.role in ("controlled", "conjunct", "adjunct"):
            you = sheet.listeners.get(node.governor)
        elif node.role == "top" and sheet.parse.act == "command":
            you = Draft("IMPRO", "PERSON")
            you.features["PROFORM"] = "*YOU*"
        if you:
            sheet.listeners[node.head] = you
            found["subject"] = Filler("np", only("PERSON"), None, you)
    return found


def _link(
    sheet: Sheet, node: Node, draft: Draft, arguments: dict[str, Filler], parts: list[Node]
) -> set[int]:
    """The three senses of "be": existence, identity, and having a property."""
    subject = arguments.get("subject")
    said = next((arguments[role] for role in COMPLEMENTS if role in arguments), None)
    empty = part_with(node, "expletive")
    used = {each.node.head for each in (subject, said) if each and each.node}
    draft.type = "HAVE-PROPERTY"
    if sheet.parse.tags[node.head] not in ("AUX", "V"):
        return _verbless(sheet, node, draft, subject, parts)
    if empty and sheet.lemmas[empty.head] in sheet.words["existential"]:
        draft.type = "EXISTS"
    elif said and (said.form in ("np", "finite", "ing")):
        draft.type = "BE"
    figure = fill(sheet, draft, "NEUTRAL", subject) if subject else None
    if said and said.node and said.node.tag not in CLAUSES and said.form != "np":
        fill_predicative(sheet, draft, said.node, figure)
    elif said:
        fill(sheet, draft, "FORMAL" if draft.type == "HAVE-PROPERTY" else "NEUTRAL", said)
    return used


def _verbless(
    sheet: Sheet, node: Node, draft: Draft, subject: Filler | None, parts: list[Node]
) -> set[int]:
    """As in "Storm victims safe": the head is the predicate, with the parts that it took first."""
    count = sum(taken for _, tag, taken in node.steps if tag not in CLAUSES)
    own = Node(node.head, "C", "predicate", node.first, node.last, node.parts[:count])
    own.marker = node.marker if any(part.role == "handle" for part in own.parts) else ""
    sheet.identify(node.head, Draft(at=node.head))
    sheet.identify(~node.head, Draft())
    draft.word, draft.first, draft.last = None, node.head, node.head
    figure = fill(sheet, draft, "NEUTRAL", subject) if subject else None
    if own.marker or sheet.pos[node.head] in QUALITIES:
        fill_predicative(sheet, draft, own, figure)
    else:
        draft.type = "BE"
        draft.add("NEUTRAL1", sheet.entity(own))
    draft.first = draft.last = -1
    return {part.head for part in own.parts} | {
        subject.node.head if subject and subject.node else -1
    }
