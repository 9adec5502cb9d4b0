"""A sentence's claims: those of its verbs, appositions, titles, owners and nouns of action."""

from collections.abc import Iterator
from functools import cached_property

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
from semparse.query.claims import ACTOR, OBJECT, Claim, ClaimPart, claim_of
from semparse.query.graph import WordGraph
from semparse.query.kinds import head_category, is_a
from semparse.query.likeness import is_content, keys_of
from semparse.query.stances import Judgement, judged, qualified
from semparse.query.words import has_number, language_of, link_verb, negation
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
from semparse.record.sentence import Sentence
from semparse.text.stems import alike, paired, words_in

_ACTIONS = ("noun.act", "noun.event", "noun.possession")
_OPENING = 3  # words of a phrase in which "former" counts


class SentenceClaims:
    """What a sentence claims, worked out when it is first needed."""

    def __init__(self, sentence: Sentence, quoted: bool = False, again: bool = False) -> None:
        """`quoted` says that the sentence begins inside a quotation."""
        self.sentence, self._quoted, self._again = sentence, quoted, again
        self.language = language_of(sentence)

    @cached_property
    def explained(self) -> "SentenceClaims":
        """With the word behind each factuality, for which the sentence is analysed again."""
        return SentenceClaims(self.sentence, self._quoted, again=True)

    @cached_property
    def _judged(self) -> Judgement:
        return judged(self.sentence, self._quoted, self._again)

    @cached_property
    def nodes(self) -> list[Meaning]:
        """Every node of its meaning."""
        return list(self.sentence.nodes())

    @cached_property
    def keys(self) -> frozenset[str]:
        """What its words are found by, and the names of those that it mentions."""
        names = (mention.name for mention in self.sentence.mentions if mention.name)
        words = (
            word
            for word in words_in(" ".join([self.sentence.text, *names]))
            if is_content(word, self.language)
        )
        return frozenset().union(*(keys_of(word, self.language) for word in words))

    @cached_property
    def verbs(self) -> set[str]:
        """The verbs of all the claims but links that it could make."""
        return {verb for node in self.nodes if (verb := _verb_in(node, self.language))}

    @cached_property
    def graph(self) -> WordGraph:
        """Its words, joined as in its meaning."""
        return WordGraph(self.sentence)

    def stance_at(self, word: int) -> Stance:
        """How a word of the graph is put forward, by its clause and by its own phrase."""
        node = self.graph.nodes.get(self.graph.heads.get(word, word)) or self.graph.nodes.get(word)
        for noun, stance, _, _ in self._judged.nouns:
            if noun is node:
                own = qualified(noun, stance, self.language)
                return (
                    own.under(NEGATED, negation(self.language))
                    if noun.negated and own.truth == FACT
                    else own
                )
        start = self.graph.spans[word][0]
        clauses = self._judged.clauses
        own_clause = (stance for clause, stance in clauses if clause is node)
        around = (s for c, s in reversed(clauses) if (c.start or 0) <= start < (c.end or 0))
        return next(own_clause, None) or next(around, ASSERTED)

    @cached_property
    def clauses(self) -> dict[int, Claim]:
        """The claim of each clause, by the `id` of its node."""
        return {
            id(clause): claim_of(clause, found, self.language)
            for clause, found in self._judged.clauses
        }

    @cached_property
    def claims(self) -> list[Claim]:
        """All that it states or implies."""
        found, seen = list(self.clauses.values()), set()
        for noun, factuality, host, marker in self._judged.nouns:
            if noun.start is not None and (noun.start, noun.end) not in seen:
                seen.add((noun.start, noun.end))
                found += _descriptions(noun, factuality, self.language)
                found += _nominal(noun, factuality, host, marker, self.language)
        return [each for claim in found for each in (claim, *restated(claim))]

    @cached_property
    def equations(self) -> list[tuple[Concept, Concept]]:
        """The pairs of noun phrases that it gives as one thing."""
        unjudged = (isinstance(c, Link) and not c.factuality for c, _ in self._judged.clauses)
        if not self._again and any(unjudged):
            return self.explained.equations
        links = (c for c in self.claims if c.is_link and c.factuality.status == FACT)
        return [
            (one, other)
            for one, other in ((claim.at(ACTOR), claim.at(OBJECT)) for claim in links)
            if isinstance(one, Concept) and isinstance(other, Concept) and not other.marker
        ]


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
        for claim in _nominal(noun, ASSERTED, None, "", language):
            yield asked._replace(verb=claim.verb, arguments=(*claim.arguments, *rest))


def _descriptions(noun: Concept, above: Stance, language: Language) -> Iterator[Claim]:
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


def _nominal(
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


def _verb_in(node: Meaning, language: Language) -> str | None:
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
