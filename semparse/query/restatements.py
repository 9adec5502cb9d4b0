"""The claims that other words imply: appositions, titles, owners, and nouns of action."""

from collections.abc import Iterator

from semparse.document.names.comparison import name_of, title_of
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON
from semparse.meaning.factuality.stance import (
    ASSERTED,
    FACT,
    HYPOTHETICAL,
    NEGATED,
    QUOTATION,
    Stance,
)
from semparse.query.claims import ACTOR, OBJECT, Claim, ClaimPart
from semparse.query.kinds import head_category, is_a
from semparse.query.stances import qualified
from semparse.query.words import has_number, link_verb, negation
from semparse.record.access import (
    head_of,
    is_clause,
    is_definite,
    is_name,
    members,
    phrase_text,
    possessor,
)
from semparse.record.nodes import Concept, Link, Meaning
from semparse.text.stems import alike, paired, words_in

_ACTIONS = ("noun.act", "noun.event", "noun.possession")


_OPENING = 3  # words of a phrase in which "former" counts


def restated(claim: Claim) -> Iterator[Claim]:
    """A claim in other words: "was elected mayor" as a link, "is the founder of" as an event."""
    language = claim.language
    if not claim.is_link and (link := _as_link(claim)):
        yield link
        claim = link
    subject, predicate = claim.at(ACTOR), claim.at(OBJECT)
    if not claim.is_link or not subject or not predicate:
        return
    rest = tuple(a for a in claim.arguments if a.place not in (ACTOR, OBJECT) and not a.loose)
    for one, other in ((subject, predicate), (predicate, subject)):
        for noun in members(other):
            if isinstance(noun, Concept) and (verb := _verb_of(noun, language)) and noun.of:
                is_doer = (
                    is_a(noun, PERSON, common=False, language=language)
                    and _lexname(noun, language) not in _ACTIONS
                )
                if is_doer or head_of(noun) in paired("noun verb", language):
                    doer, done = (one, noun.of) if is_doer else (noun.of, one)
                    arguments = (ClaimPart(ACTOR, doer), ClaimPart(OBJECT, done), *rest)
                    found = qualified(noun, claim.factuality, language)
                    tense = "PAST" if _is_shifted(noun, language) else claim.tense
                    yield Claim(
                        verb,
                        claim.start,
                        arguments,
                        found,
                        claim.node,
                        language,
                        tense,
                        implied=True,
                    )


def _as_link(claim: Claim) -> Claim | None:
    language = claim.language
    verb, subject, thing, role = claim.verb, claim.at(ACTOR), claim.at(OBJECT), claim.at("role")
    if verb in language.words["copular"] and subject:
        seems = verb in language.words["seeming"]
        found = claim.factuality.reported(verb) if seems else claim.factuality
        return claim._replace(verb=link_verb(language), tense=None, factuality=found, implied=True)
    if role and verb in language.words["appointing"] and thing:
        sides, tense = [ClaimPart(ACTOR, thing), ClaimPart(OBJECT, role)], None
    elif role and verb in language.words["copular with role"] and subject:
        sides, tense = [ClaimPart(ACTOR, subject), ClaimPart(OBJECT, role)], claim.tense
    elif verb in language.words["copular passive"] and thing:
        sides, tense = [ClaimPart(ACTOR, thing)], claim.tense
    elif verb in language.words["copular with place"] and subject and claim.at("location"):
        sides, tense = [ClaimPart(ACTOR, subject)], claim.tense
    else:
        return None
    sides += [a for a in claim.arguments if a.place not in (ACTOR, OBJECT, "role")]
    return claim._replace(
        verb=link_verb(language), arguments=tuple(sides), tense=tense, implied=True
    )


def denominalised(asked: Claim) -> Iterator[Claim]:
    """ "When was the sale of the mill?" as "When was the mill sold?"."""
    language = asked.language
    sides = [each for each in asked.arguments if each.place in (ACTOR, OBJECT)]
    nouns = [each for each in sides if isinstance(each.node, Concept) and not each.node.keyword]
    rest = tuple(each for each in asked.arguments if each not in nouns[:1])
    is_event = asked.is_link or asked.verb in alike(
        "like verbs", language.words.typical("any event"), language
    )
    if is_event and len(nouns) == 1 and isinstance(noun := nouns[0].node, Concept):
        for claim in nominal(noun, ASSERTED, None, "", language):
            yield asked._replace(verb=claim.verb, arguments=(*claim.arguments, *rest))


