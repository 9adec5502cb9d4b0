"""Reads the mentions of one sentence off its tree."""

from semparse.document.candidates import (
    BARE,
    DEFINITE,
    GROUP,
    INDEFINITE,
    NOWHERE,
    OWNED,
    THEY,
    Candidate,
    Ties,
)
from semparse.document.heads import Head, head_of
from semparse.document.name_chunks import Chunk, NameChunker, Tagged
from semparse.document.ties import partner_of, pronoun_ties
from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.meaning.names import is_name, name_extent
from semparse.support.caching import Memo
from semparse.syntax.tree import TOP, Node, Parse, part_with

Traits = tuple[str, ...]  # what the encoder is told of a mention, besides the tagger's states
TRAITS = (
    "kind",
    "lemma",
    "field",
    "other field",
    "opening",
    "role",
    "marker",
    "verb",
    "above",
    "last part",
    "shape",
)
Found = tuple[Candidate, Traits]

_NO_PHRASE = frozenset(
    {
        "compound",
        "attribute",
        "fixed",
        "number",
        "expletive",
        "measure",
        "particle",
        "handle",
        "marker",
    }
)
_INSIDE = frozenset(
    {
        "determiner",
        "attribute",
        "compound",
        "number",
        "fixed",
        "owner",
        "modifier",
        "relative",
        "qualifier",
        "complement",
        "controlled",
    }
)
_DISTINGUISHING = frozenset({"attribute", "compound", "number", "modifier"})
_MOST_HEADS = 20_000
_STEP = 2  # between the turns of neighbouring words


