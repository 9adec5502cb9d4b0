"""The cascade: the grammar's ordinary rules applied to the words of a sentence, stage by stage."""

from collections.abc import Sequence
from functools import partial, reduce
from operator import or_
from sys import intern

from msgspec import Struct
from msgspec.structs import replace

from semparse.support.caching import Memo
from semparse.syntax.classes import Word, WordClasses
from semparse.syntax.grammar import Grammar, Rule
from semparse.syntax.licences import Licences
from semparse.syntax.matcher import Matcher, Symbol
from semparse.syntax.overruling import Overruler
from semparse.syntax.plans import Plan, Spelling, carry_out
from semparse.syntax.tree import CONNECTIVES, TOP, Node, descendants, position

_LONGEST_ACT = 24
_MOST_PLANS = 16_000  # that are kept


class Placed(Struct, frozen=True, gc=False):
    """What the phrase rules make of one kind of chunk in one role."""

    governor: Symbol
    alone: Plan  # with no dependents
    dependent: Memo[str, Symbol]  # by the tag that its phrase ends with
    anchors: int  # the places that it might fill in the rules with a priority


class Kind(Struct, frozen=True, gc=False):
    """Chunks that look alike to the phrase rules."""

    symbol: Symbol  # with no role
    placed: Memo[str, Placed]  # by role


class Leaf(Struct, frozen=True, eq=False, gc=False):
    """What the grammar makes of one kind of word."""

    tag: str
    names: frozenset[str]
    role: str
    symbol: Symbol
    leans_left: bool
    leans_right: bool
    in_act: Symbol
    rule: str  # the one that gave the tag
    kinds: Memo[str, Kind]  # of a chunk that it heads, by that chunk's tag


