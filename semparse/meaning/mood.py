"""Tense, aspect, modality and negation, read off a clause's verb and auxiliaries."""

from collections.abc import Collection, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.inflection import HELPING
from semparse.meaning.sharing import Participant
from semparse.record.nodes import Modality, Tense
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with

_BEFORE_HEAD = ("coordinator", "determiner", "adverb")
_IN_SCOPE = (
    "subject",
    "object",
    "recipient",
    "predicate",
    "controlled",
    "agent",
    "oblique",
    "adverb",
)


class Mood(Struct, frozen=True, gc=False):
    """How a clause is put forward, with what it takes over from the clause above."""

    helpers: tuple[int, ...]  # its auxiliaries in order, or those of the conjunct before
    tense: Tense | None
    modality: Modality | None
    negated: bool
    perfect: bool
    progressive: bool
    infinitive: int | None  # of a semi-modal such as "has to leave", which stands for the whole
    # These are read only from inflected verbs.
    subjunctive: bool = False
    realised: bool | None = None  # whether its modal leaves nothing open
    rumoured: bool = False  # its conditional passes on hearsay
    phases: tuple[int, ...] = ()  # the auxiliaries that tell how it begins, goes on or ends
    ended: bool = False


def is_negation(part: Node) -> bool:
    """Whether an adverb negates its clause: "not" and "no longer" do, "not once but twice" not."""
    if part.tag == "NEG":
        return True
    return (
        part.tag == "MOD"
        and not part_with(part, "conjunct")
        and any(
            inner.tag == "NEG" and inner.role == "adverb" and inner.head < part.head
            for inner in part.parts
        )
    )


def has_concord(lexicon: Lexicon) -> bool:
    """Whether the negative words of a clause make one negation together."""
    return bool(lexicon.words.optional("idles a negation"))


def denied_phrases(parse: Parse, lexicon: Lexicon) -> Collection[int]:
    """The heads of the phrases and clauses that open with "neither"."""
    words = lexicon.words["denies both"]
    if words.isdisjoint(parse.lemmas):
        return ()
    found = [node for node in parse.nodes if parse.lemmas[node.head] in words]
    return {n.governor if n.role in _BEFORE_HEAD and n.governor != TOP else n.head for n in found}


def is_denied(node: Node, shares: Sequence[Participant], denied: Collection[int]) -> bool:
    """Whether a clause, or a phrase that it has or `shares`, is among the `denied_phrases`."""
    phrases = [p.head for p in node.parts if p.role in _IN_SCOPE and p.tag not in CLAUSES]
    phrases += [who.head for who in shares if who.via == "coordination"]
    return any(at in denied for at in (node.head, *phrases))


def mood_of(
    node: Node,
    parse: Parse,
    lexicon: Lexicon,
    outer: Mapping[int, Mood],
    shares: Sequence[Participant],
    denied: Collection[int],
) -> Mood:
    """`outer` holds the moods of the clauses above. A conjunct that `shares` a subject may share
    its auxiliaries too."""
    own, above = _own_mood(node, parse, lexicon), outer.get(node.governor)
    if denied and is_denied(node, shares, denied):
        own = replace(own, negated=True)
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
        _, modality = _semi_modal(parse.nodes[node.governor], node, parse, lexicon)
        tense = "FUTURE" if (modality, above.tense) == ("EXPECTED", "PRESENT") else above.tense
        tense = None if modality == "RECOMMENDED" and tense == "PAST" else tense  # "had better"
        return replace(own, tense=tense, modality=modality, negated=own.negated != above.negated)
    return own


def _own_mood(node: Node, parse: Parse, lexicon: Lexicon) -> Mood:
    pos, lemmas, words, at = parse.pos, parse.lemmas, lexicon.words, node.head
    tense, negated, infinitive = lexicon.tenses.get(pos[at]), False, None
    modality = lexicon.modalities.get(lemmas[at]) if pos[at] in lexicon.tags["modal"] else None
    helpers, advises = [], False
    for part in node.parts:
        role = part.role
        if role in HELPING:
            helpers.append(part.head)
            for inner in part.parts:
                negated = negated or inner.tag == "NEG"
                advises = advises or parse.words.forms[inner.head] in words["advising adverb"]
        elif role == "adverb":
            negated = negated or is_negation(part)
        elif role == "coordinator":
            negated = negated or lemmas[part.head] in words["negative coordinator"]
        elif role == "controlled" and part.tag in CLAUSES and infinitive is None:
            infinitive = part.head if _semi_modal(node, part, parse, lexicon)[0] else None
    if not helpers:
        return Mood((), tense, modality, negated, False, False, infinitive)
    helpers.sort()
    if advises:  # "had better"
        return Mood(tuple(helpers), None, "RECOMMENDED", negated, False, False, infinitive)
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
        modality = "EXPECTED" if modality == "REQUIRED" else modality  # "must have left" infers
    return Mood(tuple(helpers), tense, modality, negated, perfect, progressive, infinitive)


def _semi_modal(
    node: Node, inner: Node, parse: Parse, lexicon: Lexicon
) -> tuple[bool, Modality | None]:
    """Whether a verb only helps its infinitive, and the modality that it gives it."""
    lemma, pos, form = parse.lemmas[node.head], parse.pos[node.head], parse.words.forms
    tags, words, own = lexicon.tags, lexicon.words, part_with(node, "object", "recipient")
    if node.tag != "EV":
        return False, None
    if not inner.marker:
        proposes = own and form[own.head].lower() in words["proposing pronoun"]
        advises = lemma in words["perfect"] and node.head < inner.head
        advises = advises and form[node.head + 1].lower() in words["advising adverb"]
        return bool(advises or (proposes and lemma in words["proposing verb"])), "RECOMMENDED"
    if own or inner.marker not in words["infinitive"]:
        return False, None
    if lemma in words["semi-modal of habit"]:
        helper = part_with(node, *HELPING)  # "did not use to", but not "is used to"
        past = parse.pos[(helper or node).head] in tags["PAST"] and not part_with(node, "passive")
        fits = past and (not helper or parse.lemmas[helper.head] in words["imperative auxiliary"])
        bare = inner.first == node.head + 1 and parse.pos[inner.head] not in tags["gerund"]
        return fits and bare, None
    if lemma in words["semi-modal REQUIRED in the past form"]:
        fits = pos in tags["past participle"] or pos in tags["plain present"]
        return fits and form[node.head].lower() != lemma, "REQUIRED"
    modality: Modality | None = lexicon.semi_modals.get(lemma)
    moves = pos not in tags["gerund"] or part_with(node, "oblique", "particle")
    return modality is not None and not (modality == "EXPECTED" and moves), modality