class PhraseReader:
    """Finds names, descriptions and pronouns."""

    def __init__(self, language: Language, chunker: NameChunker) -> None:
        self._language, self._chunker, tags, words = (
            language,
            chunker,
            language.tags,
            language.words,
        )
        self._pronouns, self._names = tags["pronoun"], tags["name"]
        self._nominal = tags["noun"] | tags["pronoun"]
        self._definite, self._quantifying = words["SPECIFIC"], words["quantifying determiner"]
        self._heads = Memo[tuple[str, str], Head](lambda key: head_of(*key, language), _MOST_HEADS)

    def read(self, analysis: Analysis, tagged: Tagged) -> list[Found]:
        """A sentence's candidates, in order of their starts, as yet without vectors."""
        parse = analysis.parse
        pos, lemmas, nodes = parse.pos, parse.lemmas, parse.nodes
        chunks = self._chunker.chunks(parse, tagged)
        used = {at for chunk in chunks for at in range(chunk.first, chunk.after)}
        found: list[Found] = []
        for at in [at for at, tag in enumerate(pos) if tag in self._nominal and at not in used]:
            node, head = nodes[at], self._heads[lemmas[at], pos[at]]
            if pos[at] in self._pronouns:
                if head.refers and node.role != "expletive":
                    found.append(self._pronoun(analysis, node, head))
            elif node.role in _NO_PHRASE or not head.refers:
                continue
            elif pos[at] in self._names and is_name(parse, at, self._language):
                chunks.append(self._other_name(parse, node, chunks, used))
            elif described := self._description(analysis, node, head):
                found.append(described)
        found += [self._name(analysis, chunk) for chunk in chunks]
        found += self._groups(parse, found)
        found.sort(key=lambda each: (each[0].start, -each[0].end))
        return found

    def _other_name(self, parse: Parse, node: Node, chunks: list[Chunk], used: set[int]) -> Chunk:
        """A proper noun that the tagger gave no type."""
        for other in chunks:
            joined = (
                other.first == node.head + 2 and parse.nodes[node.head + 1].role == "coordinator"
            )
            if joined and (shared := self._chunker.shared_surname(parse, node.head, other)):
                return shared
        first, last = name_extent(parse, node.head, self._language, used)
        return self._chunker.chunk(parse, first, first, last + 1, None)

    def _pronoun(self, analysis: Analysis, node: Node, head: Head) -> Found:
        parse, at = analysis.parse, node.head
        start, end = parse.words.starts[at], parse.words.ends[at]
        about = start, end, start, parse.words.text[start:end], "pronoun", head.person, head.plural
        if head.person != 3:
            return Candidate(*about, word=at, role=node.role, lemma=head.lemma), ()
        ties, turn = pronoun_ties(analysis, node, head.lemma)
        verb, above = _above(parse, node)
        turn = _STEP * turn + (turn > at)
        own = Candidate(
            *about,
            None,
            head.gender,
            at,
            turn,
            node.role,
            verb,
            head.lemma,
            BARE,
            "",
            None,
            ties,
            head.suits,
        )
        form = parse.words.forms[at].lower()
        return own, (parse.pos[at], form, "", "", "", node.role, node.marker, verb, above, "", "")

    def _description(self, analysis: Analysis, node: Node, head: Head) -> Found | None:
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
            elif role in _DISTINGUISHING:
                wording += f" {lemmas[part.head].lower()}"
            if role in _INSIDE:
                first, last = min(first, part.first), max(last, part.last)
            latest = role if part.head > at else latest
        if opener in self._quantifying or (node.role == "predicate" and opening < DEFINITE):
            return None
        ties = Ties(node.governor, partner_of(analysis, node), owner)
        start, end, (verb, above) = words.starts[first], words.ends[last], _above(parse, node)
        own = Candidate(
            start,
            end,
            words.starts[at],
            words.text[start:end],
            "description",
            3,
            head.plural,
            None,
            head.gender,
            at,
            _STEP * at,
            node.role,
            verb,
            head.lemma,
            opening,
            wording,
            None,
            ties,
            head.suits,
        )
        kind = f"{parse.pos[at]} {head.gender}"
        about = kind, head.lemma, head.field, head.other_field, opener, node.role, node.marker
        return own, (*about, verb, above, latest, "modified" if wording else "")

    def _name(self, analysis: Analysis, chunk: Chunk) -> Found:
        parse, (first, after, kind, name) = analysis.parse, chunk
        words, nodes = parse.words, parse.nodes
        node = nodes[after - 1]
        while first <= node.governor < after:
            node = nodes[node.governor]
        at, opener = node.head, ""
        if first and nodes[first - 1].governor == at and nodes[first - 1].role == "determiner":
            opener = parse.lemmas[first - 1].lower()
            first -= opener in self._definite
        head = self._heads[parse.lemmas[at], parse.pos[at]]
        plural = head.plural and (kind != "person" or bool(opener))
        start, end, (verb, above) = words.starts[first], words.ends[after - 1], _above(parse, node)
        ties = Ties(node.governor, partner_of(analysis, node))
        own = Candidate(
            start,
            end,
            words.starts[at],
            words.text[start:end],
            "name",
            3,
            plural,
            kind,
            name.gender,
            at,
            _STEP * at,
            node.role,
            verb,
            head.lemma,
            BARE,
            "",
            name,
            ties,
            THEY * plural,
        )
        latest = next((part.role for part in reversed(node.parts) if part.head >= after), "")
        shape = f"{min(len(name.words), 3)} {bool(name.title)}"
        about = f"{kind} {plural}", f"{name.gender} {name.usual_gender}", head.field, shape, opener
        return own, (*about, node.role, node.marker, verb, above, latest, "name")

    def _groups(self, parse: Parse, found: list[Found]) -> list[Found]:
        """Coordinations as wholes, for "they" to stand for."""
        groups: list[Found] = []
        lasts = {parse.nodes[own.word].governor: own for own, _ in found if own.role == "conjunct"}
        for own, traits in found if lasts else ():
            last = lasts.get(own.word)
            joint = last and part_with(parse.nodes[last.word], "coordinator")
            if last and joint and own.person == last.person == 3 and own.end < last.start:
                kind = own.type if own.type == last.type else None
                group = Candidate(
                    own.start,
                    last.end,
                    parse.words.starts[joint.head],
                    parse.words.text[own.start : last.end],
                    "description",
                    3,
                    True,
                    None,
                    None,
                    joint.head,
                    last.turn + 1,
                    own.role,
                    own.verb,
                    "",
                    GROUP,
                    "",
                    None,
                    Ties(own.ties.governor, own.word),
                    THEY,
                )
                about = f"group {kind}", parse.lemmas[joint.head], *traits[2:9]
                groups.append((group, (*about, "", "group")))
        return groups


def _above(parse: Parse, node: Node) -> tuple[str, str]:
    """The lemma and the role of a phrase's governor."""
    at = node.governor
    return ("", "") if at == TOP else (parse.lemmas[at], parse.nodes[at].role)
