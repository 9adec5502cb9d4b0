"""The state that the builders share while they make one sentence's logical form.

A builder never calls another for a phrase below its own. It asks for that phrase's term, which is
filled in later, so that no depth of nesting can exhaust the stack.
"""

from collections import deque
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from semparse.logic.lexicon import Entry
from semparse.logic.senses import Entries, Senses, only
from semparse.meaning.analysis import Analysis
from semparse.meaning.sharing import Participant
from semparse.record.terms import Argument, Term
from semparse.syntax.tree import CLAUSES, TOP, Node, position

PREFIX = "ONT::"
UNWORDED = -1  # the position of a term that no word expresses


class Draft:
    """A term that is being made. `first` and `last` count tokens."""

    __slots__ = ("features", "first", "last", "roles", "specifier", "type", "variable", "word")

    def __init__(
        self, specifier: str = "", kind: str = "", word: str | None = None, at: int = UNWORDED
    ) -> None:
        self.specifier, self.type, self.word, self.first, self.last = specifier, kind, word, at, at
        self.roles: list[tuple[str, Draft]] = []
        self.features: dict[str, str] = {}
        self.variable = ""

    def add(self, role: str, filler: "Draft | None") -> None:
        """Link another term, if there is one."""
        if filler is not None and filler is not self:
            self.roles.append((role, filler))


class Lexeme(NamedTuple):
    """Tokens that make one word or name."""

    word: str
    first: int
    last: int
    options: Entries
    is_name: bool


TermBuilder = Callable[["Formalisation", Node, Draft, Any], None]


class Builders(NamedTuple):
    clause: TermBuilder
    nominal: TermBuilder
    quality: TermBuilder  # of an adjective or adverb; is given what that describes


