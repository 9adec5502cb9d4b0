"""Whether a clause is put forward as fact, by its place in the meaning.

Whatever is not known to give a fact is taken not to: an unlisted verb's clause is hypothetical.
"""

from typing import NamedTuple

from semparse.query.fillers import head_of, is_name, members, words_in
from semparse.query.words import listed
from semparse.record.nodes import Concept, Event, Link, Meaning, Modifier, Or

FACT, PARTIAL, REPORTED, HYPOTHETICAL, NEGATED = STATUSES = (
    "fact", "partial", "reported", "hypothetical", "negated",
)  # fmt: skip


class Standing(NamedTuple):
    """How the text puts a clause forward, and the word that shows it."""

    status: str = FACT
    cue: str = ""
    presupposed: bool = False  # it is taken for granted, whatever the sentence does with the rest
    ended: bool = False  # it held once, and no longer does

    @property
    def is_settled(self) -> bool:
        """Whether the text itself says that it holds, or that it does not."""
        return self.status in (FACT, NEGATED)

    def under(self, status: str, cue: str) -> "Standing":
        """With one more operator. The outermost doubt stays, and a double denial is a doubt."""
        if not self.is_settled:
            return self._replace(cue=f"{self.cue} … {cue}") if status == NEGATED else self
        if status == self.status == NEGATED:
            return Standing(HYPOTHETICAL, f"{self.cue} … {cue}")
        return self._replace(status=status, cue=cue)

    def granted(self) -> "Standing":
        """For what is presupposed: it escapes denial and doubt, but not another's report."""
        return self if self.status == REPORTED else Standing(presupposed=True)


def own_standing(clause: Event | Link, outer: Standing, text: str) -> Standing:
    """A clause's standing, from that of its place and from its own mood and modifiers."""
    standing = outer
    for modifier in clause.modifiers:
        if modifier.marker in listed("reporting marker"):
            standing = standing.under(REPORTED, modifier.marker or "")
        elif modifier.relation == "condition" and modifier.marker in listed("conditional"):
            standing = standing.under(HYPOTHETICAL, modifier.marker or "")
    if clause.modality or clause.tense == "FUTURE":
        standing = standing.under(HYPOTHETICAL, _first(clause, text, "modal") or "to")
    elif clause.tense == "PRESENT":
        times = (word for each in clause.time for word in words_in(text[each.start : each.end]))
        if soon := next((word for word in times if word.lower() in listed("future time")), None):
            standing = standing.under(HYPOTHETICAL, soon)
    if clause.negated:
        return standing.under(NEGATED, _first(clause, text, "denying adverb") or "not")
    if denial := negative_participant(clause, text):
        return standing.under(NEGATED, denial)
    return standing


def _first(clause: Event | Link, text: str, kind: str) -> str | None:
    words = words_in(text[clause.start : clause.end].lower())
    return next((word for word in words if word in listed(kind) and len(word) > 2), None)


def negative_participant(clause: Event | Link, text: str) -> str | None:
    """The "nobody", "no" or "neither" by which a participant denies the whole clause."""
    slots = [getattr(clause, name, None) for name in ("actor", "source", "target", "parameter")]
    slots += [*clause.time, *clause.location]
    slots += [m.value for m in clause.modifiers if m.relation in ("recipient", "condition")]
    for node in slots:
        if isinstance(node, Concept | Or) and node.start is not None:
            words = words_in(text[node.start : node.end].lower())
            before = words_in(text[: node.start].lower())[-1:]
            if isinstance(node, Concept) and node.negated:
                return " ".join(words[:2])
            for word in (*before, *words[:1], " ".join(words[:2])):
                if word in listed("negative quantifier"):
                    return word
    return None


def of_complement(word: str, shown: str, above: Standing, inner: Meaning, marker: str) -> Standing:
    """The standing of the clause that a verb, adjective or noun takes."""
    is_open = marker in listed("open marker")
    finite = any(getattr(each, "tense", None) for each in members(inner))
    if word in listed("preventing") and (
        marker in listed("preventing marker") or word not in listed("ending") | listed("entailing")
    ):
        return _one_way(above, NEGATED, shown)
    if word in listed("factive") and not is_open:
        return above.granted() if above.is_settled else above
    if word in listed("reporting") and (finite or word not in listed("entailing")):
        is_order = marker in listed("infinitive") and not finite and word in listed("ordering")
        return above.under(HYPOTHETICAL if is_order else REPORTED, shown)
    if marker in listed("open marker") - listed("infinitive"):
        return above.under(HYPOTHETICAL, marker)
    if word in listed("implicative"):
        return above
    if word in listed("counter-implicative"):
        return Standing() if above.status == NEGATED else above.under(NEGATED, shown)
    if word in listed("excluding"):
        return _one_way(above, NEGATED, shown)
    if word in listed("entailing"):
        return above if above.status == FACT else above.under(HYPOTHETICAL, shown)
    if word in listed("ending") and above.status == FACT:
        return above._replace(ended=True)
    return above.under(HYPOTHETICAL, shown)


