"""The mood of a clause whose verb is inflected for it, and whose auxiliaries are periphrases."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache

from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.inflection import Inflection
from semparse.meaning.mood import Mood, is_denied
from semparse.meaning.sharing import Participant
from semparse.record.nodes import Modality, Tense
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

# What a periphrasis may mean. classes/clauses.tsv explains each.
_MODALITIES: dict[str, Modality] = {
    "POSSIBLE": "POSSIBLE",
    "REQUIRED": "REQUIRED",
    "duty": "REQUIRED",
    "inference": "EXPECTED",
    "prospect": "EXPECTED",
}
_PERFECT, _PROGRESSIVE, _RECENT, _ENDING = "perfect", "progressive", "recent", "ending"


@cache
def _meanings(inflection: Inflection) -> dict[str, str]:
    kinds = (*_MODALITIES, _PERFECT, _PROGRESSIVE, _RECENT, _ENDING)
    return inflection.words.labels(*kinds, prefix="periphrasis of ")


def periphrasis(parse: Parse, helper: Node, following: Node | None = None) -> str:
    """An auxiliary's lemma with its linking words, which may be the marker of what follows it."""
    last = max((part.last for part in helper.parts if part.role == "fixed"), default=helper.head)
    word = " ".join(parse.lemmas[helper.head + 1 : last + 1]) or (following and following.marker)
    return f"{parse.lemmas[helper.head]} {word}" if word else parse.lemmas[helper.head]