class Cascade:
    """A grammar made ready to run, with the plans that it has worked out so far.

    Unless `advised`, the tagger's roles serve to tag words and for nothing more.
    """

    def __init__(self, grammar: Grammar, advised: bool = True) -> None:
        self.classes, self._advised = WordClasses(grammar), advised
        self._tags, self._acts = Matcher(grammar, "tags"), Matcher(grammar, "acts")
        self._chunks, self._phrases = Matcher(grammar, "chunks"), Matcher(grammar, "phrases")
        self.licences, self.overruler = Licences(self._phrases), Overruler(grammar, "phrases")
        self._phrase_names = self._phrases.names | self.overruler.names
        self._leaves: Memo[Word, Memo[str, Leaf]] = Memo(
            lambda word: Memo(partial(self._word_leaf, word))
        )
        self._chunk_plans: Memo[tuple[Symbol, ...], Plan] = Memo(self._chunks.plan, _MOST_PLANS)
        self._phrase_plans: Memo[tuple[Symbol, ...], Plan] = Memo(self._phrases.plan, _MOST_PLANS)
        self._kinds: Memo[frozenset[str], Memo[str, Kind]] = Memo(
            lambda names: Memo(partial(self._kind, names))
        )

    def _word_leaf(self, word: Word, role: str) -> Leaf:
        names = self.classes.names(word)
        rule = self._tags.whole([self._tags.symbol("", names, role, "free")])
        tag, name = (intern(rule.result), rule.name) if rule else ("SYM", "")
        return self.leaf(tag, names, role if self._advised else "", name)

    def leaf(self, tag: str, names: frozenset[str], role: str, rule: str) -> Leaf:
        """The leaf of a word or chunk whose tag is decided."""
        symbol = self._chunks.symbol(tag, names, role, "free")
        in_act = self._acts.symbol(tag, names, role, "free")
        leanings, kinds = (
            self._chunks.leanings(names, role),
            self._kinds[names & self._phrase_names],
        )
        return Leaf(tag, names, role, symbol, *leanings, in_act, rule, kinds)

    def _kind(self, names: frozenset[str], tag: str) -> Kind:
        symbol = self._phrases.symbol

        def placed(role: str) -> Placed:
            governor = symbol(tag, names, role, "governor")
            dependent: Memo[str, Symbol] = Memo(lambda end: symbol(end, names, role, "dependent"))
            tags = self.licences.tags_of(tag, names, role)
            anchors = reduce(or_, (self.overruler.anchors[own, names, role] for own in tags))
            return Placed(governor, self._phrase_plans[(governor,)], dependent, anchors)

        return Kind(symbol(tag, names, "", "free"), Memo(placed))

    def leaves(self, word: Word) -> Memo[str, Leaf]:
        """What the tag levels make of a word, by its advised role. Like words share the answer."""
        return self._leaves[word]

    def act(self, leaves: Sequence[Leaf]) -> Rule | None:
        """The rule by which these words make a conversational act, if any."""
        if len(leaves) > _LONGEST_ACT:
            return None
        return self._acts.whole([leaf.in_act for leaf in leaves if leaf.tag != "SYM"])

    def chunk(self, nodes: list[Node], leaves: Sequence[Leaf], spell: Spelling) -> list[Node]:
        """Run the chunk levels over each run of nodes that could combine. Drop punctuation."""
        chunks: list[Node] = []
        plans, start, count = self._chunk_plans, 0, len(nodes)
        symbols = tuple([leaf.symbol for leaf in leaves])
        for end, leaf in enumerate(leaves, 1):
            if end == count or not (leaf.leans_right or leaves[end].leans_left):
                plan, row = plans[symbols[start:end]], nodes[start:end]
                if plan.joins:
                    carry_out(plan.joins, row, spell)
                for at in plan.tops:
                    if row[at].tag != "SYM":
                        chunks.append(row[at])
                start = end
        return chunks

    def build_alone(self, chunks: list[Node], kinds: list[Kind], spell: Spelling) -> list[Node]:
        """Run the phrase levels with nothing but the order of rules to choose among them."""
        row, plan = list(chunks), self._phrase_plans[tuple(kind.symbol for kind in kinds)]
        carry_out(plan.joins, row, spell)
        return _as_tops([row[at] for at in plan.tops])

    def build(
        self,
        chunks: Sequence[Node],
        placed: Sequence[Placed],
        spell: Spelling,
        governors: Sequence[int],
        roles: Sequence[str],
    ) -> list[Node]:
        """Run the phrase levels where they agree with attachment, and return the top nodes.

        Each chunk has a role, and the number of the chunk that governs it or TOP. Rules run from
        the bottom up, over one governor and its dependents at a time. What no rule takes stays at
        the top, but a preposition or conjunction first gets a chance in the phrase above.
        """
        built, plans = list(chunks), self._phrase_plans
        members: list[list[int]] = [[] for _ in range(len(chunks) + 1)]
        for at, governor in enumerate(governors):
            members[governor].append(at)
            members[at].append(at)
        downwards = members[TOP]
        for at in downwards:
            for member in members[at]:
                if member != at:
                    downwards.append(member)
        symbols = [each.governor for each in placed]
        handed: dict[int, list[int]] = {}  # a phrase, with the connectives that it did not take
        tops: list[int] = []
        lows = list(range(len(chunks)))
        highs, sizes = lows.copy(), [1] * len(chunks)  # in chunks
        broken: set[int] = set()  # the heads of phrases with another's chunk in their span
        for at in reversed(downwards):
            own = members[at]
            if len(own) == 1:
                plan = placed[at].alone
                row = [built[at]] if plan.joins else []
            else:
                if handed:
                    own = [each for member in own for each in handed.get(member, (member,))]
                row, key, low, high, size = [], [], at, at, 0
                for each in own:
                    size += sizes[each]
                    if lows[each] < low:
                        low = lows[each]
                    if highs[each] > high:
                        high = highs[each]
                    row.append(built[each])
                    key.append(symbols[each])
                plan, lows[at], highs[at], sizes[at] = plans[tuple(key)], low, high, size
                if high - low >= size:
                    broken.add(built[at].head)
            if plan.joins:
                carry_out(plan.joins, row, spell)
                built[at] = row[plan.joins[-1].head]
            symbols[at] = placed[at].dependent[built[at].tag]
            if len(plan.tops) > 1:
                left = [own[place] for place in plan.tops]
                handed[at] = [each for each in left if each == at or roles[each] in CONNECTIVES]
                tops += [each for each in left if each not in handed[at]]
                sizes[at] -= len(handed[at]) - 1
            if governors[at] == TOP:
                tops += handed.get(at, (at,))
        found = _as_tops([built[at] for at in tops])
        return _kept_contiguous(found, broken, chunks) if broken else found


def _as_tops(nodes: list[Node]) -> list[Node]:
    return [replace(node, role="top") for node in sorted(nodes, key=position)]


def _kept_contiguous(tops: list[Node], broken: set[int], chunks: Sequence[Node]) -> list[Node]:
    """Leave out of a phrase's span the parts that stand apart: "what" in "what I want to buy"."""
    changed: dict[int, Node] = {}
    for node in reversed(descendants(tops)):
        head = node.head
        if any(part.head in changed for part in node.parts):
            parts = tuple([changed.get(part.head, part) for part in node.parts])
            node = changed[head] = replace(node, parts=parts)
        if head in broken:
            own = {each.head for each in descendants([node])}
            others = [chunk.head for chunk in chunks if chunk.head not in own]
            before = max((at for at in others if at < head), default=-1)
            after = min((at for at in others if at > head), default=max(own) + 1)
            near = [at for at in own if before < at < after]
            changed[head] = replace(node, first=min(near), last=max(near))
    return [changed.get(top.head, top) for top in tops]
