"""What a question asks for, and whether a phrase of the text is such a thing."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from semparse.query.claims import ACTOR, INDIRECT, OBJECT, OF_NOUNS, Argument, is_clause
from semparse.query.discourse import Discourse, Mention, is_pronoun
from semparse.query.fillers import bare_text, category, head_of, is_name, members, words_in
from semparse.query.kinds import falls_under, is_a, is_group, personhood
from semparse.query.phrases import Fit, compare, resolved
from semparse.query.standing import HYPOTHETICAL, Standing
from semparse.query.words import alike, has_number, listed, rows, stem
from semparse.record.nodes import Concept, Meaning, Or, Quantify

_CIRCUMSTANCES = ("time", "place", "reason", "manner")
_UNSURE = 0.8


class Gap(NamedTuple):
    """A kind of answer: person, thing, anything, which, owner, count, amount, measure, or one of
    the circumstances. `node` is the question's phrase, without its question word."""

    kind: str
    node: Concept
    names: bool = True  # a description may be answered by its bearer's name


class Filling(NamedTuple):
    """An answer's words, and the node of the sentence that gave them."""

    text: str
    node: Meaning
    fit: Fit


def gap_of(node: Meaning) -> Gap | None:
    """What a phrase of the question asks for, if it is the one that asks."""
    inner = node.content if isinstance(node, Quantify) else node
    if not isinstance(inner, Concept):
        return None
    head, plain = head_of(inner).lower(), replace(inner, keyword=None)
    if isinstance(node, Quantify):
        if head in listed("seeks amount"):
            return Gap("amount", plain)
        kept = tuple(m for m in inner.modifiers if head_of(m.value) not in listed("plain"))
        return Gap("count", replace(plain, modifiers=kept))
    if isinstance(inner.of, Concept) and inner.of.keyword == "UNKNOWN":
        return Gap("owner", inner)
    if inner.keyword != "UNKNOWN":
        return None
    for kind in ("person", "thing", "anything", *_CIRCUMSTANCES):
        if head in listed(f"seeks {kind}"):
            return Gap(kind, plain)
    if not listed("seeks manner").isdisjoint(words_in((inner.text or "").lower())[:2]):
        return Gap("measure", plain)
    if head in listed("kind noun") and isinstance(inner.of, Concept):
        return Gap("which", inner.of)
    for kind in ("time", "reason"):
        if head in listed(f"{kind} noun"):
            return Gap(kind, plain)
    return Gap("which", plain)


def floats(gap: Gap) -> bool:
    """Whether the answer is known by its own kind, wherever the question word stands."""
    return gap.kind in (*_CIRCUMSTANCES, "amount", "measure")


def floating(gap: Gap, marker: str, found: Argument, is_link: bool, text: str) -> float:
    """How well an argument's place suits a circumstance or a measure; 0 if not at all."""
    place, node = found.place, found.node
    words = text[node.start : node.end] if node.start is not None else ""
    if gap.kind == "amount":
        if place in ("time", "duration", "location", ACTOR) or is_clause(node):
            return 0.0
        is_money = any(
            is_a(each, "monetary_unit.n.01") or is_a(each, "money.n.01") for each in members(node)
        )
        return 1.0 if is_money or place in ("amount", "extent") else 0.7 * has_number(words)
    if gap.kind == "measure":
        adjective = head_of(gap.node).lower()
        signs = {adjective, *(w for row in rows("measure") if row[0] == adjective for w in row)}
        if place in signs:
            return 1.0
        counted = has_number(words) and place not in (ACTOR, "time")
        return 0.9 * (counted and not signs.isdisjoint(map(stem, words_in(words))))
    if marker and marker not in listed("plain place marker") and gap.kind in ("time", "place"):
        return float(found.marker == marker and (place == "time") == (gap.kind == "time"))
    is_time = place == "time" or any(_is_time(each) for each in members(node))
    if place in listed(f"{gap.kind} relation"):
        if gap.kind == "reason" and place == "purpose" and not is_clause(node):
            return 0.5
        return 0.8 if is_clause(node) and gap.kind == "time" else 1.0
    if gap.kind == "reason":
        is_thing = any(is_a(each, "physical_entity.n.01") for each in members(node))
        is_matter = not (is_thing or is_time or has_number(words))
        return 0.7 * (is_matter and found.marker in listed("quarrel marker"))
    if gap.kind == "time":
        return 0.9 * (is_time and bool(found.marker or is_link) and place != "duration")
    if gap.kind == "place" and not is_time and not is_clause(node):
        predicate = is_link and place == OBJECT and bool(found.marker)
        return 1.0 if predicate else 0.7 * (found.marker in listed("plain place marker"))
    return 0.8 * (
        gap.kind == "manner" and found.marker in listed("cause marker") and place == "reason"
    )


def _is_time(node: Meaning) -> bool:
    return not is_clause(node) and (is_a(node, "time_period.n.01") or is_a(node, "clock_time.n.01"))


