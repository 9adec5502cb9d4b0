"""What a verb, noun, adjective or marker implies of the clause that it takes.

Whatever is not known to give a fact is taken not to: an unlisted verb's clause is hypothetical.
"""

from semparse.language import Language
from semparse.meaning.factuality.values import FACT, HYPOTHETICAL, NEGATED, REPORTED, Factuality
from semparse.record.access import PARTICIPANTS, head_of, is_definite, is_name, members
from semparse.record.nodes import Concept, Meaning, Modifier
from semparse.text.stems import alike, words_in

_DETERMINING = 2  # words at the start of a noun phrase, as in "the first"


def of_complement(
    word: str, cue: str, above: Factuality, inner: Meaning, marker: str, language: Language
) -> Factuality:
    """The factuality of the clause that `word` takes. `cue` is that word as it is written."""
    words, finite = language.words, any(_tenses(inner))
    is_open, is_infinitive = marker in words["open marker"], marker in words["infinitive"]
    if word in words["preventing"] and (
        marker in words["preventing marker"] or word not in words["ending"] | words["entailing"]
    ):
        return above.excluded(cue)
    if word in words["factive"] and not is_open:
        return above.granted() if above.is_settled else above
    if word in words["reporting"] and (finite or word not in words["entailing"]):
        orders = is_infinitive and not finite and word in alike("reporting", "[ordering]", language)
        asks = word in alike("reporting", "[asking]", language)
        return above.under(HYPOTHETICAL if orders or asks else REPORTED, cue)
    if is_open and not is_infinitive:
        return above.under(HYPOTHETICAL, marker)
    if word in words["implicative"]:
        return above
    if word in words["counter-implicative"]:
        return Factuality() if above.status == NEGATED else above.under(NEGATED, cue)
    if word in words["excluding"]:
        return above.excluded(cue)
    if word in words["entailing"]:
        return above.entailed(cue)
    if word in words["ending"] and above.status == FACT:
        return above._replace(ended=True)
    return above.under(HYPOTHETICAL, cue)


def of_adjunct(
    verb: str, cue: str, above: Factuality, outer: Factuality, modifier: Modifier, opens: bool,
    language: Language,
) -> Factuality:  # fmt: skip
    """The factuality of an adverbial clause, which `opens` if it comes before its governor.

    `outer` is the factuality of the governor's place, and `above` adds the governor's own mood.
    """
    words, marker, tenses = language.words, modifier.marker or "", _tenses(modifier.value)
    if marker in words["denying marker"]:
        return above.excluded(marker)
    forestalled = marker in words["forestalling marker"] and verb in words["forestalling"]
    if forestalled or ("PRESENT" in tenses and marker in words["awaiting marker"]):
        return above.under(HYPOTHETICAL, marker)
    if modifier.relation == "relative":  # "It was not Ann who left"
        return above
    if marker in words["opening marker"] and (opens or verb in words["entailing"]):
        return above.entailed(marker)
    if marker in words["presupposing marker"]:
        return outer if tenses == {"PAST"} or above.is_settled else above
    governs = any(verb in words[kind] for kind in ("reporting", "excluding", "counter-implicative"))
    if (
        modifier.relation == "content"
        or (governs and modifier.relation not in ("time", "reason"))
        or (verb in words["preventing"] and marker in words["preventing marker"])
        or (verb in words["implicative"] and marker not in words["conditional"])
    ):
        return of_complement(verb, cue, above, modifier.value, marker, language)
    if marker and marker not in words["sharing marker"]:
        return above.under(HYPOTHETICAL, marker)
    return outer if above.status == NEGATED and any(tenses) else above.entailed(above.cue)


def of_noun_clause(
    noun: Concept, above: Factuality, modifier: Modifier, set_off: bool, language: Language
) -> Factuality:
    """The factuality of a relative or content clause, which a comma or bracket may `set_off`."""
    words, word = language.words, head_of(noun).lower()
    marker, inner = modifier.marker or "", modifier.value
    opening = words_in((noun.text or "").lower())[:_DETERMINING]
    takes_part = any(
        noun.start == getattr(getattr(each, slot, None), "start", None)
        for each in members(inner)
        for slot in PARTICIPANTS
    )
    if (
        modifier.relation not in ("relative", "description", "aside")
        or marker in words["infinitive"]
        or (word in words["reporting"] and not takes_part)
    ):
        if marker in words["denying marker"]:
            return above.excluded(marker)
        if marker in words["presupposing marker"] or modifier.relation == "time":
            return above
        governor = next((each for each in opening if each in words["entailing"]), word)
        return of_complement(governor, word, above, inner, marker, language)
    if noun.negated or not words["open quantifier"].isdisjoint(opening):
        return above.under(HYPOTHETICAL, opening[0] if opening else word)
    if word in words["excluding"] and not takes_part:
        return above.excluded(word)
    if set_off and is_name(noun):
        return Factuality(presupposed=True)
    if is_definite(noun) and (_tenses(inner) != {"PRESENT"} or above.is_settled):
        return above.granted()
    return above.entailed(above.cue)


def qualified(noun: Concept, above: Factuality, language: Language) -> Factuality:
    """An alleged thief is reported to be one, and a planned sale is hypothetical."""
    for word in (noun.text or "").lower().partition(head_of(noun).lower())[0].split():
        if word in language.words["doubtful adjective"]:
            return above.under(REPORTED, word)
        if word in language.words["unreal adjective"]:
            return above.under(HYPOTHETICAL, word)
    return above


def _tenses(clauses: Meaning) -> set[str | None]:
    return {getattr(each, "tense", None) for each in members(clauses)}
