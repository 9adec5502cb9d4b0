"""From tokens to chunks: the tagger's advice, the tag levels and the chunk levels."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain, pairwise
from operator import getitem

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from semparse.language import Language
from semparse.lexicon.categories import category_of
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.support.caching import Memo
from semparse.syntax.cascade import Cascade, Kind, Leaf
from semparse.syntax.endings import Endings, enclitics
from semparse.syntax.grammar import OPEN, Grammar, View, terminal_of
from semparse.syntax.overruling import Match, Overruler
from semparse.syntax.screening import Screen
from semparse.syntax.tree import ROLES, TAGS, Node
from semparse.text.lemmas import lemma_of
from semparse.text.tagger import Advice, Adviser
from semparse.text.words import Words

STAND_INS, HOMOGRAPHS = "stand-ins.tsv", "homographs.tsv"
ROLE_NAMES = np.array(ROLES, dtype=object)
_MOST_FORMS = 8000  # that are kept, of one part of speech


class Tagged(Struct, frozen=True, gc=False):
    """A sentence after the tag levels. The lists run parallel to its tokens."""

    words: Words
    offset: int  # of its first token, in the advice
    pos: list[str]
    lemmas: list[str]
    leaves: list[Leaf]
    nodes: list[Node]
    language: Language

    def spell(self, at: int) -> str:
        """A word as it would stand in a marker: the "na" of "gonna" stands as its lemma."""
        form = self.words.forms[at].lower()
        plain = form in self.language.words["infinitive"] or (
            self.pos[at] in self.language.tags.optional("contraction") and self._opens_noun(at)
        )
        return self.lemmas[at].lower() if plain else form

    def _opens_noun(self, at: int) -> bool:
        """Whether a contraction's article is a noun's. It is not in "al salir" or "al lado de"."""
        is_inside = any(node.role == "fixed" for node in self.nodes[at + 1 : at + 2])
        return not is_inside and self.nodes[at].role != "marker"

    def view(self, node: Node, role: str) -> View:
        """A node as the rules with a priority see it."""
        leaves = self.leaves
        parts = [
            View(
                part.tag, leaves[part.head].names, part.role, None, partial(self._meets, part.head)
            )
            for part in node.parts
        ]
        return View(node.tag, leaves[node.head].names, role, parts, partial(self._meets, node.head))

    def _meets(self, at: int, restriction: str) -> bool:
        category = category_of(self.lemmas[at], self.pos[at], self.language)
        return match_common(parse_restriction(restriction, self.language), category)

    def kinds_of(self, chunks: Sequence[Node]) -> list[Kind]:
        """Chunks of this sentence as the phrase rules see them."""
        leaves = self.leaves
        return [leaves[chunk.head].kinds[chunk.tag] for chunk in chunks]

    def nodes_under(self, tops: Sequence[Node]) -> list[Node]:
        """The node that each token heads, once these are built."""
        nodes, below = list(self.nodes), list(tops)
        for node in below:
            nodes[node.head] = node
            if node.parts:
                below += node.parts
        return nodes


class Chunked(Struct, frozen=True, gc=False):
    """A sentence as attachment sees it. What a rule with a priority has built is one chunk."""

    tagged: Tagged
    chunks: list[Node]
    kinds: list[Kind]  # of the chunks, once the chunk levels have run
    overruled: tuple[Match, ...] = ()
    refused: tuple[tuple[int, int, str], ...] = ()  # labels that no rule built, as in Rival

    def applying(self, matches: Sequence[Match]) -> "Chunked":
        """With what each match builds in place of the chunks that it covers."""
        covered = {at for match in matches for at in match.span}
        chunks = [chunk for chunk in self.chunks if chunk.head not in covered]
        chunks += [match.built(self.tagged.spell) for match in matches]
        chunks.sort(key=lambda chunk: chunk.head)
        kinds = self.tagged.kinds_of(chunks)
        return Chunked(self.tagged, chunks, kinds, (*self.overruled, *matches), self.refused)

    def matches(
        self, overruler: Overruler, nodes: Sequence[Node], rules: Sequence[int] | None = None
    ) -> list[Match]:
        """The matches to apply next, given what the ordinary rules made of the chunks."""
        names = [leaf.names for leaf in self.tagged.leaves]
        if rules is None:
            rules = overruler.candidates(
                overruler.anchors[OPEN, names[node.head], node.role] for node in nodes
            )
        done = {(match.rule.name, match.head.head) for match in self.overruled}
        view = self.tagged.view
        return overruler.matches(rules, self.chunks, nodes, names, view, done) if rules else []


class Chunker:
    """Tags and chunks batches of sentences."""

    def __init__(
        self, grammar: Grammar, cascade: Cascade, language: Language, tagger: Adviser
    ) -> None:
        self.tagger, self._cascade, self._language = tagger, cascade, language
        self._of_tags, self._of_chunks = Overruler(grammar, "tags"), Overruler(grammar, "chunks")
        self._screen = Screen(self._of_tags, self._of_chunks)
        self._endings = Endings(language, tagger.penn)
        self._pos_names = np.array(self.tagger.penn, dtype=object)
        self._words = {pos: Memo(partial(self._word, pos), _MOST_FORMS) for pos in self.tagger.penn}
        self._stand_ins: dict[str, dict[str, str]] = {}
        for tags, pairs in language.rows(STAND_INS, 2):
            for pos, _, word in (pair.partition("=") for pair in pairs.split()):
                for name in (*tags.split(), terminal_of(pos)):
                    self._stand_ins.setdefault(name, {}).setdefault(pos, word)
        self._homographs = {(tag, one): other for tag, one, other in language.rows(HOMOGRAPHS, 3)}

    def chunk(self, sentences: Sequence[Words]) -> tuple[list[Chunked], Advice]:
        """Each sentence's chunks, and the advice on attaching them."""
        advice = self._advice([words.forms for words in sentences])
        tagged = self._tagged(sentences, advice)
        possible = [self._screen.rules(each.leaves) for each in tagged]
        found = (
            (number, Chunked(each, each.nodes, []).matches(self._of_tags, each.nodes, rules))
            for number, (each, (rules, _)) in enumerate(zip(tagged, possible, strict=True))
            if rules
        )
        if overruled := {number: matches for number, matches in found if matches}:
            tagged, advice = self._retagged(tagged, advice, overruled)
            for number in overruled:
                possible[number] = self._screen.rules(tagged[number].leaves)
        return list(map(self._chunked, tagged, [rules for _, rules in possible])), advice

    def _advice(self, sentences: Sequence[Sequence[str]]) -> Advice:
        advice = self.tagger.tag(sentences)
        self._endings.correct(advice, sentences)
        return advice

    def _word(self, pos: str, form: str, is_enclitic: bool = False) -> tuple[str, Memo[str, Leaf]]:
        """A word's lemma, and its leaf in each role."""
        lemma = lemma_of(form, pos, self._language)
        word = self._cascade.classes.word(form, lemma, pos, self._endings.of(form), is_enclitic)
        return form if lemma == form else lemma, self._cascade.leaves(word)

    def _tagged(self, sentences: Sequence[Words], advice: Advice) -> list[Tagged]:
        scores = self.tagger.role_scores(advice, np.arange(len(advice.pos)), advice.governors[:, 0])
        roles, pos = ROLE_NAMES[scores.argmax(1)].tolist(), self._pos_names[advice.pos].tolist()
        forms = chain.from_iterable([words.forms for words in sentences])
        known = list(map(getitem, map(self._words.__getitem__, pos), forms))
        lemmas = [lemma for lemma, _ in known]
        leaves = list(map(getitem, [by_role for _, by_role in known], roles))
        tagged = []
        for words, (start, end) in zip(sentences, pairwise(advice.bounds.tolist()), strict=True):
            own = slice(start, end)
            for at in enclitics(words) if self._cascade.classes.sees_enclitics else ():
                _, by_role = self._word(pos[start + at], words.forms[at], is_enclitic=True)
                leaves[start + at] = by_role[roles[start + at]]
            nodes = _word_nodes(leaves[own], roles[own])
            tagged.append(
                Tagged(words, start, pos[own], lemmas[own], leaves[own], nodes, self._language)
            )
        return tagged

    def _retagged(
        self, tagged: list[Tagged], advice: Advice, overruled: Mapping[int, list[Match]]
    ) -> tuple[list[Tagged], Advice]:
        """Ask the tagger again, with a word that leaves no doubt in place of each that it misread.

        So its advice on the whole sentence fits the tags that the rules gave.
        """
        asked, chosen = [], {}
        for number, matches in overruled.items():
            sentence = tagged[number]
            asked.append(forms := list(sentence.words.forms))
            for match in matches:
                at, result = match.head.head, match.rule.result
                options, token = self._stand_ins.get(result), sentence.offset + at
                if options and result != match.head.tag and result not in sentence.leaves[at].names:
                    fitting = [pos for pos in options if pos in self._endings.of(forms[at])]
                    numbers = [self.tagger.penn.index(pos) for pos in fitting or options]
                    chosen[token] = numbers[advice.pos_scores[token, numbers].argmax()]
                    forms[at] = options[self.tagger.penn[chosen[token]]]
                else:
                    chosen[token] = advice.pos[token]
        second = self._advice(asked)
        offsets = dict(zip(overruled, second.bounds.tolist(), strict=False))
        pos = second.pos.copy()
        for number, matches in overruled.items():
            for at in (match.head.head for match in matches):
                pos[offsets[number] + at] = chosen[tagged[number].offset + at]
        second, tagged = replace(second, pos=pos), list(tagged)
        again = self._tagged([tagged[number].words for number in overruled], second)
        for (number, matches), sentence in zip(overruled.items(), again, strict=True):
            leaves, roles = list(sentence.leaves), [node.role for node in sentence.nodes]
            lemmas = list(sentence.lemmas)
            for match in matches:
                at, result = match.head.head, match.rule.result
                lemmas[at] = self._homographs.get((result, lemmas[at]), lemmas[at])
                tag, roles[at] = (
                    result if result in TAGS else leaves[at].tag,
                    match.role or roles[at],
                )
                role = match.role or leaves[at].role
                leaves[at] = self._cascade.leaf(tag, leaves[at].names, role, match.rule.name)
            offset, nodes = tagged[number].offset, _word_nodes(leaves, roles)
            tagged[number] = replace(
                sentence, offset=offset, lemmas=lemmas, leaves=leaves, nodes=nodes
            )
        return tagged, advice.revised(list(overruled), second)

    def _chunked(self, tagged: Tagged, rules: Sequence[int]) -> Chunked:
        """Where a rule with a priority matches, the ordinary ones start again round its chunk."""
        cascade = self._cascade
        chunks = cascade.chunk(tagged.nodes, tagged.leaves, tagged.spell)
        if not rules:
            return Chunked(tagged, chunks, tagged.kinds_of(chunks))
        units = Chunked(tagged, tagged.nodes, [])
        matches = units.matches(self._of_chunks, tagged.nodes_under(chunks), rules)
        while matches:
            units = units.applying(matches)
            leaves = [
                cascade.leaf(unit.tag, tagged.leaves[unit.head].names, unit.role, "")
                if unit.steps
                else tagged.leaves[unit.head]
                for unit in units.chunks
            ]
            chunks = cascade.chunk(units.chunks, leaves, tagged.spell)
            matches = units.matches(self._of_chunks, tagged.nodes_under(chunks))
        return Chunked(tagged, chunks, tagged.kinds_of(chunks), units.overruled)


def _word_nodes(leaves: list[Leaf], roles: list[str]) -> list[Node]:
    places = range(len(leaves))
    return list(map(Node, places, [leaf.tag for leaf in leaves], roles, places, places))
