"""The cascade: the grammar's stages applied to the words of a sentence."""

import re
from collections.abc import Sequence

from msgspec import Struct

from semparse.support.caching import Memo
from semparse.syntax.grammar import Grammar, Rule
from semparse.syntax.matcher import Matcher, Plan, Standing, Symbol
from semparse.syntax.tree import Node

_CONNECTIVES = ("handle", "coordinator")
_SPELLED = {"PRP$": "PRPS", "WP$": "WPS", "$": "CURRENCY"}  # as Lark's terminals must be
_LONGEST_ACT = 24
_STANDING: dict[bool | None, Standing] = {True: "governor", False: "dependent", None: "free"}


class Leaf(Struct, frozen=True, gc=False):
    """What the grammar makes of one kind of word."""

    tag: str
    names: frozenset[str]
    symbol: Symbol
    leans_left: bool
    leans_right: bool
    in_act: Symbol
    rule: str  # the one that gave the tag


class Cascade:
    """A grammar made ready to run, with the plans that it has worked out so far."""

    def __init__(self, grammar: Grammar) -> None:
        self._words = grammar.words
        self._patterns = [(n, re.compile(p).fullmatch) for n, p in grammar.patterns.items()]
        self._tags, self._acts = Matcher(grammar, "tags"), Matcher(grammar, "acts")
        self._chunks, phrases = Matcher(grammar, "chunks"), Matcher(grammar, "phrases")
        self._classes = Memo(self._classes_of, 30_000)
        self._leaves = Memo(self._leaf)
        self._chunk_plans: Memo[tuple[Symbol, ...], Plan] = Memo(self._chunks.plan, 12_000)
        self._phrase_plans: Memo[tuple[Symbol, ...], Plan] = Memo(phrases.plan, 12_000)
        self._symbols: Memo[tuple[str, frozenset[str], str, bool | None], Symbol] = Memo(
            lambda key: phrases.symbol(*key[:3], _STANDING[key[3]])
        )

    def _classes_of(self, form: str) -> tuple[str, ...]:
        word = form.lower()
        matched = [name for name, matches in self._patterns if matches(word)]
        return (*self._words.get(word, ()), *matched)

    def _leaf(self, key: tuple[tuple[str, ...], str, str, bool]) -> Leaf:
        classes, pos, role, advised = key
        names = frozenset((*classes, _SPELLED.get(pos, pos)))
        rule = self._tags.whole([self._tags.symbol("", names, role, "free")])
        tag, role = rule.result if rule else "SYM", role if advised else ""
        symbol = self._chunks.symbol(tag, names, role, "free")
        in_act = self._acts.symbol(tag, names, role, "free")
        leanings = self._chunks.leanings(symbol.names, role)
        return Leaf(tag, names, symbol, *leanings, in_act, rule.name if rule else "")

    def leaves(
        self, forms: list[str], pos: list[str], roles: list[str], advised: bool
    ) -> list[Leaf]:
        """Tag words. Unless `advised`, the tagger's roles serve for that and nothing more."""
        classes = map(self._classes.__getitem__, forms)
        keys = zip(classes, pos, roles, [advised] * len(forms), strict=True)
        return list(map(self._leaves.__getitem__, keys))

    def act(self, leaves: list[Leaf]) -> Rule | None:
        """The rule by which these words make a conversational act, if any."""
        if len(leaves) > _LONGEST_ACT:
            return None
        return self._acts.whole([leaf.in_act for leaf in leaves if leaf.tag != "SYM"])

    def chunk(self, nodes: list[Node], leaves: list[Leaf]) -> list[Node]:
        """Run the chunk levels over each run of words that could combine. Drop punctuation."""
        chunks: list[Node] = []
        plans, start, count = self._chunk_plans, 0, len(nodes)
        symbols = tuple([leaf.symbol for leaf in leaves])
        for end, leaf in enumerate(leaves, 1):
            if end == count or not (leaf.leans_right or leaves[end].leans_left):
                plan, row = plans[symbols[start:end]], nodes[start:end]
                if plan.steps:
                    _carry_out(plan, row)
                for at in plan.tops:
                    if row[at].tag != "SYM":
                        chunks.append(row[at])
                start = end
        return chunks

    def build_alone(self, chunks: list[Node], leaves: list[Leaf]) -> list[Node]:
        """Run the phrase levels with nothing but the order of rules to choose among them."""
        for chunk in chunks:
            chunk.role = ""
        symbols = [self._symbols[c.tag, leaves[c.head].names, "", None] for c in chunks]
        plan = self._phrase_plans[tuple(symbols)]
        _carry_out(plan, chunks)
        return _as_tops([chunks[at] for at in plan.tops])

    def build(self, chunks: list[Node], leaves: list[Leaf], governors: Sequence[int]) -> list[Node]:
        """Run the phrase levels where they agree with attachment.

        Each chunk has its role, and `governors` gives the number of the chunk that governs it, or
        -1. Rules run from the bottom up, over one governor and its dependents at a time. What no
        rule takes stays at the top, but a preposition or conjunction first gets a chance in the
        phrase above.
        """
        count = len(chunks)
        members: list[list[int]] = [[] for _ in range(count + 1)]
        for at, governor in enumerate(governors):
            members[governor].append(at)
            members[at].append(at)
        downwards = members[-1]
        for at in downwards:
            if len(members[at]) > 1:
                downwards += [member for member in members[at] if member != at]
        symbols, plans = self._symbols, self._phrase_plans
        # What each finished phrase hands to the row above, and its ends and size in chunks.
        handed: list[list[Node]] = [[]] * count
        lows, highs, sizes = list(range(count)), list(range(count)), [1] * count
        tops: list[Node] = []
        broken: list[Node] = []
        for at in reversed(downwards):
            node, own = chunks[at], members[at]
            row = handed[at] = [node]
            if len(own) > 1:
                row, size = [], 0
                for member in own:
                    row += handed[member]
                    size += sizes[member]
                    if lows[member] < lows[at]:
                        lows[at] = lows[member]
                    if highs[member] > highs[at]:
                        highs[at] = highs[member]
                sizes[at] = size
                if highs[at] - lows[at] >= size:
                    broken.append(node)
                key = tuple([symbols[n.tag, leaves[n.head].names, n.role, n is node] for n in row])
            else:
                key = (symbols[node.tag, leaves[node.head].names, node.role, True],)
            plan = plans[key]
            if plan.steps:
                _carry_out(plan, row)
            if len(plan.tops) > 1:
                left = [row[position] for position in plan.tops]
                handed[at] = [n for n in left if n is node or n.role in _CONNECTIVES]
                tops += [n for n in left if n is not node and n.role not in _CONNECTIVES]
            if governors[at] < 0:
                tops += handed[at]
        for node in broken:
            _keep_contiguous(node, chunks)
        return _as_tops(tops)


