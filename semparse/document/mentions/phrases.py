"""Reads the mentions of one sentence off its tree."""

from msgspec.structs import replace

from semparse.document.conventions import conventions_of
from semparse.document.mentions.agreement import AgreementReader
from semparse.document.mentions.appositions import with_acronyms, with_offices
from semparse.document.mentions.candidates import (
    BARE,
    DEFINITE,
    GROUP,
    INDEFINITE,
    NOWHERE,
    OWNED,
    STEP,
    THEY,
    Candidate,
    Found,
    Ties,
)
from semparse.document.mentions.heads import Head, head_of
from semparse.document.mentions.name_phrases import NamePhrases
from semparse.document.mentions.ties import is_predicative, partner_of, place_of, pronoun_ties
from semparse.document.names.chunks import NameChunker, Tagged
from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.support.caching import Memo
from semparse.syntax.tree import Node, Parse, part_with

# The roles of a noun that heads no mention, and of the parts that a description takes in.
_NO_PHRASE = frozenset({
    "compound", "attribute", "fixed", "number", "expletive", "measure", "particle", "handle",
    "marker",
})  # fmt: skip
_DISTINGUISHING = frozenset({"attribute", "compound", "number", "modifier"})
_CLAUSES = ("relative", "qualifier")  # after a comma they only add to what is already known
_INSIDE = _DISTINGUISHING | {*_CLAUSES, "determiner", "fixed", "owner", "complement", "controlled"}
_ARGUMENTS = frozenset({"subject", "object", "recipient", "agent", "oblique", "apposition"})
_MOST_HEADS = 20_000
_SHARED = slice(2, 9)  # the traits that a coordination has of its first member


class PhraseReader:
    """Finds names, descriptions and pronouns."""

    def __init__(self, language: Language, chunker: NameChunker) -> None:
        tags, words = language.tags, language.words
        self._pronouns, self._proper = tags["pronoun"], tags["name"]
        self._nominal = tags["noun"] | tags["picks from a whole"]
        self._conventions, self._agreement = conventions_of(language), None
        self._articled = self._adjectives = frozenset[str]()
        if self._conventions.grammatical_gender:
            self._agreement, self._articled = AgreementReader(language), words["holds an article"]
            self._adjectives = tags["adjective"]
            self._nominal |= self._adjectives
        else:
            self._nominal |= self._pronouns
        self._picking, self._single = tags["picks from a whole"], words["one of several"]
        self._bodies = words["organisation noun"]
        self._of = words["before its whole"]
        self._definite, self._quantifying = words["SPECIFIC"], words["quantifying determiner"]
        self._heads = Memo[tuple[str, str], Head](lambda key: head_of(*key, language), _MOST_HEADS)
        self._names = NamePhrases(language, chunker, self._heads)

    def read(self, analysis: Analysis, tagged: Tagged) -> list[Found]:
        """A sentence's candidates, in order of their starts, as yet without vectors."""
        parse, names, nominal = analysis.parse, self._names, self._nominal
        pos, lemmas, nodes = parse.pos, parse.lemmas, parse.nodes
        chunks = names.chunks(parse, tagged)
        used = {at for chunk in chunks for at in range(chunk.first, chunk.after)}
        found: list[Found] = []
        for at in [at for at, tag in enumerate(pos) if tag in nominal and at not in used]:
            node, tag = nodes[at], pos[at]
            if tag in self._pronouns and not self._agreement:
                head = self._heads[lemmas[at], tag]
                if head.refers and node.role != "expletive":
                    found.append(_pronoun(analysis, node, head))
            elif tag in self._adjectives:
                found += self._as_a_noun(analysis, node)
            elif tag in self._picking:
                if node.parts and node.role in _ARGUMENTS:
                    found += self._part_of_a_whole(analysis, node)
            elif node.role in _NO_PHRASE or not (head := self._heads[lemmas[at], tag]).refers:
                continue
            elif tag in self._proper and (chunk := names.untyped(parse, at, used)):
                chunks.append(chunk)
            elif described := self._description(analysis, node, head):
                found.append(described)
        found += [names.candidate(analysis, chunk) for chunk in chunks]
        if self._conventions.name_after_office:
            found = with_offices(parse, found, self._heads)
        if self._conventions.loose_acronyms:
            found = with_acronyms(parse.words.text, found)
        if self._agreement:
            found = self._agreement.completed(analysis, found)
        found += _groups(parse, found)
        found.sort(key=lambda each: (each[0].start, -each[0].end))
        return found

    def _as_a_noun(self, analysis: Analysis, node: Node) -> list[Found]:
        """An adjective with an article may describe someone: "el viejo"."""
        parse, lexicon = analysis.parse, analysis.lexicon
        article = part_with(node, "determiner") if node.role in _ARGUMENTS else None
        form = parse.words.forms[article.head].lower() if article else ""
        if not form or form in lexicon.words["pronoun for a clause"]:
            return []
        kind = "plural noun" if form in lexicon.words["plural determiner"] else "singular noun"
        head = self._heads[parse.lemmas[node.head], lexicon.tags.typical(kind)]
        found = self._description(analysis, node, head._replace(gender=None))
        return [found] if found else []

    def _part_of_a_whole(self, analysis: Analysis, node: Node) -> list[Found]:
        """As "one of the sailors" is. It takes the noun of the whole."""
        parse, whole = analysis.parse, part_with(node, "modifier")
        if not whole or whole.marker not in self._of:
            return []
        head = self._heads[parse.lemmas[whole.head], parse.pos[whole.head]]
        if not head.plural or not head.refers or parse.pos[whole.head] in self._pronouns:
            return []
        if parse.lemmas[node.head].lower() in self._single:
            head = head._replace(plural=False, suits=0)
        found = self._description(analysis, node, head)
        return [found] if found else []

    def _description(self, analysis: Analysis, node: Node, head: Head) -> Found | None:
        """None if it refers to nothing in particular, or only says what its subject is."""
        parse, at = analysis.parse, node.head
        lemmas, words = parse.lemmas, parse.words
        first = last = at
        opening, opener, owner, wording, latest = BARE, "", NOWHERE, "", ""
        for part in node.parts:
            role = part.role
            if role == "determiner":
                opener = lemmas[part.head].lower()
                opening = DEFINITE if opener in self._definite else INDEFINITE
            elif role == "owner":
                opening, opener, owner = OWNED, role, part.head
                if (person := self._heads[lemmas[owner], parse.pos[owner]].person) != 3:
                    wording += f" {person}"
            elif role in _DISTINGUISHING:
                wording += f" {lemmas[part.head].lower()}"
            if part.head > at:
                latest = role
                if role in _CLAUSES and parse.nodes[part.first - 1].role == "punctuation":
                    continue
                if role in _INSIDE and part.last > last:
                    last = part.last
            elif role in _INSIDE and part.first < first:
                first = part.first
        if not opening and first and words.forms[first - 1].lower() in self._articled:
            opening, opener = DEFINITE, words.forms[first - 1].lower()
        if opener in self._quantifying or (opening < DEFINITE and is_predicative(node)):
            return None
        start, end, place = words.starts[first], words.ends[last], place_of(parse, node)
        own = Candidate(
            start, end, words.starts[at], words.text[start:end], "description", 3, head.plural,
            "organisation" if head.lemma in self._bodies else None, head.gender, at, STEP * at,
            node.role, place[2], head.lemma, opening, wording,
            None, Ties(node.governor, partner_of(analysis, node), owner), head.suits,
        )  # fmt: skip
        return own, (
            f"{parse.pos[at]} {head.gender}", head.lemma, head.field, head.other_field, opener,
            *place, latest, "modified" if wording else "", "", "",
        )  # fmt: skip


