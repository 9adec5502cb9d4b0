"""Claims that no verb makes: those of appositions, titles, owners and nouns made from verbs."""

from collections.abc import Iterator

from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON
from semparse.query.claims import ACTOR, BE, OBJECT, Argument, Claim, Claims, is_clause
from semparse.query.fillers import category, head_of, is_name, members, name_of, possessor, words_in
from semparse.query.kinds import is_a
from semparse.query.names import is_role_word
from semparse.query.standing import FACT, HYPOTHETICAL, NEGATED, PARTIAL, REPORTED, Standing
from semparse.query.words import has_number, listed, pairs
from semparse.record.nodes import Concept, Meaning

_ACTIONS = ("noun.act", "noun.event", "noun.possession")


def all_claims(claims: Claims) -> list[Claim]:
    """A sentence's clauses, and all that they and its noun phrases imply."""
    found = list(claims.clauses)
    seen = set()
    for noun, standing, host, marker in claims.nouns:
        if noun.start is None or (noun.start, noun.end) in seen:
            continue
        seen.add((noun.start, noun.end))
        standing = claims.of_node[id(host.node)].standing if host else standing
        if claims.quotes(noun.start):
            standing = Standing(REPORTED, "a quotation")
        found += _descriptions(noun, standing)
        found += _nominal(noun, standing, host, marker)
    return [each for claim in found for each in (claim, *restated(claim))]


def restated(claim: Claim) -> Iterator[Claim]:
    """A claim in other words: "was elected mayor" as a link, "is the founder of" as an event."""
    if claim.verb != BE and (link := _as_link(claim)):
        yield link
        claim = link
    subject, predicate = claim.at(ACTOR), claim.at(OBJECT)
    if claim.verb != BE or not subject or not predicate:
        return
    rest = tuple(a for a in claim.arguments if a.place not in (ACTOR, OBJECT) and not a.loose)
    for one, other in ((subject, predicate), (predicate, subject)):
        for noun in members(other):
            if isinstance(noun, Concept) and (verb := _verb_of(noun)) and noun.of:
                is_doer = is_a(noun, PERSON, common=False) and _lexname(noun) not in _ACTIONS
                if is_doer or head_of(noun) in pairs("noun verb"):
                    doer, done = (one, noun.of) if is_doer else (noun.of, one)
                    arguments = (Argument(ACTOR, doer), Argument(OBJECT, done), *rest)
                    standing = qualified(noun, claim.standing)
                    tense = "PAST" if _is_shifted(noun) else claim.tense
                    yield Claim(
                        verb, claim.start, arguments, standing, claim.node, tense, None, True
                    )


def qualified(noun: Meaning, standing: Standing) -> Standing:
    """An alleged thief is reported to be one, and a planned sale is hypothetical."""
    if isinstance(noun, Concept):
        for word in (noun.text or "").lower().partition(head_of(noun).lower())[0].split():
            if word in listed("doubtful adjective"):
                return standing.under(REPORTED, word)
            if word in listed("unreal adjective"):
                return standing.under(HYPOTHETICAL, word)
    return standing


def title_of(name: Concept) -> Concept | None:
    """The "Mayor" of "Mayor Ann Vance", or the "Acme president" of "Acme president Ann Vance"."""
    if not is_name(name) or name.start is None:
        return None
    text = name.text or ""
    before = words_in(text[: max(0, text.find(name.head or ""))])
    if owner := possessor(name):
        before = before[len(words_in(text[: (owner.end or 0) - name.start])) :]
    role = next((word for word in reversed(before) if is_role_word(word)), None)
    if role is None or (role.islower() and role not in _modifying(name)):
        return None
    skip = len(name.marker) + 1 if name.marker else 0
    end = text.find(role) + len(role)
    return Concept(
        name.start + skip, name.start + end, text[skip:end], role.lower(), person="third"
    )


def _modifying(name: Concept) -> list[str]:
    return [head_of(each.value) for each in name.modifiers]


