"""The answers that a phrase of the text gives to a gap."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from semparse.language import Language
from semparse.lexicon.categories import GROUPS
from semparse.query.claims import ACTOR, INDIRECT, OBJECT, ClaimPart
from semparse.query.discourse import Discourse, Occurrence
from semparse.query.gaps import (
    CIRCUMSTANCES,
    LIKELY,
    UNLIKELY,
    UNSURE,
    WEAK,
    Gap,
    floats,
    gap_of,
    is_time,
)
from semparse.query.kinds import head_category, is_a, personhood
from semparse.query.phrases import Fit, choice, compare, falls_under, resolved, taken_as
from semparse.query.words import has_number
from semparse.record.access import (
    AFTERTHOUGHTS,
    bare_text,
    head_of,
    is_clause,
    is_name,
    is_pronoun,
    members,
    phrase_text,
)
from semparse.record.nodes import Concept, Meaning
from semparse.text.stems import alike, stem, words_in
from semparse.writers.wording import marker_in


class Filling(NamedTuple):
    """An answer's words, and the node of the sentence that gave them."""

    text: str
    node: Meaning
    fit: Fit


def fill(gap: Gap, found: ClaimPart, discourse: Discourse) -> Iterator[Filling]:
    """The answers that an argument gives."""
    language = discourse.language
    node = found.node
    if floats(gap) or is_clause(node):
        if floats(gap) or gap.kind in ("thing", "anything"):
            yield Filling(
                _whole(gap, found, discourse.sentence.text, language), node, choice(node, language)
            )
        return
    meant, guess = resolved(node, discourse)
    each_one = [Occurrence(each, meant.at) for each in members(meant.node)]
    nouns = [each.node for each in each_one if isinstance(each.node, Concept)]
    fit = guess & choice(node, language)
    if gap.kind == "count":
        anything = head_of(gap.node) in language.words["asks amount"]
        for noun in (word for word in nouns if _is_counted(word, language)):
            if own := Fit() if anything else compare(gap.node, noun, discourse):
                yield Filling(_without_phrases(noun, ()), node, own & fit)
    elif gap.kind == "owner":
        yield from _owners(gap.node, nouns, discourse)
    elif suited := [(m, score) for m in each_one if (score := _suits(gap, m, found, discourse))]:
        kept = [(m, s) for m, s in suited if not getattr(m.node, "negated", False)] or suited
        fit &= Fit(max(score for _, score in kept))
        whole = len(kept) == len(each_one) > 1
        called = [] if whole else [_called(each, gap, discourse) for each, _ in kept]
        for _, own in called:
            fit &= own
        yield Filling(", ".join(text for text, _ in called) or discourse.text(meant), node, fit)


def _owners(asked: Concept, nouns: list[Concept], discourse: Discourse) -> Iterator[Filling]:
    whose = gap_of(asked.of, discourse.language) if asked.of else None
    owned = replace(asked, of=None, text=phrase_text(asked).replace(phrase_text(asked.of), ""))
    for noun in nouns:
        if whose and noun.of and (fit := compare(owned, noun, discourse)):
            for filling in fill(whose, ClaimPart(ACTOR, noun.of), discourse):
                yield filling._replace(fit=filling.fit & fit)


def _whole(gap: Gap, found: ClaimPart, text: str, language: Language) -> str:
    """A circumstance with its marker, and a measure without."""
    node = found.node
    words = text[node.start : node.end]
    if isinstance(node, Concept):
        kept = language.words[f"{gap.kind} relation"] if gap.kind in CIRCUMSTANCES else ()
        is_whole = gap.kind in ("reason", "manner")
        words = bare_text(node) if is_whole else _without_phrases(node, kept)
    marker = found.marker if gap.kind in CIRCUMSTANCES else ""
    if marker_in(words, marker, language):
        return words
    before = " ".join(text[: node.start].split()[-1 - marker.count(" ") :])
    return f"{marker_in(f'{before} ', marker, language) or marker} {words}".strip()


