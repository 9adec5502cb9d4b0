"""Pronouns that agree with nouns, unspoken subjects, and what each mention offers them."""

from msgspec.structs import replace

from semparse.document.mentions.candidates import (
    ANYTHING,
    DATIVE,
    DIRECT,
    GOES_ON,
    HE_OR_SHE,
    IT,
    NOWHERE,
    POSSESSIVE,
    SAYS,
    STEP,
    STRESSED,
    THEY,
    UNSPOKEN,
    Candidate,
    Concord,
    Found,
    Ties,
)
from semparse.document.mentions.heads import PERSONS
from semparse.document.mentions.ties import is_predicative, place_of, pronoun_ties, subjects_above
from semparse.document.names.parts import Gender
from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import TOP, Node, Parse, part_with, position

_NO_PARTICIPANT = frozenset({"expletive", "particle", "passive", "fixed", "determiner"})
_IN_THE_VERB = ("auxiliary", "passive")
_SINGULAR = HE_OR_SHE | IT


class AgreementReader:
    """For a language with grammatical gender."""

    def __init__(self, language: Language) -> None:
        self._words, self._tags = words, tags = language.words, language.tags
        self._persons = {
            form: number
            for person, number in (PERSONS | {"third": 3}).items()
            for form in words[f"pronoun of the {person} person"]
        }
        self._by_form: dict[str, Gender] = dict.fromkeys(words["masculine word"], "male")
        self._by_form |= dict.fromkeys(words["feminine word"], "female")
        self._by_tag: dict[str, Gender] = dict.fromkeys(tags["shows masculine"], "male")
        self._by_tag |= dict.fromkeys(tags["shows feminine"], "female")
        self._saying = dict.fromkeys(words["verb of saying"], SAYS)
        self._saying |= dict.fromkeys(words["verb of going on"], GOES_ON)
        self._of_clauses = words["verb that takes a clause"] | words["verb of saying"]

    def completed(self, analysis: Analysis, phrases: list[Found]) -> list[Found]:
        """Names and descriptions with their concord, and the pronouns and unspoken subjects."""
        parse, referring = analysis.parse, self._tags["referring pronoun"]
        forms = [form.lower() for form in parse.words.forms]
        polite = not self._words["polite pronoun"].isdisjoint(forms)
        if not parse.words.text.islower():  # a name then has a capital
            phrases = [each for each in phrases if not _lacks_a_capital(each[0])]
        found = [(self._noun(parse, forms, own), traits) for own, traits in phrases]
        names = [own for own, _ in phrases if own.name]
        for at, tag in enumerate(parse.pos):
            is_pronoun = tag in referring and forms[at] in self._persons
            if not is_pronoun and at not in analysis.unspoken:
                continue
            if any(own.start <= parse.words.starts[at] < own.end for own in names):
                continue
            if not is_pronoun:
                found.append(self._unspoken(analysis, at, polite))
            elif parse.nodes[at].role not in _NO_PARTICIPANT:
                found.append(self._pronoun(analysis, parse.nodes[at], forms[at], polite))
        return found

    def _noun(self, parse: Parse, forms: list[str], own: Candidate) -> Candidate:
        node = parse.nodes[own.word]
        article = part_with(node, "determiner") or part_with(node, "handle")
        opener = forms[article.last] if article else ""
        gender = self._by_tag.get(parse.pos[own.word]) or self._by_form.get(opener)
        if own.name and opener in self._words["plural determiner"]:
            own = replace(own, plural=True, suits=THEY)
        of_sex = not (own.name or own.plural or own.lemma in self._words["noun for either sex"])
        main, says = self._standing(parse, node.governor) if own.role == "subject" else (False, 0)
        return replace(own, concord=Concord(0, gender, of_sex, main, says))

    def _standing(self, parse: Parse, verb: int) -> tuple[bool, int]:
        """Whether a verb is that of a main clause, and whether it is one of saying."""
        if verb == TOP:
            return False, 0
        node = parse.nodes[verb]
        while node.role == "conjunct" and node.governor != TOP:
            node = parse.nodes[node.governor]
        main = node.governor == TOP or node.role == "aside"
        return main, self._saying.get(parse.lemmas[verb], 0)

    def _pronoun(self, analysis: Analysis, node: Node, form: str, polite: bool) -> Found:
        parse, at, words = analysis.parse, node.head, self._words
        person, plural = self._persons[form], form in words["pronoun for several"]
        if person != 3:
            return _deictic(parse, at, person, plural, node.role), ()
        tag, gender = parse.pos[at], self._by_form.get(form)
        kind = POSSESSIVE if node.role == "owner" else STRESSED
        if tag in self._tags["leans on a verb"]:
            kind = DIRECT if gender else DATIVE
        is_person = form in words["pronoun for a person"] and not node.marker
        suits = THEY if plural else HE_OR_SHE if is_person else _SINGULAR
        stands_in = kind == DATIVE and self._is_before_an_object(parse, at)  # "se lo dio"
        ties, waits = pronoun_ties(analysis, node, "" if stands_in else form)
        if at in analysis.doubles:
            ties = replace(ties, binder=analysis.doubles[at], disjoint=NOWHERE)
        if kind == POSSESSIVE and is_predicative(parse.nodes[node.governor]):
            ties = replace(ties, disjoint=ties.subject)  # no one is their own uncle
        if kind in (DIRECT, DATIVE):
            waits = max(waits, ties.binder, ties.disjoint)
        main, says = self._standing(parse, node.governor) if node.role == "subject" else (False, 0)
        place = place_of(parse, node)
        concord = Concord(
            kind, gender, form in words["pronoun for a person"], main, says,
            may_be_listener=polite and kind != STRESSED,
            may_be_clause=form in words["pronoun for a clause"] and place[2] in self._of_clauses,
        )  # fmt: skip
        own = Candidate(
            *_about(parse, at), "pronoun", 3, plural, None, gender if is_person else None, at,
            STEP * waits + (waits > at), node.role, place[2], form, ties=ties,
            suits=ANYTHING if form in words["pronoun for one or several"] else suits,
            concord=concord,
        )  # fmt: skip
        above = parse.nodes[node.governor].marker if kind == POSSESSIVE else ""
        return own, (
            tag,
            form,
            f"clause {concord.may_be_clause}",
            "",
            above,
            *place,
            "",
            "",
            "",
            "",
        )

    def _is_before_an_object(self, parse: Parse, at: int) -> bool:
        forms, clitics = parse.words.forms, self._tags["leans on a verb"]
        following = at + 1 < len(forms) and parse.pos[at + 1] in clitics
        return following and forms[at + 1].lower() in self._by_form

    def _unspoken(self, analysis: Analysis, at: int, polite: bool) -> Found:
        """The verb that bears the ending stands for it."""
        parse, ending = analysis.parse, analysis.unspoken[at]
        person, plural = PERSONS.get(ending.person or "", 3), ending.number == "plural"
        if person != 3:
            own = _deictic(parse, at, person, plural, "subject")
            return replace(own, concord=Concord(UNSPOKEN)), ()
        node = parse.nodes[at]
        while node.role in _IN_THE_VERB and node.governor != TOP:
            node = parse.nodes[node.governor]
        subject, upper, waits = subjects_above(analysis, node, at)
        verb, gender = parse.lemmas[node.head], self._said_gender(analysis, node)
        concord = Concord(
            UNSPOKEN, gender, True, *self._standing(parse, node.head),
            may_be_speaker=parse.pos[at] in self._tags["ending for either person"],
            may_be_listener=polite, asks=analysis.asks,
            of_things=verb in self._words["verb of things"],
        )  # fmt: skip
        own = Candidate(
            *_about(parse, at), "pronoun", 3, plural, None, None, at, STEP * waits + (waits > at),
            "subject", verb, ties=Ties(node.head, NOWHERE, NOWHERE, subject, upper),
            suits=THEY if plural else _SINGULAR, concord=concord,
        )  # fmt: skip
        above = parse.lemmas[node.governor] if node.governor != TOP else ""
        return own, (
            "unspoken", parse.pos[at], f"says {concord.says}", f"under {above}", f"{gender}",
            "unspoken", node.marker, verb, node.role, *self._rival_subjects(parse, node, at),
        )  # fmt: skip

    def _rival_subjects(self, parse: Parse, verb: Node, at: int) -> tuple[str, str, str, str]:
        """Signs that the parse has missed a subject with words, after the verb or before it."""
        pos, nodes, clitics = parse.pos, parse.nodes, self._tags["leans on a verb"]
        then, bare = "", ""
        for part in sorted(verb.parts, key=position):
            if part.head > verb.head and pos[part.head] not in clitics:
                then = then or part.role
                if not bare and not part.marker and pos[part.head] in self._tags["noun"]:
                    article = part_with(part, "determiner")
                    number = pos[part.head] in self._tags["plural noun"]
                    agrees = number == (pos[at] in self._tags["plural ending of a verb"])
                    bare = f"{part.role} {agrees} {parse.lemmas[article.head] if article else ''}"
        first = at
        while first and (pos[first - 1] in clitics or nodes[first - 1].tag == "NEG"):
            first -= 1
        before = f"{pos[first - 1]} {nodes[first - 1].role}" if first else ""
        own = " ".join(nodes[each].role for each in range(first, at))
        opens = next((p.role for p in sorted(verb.parts, key=position) if p.head < first), "")
        return f"then {then} {own}", f"bare {bare}", f"after {before}", f"opens {opens} {not first}"

    def _said_gender(self, analysis: Analysis, verb: Node) -> Gender | None:
        """That of a passive participle, or of what the subject is said to be."""
        clause, pos = analysis.clauses.get(verb.head), analysis.parse.pos
        if clause and clause.passive:
            return self._by_tag.get(pos[verb.head])
        said = None if part_with(verb, "object") else part_with(verb, "predicate", "controlled")
        agrees = said and not said.marker and pos[said.head] not in self._tags["noun"]
        return self._by_tag.get(pos[said.head]) if said and agrees else None


def _lacks_a_capital(own: Candidate) -> bool:
    name = own.name
    return name is not None and not name.fixed and not any(map(str.isupper, name.shown))


def _about(parse: Parse, at: int) -> tuple[int, int, int, str]:
    start, end = parse.words.starts[at], parse.words.ends[at]
    return start, end, start, parse.words.text[start:end]


def _deictic(parse: Parse, at: int, person: int, plural: bool, role: str) -> Candidate:
    return Candidate(*_about(parse, at), "pronoun", person, plural, word=at, role=role)
