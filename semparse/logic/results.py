"""The resultative constructions, which give RESULT, SOURCE and TRANSIENT-RESULT to any event.

The parser may have made the phrase an oblique, a modifier of the object, a predicative, or a
particle and a second object. All are read alike.
"""

from typing import NamedTuple

from semparse.logic.draft import Draft, Sheet
from semparse.logic.modifiers import default_relation, quality_of, relation
from semparse.meaning.sharing import CLAUSES
from semparse.syntax.tree import Node

TIMELY = ("time", "duration")
_LOOSE = (
    "object",
    "measure",
    "oblique",
    "controlled",
    "complement",
    "aside",
    "adverb",
    "predicate",
)


class Outcome(NamedTuple):
    """A phrase that may say where an event leads, or from where, or by what way."""

    node: Node
    role: str
    needs: str = ""  # the class of logic.tsv in which the event's type must be
    marker: str = ""
    particle: int = -1  # a token that serves as the phrase's preposition


def outcomes(sheet: Sheet, verb: Node, parts: list[Node]) -> list[Outcome]:
    """The phrases after a verb that have the form of a result."""
    found: list[Outcome] = []
    target: Node | None = None
    before: Node | None = None
    for part in parts:
        if part.head < verb.head:
            continue
        if part.role in ("object", "recipient") and target is None and not part.marker:
            target = part
            found += _inside_object(sheet, verb, part)
        elif target and before and _is_loose_preposition(sheet, before, part):
            found = [each for each in found if each.node is not before]
            found += _path(sheet, verb, part, sheet.lemmas[before.head], before.head)
        elif part.tag in CLAUSES:
            found += _state(sheet, part) if target else ()
        elif part.marker:
            found += _path(sheet, verb, part, part.marker) if part.role != "agent" else ()
        elif sheet.lemmas[part.head] in sheet.words["result"]:
            found.append(Outcome(part, "RESULT", "moving type"))
        elif target and part.role in _LOOSE and _is_adjective(sheet, part, target):
            found.append(Outcome(part, "RESULT"))
        before = part
    return found


def _path(sheet: Sheet, verb: Node, node: Node, marker: str, particle: int = -1) -> list[Outcome]:
    for name, needs in (
        ("result", ""),
        ("weak result", "moving type"),
        ("placing result", "placing type"),
    ):
        if role := sheet.words[name].get(marker):
            timely = default_relation(sheet, node, verb, marker) in TIMELY
            if needs and role == "RESULT" and _names_state(sheet, node):
                needs = ""
            return [] if timely else [Outcome(node, role, needs, marker, particle)]
    return []


def _is_loose_preposition(sheet: Sheet, word: Node, phrase: Node) -> bool:
    """As "up" in "the cat up the tree", taken for a particle."""
    is_alone = word.first == word.last == phrase.first - 1
    is_bare = not phrase.marker and phrase.role in _LOOSE and sheet.pos[phrase.head][0] == "N"
    return is_alone and is_bare and sheet.lemmas[word.head] in sheet.words["result"]


def _inside_object(sheet: Sheet, verb: Node, target: Node) -> list[Outcome]:
    """A path or an adjective that ends the object, or an infinitive that names a state."""
    last = max(target.parts, key=lambda part: part.last, default=None)
    if last is None or last.head < target.head or last.role in ("conjunct", "relative"):
        return []
    if last.tag in CLAUSES:
        return _state(sheet, last)
    if last.marker in sheet.words["result"] or (last.marker and sheet.pos[target.head] == "PRP"):
        return _path(sheet, verb, last, last.marker)
    is_bare = not last.marker and not last.parts and sheet.pos[last.head] == "JJ"
    return [Outcome(last, "RESULT")] if is_bare else []


def _is_adjective(sheet: Sheet, node: Node, target: Node) -> bool:
    """Right after the object; one tagged as an adverb or noun must be mainly an adjective."""
    tag, word = sheet.pos[node.head], sheet.lemmas[node.head]
    if node.first != target.last + 1 or tag not in ("JJ", "RB", "NN"):
        return False
    listed = sheet.senses.lexicon.words
    alone = not node.parts and f"{word} a" in listed
    return tag == "JJ" or (alone and f"{word} {'r' if tag == 'RB' else 'n'}" not in listed)


def _names_state(sheet: Sheet, node: Node) -> bool:
    """As "sleep" or "death": a bare noun for something that is undergone."""
    if any(part.role not in ("marker", "handle", "punctuation") for part in node.parts):
        return False
    nouns = sheet.senses.lexicon.listed(sheet.lemmas[node.head], "n")
    return bool(nouns) and sheet.is_a(nouns[0].type, "EVENT-OF-UNDERGOING-ACTION")


def _state(sheet: Sheet, node: Node) -> list[Outcome]:
    """ "To sleep" taken for an infinitive."""
    if sheet.words["weak result"].get(node.marker) == "RESULT" and _names_state(sheet, node):
        return [Outcome(node, "RESULT", "", node.marker)]
    return []


def allows(sheet: Sheet, kind: str, outcome: Outcome) -> bool:
    """Whether an event of this type can have the outcome. A state has none."""
    if outcome.needs:
        return bool(sheet.senses.labels[outcome.needs, kind])
    return sheet.is_a(kind, "EVENT-OF-CHANGE")


def link_outcome(
    sheet: Sheet, verb: Node, draft: Draft, outcome: Outcome, figure: Draft | None
) -> None:
    """The phrase is said of `figure`: the object, or else the subject that moves."""
    node = outcome.node
    if node.tag in CLAUSES:
        sheet.chosen[node.head] = sheet.senses.options[sheet.lemmas[node.head], "NN"][0]
        term = Draft("F", "RESULTING-STATE", outcome.marker, node.first)
        term.add("FIGURE", figure)
        term.add("GROUND", sheet.later(sheet.builders.nominal, node, "BARE"))
    elif outcome.marker:
        term = relation(sheet, node, figure, verb, outcome.marker, outcome.role)
        if outcome.particle >= 0:
            term.first = term.last = outcome.particle
            sheet.absorbed.add(outcome.particle)
    else:
        word = sheet.lemmas[node.head]
        options = sheet.senses.options[word, "RB" if outcome.needs else "JJ"]
        paths = [e for e in options if outcome.needs and sheet.senses.labels["result type", e.type]]
        sheet.chosen[node.head] = (paths or options)[0]
        is_noun = sheet.pos[node.head] == "NN"
        builder = sheet.builders.quality
        term = sheet.later(builder, node, figure) if is_noun else quality_of(sheet, node, figure)
    sheet.taken.add(node.head)
    draft.add(outcome.role, term)