def _without_phrases(concept: Concept, kept: Container[str]) -> str:
    """A concept's words, up to its first prepositional phrase with some other relation."""
    words = bare_text(concept)
    for modifier in concept.modifiers:
        other = modifier.marker and modifier.relation not in kept
        if other and (cut := words.find(f" {modifier.marker} ")) > 0:
            words = words[:cut]
    return words


def _is_counted(noun: Concept, language: Language) -> bool:
    before = [m.value for m in noun.modifiers if not m.marker and m.relation not in AFTERTHOUGHTS]
    texts = [*map(phrase_text, before), bare_text(noun) if noun.of else head_of(noun)]
    return noun.negated or any(has_number(text, language) for text in texts)


def _suits(gap: Gap, phrase: Occurrence, found: ClaimPart, discourse: Discourse) -> float:
    language = discourse.language
    node = phrase.node
    if not isinstance(node, Concept) or node.keyword == "UNKNOWN":
        return 0.0
    if gap.kind == "which":
        return _is_one(gap.node, phrase, discourse)
    person = personhood(node, language)
    if gap.kind == "person":
        if head_of(node).lower() in language.words["SPECIFIC"]:  # "this"
            return 0.0
        if (
            person
            or is_a(node, *GROUPS, language=language)
            or (is_name(node) and not is_time(node, language))
        ):
            return 1.0
        if node.of and head_of(node) in language.words["collective"]:
            return LIKELY
        may_act = found.place != OBJECT and node.person
        return LIKELY if person is None and node.person else UNLIKELY if may_act else 0.0
    if gap.kind != "thing":
        return 1.0
    if found.place == INDIRECT or (person and _is_marked_as_person(phrase, discourse)):
        return 0.0
    return WEAK if person else 1.0


def _is_marked_as_person(phrase: Occurrence, discourse: Discourse) -> bool:
    markers = discourse.language.words.optional("personal marker")
    if not markers or phrase.at != discourse.now:
        return bool(markers)
    before = discourse.sentence.text[: phrase.node.start].lower().split()
    return not markers.isdisjoint(before[-1:])


def _is_one(kind: Concept, phrase: Occurrence, discourse: Discourse) -> float:
    """Whether something is of the kind in "which company". A bare name may be of most kinds."""
    language = discourse.language
    node, noun = phrase.node, head_of(kind).lower()
    assert isinstance(node, Concept)
    forms = [each.node for each in discourse.aliases(phrase)]
    if node.attribute and noun in alike("like nouns", node.attribute, language):
        return 1.0
    if any(falls_under(each, noun, language) for each in forms):
        return 1.0
    is_named = noun in (stem(word, language) for word in words_in(bare_text(node)))
    if is_named or any(falls_under(each, noun, language, strict=False) for each in forms):
        return LIKELY
    wants, person = (
        personhood(replace(kind, of=None, number="singular"), language),
        personhood(node, language),
    )
    if is_name(node) or head_category(node, language).kind in ("unknown", "any"):
        return 0.0 if None not in (wants, person) and wants != person else UNSURE
    return UNLIKELY if wants and person else 0.0


def _called(phrase: Occurrence, gap: Gap, discourse: Discourse) -> tuple[str, Fit]:
    """The most telling words for a thing: its name, if the text gives it one."""
    node, own = phrase.node, discourse.text(discourse.fullest(phrase))
    if own != (written := discourse.text(phrase)):
        return own, taken_as(written, own)
    if not isinstance(node, Concept) or is_name(node) or is_pronoun(node):
        return own, Fit()
    for modifier in node.modifiers:
        if gap.names and modifier.relation == "apposition" and is_name(modifier.value):
            return discourse.text(Occurrence(modifier.value, phrase.at)), Fit()
    if node.reference == "SPECIFIC" and gap.names:
        for alias in discourse.aliases(phrase):
            if is_name(alias.node) and alias.at < phrase.at:
                return discourse.text(alias), taken_as(own, discourse.text(alias))
    return own, Fit()