def _one_way(above: Standing, status: str, cue: str) -> Standing:
    return above.under(status if above.status == FACT else HYPOTHETICAL, cue)


def of_adjunct(
    verb: str, shown: str, above: Standing, outer: Standing, modifier: Modifier, opens: bool
) -> Standing:
    """The standing of an adverbial clause, which `opens` if it comes before its governor.

    `outer` is the standing of the governor's place, and `above` adds the governor's own mood.
    """
    marker = modifier.marker or ""
    finite = any(getattr(each, "tense", None) for each in members(modifier.value))
    if marker in listed("denying marker"):
        return _one_way(above, NEGATED, marker)
    if marker in listed("forestalling marker") and verb in listed("forestalling"):
        return above.under(HYPOTHETICAL, marker)
    is_present = any(getattr(each, "tense", None) == "PRESENT" for each in members(modifier.value))
    if is_present and marker in listed("awaiting marker"):
        return above.under(HYPOTHETICAL, marker)
    if modifier.relation == "relative":  # "It was not Ann who left"
        return above
    if marker in listed("opening marker") and (opens or verb in listed("entailing")):
        return above if above.status == FACT else above.under(HYPOTHETICAL, marker)
    if marker in listed("presupposing marker"):
        past = all(getattr(each, "tense", None) == "PAST" for each in members(modifier.value))
        return outer if past or above.is_settled else above
    governs = any(
        verb in listed(kind) for kind in ("reporting", "excluding", "counter-implicative")
    )
    if modifier.relation == "content" or (governs and modifier.relation not in ("time", "reason")):
        return of_complement(verb, shown, above, modifier.value, marker)
    if (marker in listed("preventing marker") and verb in listed("preventing")) or (
        verb in listed("implicative") and marker not in listed("conditional")
    ):
        return of_complement(verb, shown, above, modifier.value, marker)
    if marker in listed("sharing marker") or not marker:
        if above.status == NEGATED:
            return outer if finite else above.under(HYPOTHETICAL, above.cue)
        return above
    return above.under(HYPOTHETICAL, marker)


def of_noun_clause(noun: Concept, above: Standing, modifier: Modifier, text: str) -> Standing:
    """The standing of a clause on a noun or adjective: a relative one, or its content."""
    word, marker, inner = head_of(noun).lower(), modifier.marker or "", modifier.value
    opening = words_in((noun.text or "").lower())[:2]
    slots = ("actor", "source", "target", "parameter")
    takes_part = any(
        noun.start == getattr(getattr(each, slot, None), "start", None)
        for each in members(inner)
        for slot in slots
    )
    is_relative = modifier.relation in ("relative", "description", "aside")
    if (
        not is_relative
        or marker in listed("infinitive")
        or (word in listed("reporting") and not takes_part)
    ):
        ordinal = next((each for each in opening if each in listed("entailing")), None)
        if marker in listed("denying marker"):
            return _one_way(above, NEGATED, marker)
        if marker in listed("presupposing marker") or modifier.relation == "time":
            return above
        return of_complement(ordinal or word, word, above, inner, marker)
    if noun.negated or not listed("open quantifier").isdisjoint(opening):
        return above.under(HYPOTHETICAL, opening[0] if opening else word)
    if word in listed("excluding") and not takes_part:
        return _one_way(above, NEGATED, word)
    if text[: inner.start].rstrip().endswith((",", "(")) and is_name(noun):
        return Standing(presupposed=True)
    definite = is_name(noun) or noun.reference == "SPECIFIC" or noun.of is not None
    past = any(getattr(each, "tense", None) != "PRESENT" for each in members(inner))
    if definite and (past or above.is_settled):
        return above.granted()
    return above if above.status == FACT else above.under(HYPOTHETICAL, above.cue)