def _as_tops(nodes: list[Node]) -> list[Node]:
    for node in nodes:
        node.role = "top"
    return sorted(nodes, key=lambda node: node.head) if len(nodes) > 1 else nodes


def _carry_out(plan: Plan, row: list[Node]) -> None:
    for step in plan.steps:
        for at, role, bearer in step.connectives:
            _join(row[bearer], ((at, role),), row)
        head = row[step.head]
        if step.parts:
            _join(head, step.parts, row)
        head.steps += step.record
        head.tag, head.role = step.record[0][1], step.role


def _join(head: Node, parts: tuple[tuple[int, str], ...], row: list[Node]) -> None:
    for at, role in parts:
        part = row[at]
        part.role, part.governor = role, head.head
        head.parts += (part,)
        if part.first < head.first:
            head.first = part.first
        if part.last > head.last:
            head.last = part.last


def _keep_contiguous(node: Node, chunks: list[Node]) -> None:
    """Leave out of a phrase's span the parts that stand apart: "what" in "what I want to buy"."""
    own, pending = set(), [node]
    while pending:
        own.add((part := pending.pop()).head)
        pending += part.parts
    others = [chunk.head for chunk in chunks if chunk.head not in own]
    before = max((at for at in others if at < node.head), default=-1)
    after = min((at for at in others if at > node.head), default=max(own) + 1)
    near = [at for at in own if before < at < after]
    node.first, node.last = min(near), max(near)