def _pronoun(analysis: Analysis, node: Node, head: Head) -> Found:
    parse, at = analysis.parse, node.head
    start, end = parse.words.starts[at], parse.words.ends[at]
    about = start, end, start, parse.words.text[start:end]
    if head.person != 3:
        return Candidate(*about, "pronoun", head.person, head.plural, word=at, role=node.role), ()
    (ties, waits), place = pronoun_ties(analysis, node, head.lemma), place_of(parse, node)
    own = Candidate(
        *about, "pronoun", 3, head.plural, None, head.gender, at, STEP * waits + (waits > at),
        node.role, place[2], head.lemma, ties=ties, suits=head.suits,
    )  # fmt: skip
    return own, (parse.pos[at], parse.words.forms[at].lower(), "", "", "", *place, "", "", "", "")


def _groups(parse: Parse, found: list[Found]) -> list[Found]:
    """Coordinations as wholes, for "they" to stand for."""
    groups: list[Found] = []
    lasts = {parse.nodes[own.word].governor: own for own, _ in found if own.role == "conjunct"}
    for own, traits in found if lasts else ():
        last, words = lasts.get(own.word), parse.words
        joint = last and part_with(parse.nodes[last.word], "coordinator")
        if last and joint and own.person == last.person == 3 and own.end < last.start:
            if own.unspoken:
                continue
            group = Candidate(
                own.start, last.end, words.starts[joint.head], words.text[own.start : last.end],
                "description", plural=True, word=joint.head, turn=last.turn + 1, role=own.role,
                verb=own.verb, opening=GROUP, ties=Ties(own.ties.governor, own.word), suits=THEY,
                concord=own.concord and replace(own.concord, kind=0, gender=None),
            )  # fmt: skip
            kind = f"group {own.type if own.type == last.type else None}"
            about = kind, parse.lemmas[joint.head], *traits[_SHARED], "", "group", "", ""
            groups.append((group, about))
    return groups
