"""The tree that the cascade builds, and the parsed sentence that holds it."""

from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from msgspec import Struct

from semparse.support.archive import Array
from semparse.text.words import Words

TAGS = (
    "N", "V", "AUX", "P", "Q", "SYM", "NEG", "POS", "CONJ",
    "T", "LOC", "COMP", "C", "EV", "LN", "XL", "MOD", "OP",
)  # fmt: skip
CLAUSES = frozenset({"EV", "LN"})

# terms.lark explains each. Models depend on their order.
ROLES = (
    "top", "subject", "expletive", "recipient", "object", "complement", "controlled", "predicate",
    "agent", "oblique", "measure", "adverb", "adjunct", "relative", "qualifier", "modifier",
    "owner", "apposition", "conjunct", "coordinator", "handle", "stranded", "marker", "auxiliary",
    "passive", "particle", "determiner", "attribute", "compound", "number", "fixed", "discourse",
    "aside", "punctuation",
)  # fmt: skip
CONNECTIVES = ("handle", "coordinator")  # they belong to the part that they introduce
TOP = -1  # the governor of what has none

position = attrgetter("head")  # sorts nodes as they stand in the sentence


class Step(NamedTuple):
    """A rule that took a node as its head, the tag that it gave, and how many parts it added."""

    rule: str
    level: str
    tag: str
    taken: int


class Node(Struct, frozen=True, eq=False, gc=False):
    """A word and the phrase that has grown around it. Positions count tokens.

    A node refers only to nodes below it, and to any other by position, so trees hold no cycles.
    `first` and `last` span the whole phrase: its preposition too, but no punctuation at its edges.
    """

    head: int
    tag: str
    role: str  # in its governor's phrase
    first: int
    last: int
    parts: tuple["Node", ...] = ()  # its dependents, in the order in which rules took them
    steps: tuple[Step, ...] = ()
    governor: int = TOP
    marker: str = ""  # its preposition or subordinator, in lower case: "out of", "to", "because"


def part_with(node: Node, *roles: str) -> Node | None:
    """The first part that has one of the roles."""
    for part in node.parts:
        if part.role in roles:
            return part
    return None


def descendants(nodes: Sequence[Node]) -> list[Node]:
    """These nodes and all below them, each before its parts."""
    below = list(nodes)
    for node in below:
        below += node.parts
    return below


def as_after(node: Node, count: int, tag: str) -> Node:
    """A node as it stood after its first `count` steps. `tag` is the one it had before any."""
    steps = node.steps[:count]
    parts = node.parts[: sum([step.taken for step in steps])]
    first, last, marker = node.head, node.head, ""
    for part in parts:
        first, last = min(first, part.first), max(last, part.last)
        if part.role in ("handle", "marker"):
            marker = node.marker
    tag = steps[-1].tag if steps else tag
    return Node(node.head, tag, node.role, first, last, parts, steps, node.governor, marker)


class Rival(Struct, frozen=True, gc=False):
    """One way to attach the chunk headed at `head`, and the weight that relaxation gave it."""

    head: int
    governor: int
    role: str
    weight: float


class Trace(Struct, frozen=True, gc=False):
    """Why a parse is as it is."""

    tag_rules: tuple[str, ...]  # the rule that tagged each word
    act_rule: str
    rivals: tuple[Rival, ...]  # of contested chunks; a chunk's best comes first
    deciders: Mapping[int, str]  # by head: the advice, the constraints, or a rule with a priority


class Parse(Struct, frozen=True, gc=False):
    """A sentence after the cascade. The sequences run parallel to its tokens."""

    words: Words
    pos: Sequence[str]  # the tagger's parts of speech
    tags: Sequence[str]  # LOGICON tags of the words themselves
    lemmas: Sequence[str]
    nodes: Sequence[Node]  # the node that each token heads
    tops: Sequence[Node]  # the nodes that no rule took, in order, less punctuation
    name_scores: Array  # these four are the advice's, with a row for each token
    states: Array
    governors: Array  # numbered through the batch, in which the sentence begins at `offset`
    attraction: Array
    offset: int
    act: str = ""  # a conversational act, if the grammar names one
    trace: Trace | None = None