class Moods:
    """Reads the moods of one sentence's clauses, from the top down."""

    def __init__(
        self,
        parse: Parse,
        lexicon: Lexicon,
        inflection: Inflection,
        outer: Mapping[int, Mood],
        denied: Collection[int],
    ) -> None:
        """`outer` holds the moods of the clauses above, and `denied` the `denied_phrases`."""
        self._parse, self._inflection, self._tenses = parse, inflection, lexicon.tenses
        self._tags, self._words = lexicon.tags, lexicon.words
        self._outer, self._denied, self._meanings = outer, denied, _meanings(inflection)

    def of(self, node: Node, shares: Sequence[Participant]) -> Mood:
        """A conjunct with no ending of its own shares the auxiliaries of the first."""
        parse, above = self._parse, self._outer.get(node.governor)
        helpers = self._inflection.helpers(parse, node)
        negated = self._is_negated(node, helpers)
        if self._denied:
            negated = negated or is_denied(node, shares, self._denied)
        chain = [(helper, periphrasis(parse, helper)) for helper in helpers]
        if above and above.infinitive == node.head:
            modal = parse.nodes[node.governor]
            earlier = [parse.nodes[at] for at in above.helpers]
            chain[:0] = [(each, periphrasis(parse, each)) for each in earlier]
            chain.insert(len(earlier), (modal, periphrasis(parse, modal, node)))
            negated = negated != above.negated
        elif above and node.role == "conjunct" and not helpers and self._goes_on(node):
            word = part_with(node, "coordinator")
            continues = word is None or parse.lemmas[word.head] not in self._words["contrast"]
            return replace(above, negated=negated or (above.negated and continues), infinitive=None)
        return self._mood(node, chain, negated)

    def _goes_on(self, conjunct: Node) -> bool:
        """Whether a conjunct has the form of the first, which is not finite."""
        pos = self._parse.pos[conjunct.head]
        return pos not in self._inflection.endings and pos == self._parse.pos[conjunct.governor]

    def _is_negated(self, node: Node, helpers: list[Node]) -> bool:
        """Only a word before the verb negates it. One after it agrees with an earlier one."""
        lemmas, words = self._parse.lemmas, self._words
        for host in (node, *helpers):
            for part in host.parts:
                if part.head > node.head:
                    continue
                if part.role == "adverb" and self._negates(part):
                    return not self._restricts(node.head + 1)
                if part.role == "coordinator" and lemmas[part.head] in words["denies both"]:
                    return True
        return False

    def _restricts(self, at: int) -> bool:
        """Whether the words after a verb turn its denial into "only": "no tiene más que uno"."""
        lemmas, pos, tags = self._parse.lemmas, self._parse.pos[at + 2 : at + 3], self._tags
        compares = any(tag in tags["name"] or tag in tags["personal pronoun"] for tag in pos)
        return " ".join(lemmas[at : at + 2]) in self._words["restricts a denial"] and not compares

    def _negates(self, adverb: Node) -> bool:
        lemmas, words = self._parse.lemmas, self._words
        for at in (adverb.head, adverb.last, adverb.first):
            if lemmas[at] in words["negative adverb"]:
                idle = lemmas[at + 1] in words["idles a negation"]
                return not (idle and lemmas[at] == words.typical("negative adverb"))
        return False

    def _mood(self, node: Node, chain: list[tuple[Node, str]], negated: bool) -> Mood:
        """`chain` holds each auxiliary with its periphrasis."""
        pos, tags = self._parse.pos, self._tags
        tag = pos[chain[0][0].head if chain else node.head]
        conditional, subjunctive = tag in tags["conditional mood"], tag in tags["subjunctive mood"]
        tense: Tense | None = "FUTURE" if tag in tags["FUTURE"] else self._tenses.get(tag)
        if node.marker and tag in tags["imperative mood"]:  # "aunque llueva" has that form
            tense, subjunctive = "PRESENT", self._inflection.endings[tag].person != "second"
        modality: Modality | None = "EXPECTED" if conditional or tense == "FUTURE" else None
        whole, realised = tag in tags["perfective"], False
        perfect = progressive = ended = False
        phases = []
        for helper, words in chain:
            meaning = self._meanings.get(words)
            if meaning == _PERFECT:
                whole = modality is None and not subjunctive
                perfect, realised = True, False
                if tense != "FUTURE" and (tense or modality):
                    tense = "PAST"
                    modality = "EXPECTED" if modality == "REQUIRED" else modality
            elif meaning == _PROGRESSIVE:
                progressive = True
            elif meaning in _MODALITIES:
                modality = "RECOMMENDED" if conditional and meaning == "duty" else None
                modality = modality or _MODALITIES[meaning]
                tense = "FUTURE" if (meaning, tense) == ("prospect", "PRESENT") else tense
                sure = not (conditional or tense == "FUTURE")
                realised = sure and self._is_realised(node, meaning, whole, negated)
            elif helper.role != "passive":
                phases.append(helper.head)
                if meaning == _RECENT and tense == "PRESENT":
                    tense = "PAST"
                elif meaning == _ENDING:  # "no deja de llover" says that it rains
                    ended, negated = not negated, False
        if conditional and not chain:
            realised = self._parse.lemmas[node.head] in self._words["polite wish"]
        rumoured = conditional and perfect and modality == "EXPECTED" and self._is_rumour(node, tag)
        return Mood(
            tuple([helper.head for helper, _ in chain]), tense, None if rumoured else modality,
            negated, perfect, progressive, self._infinitive(node),
            subjunctive, realised, rumoured, tuple(phases), ended,
        )  # fmt: skip

    def _is_realised(self, node: Node, meaning: str, whole: bool, negated: bool) -> bool:
        """Whether a modal leaves nothing open: "pudo salir", "no puede salir", "tuvo que salir"."""
        if meaning == "POSSIBLE":
            return whole or negated or self._parse.lemmas[node.head] in self._words["perceiving"]
        return meaning == "REQUIRED" and whole and not negated

    def _is_rumour(self, node: Node, tag: str) -> bool:
        """Whether a conditional perfect passes on hearsay, as it does where nothing is supposed."""
        parse, words = self._parse, self._words
        if self._inflection.endings[tag].person != "third":
            return False
        if parse.lemmas[node.head] in words["polite wish"]:
            return False
        for at, lemma in enumerate(parse.lemmas):
            if lemma in words["supposing word"]:
                return False
            if lemma in words["perfect"] and parse.pos[at] in self._tags["subjunctive mood"]:
                return False
        markers = words["fronted condition marker"]
        return not any(part.role == "adjunct" and part.marker in markers for part in node.parts)

    def _infinitive(self, node: Node) -> int | None:
        """The verb that a modal helps, where that was parsed as a clause of its own."""
        parse = self._parse
        inner = part_with(node, "controlled")
        if inner is None or inner.tag not in CLAUSES or node.tag != "EV":
            return None
        meaning = self._meanings.get(periphrasis(parse, node, inner))
        if meaning == "prospect":
            moves = parse.pos[node.head] in self._tags["perfective"] or node.head + 1 < inner.first
            return None if moves or part_with(node, "particle", "auxiliary") else inner.head
        return inner.head if meaning in _MODALITIES else None
