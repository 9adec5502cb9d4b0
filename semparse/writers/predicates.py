"""The relation of a clause in the text's own words: its verb with auxiliaries and negation."""

import re

from semparse.record.access import modifiers_of, slots_of, verb_span
from semparse.record.nodes import Concept, Event, Link, Meaning
from semparse.text.stems import verb_lemma
from semparse.writers.clauses import Clause, Statements
from semparse.writers.wording import OPENING

Span = tuple[int, int]

_LAST_WORD = re.compile(r"(?:n['’]t|['’]\w{1,2}|\w+)\Z", re.IGNORECASE)
_REST = re.compile(r"\w+")
_ASPECT = "aspect"  # the relation of a periphrasis that no field stands for
_LONGEST_HELPER = 12  # in characters


def surface_subject(clause: Clause) -> Meaning | None:
    """What stands as the subject: in a passive, the target."""
    if isinstance(clause, Link):
        return clause.source
    return clause.target if clause.voice else clause.actor


def _circumstances(clause: Clause) -> list[tuple[Meaning, str]]:
    """The places, times and modifiers of a clause, each with the marker that its span lacks."""
    found = [(node, "") for node in (*clause.location, *clause.time)]
    return found + [(each.value, each.marker or "") for each in clause.modifiers]


def _is_verbless(clause: Clause) -> bool:
    """Whether this is a link with no copula."""
    return isinstance(clause, Link) and clause.copula is None


def _word_before(said: Statements, at: int) -> tuple[str, int]:
    """The word that ends at an offset or before white space there, in lower case, and its start."""
    before = said.words.mask[max(0, at - 2 * _LONGEST_HELPER) : at]
    word = before.rstrip(OPENING)
    found = _LAST_WORD.search(word, word.rfind(" ") + 1)
    if not found:
        return "", at
    return found[0].lower().replace("’", "'"), at - len(before) + found.start()


def verb_group(said: Statements, clause: Clause) -> Span:
    """The verb, with the auxiliaries and negation before it and the adverbs among them."""
    start, end = verb_span(clause)
    if _is_verbless(clause):
        return start, start
    subject = surface_subject(clause)
    floor = subject.end if subject and subject.end and subject.end <= start else 0
    adverbs = {n.end: n.start for n, marker in _circumstances(clause) if not marker and is_word(n)}
    if not floor and said.language.words.optional("verb of a periphrasis"):
        adverbs = {}  # with no subject before them, they open the clause
    while True:
        first = _helpers_before(said, start, floor, adverbs)
        start = _periphrasis_before(said, clause, first, max(floor, clause.start or 0))
        if start == first:
            return start, end


def _periphrasis_before(said: Statements, clause: Clause, start: int, floor: int) -> int:
    """Past one clitic, or one verb with its linking word, that belongs to nothing else."""
    language = said.language
    verbs = language.words.optional("verb of a periphrasis")
    if not verbs:
        return start
    word, at = _word_before(said, start)
    is_clitic = word in language.words["joins a verb"]
    if word in language.words["links a periphrasis"]:
        word, at = _word_before(said, at)
    is_helper = is_clitic or (word and verb_lemma(word, language) in verbs)
    return at if is_helper and at >= floor and _is_free(said, clause, at) else start


def after_clitic(said: Statements, clause: Clause, end: int) -> int:
    """Past the rest of the verb's word, unless that is a participant: "irse", not "verlo"."""
    rest = said.language.words.optional("joins a verb") and _REST.match(said.words.mask, end)
    is_own = rest and all(_is_free(said, clause, at) for at in range(end, rest.end()))
    return rest.end() if rest and is_own else end


def _is_free(said: Statements, clause: Clause, at: int) -> bool:
    """Whether an offset is in no phrase of the clause, and in no other clause's verb."""
    phrases = [node for _, node, _ in (*slots_of(clause), *modifiers_of(clause))]
    spans = [(each.start or 0, each.end or 0) for each in phrases if type(each) is Concept]
    own = {(m.value.start, m.value.end) for m in clause.modifiers if m.relation == _ASPECT}
    spans = [each for each in spans if each not in own] + list(map(verb_span, said.clauses))
    return not any(start <= at < end for start, end in spans)