class Formalisation:
    """One sentence on its way to a logical form."""

    def __init__(self, analysis: Analysis, senses: Senses, builders: Builders) -> None:
        self.analysis, self.senses, self.builders = analysis, senses, builders
        parse = self.parse = analysis.parse
        self.pos, self.nodes, self.forms = parse.pos, parse.nodes, parse.words.forms
        self.clauses, self.antecedents = analysis.clauses, analysis.antecedents
        self.language, self.tags = analysis.lexicon.language, analysis.lexicon.tags
        self.classes = senses.classes
        self.lemmas = [lemma.lower() for lemma in parse.lemmas]
        self.is_a = senses.ontology.is_a
        self.act = Draft("SPEECHACT")
        self.listener = Draft("IMPRO", "PERSON")  # the unspoken subject of commands
        self.listener.features["PROFORM"] = "*YOU*"
        self.lexemes: dict[int, Lexeme] = {}  # by the token that heads each
        self.numerals: dict[int, list[int]] = {}  # the tokens of a number, by the one that heads it
        self.absorbed: set[int] = set()  # tokens with no term, whose parts go to their governors
        self.taken: set[int] = set()  # heads of phrases that a construction has used elsewhere
        self.chosen: dict[int, Entry] = {}  # senses that a governor's restrictions have settled
        self._terms: dict[int, Draft] = {}  # by head; a coordination's is at ~head
        self._groups: list[tuple[Draft, list[Draft]]] = []
        self._agenda: deque[tuple[TermBuilder, Node, Draft, Any]] = deque()

    def tagged(self, at: int, kind: str) -> bool:
        """Whether a token's part of speech is in a class."""
        return self.pos[at] in self.tags[kind]

    def written(self, first: int, last: int) -> str:
        """Tokens as the word of a term."""
        words = self.parse.words
        return "_".join(words.text[words.starts[first] : words.ends[last]].lower().split())

    def parts(self, node: Node) -> list[Node]:
        """A node's dependents in their order in the text."""
        found = self.surface(node.parts) if node.parts else []
        if len(found) > 1:
            found.sort(key=position)
        return found

    def surface(self, nodes: Iterable[Node]) -> list[Node]:
        """The nodes less those taken, with what depends on an absorbed one in its place."""
        taken, absorbed, found = self.taken, self.absorbed, []
        pending = list(nodes)
        for node in pending:
            if node.head in absorbed:
                pending += node.parts
            elif node.role != "punctuation" and node.head not in taken:
                found.append(node)
        return found

    def highest(self, tokens: Iterable[int]) -> int:
        """The word that stands highest in the tree, or the last of several that do."""

        def height(at: int) -> tuple[bool, int, int]:
            node, steps = self.nodes[at], 0
            while node.governor != TOP:
                node, steps = self.nodes[node.governor], steps + 1
            return self.parse.tags[at] != "SYM", -steps, at

        return max(tokens, key=height)

    def options(self, node: Node) -> Entries:
        """The senses that a phrase's head may have."""
        at = self.antecedents.get(node.head, node).head
        if at in self.chosen:
            return (self.chosen[at],)
        if at in self.lexemes:
            return self.lexemes[at].options
        if node.tag == "LN":
            return only("HAVE-PROPERTY")
        return self.senses.options[self.lemmas[at], self.pos[at]]

    def term(self, at: int) -> Draft:
        """The term of a token, which may not have been filled in yet."""
        if at not in self._terms:
            self._terms[at] = Draft(at=at)
        return self._terms[at]

    def identify(self, at: int, draft: Draft) -> None:
        """Let a token stand for another's term."""
        self._terms[at] = draft

    def shared(self, who: Participant) -> Draft:
        """The term of a participant that stands elsewhere."""
        if who.last > who.head:
            for part in self.nodes[who.head].parts:
                if part.role == "conjunct" and part.head <= who.last and not part.marker:
                    return self.term(~who.head)
        return self.term(who.head)

    def later(self, builder: TermBuilder, node: Node, detail: Any = None) -> Draft:
        """The term of one phrase, less its conjuncts."""
        draft = self.term(node.head)
        self._agenda.append((builder, node, draft, detail))
        return draft

    def entity(self, node: Node, specifier: str | None = None) -> Draft:
        """The term of a clause or a noun phrase, whatever its preposition."""
        if who := self.antecedents.get(node.head):
            return self.shared(who)
        if not node.parts:
            return self.single(node, specifier)
        return self.coordinated(node, lambda member: self.single(member, specifier))

    def single(self, node: Node, specifier: str | None = None) -> Draft:
        """The same, less its conjuncts."""
        is_clause = node.tag in CLAUSES and node.head not in self.lexemes
        builder = self.builders.clause if is_clause else self.builders.nominal
        return self.later(builder, node, specifier)

    def coordinated(
        self, node: Node, build: Callable[[Node], Draft], marked: bool = False
    ) -> Draft:
        """What `build` makes of a phrase, or one term over what it makes of each conjunct.

        With `marked`, only phrases with a preposition of their own count as conjuncts.
        """
        members = [node]
        for member in members:
            later = [p for p in member.parts if p.role == "conjunct"]
            if marked:
                later = [p for p in later if p.marker and p.tag not in CLAUSES]
            members += self.surface(later) if later else ()
        if len(members) == 1:
            return build(node)
        members.sort(key=position)
        self.taken.update(member.head for member in members if member is not node)
        group = Draft("F", "CONJUNCT") if marked else self.term(~node.head)
        words = [p.head for m in members[1:] for p in m.parts if p.role == "coordinator"]
        group.first = group.last = words[-1] if words else UNWORDED
        self.taken.update(words)
        drafts = [build(member) for member in members]
        group.roles += [(f"SEQUENCE{number or ''}", each) for number, each in enumerate(drafts)]
        self._groups.append((group, drafts))
        return group

    def finish(self) -> tuple[Term, ...]:
        """Build whatever was asked for. The speech act comes first."""
        while self._agenda:
            builder, node, draft, detail = self._agenda.popleft()
            builder(self, node, draft, detail)
        for group, members in self._groups:
            self._type_group(group, members)
        order, pending = [], [self.act]
        while pending:
            draft = pending.pop()
            if draft.type and not draft.variable:
                order.append(draft)
                draft.variable = f"v{len(order)}"
                pending += [filler for _, filler in reversed(draft.roles)]
        return tuple(map(self._term, order))

    def _type_group(self, group: Draft, members: list[Draft]) -> None:
        word = self.lemmas[group.first] if group.first != UNWORDED else ""
        vocabulary = self.language.words
        either = word in vocabulary["or"]
        operator = "OR" if either else "BUT" if word in vocabulary["contrast"] else "AND"
        group.features["OPERATOR"] = operator
        if members[0].specifier in ("F", ""):
            group.specifier, group.type, group.word = "F", "CONJUNCT", word or None
            return
        definite = all(member.specifier.startswith(("THE", "PRO")) for member in members)
        group.specifier = "A" if either else "THE-SET" if definite else "INDEF-SET"
        group.type = self.senses.ontology.common([m.type or "REFERENTIAL-SEM" for m in members])

    def _term(self, draft: Draft) -> Term:
        start = end = None
        if draft.first != UNWORDED:
            start, end = self.parse.words.starts[draft.first], self.parse.words.ends[draft.last]
        return Term(
            draft.specifier, draft.variable, PREFIX + draft.type, draft.word, start, end,
            tuple([Argument(role, to.variable) for role, to in draft.roles if to.variable]),
            draft.features,
        )  # fmt: skip
