"""The tree that the cascade builds, and the parsed sentence that holds it."""

from msgspec import Struct

from semparse.text.words import Words

TAGS = (
    "N", "V", "AUX", "P", "Q", "SYM", "NEG", "POS", "CONJ",
    "T", "LOC", "COMP", "C", "EV", "LN", "XL", "MOD", "OP",
)  # fmt: skip

ROLES = {
    "top": "has no governor",
    "subject": "the surface subject, of a passive too; a noun phrase or a clause",
    "expletive": "an empty 'there' or 'it'",
    "recipient": "an indirect object, or the object of a verb that also takes a clause",
    "object": "a direct object",
    "complement": "a clause with a subject of its own, or a quotation",
    "controlled": "an infinitive, gerund or predicative that takes its subject from its governor",
    "predicate": "what a copula links its subject to",
    "agent": "the 'by' phrase of a passive",
    "oblique": "a prepositional phrase of a verb, adjective or adverb",
    "measure": "a noun phrase used as an adverb: 'last week', 'five years old'",
    "adverb": "an adverb, or 'not'",
    "adjunct": "an adverbial clause",
    "relative": "a relative clause",
    "qualifier": "another clause of a noun: 'a plan to go', 'the man arrested on Friday'",
    "modifier": "a prepositional or adverbial phrase of a noun",
    "owner": "a possessor: 'my', 'John' in \"John's\"",
    "apposition": "a noun phrase that renames another",
    "conjunct": "a later member of a coordination; the first member governs it",
    "coordinator": "'and', 'or', 'both'; the conjunct after it governs it",
    "handle": "a preposition, or the possessive ending; its noun governs it",
    "stranded": "a preposition without its noun",
    "marker": "a subordinator, or infinitive 'to'",
    "auxiliary": "an auxiliary or modal verb",
    "passive": "the auxiliary of a passive",
    "particle": "the particle of a phrasal verb",
    "determiner": "an article, demonstrative or quantifier",
    "attribute": "an adjective or participle that describes a noun",
    "compound": "an earlier noun of a compound, or an earlier part of a name",
    "number": "a numeral that counts a noun",
    "fixed": "a later word of a fixed expression: 'because of', 'Chapter 5'",
    "discourse": "an interjection or a form of address",
    "aside": "anything loosely joined: a parenthesis, a run-on clause, a list item",
    "punctuation": "a punctuation mark",
}


class Shared(Struct, frozen=True, gc=False):
    """A participant that a verb understands but that stands elsewhere in the sentence."""

    role: str  # the role it would have in place: subject, object, oblique, ...
    head: int
    first: int
    last: int
    via: str  # control, coordination, relative or adjunct


class Node(Struct, eq=False, gc=False):
    """A word and the phrase that has grown around it. Positions count tokens.

    Each rule that takes the node as its head adds parts and a step, and gives it a new tag. A node
    refers only to nodes below it, and to any other by position, so trees hold no cycles.
    """

    head: int
    tag: str
    role: str  # its role in its governor's phrase
    first: (
        int  # with `last`, the whole phrase: its preposition too, but no punctuation at its edges
    )
    last: int
    parts: tuple["Node", ...] = ()  # its dependents, in the order in which rules took them
    steps: tuple[tuple[str, str, int], ...] = ()  # rule name, tag, and how many parts it took
    governor: int = -1
    # Set by the translator:
    marker: str = ""  # its preposition or subordinator, in lower case: "out of", "to", "because"
    passive: bool = False
    shared: tuple[Shared, ...] = ()
    antecedent: Shared | None = None  # of a relative pronoun; its governor has it in `shared` too


class Rival(Struct, frozen=True, gc=False):
    """One way to attach the chunk headed at `head`, and the weight that relaxation gave it."""

    head: int
    governor: int  # -1 for TOP
    role: str
    weight: float


class Parse(Struct, gc=False):
    """A sentence after the cascade. The lists run parallel to its tokens."""

    words: Words
    pos: list[str]  # Penn tags
    tags: list[str]  # LOGICON tags of the words themselves
    lemmas: list[str]
    nodes: list[Node]  # the node that each token heads
    tops: list[Node]  # the nodes that no rule took, in order, less punctuation
    rivals: list[Rival] = []  # for contested chunks, when asked for; a chunk's best comes first
    act: str = ""  # a conversational act from the grammar; the translator fills in any other
    act_rule: str = ""
