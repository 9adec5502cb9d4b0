"""The state that the translator's functions share while they work on one sentence."""

from collections.abc import Callable, Mapping

from msgspec.structs import replace

from semparse.meaning.lexis import Lexis
from semparse.meaning.sharing import CLAUSES, position
from semparse.record.nodes import And, Concept, Meaning, Or
from semparse.syntax.tree import Node, Parse, Shared

Builder = Callable[["Translation", Node, int, int], Meaning]

DEEPEST = 30  # a phrase nested deeper stays one concept, which any reader of JSON can take
_LEADING = ("handle", "coordinator", "marker")
_BRACKETS = {")": "(", "]": "[", '"': '"'}


class Translation:
    """One sentence on its way to a meaning."""

    __slots__ = (
        "_builders", "_depth", "_repeats", "asks", "brief", "ends", "lemmas", "lexis", "parse",
        "pos", "starts", "text",
    )  # fmt: skip

    def __init__(self, parse: Parse, lexis: Lexis, builders: Mapping[str, Builder]) -> None:
        self.parse, self.lexis, self._builders = parse, lexis, builders
        self.text, self.starts, self.ends = parse.words.text, parse.words.starts, parse.words.ends
        self.pos, self.lemmas = parse.pos, parse.lemmas
        self.asks = False  # the sentence is a question
        self.brief = False  # a repeated participant is being translated, so clauses are left out
        self._depth = 0
        self._repeats: dict[tuple[int, int, int], Meaning] = {}

    def meaning(self, node: Node, marked: bool = False) -> Meaning:
        """The meaning of a phrase. Its span holds its preposition only if `marked`."""
        if not node.parts and not node.antecedent:
            return self._builders[node.tag](self, node, node.first, node.last)
        if node.antecedent and not self.brief:
            return self.repeated(node.antecedent)
        if self._depth == DEEPEST:
            start, end = self.starts[node.first], self.ends[node.last]
            return Concept(start, end, self.text[start:end], self.lemmas[node.head])
        self._depth += 1
        found = self._spanning(node, node.first, node.last, marked)
        self._depth -= 1
        return found

    def repeated(self, shared: Shared) -> Meaning:
        """A participant again, without its clauses, so that repeats cannot multiply."""
        key = (shared.head, shared.first, shared.last)
        if key not in self._repeats:
            self.brief = True
            node = self.parse.nodes[shared.head]
            self._repeats[key] = self._spanning(node, shared.first, shared.last, False)
            self.brief = False
        return self._repeats[key]

    def _spanning(self, node: Node, first: int, last: int, marked: bool) -> Meaning:
        head, conjuncts = node.head, []
        for part in sorted(node.parts, key=position) if " " in node.marker else node.parts:
            role = part.role
            if role in _LEADING:
                if part.last >= head:
                    last = part.first - 1 if part.last == last else last
                elif part.last >= first and (role == "coordinator" or not marked):
                    opens = part.first == first or role == "handle"
                    first = self._word_after(part.last, head) if opens else first
            elif role == "conjunct" and part.head <= last:
                conjuncts.append(part)
        if conjuncts:
            return self._coordination(node, conjuncts, first, last, marked)
        found = self._builders[node.tag](self, node, first, last)
        if marked and node.marker and node.tag not in CLAUSES and hasattr(found, "marker"):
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
        own_last = min(last, max([node.head, *before]))
        own = self._builders[node.tag](self, node, first, own_last)
        if marked and node.marker and node.tag not in CLAUSES and hasattr(own, "marker"):
            own = replace(own, marker=node.marker)
        items = (own, *[self.meaning(conjunct, marked) for conjunct in conjuncts])
        words = {
            self.lemmas[part.head].lower()
            for conjunct in conjuncts
            for part in conjunct.parts
            if part.role == "coordinator"
        }
        kind = Or if words and words <= self.lexis.classes["or"] else And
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