def descriptions(noun: Concept, above: Stance, language: Language) -> Iterator[Claim]:
    """What a noun phrase says its head is, where it is, and whose."""
    if noun.negated or not (is_definite(noun) or above.status == FACT):
        return
    granted = ASSERTED if is_name(noun) and QUOTATION not in above.reason else above.granted()

    def claim(verb: str, *arguments: ClaimPart, found: Stance = granted) -> Claim:
        return Claim(verb, noun.start or 0, arguments, found, noun, language, implied=True)

    subject = ClaimPart(ACTOR, noun)
    if title := title_of(noun, language):
        yield claim(link_verb(language), subject, ClaimPart(OBJECT, title))
    for modifier in noun.modifiers:
        value = modifier.value
        if is_clause(value):
            continue
        if modifier.relation == "apposition":
            if is_name(noun) and is_name(value):  # "Leeds, England"
                continue
            found = (
                granted.under(NEGATED, negation(language))
                if getattr(value, "negated", False)
                else granted
            )
            place = "age" if phrase_text(value).isdigit() else OBJECT
            yield claim(link_verb(language), subject, ClaimPart(place, value), found=found)
        elif modifier.relation == "location":
            yield claim(
                link_verb(language), subject, ClaimPart("location", value, modifier.marker or "")
            )
        elif isinstance(value, Concept) and value.attribute and not modifier.marker:
            yield claim(link_verb(language), subject, ClaimPart(modifier.relation, value))
    owner = possessor(noun)
    if owner and _lexname(noun, language) in ("noun.artifact", "noun.animal"):
        owns = claim(
            language.words.typical("owning"), ClaimPart(ACTOR, owner), ClaimPart(OBJECT, noun)
        )
        yield owns._replace(reservation="only implied (a possessive)")


def nominal(
    noun: Concept, above: Stance, host: Meaning | None, marker: str, language: Language
) -> Iterator[Claim]:
    """The event in "Vance's purchase of the mill", which need not have come about."""
    if (
        not noun.of
        or _lexname(noun, language) not in _ACTIONS
        or not (verb := _verb_of(noun, language))
    ):
        return
    if isinstance(host, Link) and has_number(phrase_text(host.target), language):
        return
    arguments = []
    for modifier in noun.modifiers:
        if modifier.marker in language.words["owner marker"]:
            arguments.append(ClaimPart(OBJECT, modifier.value))
        elif modifier.marker in language.words["agent marker"]:
            arguments.append(ClaimPart(ACTOR, modifier.value))
        elif modifier.marker:
            arguments.append(ClaimPart(modifier.relation, modifier.value, modifier.marker))
    arguments.append(ClaimPart(ACTOR if possessor(noun) else OBJECT, noun.of))
    happened = marker in language.words["dating marker"] or (
        host and head_of(host) in language.words["completing"]
    )
    factuality = qualified(noun, above, language)
    if noun.negated:
        factuality = factuality.under(NEGATED, language.words.typical("negative determiner"))
    elif not happened:
        factuality = factuality.under(HYPOTHETICAL, f"only the noun {head_of(noun)}")
    yield Claim(verb, noun.start or 0, tuple(arguments), factuality, noun, language, implied=True)


def verb_in(node: Meaning, language: Language) -> str | None:
    if not isinstance(node, Concept):
        return head_of(node)
    return (_verb_of(node, language) or language.words.typical("owning")) if node.of else None


def _verb_of(noun: Concept, language: Language) -> str | None:
    head = head_of(noun).lower()
    if is_name(noun) and len(name_of(noun)) > 1:
        return None
    return paired("noun verb", language).get(head) or next(
        iter(wordnet.related_verbs(head, language)), None
    )


def _lexname(noun: Concept, language: Language) -> str:
    senses = head_category(noun, language).senses
    return wordnet.lexname(senses[0]) if senses else ""


def _is_shifted(noun: Concept, language: Language) -> bool:
    return not language.words["shifting"].isdisjoint(words_in((noun.text or "").lower())[:_OPENING])