def fill(gap: Gap, found: Argument, discourse: Discourse) -> Iterator[Filling]:
    """The answers that an argument gives."""
    node, sentence = found.node, discourse.said.sentence
    if floats(gap) or is_clause(node):
        if floats(gap) or gap.kind in ("thing", "anything"):
            yield Filling(_whole(gap, found, sentence.text), node, _choice(node))
    elif gap.kind == "count":
        yield from _counts(gap, node, discourse)
    elif gap.kind == "owner":
        asked, inner = gap.node, gap_of(gap.node.of) if gap.node.of else None
        text = (asked.text or "").replace(getattr(asked.of, "text", None) or "", "")
        for each in members(resolved(node, discourse)[0].node):
            owner = each.of if isinstance(each, Concept) else None
            if (
                inner
                and owner
                and (fit := compare(replace(asked, of=None, text=text), each, discourse))
            ):
                for filling in fill(inner, Argument(ACTOR, owner), discourse):
                    yield filling._replace(fit=filling.fit & fit)
    else:
        mention, guess = resolved(node, discourse)
        each_one = [Mention(each, mention.at) for each in members(mention.node)]
        suited = [
            (each, score) for each in each_one if (score := _suits(gap, each, found, discourse))
        ]
        kept = [(m, s) for m, s in suited if not getattr(m.node, "negated", False)] or suited
        if kept:
            fit = guess & Fit(max(score for _, score in kept)) & _choice(node)
            whole = len(kept) == len(each_one) > 1
            called = [] if whole else [_called(each, gap, discourse) for each, _ in kept]
            for _, own in called:
                fit &= own
            texts = [text for text, _ in called] or [discourse.text(mention)]
            yield Filling(", ".join(texts), node, fit)


def _choice(node: Meaning) -> Fit:
    return Fit(standing=Standing(HYPOTHETICAL, "or")) if isinstance(node, Or) else Fit()


def _whole(gap: Gap, found: Argument, text: str) -> str:
    """A circumstance with its marker, and a measure without."""
    node = found.node
    words = text[node.start : node.end]
    if isinstance(node, Concept):
        kept = listed(f"{gap.kind} relation")
        words = (
            bare_text(node) if gap.kind in ("reason", "manner") else _without_phrases(node, kept)
        )
    marker = found.marker if gap.kind in _CIRCUMSTANCES else ""
    return words if words.lower().startswith(f"{marker} ") else f"{marker} {words}".strip()


def _without_phrases(concept: Concept, kept: Container[str]) -> str:
    """A concept's words, up to its first prepositional phrase with some other relation."""
    words = bare_text(concept)
    for modifier in concept.modifiers:
        other = modifier.marker and modifier.relation not in kept
        if other and (cut := words.find(f" {modifier.marker} ")) > 0:
            words = words[:cut]
    return words


def _counts(gap: Gap, node: Meaning, discourse: Discourse) -> Iterator[Filling]:
    mention, guess = resolved(node, discourse)
    for each in members(mention.node):
        if not isinstance(each, Concept):
            continue
        anything = head_of(gap.node) in listed("seeks count")
        if not (fit := Fit() if anything else compare(gap.node, each, discourse)):
            continue
        numbers = [m.value for m in each.modifiers if not m.marker and m.relation not in OF_NOUNS]
        counted = [n for n in numbers if has_number(getattr(n, "text", None) or "")]
        if (
            each.negated
            or counted
            or has_number(head_of(each))
            or (each.of and has_number(bare_text(each)))
        ):
            yield Filling(_without_phrases(each, ()), node, fit & guess & _choice(node))


def _suits(gap: Gap, mention: Mention, found: Argument, discourse: Discourse) -> float:
    node = mention.node
    if not isinstance(node, Concept) or node.keyword == "UNKNOWN":
        return 0.0
    if gap.kind == "which":
        return _is_one(gap.node, mention, discourse)
    person = personhood(node)
    if gap.kind == "person":
        if person or is_group(node) or (is_name(node) and not _is_time(node)):
            return 1.0
        if node.of and head_of(node) in listed("collective"):
            return 0.9
        may_act = found.place != OBJECT and node.person
        return 0.9 if person is None and node.person else 0.6 if may_act else 0.0
    if gap.kind == "thing" and person:
        return 0.0 if found.place == INDIRECT else 0.7
    return 0.0 if found.place == INDIRECT and gap.kind == "thing" else 1.0


def _is_one(kind: Concept, mention: Mention, discourse: Discourse) -> float:
    """Whether something is of the kind in "which company". A bare name may be of most kinds."""
    node, noun = mention.node, head_of(kind).lower()
    assert isinstance(node, Concept)
    forms = [each.node for each in discourse.aliases(mention)]
    if node.attribute and noun in alike("like nouns", node.attribute):
        return 1.0
    if any(falls_under(each, noun) for each in forms):
        return 1.0
    if any(falls_under(each, noun, strict=False) for each in forms) or noun in map(
        stem, words_in(bare_text(node))
    ):
        return 0.9
    wants, person = personhood(replace(kind, of=None, number="singular")), personhood(node)
    if is_name(node) or category(node).kind in ("unknown", "any"):
        return 0.0 if None not in (wants, person) and wants != person else _UNSURE
    return 0.6 if wants and person else 0.0


def _called(mention: Mention, gap: Gap, discourse: Discourse) -> tuple[str, Fit]:
    """The most telling words for a thing: its name, if the text gives it one."""
    node, own = mention.node, discourse.text(discourse.fullest(mention))
    if own != (written := discourse.text(mention)):
        return own, Fit(1.0, (f'"{written}" is taken as "{own}"',))
    if not isinstance(node, Concept) or is_name(node) or is_pronoun(node):
        return own, Fit()
    for modifier in node.modifiers:
        if gap.names and modifier.relation == "apposition" and is_name(modifier.value):
            return discourse.text(Mention(modifier.value, mention.at)), Fit()
    if node.reference == "SPECIFIC" and gap.names:
        for alias in discourse.aliases(mention):
            if is_name(alias.node) and alias.at < mention.at:
                name = discourse.text(alias)
                return name, Fit(1.0, (f'"{own}" is taken as "{name}"',))
    return own, Fit()
