"""A batch of parsed sentences as columns, one row a token."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain, repeat

import numpy as np

from semparse.frames.columns import codes, group_starts, run_starts, starts_of
from semparse.frames.selection import HeadCategories, Selector
from semparse.language import Language
from semparse.lexicon.categories import Category
from semparse.meaning.analysis import Analysis
from semparse.support.archive import Array
from semparse.syntax.tree import ROLES

Categorise = Callable[[str, str], Category]  # from the lemma and tag of a head

# Models depend on the order of these.
KINDS = ("v", "n", "a", "adv", "prep", "num", "aux", "pronoun", "wh", "other")
VERB, NOUN, ADJECTIVE, ADVERB, PREPOSITION, NUMBER, AUXILIARY, PRONOUN, WH, OTHER = range(10)
ROLE = {role: number for number, role in enumerate(ROLES)}
VIAS = ("", "control", "coordination", "relative", "gap", "adjunct")

_KIND_OF_CLASS = {
    "verb or modal": VERB, "noun": NOUN, "adjective": ADJECTIVE, "adverb": ADVERB,
    "preposition": PREPOSITION, "numeral": NUMBER, "pronoun": PRONOUN, "wh-word": WH,
}  # fmt: skip


def role_set(*roles: str) -> Array:
    """A table that tells whether the role with a number is one of these."""
    return np.array([role in roles for role in ROLES])


_AUXILIARIES = role_set("auxiliary", "passive")
_PARTICIPANTS = role_set(
    "subject", "recipient", "object", "complement", "controlled", "predicate", "agent", "oblique",
    "measure", "modifier", "owner", "qualifier",
)  # fmt: skip


@cache
def _kinds(language: Language) -> dict[str, int]:
    return {tag: kind for name, kind in _KIND_OF_CLASS.items() for tag in language.tags[name]}


def _column(values: Sequence[int], blank: int) -> Array:
    return np.fromiter(chain(values, (blank,)), np.int64, len(values) + 1)


class TokenColumns:
    """Positions count through the whole batch. A blank last row answers for position -1."""

    def __init__(
        self, analyses: Sequence[Analysis], selector: Selector, categorise: Categorise
    ) -> None:
        self.analyses = analyses
        parses = self.parses = [analysis.parse for analysis in analyses]
        self.language = selector.language
        nodes = self.nodes = list(chain.from_iterable([parse.nodes for parse in parses]))
        pos = [*chain.from_iterable([parse.pos for parse in parses]), ""]
        self.size = len(nodes)
        lengths = np.array([*(len(parse.nodes) for parse in parses), 1])
        self.sentence_starts = starts_of(lengths)
        self.sentence = np.arange(len(lengths)).repeat(lengths)
        base, self.at = self.sentence_starts[self.sentence], np.arange(self.size + 1)
        self.end = self.sentence_starts[self.sentence + 1]
        self.previous = np.where(self.at > base, self.at - 1, -1)
        self.next = np.where(self.at + 1 < self.end, self.at + 1, -1)

        self.lemmas = lemmas = [*chain.from_iterable([parse.lemmas for parse in parses]), ""]
        self.lemma = codes(lemmas)
        self.form = codes(chain(*[parse.words.forms for parse in parses], [""]))
        self.pos = codes(pos)
        self.marker = codes([*[node.marker for node in nodes], ""])
        self.role = _column([ROLE[node.role] for node in nodes], ROLE["top"])
        governor = _column([node.governor for node in nodes], -1)
        self.governor = np.where(governor < 0, -1, governor + base)
        self.first = _column([node.first for node in nodes], 0) + base
        self.last = _column([node.last for node in nodes], 0) + base
        self.kind = np.fromiter(map(_kinds(self.language).get, pos, repeat(OTHER)), np.int64)
        self.kind[_AUXILIARIES[self.role] & (self.kind == VERB)] = AUXILIARY
        self.is_word = self.role != ROLE["punctuation"]

        governed = ((governor >= 0) & self.is_word).nonzero()[0]
        self.children = governed[self.governor[governed].argsort(kind="stable")]
        self.child_starts = group_starts(self.governor[self.children], self.size + 1)
        self._add_clauses(analyses, base)

        nominal = (self.kind == NOUN) & (self.role != ROLE["compound"])
        heads = (_PARTICIPANTS[self.role] | nominal | (self.kind == PRONOUN)).nonzero()[0]
        categories = [categorise(lemmas[at], pos[at]) for at in heads.tolist()]
        self.fillers = HeadCategories(selector, self.size + 1, heads, categories)

    def _add_clauses(self, analyses: Sequence[Analysis], base: Array) -> None:
        """Voice, relative pronouns and shared participants, as the translator has them."""
        placed = list(zip(self.sentence_starts.tolist(), analyses, strict=False))
        self.passive = np.zeros(self.size + 1, np.int64)
        self.passive[[n + at for n, a in placed for at, c in a.clauses.items() if c.passive]] = 1
        self.stands_in = np.zeros(self.size + 1, bool)
        self.stands_in[[n + at for n, analysis in placed for at in analysis.antecedents]] = True
        rows = [
            (start + at, who.head, who.first, who.last, ROLE[who.role], VIAS.index(who.via))
            for start, analysis in placed
            for at in sorted(analysis.shared)
            for who in analysis.shared[at]
        ]
        table = np.fromiter(chain.from_iterable(rows), np.int64).reshape(-1, 6).T
        self.shared_starts = group_starts(table[0], self.size + 1)
        self.shared_head, self.shared_first, self.shared_last = table[1:4] + base[table[0]]
        self.shared_role, self.shared_via = table[4:]

    def child_with(self, roles: Array) -> Array:
        """For each token, its first dependent with one of these roles, or -1."""
        found = self.children[roles[self.role[self.children]]]
        firsts = found[run_starts(self.governor[found])]
        child = np.full(self.size + 1, -1)
        child[self.governor[firsts]] = firsts
        return child