def is_word(node: Meaning) -> bool:
    """Whether a phrase is one word, as an adverb is."""
    return type(node) is Concept and not node.marker and (node.text or "").isalpha()


def _helpers_before(
    said: Statements, start: int, floor: int, adverbs: dict[int | None, int | None]
) -> int:
    words = said.language.words
    while start > floor:
        word, at = _word_before(said, start)
        if at < floor or not word:
            break
        if word in words["infinitive"]:
            word, at = _word_before(said, at)
            if word not in words["form of a semi-modal"] or at < floor:
                break
        elif not (
            word in words["form of an auxiliary"]
            or word in words["negates a verb"]
            or word in words["helps a verb"]
            or at + len(word) in adverbs
        ):
            break
        start = at
    return start


def understood(said: Statements, clause: Clause, group: Span) -> str:
    """What belongs before a verb group but stands elsewhere, or nowhere."""
    words, subject = said.language.words, surface_subject(clause)
    if _is_verbless(clause):
        found = copula_for(said, subject)
    elif subject and subject.start and subject.end and subject.end <= group[0]:
        found = _inverted(said, clause, subject.start) or _shared(said, clause, group)
    else:
        found = _shared(said, clause, group)
    if clause.negated and not _is_denial(said, f"{found} {said.words.between(*group)}"):
        found += " " + words.typical("unspoken negation")
    return found.strip()


def copula_for(said: Statements, subject: Meaning | None) -> str:
    """The verb that joins a subject to what stands beside it."""
    is_plural = getattr(subject, "number", None) == "plural"
    return said.language.words.typical("unspoken plural copula" if is_plural else "unspoken copula")


def _is_denial(said: Statements, relation: str) -> bool:
    """Whether some words have a negation among them."""
    negations = said.language.words["negates a verb"]
    return any(
        word in negations or (word[-3:] in negations and "'" in word) for word in _forms(relation)
    )


def _inverted(said: Statements, clause: Clause, subject: int) -> str:
    """The auxiliary before the subject: "Never had he seen", "Can she swim?"."""
    if clause.start is None or clause.start >= subject:
        return ""
    others = [n.end or 0 for n, _ in _circumstances(clause) if (n.end or 0) <= subject]
    start = _helpers_before(said, subject, max([clause.start, *others]), {})
    words = said.words.between(start, subject).lower()
    return words if _has_auxiliary(said, words) else ""


def _has_auxiliary(said: Statements, words: str) -> bool:
    auxiliaries = said.language.words["form of an auxiliary"]
    return any(word in auxiliaries or "'" in word for word in _forms(words))


def _forms(words: str) -> list[str]:
    return words.lower().replace("’", "'").split()


def _shared(said: Statements, clause: Clause, group: Span) -> str:
    """The auxiliaries of an earlier verb with the same subject: "will pack and leave"."""
    subject = surface_subject(clause)
    if not subject or (not clause.tense and not clause.modality):
        return ""
    own = said.words.between(group[0], verb_span(clause)[0])
    if _has_auxiliary(said, own) or (own and said.language.words.optional("verb of a periphrasis")):
        return ""
    for earlier in said.clauses:
        if earlier is clause:
            break
        other = surface_subject(earlier)
        is_sibling = other and other.start == subject.start and (earlier.end or 0) <= group[0]
        if is_sibling and _agree(earlier, clause):
            return said.words.between(verb_group(said, earlier)[0], verb_span(earlier)[0])
    return ""


def _agree(one: Clause, other: Clause) -> bool:
    def mood(clause: Clause) -> tuple[object, ...]:
        return clause.modality, clause.negated, isinstance(clause, Event) and clause.voice

    return any(mood(one)) and mood(one) == mood(other)
