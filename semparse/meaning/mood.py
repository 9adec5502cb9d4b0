"""Tense, modality and negation, read off a clause's verb and auxiliaries."""

from typing import Any

from semparse.meaning.sharing import CLAUSES, part_with
from semparse.meaning.translation import Translation
from semparse.syntax.tree import Node

_TENSES = {"VBD": "PAST", "VBP": "PRESENT", "VBZ": "PRESENT"}
_HELPING = ("auxiliary", "passive")
_INFINITIVE = "VB"


def semi_modal(work: Translation, node: Node) -> tuple[Node, str] | None:
    """For "going to leave" or "has to leave": the infinitive, and the modality that it gets."""
    lemma, pos, lexis = work.lemmas[node.head], work.pos[node.head], work.lexis
    modality = lexis.semi_modals.get(lemma)
    if modality == "EXPECTED" and (pos != "VBG" or part_with(node, "oblique", "particle")):
        return None
    if pos in ("VBN", "VBP") and lemma in lexis.classes["semi-modal REQUIRED in the past form"]:
        modality = "REQUIRED" if work.parse.words.forms[node.head].lower() != lemma else None
    inner = part_with(node, "controlled") if modality else None
    if not modality or not inner or inner.tag not in CLAUSES or part_with(node, "object"):
        return None
    return (inner, modality) if inner.marker in lexis.classes["infinitive"] else None


def is_negation(work: Translation, part: Node) -> bool:
    """Whether an adverb negates its clause: "not", "never", "no longer", but not "not only"."""
    if part.tag == "NEG":
        return True
    return part.tag == "MOD" and any(
        inner.tag == "NEG" and inner.role == "adverb" and inner.head < part.head
        for inner in part.parts
    )


def mood_of(work: Translation, node: Node) -> tuple[Any, Any, bool]:
    """A clause's tense, modality and negation, with what it takes over from the clause above."""
    lexis, pos = work.lexis, work.pos[node.head]
    tense, modality, negated = _TENSES.get(pos), None, False
    if pos == "MD":
        modality = lexis.modalities.get(work.lemmas[node.head])
    helped = perfect = False
    for part in node.parts:
        role = part.role
        if role in _HELPING:
            lemma, helped = work.lemmas[part.head], True
            modality = lexis.modalities.get(lemma, modality)
            perfect = perfect or lemma in lexis.classes["perfect"]
            if lemma in lexis.classes["future"]:
                tense = "FUTURE"
            elif tense != "FUTURE":
                tense = _TENSES.get(work.pos[part.head], tense)
            negated = negated or any(inner.tag == "NEG" for inner in part.parts)
        elif role == "adverb":
            negated = negated or is_negation(work, part)
        elif role == "coordinator":
            negated = negated or work.lemmas[part.head] in lexis.classes["negative coordinator"]
    if perfect and tense != "FUTURE" and (tense or modality):
        tense = "PAST"
    if node.role == "conjunct" and not helped and pos not in _TENSES and node.shared:
        first = work.parse.nodes[node.governor]
        if first.tag in CLAUSES and work.pos[first.head] not in _TENSES:
            tense, modality, denied = mood_of(work, first)
            negated = negated or (denied and _continues_denial(work, node))
    elif node.role == "controlled" and node.marker:
        above = work.parse.nodes[node.governor]
        if above.tag == "EV" and (found := semi_modal(work, above)) and found[0] is node:
            tense, _, denied = mood_of(work, above)
            modality, negated = found[1], negated != denied
            if modality == "EXPECTED" and tense == "PRESENT":
                tense = "FUTURE"
    return tense, modality, negated


def _continues_denial(work: Translation, conjunct: Node) -> bool:
    """ "Did not eat or drink" denies both; "did not walk but run" only the first."""
    word = part_with(conjunct, "coordinator")
    return word is None or work.lemmas[word.head].lower() not in work.lexis.classes["contrast"]


def is_command(work: Translation, node: Node) -> bool:
    """Whether a clause is a bare infinitive that stands on its own or beside another such."""
    if work.asks or node.marker or node.shared or part_with(node, "subject", "expletive"):
        return False
    helpers = [part.head for part in node.parts if part.role in _HELPING]
    if helpers:
        lemma, pos = work.lemmas[min(helpers)], work.pos[min(helpers)]
        plain = lemma in work.lexis.classes["imperative auxiliary"] and pos == "VBP"
        if pos != _INFINITIVE and not plain:
            return False
    elif work.pos[node.head] != _INFINITIVE:
        return False
    if node.role == "conjunct":
        first = work.parse.nodes[node.governor]
        return first.role in ("top", "aside") and not first.marker
    return node.role in ("top", "aside") or (
        node.role == "complement" and node.head < node.governor
    )
