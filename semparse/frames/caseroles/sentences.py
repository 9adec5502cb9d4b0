"""A batch of parses as columns, one row a token, and the verbs that get a frame."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from semparse.frames.columns import code, codes, starts_of
from semparse.frames.tokens import ROLE, Categorise, role_set
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import verb_category
from semparse.support.archive import Array
from semparse.support.caching import Memo
from semparse.syntax.tree import CLAUSES, Parse

_AUXILIARY = role_set("auxiliary", "passive")
_IN_GROUP = role_set("auxiliary", "passive", "fixed", "particle")
_OF_VOICE = role_set("particle", "passive", "expletive")  # a clitic that stands for nobody


class Tokens(NamedTuple):
    """Positions count through the batch. A blank last row answers for position -1."""

    sentence: Array
    bounds: Array  # where each sentence begins
    starts: Array  # in its sentence's text
    ends: Array
    form: Array  # these five are codes
    lemma: Array
    pos: Array
    handle: Array  # its preposition or subordinator, or a clitic's own form
    category: Array
    role: Array
    governor: Array
    first: Array
    last: Array
    is_word: Array
    is_verb: Array
    is_clitic: Array
    is_relative: Array
    states: Array  # these three are the tagger's
    governors: Array
    attraction: Array


class Verbs(NamedTuple):
    """The verbs that head a group, in the order of the text."""

    at: Array
    last: Array  # of the words of its unit that follow it with no gap
    units: list[str]  # the lemma, with the later words of a unit after underscores
    unit: Array
    kind: Array  # the code of its WordNet class
    voice: Array  # a code for the passive, and for a clitic that stands for nobody
    finite: Array  # the word of its group that agrees with the subject


class Describer:
    """Makes the columns, and remembers the WordNet classes of the words that it has seen.

    `units` are the verbs of several words that have models of their own.
    """

    def __init__(self, language: Language, categorise: Categorise, units: Iterable[str]) -> None:
        self._language, self._categorise, self._units = language, categorise, frozenset(units)
        self._category_codes = Memo[tuple[str, str], int](lambda word: code(self._category(word)))
        self._verb_kinds = Memo(self._verb_kind)
        self._verbal, self._clitic, self._relative, self._participle = (
            codes(language.tags[name])
            for name in ("verb", "clitic pronoun", "relative word", "past participle")
        )
        self._nominal = language.tags["noun"] | language.tags["numeral"]

    def _category(self, word: tuple[str, str]) -> str:
        if word[1] not in self._nominal:
            return ""
        category = self._categorise(*word)
        if category.senses and (category.common == 1 or not category.kind):
            return wordnet.lexname(category.senses[0])
        return category.kind or ""

    def _verb_kind(self, lemma: str) -> int:
        senses = verb_category(lemma, self._language).senses
        return code(wordnet.lexname(senses[0]) if senses else "")

    def tokens(self, parses: Sequence[Parse]) -> Tokens:
        """The columns of a batch."""
        nodes = list(chain.from_iterable([parse.nodes for parse in parses]))
        lemmas = [*chain.from_iterable([parse.lemmas for parse in parses]), ""]
        tags = [*chain.from_iterable([parse.pos for parse in parses]), ""]
        lengths = np.array([*(len(parse.nodes) for parse in parses), 1])
        bounds, sentence = starts_of(lengths), np.arange(len(lengths)).repeat(lengths)
        base, pos = bounds[sentence], codes(tags)
        form = codes(chain(*[parse.words.forms for parse in parses], [""]))
        role = np.array([*[ROLE[node.role] for node in nodes], ROLE["top"]])
        governor = np.array([*[node.governor for node in nodes], -1])
        moved = base[:-1] - np.array([parse.offset for parse in parses])[sentence[:-1]]
        is_clitic = np.isin(pos, self._clitic)
        return Tokens(
            sentence,
            bounds,
            np.fromiter(chain(*[parse.words.starts for parse in parses], [0]), np.int64),
            np.fromiter(chain(*[parse.words.ends for parse in parses], [0]), np.int64),
            form,
            codes(lemmas),
            pos,
            np.where(is_clitic, form, codes([*[node.marker for node in nodes], ""])),
            np.array([self._category_codes[word] for word in zip(lemmas, tags, strict=True)]),
            role,
            np.where(governor < 0, -1, governor + base),
            np.array([*[node.first for node in nodes], 0]) + base,
            np.array([*[node.last for node in nodes], 0]) + base,
            role != ROLE["punctuation"],
            np.isin(pos, self._verbal),
            is_clitic,
            np.isin(pos, self._relative),
            np.concatenate([parse.states for parse in parses]),
            np.concatenate([parse.governors for parse in parses]) + moved[:, None],
            np.concatenate([parse.attraction for parse in parses]),
        )

    def verbs(self, parses: Sequence[Parse], tokens: Tokens) -> Verbs:
        """Every verb but auxiliaries, the later words of units, and participles with no clause."""
        t, participle = tokens, np.isin(tokens.pos, self._participle)
        in_clause = np.array([*(n.tag in CLAUSES for parse in parses for n in parse.nodes), False])
        at = (t.is_verb & ~_IN_GROUP[t.role] & (in_clause | ~participle)).nonzero()[0]
        sentences = t.sentence[at]
        places = zip(sentences.tolist(), (at - t.bounds[sentences]).tolist(), strict=True)
        found = [self._unit(parses[sentence], head) for sentence, head in places]
        units = [unit for unit, _ in found]

        helpers = (t.is_verb & _AUXILIARY[t.role]).nonzero()[0]
        finite = np.arange(len(t.role))
        np.minimum.at(finite, t.governor[helpers], helpers)
        passive = participle & (finite == np.arange(len(finite)))
        passive[t.governor[helpers[t.role[helpers] == ROLE["passive"]]]] = True
        clitics = (t.is_clitic & _OF_VOICE[t.role]).nonzero()[0]
        voice = np.zeros(len(finite), np.int64)
        np.maximum.at(voice, t.governor[clitics], t.role[clitics])
        return Verbs(
            at,
            at + np.array([following for _, following in found], np.int64),
            units,
            codes(units),
            np.array([self._verb_kinds[unit.partition("_")[0]] for unit in units], np.int64),
            (2 * voice + passive)[at],
            finite[at],
        )

    def _unit(self, parse: Parse, head: int) -> tuple[str, int]:
        """A verb's lexical unit, and how many of its words follow it directly."""
        clitics, lemma = self._language.tags["clitic pronoun"], parse.lemmas[head].lower()
        later = sorted(
            at
            for part in parse.nodes[head].parts
            if part.role == "particle" and part.head > head and parse.pos[part.head] not in clitics
            for at in range(part.first, part.last + 1)
        )
        unit = "_".join([lemma, *(parse.words.forms[at].lower() for at in later)])
        if unit not in self._units:
            return lemma, 0
        return unit, sum(at == place for place, at in enumerate(later, head + 1))