def _as_link(claim: Claim) -> Claim | None:
    verb, subject, thing, role = claim.verb, claim.at(ACTOR), claim.at(OBJECT), claim.at("role")
    if verb in listed("copular") and subject:
        standing = (
            claim.standing.under(REPORTED, verb) if verb in listed("seeming") else claim.standing
        )
        return claim._replace(verb=BE, tense=None, standing=standing, implied=True)
    if role and verb in listed("appointing") and thing:
        sides, tense = [Argument(ACTOR, thing), Argument(OBJECT, role)], None
    elif role and verb in listed("copular with role") and subject:
        sides, tense = [Argument(ACTOR, subject), Argument(OBJECT, role)], claim.tense
    elif verb in listed("copular passive") and thing:
        sides, tense = [Argument(ACTOR, thing)], claim.tense
    elif verb in listed("copular with place") and subject and claim.at("location"):
        sides, tense = [Argument(ACTOR, subject)], claim.tense
    else:
        return None
    sides += [a for a in claim.arguments if a.place not in (ACTOR, OBJECT, "role")]
    return claim._replace(verb=BE, arguments=tuple(sides), tense=tense, implied=True)


def _descriptions(noun: Concept, above: Standing) -> Iterator[Claim]:
    """What a noun phrase says its head is, where it is, and whose."""
    definite = is_name(noun) or noun.reference == "SPECIFIC" or noun.of is not None
    if noun.negated or not (definite or above.status == FACT):
        return
    granted = Standing() if is_name(noun) and above.cue != "a quotation" else above.granted()

    def claim(verb: str, *arguments: Argument, standing: Standing = granted) -> Claim:
        return Claim(verb, noun.start or 0, arguments, standing, noun, implied=True)

    subject = Argument(ACTOR, noun)
    if title := title_of(noun):
        yield claim(BE, subject, Argument(OBJECT, title))
    for modifier in noun.modifiers:
        value = modifier.value
        if is_clause(value):
            continue
        if modifier.relation == "apposition":
            if is_name(noun) and is_name(value):  # "Leeds, England"
                continue
            standing = granted.under(NEGATED, "not") if getattr(value, "negated", 0) else granted
            bare = isinstance(value, Concept) and (value.text or "").isdigit()
            yield claim(BE, subject, Argument("age" if bare else OBJECT, value), standing=standing)
        elif modifier.relation == "location":
            yield claim(BE, subject, Argument("location", value, modifier.marker or ""))
        elif isinstance(value, Concept) and value.attribute and not modifier.marker:
            yield claim(BE, subject, Argument(modifier.relation, value))
    owner = possessor(noun)
    if owner and _lexname(noun) in ("noun.artifact", "noun.animal"):
        verb = min(listed("owning"))
        standing = granted._replace(status=PARTIAL, cue="a possessive")
        yield claim(verb, Argument(ACTOR, owner), Argument(OBJECT, noun), standing=standing)


def _nominal(noun: Concept, above: Standing, host: Claim | None, marker: str) -> Iterator[Claim]:
    """The event in "Vance's purchase of the mill", which need not have come about."""
    if not noun.of or _lexname(noun) not in _ACTIONS or not (verb := _verb_of(noun)):
        return
    if host and host.verb == BE and has_number(getattr(host.at(OBJECT), "text", None) or ""):
        return
    arguments = []
    for modifier in noun.modifiers:
        if modifier.marker in listed("owner marker"):
            arguments.append(Argument(OBJECT, modifier.value))
        elif modifier.marker in listed("agent marker"):
            arguments.append(Argument(ACTOR, modifier.value))
        elif modifier.marker:
            arguments.append(Argument(modifier.relation, modifier.value, modifier.marker))
    arguments.append(Argument(ACTOR if possessor(noun) else OBJECT, noun.of))
    happened = marker in listed("dating marker") or (host and host.verb in listed("completing"))
    standing = qualified(noun, above)
    if noun.negated:
        standing = standing.under(NEGATED, "no")
    elif not happened:
        standing = standing.under(HYPOTHETICAL, f"only the noun {head_of(noun)}")
    yield Claim(verb, noun.start or 0, tuple(arguments), standing, noun, implied=True)


def verb_in(node: Meaning) -> str | None:
    """The verb of any claim but a link that a node could make."""
    if not isinstance(node, Concept):
        return head_of(node)
    return (_verb_of(node) or min(listed("owning"))) if node.of else None


def _verb_of(noun: Concept) -> str | None:
    head = head_of(noun).lower()
    if is_name(noun) and len(name_of(noun)) > 1:
        return None
    return pairs("noun verb").get(head) or next(iter(wordnet.related_verbs(head)), None)


def _lexname(noun: Concept) -> str:
    senses = category(noun).senses
    return wordnet.lexname(senses[0]) if senses else ""


def _is_shifted(noun: Concept) -> bool:
    return not listed("shifting").isdisjoint(words_in((noun.text or "").lower())[:3])
