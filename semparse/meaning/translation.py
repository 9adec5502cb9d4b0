"""The state that the translator's functions share while they work on one sentence."""

from collections.abc import Callable, Mapping

from msgspec.structs import replace

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.composition import stances_of
from semparse.meaning.sharing import Participant
from semparse.record.nodes import And, Concept, Meaning, Or
from semparse.syntax.tree import CLAUSES, Node, position

Builder = Callable[["Translation", Node, int, int], Meaning]

DEEPEST = 30  # a phrase nested deeper stays one concept, which any reader of JSON can take
_LEADING = frozenset({"handle", "coordinator", "marker"})
_BRACKETS = {")": "(", "]": "[", '"': '"'}


class Translation:
    """One sentence on its way to a meaning."""

    __slots__ = (
        "_builders", "_depth", "_repeats", "analysis", "brief", "ends", "holds_article",
        "lemmas", "lexicon", "parse", "pos", "stances", "starts", "tags", "text", "words",
    )  # fmt: skip

    def __init__(self, analysis: Analysis, builders: Mapping[str, Builder]) -> None:
        parse, lexicon = self.parse, self.lexicon = analysis.parse, analysis.lexicon
        self.analysis, self._builders = analysis, builders
        self.text, self.starts, self.ends = parse.words.text, parse.words.starts, parse.words.ends
        self.pos, self.lemmas = parse.pos, parse.lemmas
        self.tags, self.words = lexicon.tags, lexicon.words  # the language's classes
        self.holds_article = self.tags.optional("holds an article")
        self.stances = stances_of(analysis)
        self.brief = False  # a repeated participant is being translated, so clauses are left out
        self._depth = 0
        self._repeats: dict[tuple[int, int, int, bool], Meaning] = {}

    def meaning(self, node: Node, marked: bool = False) -> Meaning:
        """The meaning of a phrase. Its span holds its preposition only if `marked`."""
        if node.head in self.analysis.antecedents and not self.brief:
            return self.repeated(self.analysis.antecedents[node.head])
        if not node.parts:
            return self._builders[node.tag](self, node, node.first, node.last)
        if self._depth == DEEPEST:
            start, end = self.starts[node.first], self.ends[node.last]
            return Concept(start, end, self.text[start:end], self.lemmas[node.head])
        self._depth += 1
        found = self._spanning(node, node.first, node.last, marked)
        self._depth -= 1
        return found

    def repeated(self, shared: Participant, marked: bool = False) -> Meaning:
        """A participant again, without its clauses, so that repeats cannot multiply."""
        key = (shared.head, shared.first, shared.last, marked)
        if key not in self._repeats:
            self.brief = True
            node = self.parse.nodes[shared.head]
            self._repeats[key] = self._spanning(node, shared.first, shared.last, marked)
            self.brief = False
        return self._repeats[key]

    def _spanning(self, node: Node, first: int, last: int, marked: bool) -> Meaning:
        head, leading, conjuncts = node.head, [], []
        for part in node.parts:
            if part.role in _LEADING:
                leading.append(part)
            elif part.role == "conjunct" and (part.head <= last or not self.brief):
                conjuncts.append(part)
                last = last if self.brief else max(last, part.last)  # a quotation may be split
        for part in sorted(leading, key=position) if len(leading) > 1 else leading:
            if part.last >= head:
                last = part.first - 1 if part.last == last else last
            elif part.last >= first and (part.role == "coordinator" or not marked):
                opens = part.first == first or part.role == "handle"
                first = self._word_after(part.last, head) if opens else first
        if conjuncts:
            return self._coordination(node, conjuncts, first, last, marked)
        if not marked:
            return self._builders[node.tag](self, node, first, last)
        if marked:
            return self._single(node, first, last, marked)
        return self._builders[node.tag](self, node, first, last)

    def _single(self, node: Node, first: int, last: int, marked: bool) -> Meaning:
        found = self._builders[node.tag](self, node, first, last)
        if marked and node.marker and isinstance(found, Concept):
            return replace(found, marker=node.marker)
        return found

    def _word_after(self, at: int, limit: int) -> int:
        at += 1
        while at < limit and self.parse.tags[at] == "SYM":
            at += 1
        return at

    def _coordination(
        self, node: Node, conjuncts: list[Node], first: int, last: int, marked: bool
    ) -> Meaning:
        conjuncts.sort(key=position)
        before = [p.last for p in node.parts if p.head < conjuncts[0].head and p.role != "handle"]
        own = self._single(node, first, min(last, max([node.head, *before])), marked)
        items = (own, *[self.meaning(conjunct, marked) for conjunct in conjuncts])
        words = {
            self.lemmas[part.head].lower()
            for conjunct in conjuncts
            for part in conjunct.parts
            if part.role == "coordinator"
        }
        denies_each = node.tag in CLAUSES and words <= self.words["negative coordinator"]
        kind = Or if words and words <= self.words["or"] and not denies_each else And
        return kind(self.starts[first], self.end(first, last), items)

    def end(self, first: int, last: int) -> int:
        """Where a span ends in the text, with the bracket or quote that closes one opened in it."""
        forms = self.parse.words.forms
        if last + 1 < len(forms) and (opening := _BRACKETS.get(forms[last + 1])):
            inside = forms[first : last + 1]
            closed = inside.count(forms[last + 1]) if opening != forms[last + 1] else 0
            if (inside.count(opening) - closed) % 2:
                return self.ends[last + 1]
        return self.ends[last]
