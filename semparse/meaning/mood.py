"""Tense, aspect, modality and negation, read off a clause's verb and auxiliaries."""

from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.record.nodes import Modality, Tense
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

HELPING = ("auxiliary", "passive")


class Mood(Struct, frozen=True, gc=False):
    """How a clause is put forward, with what it takes over from the clause above."""

    helpers: tuple[int, ...]  # its auxiliaries in order, or those of the conjunct before
    tense: Tense | None
    modality: Modality | None
    negated: bool
    perfect: bool
    progressive: bool
    infinitive: int | None  # of a semi-modal such as "has to leave", which stands for the whole


def is_negation(part: Node) -> bool:
    """Whether an adverb negates its clause: "not", "never", "no longer", but not "not only"."""
    if part.tag == "NEG":
        return True
    return part.tag == "MOD" and any(
        inner.tag == "NEG" and inner.role == "adverb" and inner.head < part.head
        for inner in part.parts
    )


def mood_of(
    node: Node, parse: Parse, lexicon: Lexicon, outer: Mapping[int, Mood], shares: bool
) -> Mood:
    """`outer` holds the moods of the clauses above. A conjunct that `shares` a subject may share
    its auxiliaries too."""
    own, above = _own_mood(node, parse, lexicon), outer.get(node.governor)
    if above is None:
        return own
    pos, first_pos, words = parse.pos[node.head], parse.pos[node.governor], lexicon.words
    if node.role == "conjunct" and shares and not own.helpers:
        if pos in lexicon.tenses or first_pos in lexicon.tenses:
            return own
        word = part_with(node, "coordinator")  # "did not walk but run" denies only the first
        continues = word is None or parse.lemmas[word.head].lower() not in words["contrast"]
        negated, alike = own.negated or (above.negated and continues), pos == first_pos
        aspect = above.perfect and alike, above.progressive and alike
        return Mood(above.helpers, above.tense, above.modality, negated, *aspect, own.infinitive)
    if above.infinitive == node.head:
        modality = _semi_modality(parse.nodes[node.governor], parse, lexicon)
        tense = "FUTURE" if (modality, above.tense) == ("EXPECTED", "PRESENT") else above.tense
        return replace(own, tense=tense, modality=modality, negated=own.negated != above.negated)
    return own


def _own_mood(node: Node, parse: Parse, lexicon: Lexicon) -> Mood:
    pos, lemmas, words, at = parse.pos, parse.lemmas, lexicon.words, node.head
    tense, negated, infinitive = lexicon.tenses.get(pos[at]), False, None
    modality = lexicon.modalities.get(lemmas[at]) if pos[at] in lexicon.tags["modal"] else None
    helpers = []
    for part in node.parts:
        role = part.role
        if role in HELPING:
            helpers.append(part.head)
            negated = negated or any(inner.tag == "NEG" for inner in part.parts)
        elif role == "adverb":
            negated = negated or is_negation(part)
        elif role == "coordinator":
            negated = negated or lemmas[part.head] in words["negative coordinator"]
        elif role == "controlled" and part.marker in words["infinitive"] and infinitive is None:
            is_modal = part.tag in CLAUSES and _semi_modality(node, parse, lexicon)
            infinitive = part.head if is_modal else None
    if not helpers:
        return Mood((), tense, modality, negated, False, False, infinitive)
    helpers.sort()
    perfect = progressive = False
    for helper, following in zip(helpers, [*helpers[1:], at], strict=True):
        lemma = lemmas[helper]
        modality = lexicon.modalities.get(lemma, modality)
        perfect = perfect or lemma in words["perfect"]
        if lemma in words["progressive"] and pos[following] in lexicon.tags["gerund"]:
            progressive = True
        if lemma in words["future"]:
            tense = "FUTURE"
        elif tense != "FUTURE":
            tense = lexicon.tenses.get(pos[helper], tense)
    if perfect and tense != "FUTURE" and (tense or modality):
        tense = "PAST"
    return Mood(tuple(helpers), tense, modality, negated, perfect, progressive, infinitive)


def _semi_modality(node: Node, parse: Parse, lexicon: Lexicon) -> Modality | None:
    """The modality that a verb would give its infinitive: "going to", "has to", "got to"."""
    lemma, pos, tags = parse.lemmas[node.head], parse.pos[node.head], lexicon.tags
    if node.tag != "EV" or part_with(node, "object"):
        return None
    if lemma in lexicon.words["semi-modal REQUIRED in the past form"]:
        fits = pos in tags["past participle"] or pos in tags["plain present"]
        return "REQUIRED" if fits and parse.words.forms[node.head].lower() != lemma else None
    modality: Modality | None = lexicon.semi_modals.get(lemma)
    moves = pos not in tags["gerund"] or part_with(node, "oblique", "particle")
    return None if modality == "EXPECTED" and moves else modality
