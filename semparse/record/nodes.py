"""The nodes of a meaning. Offsets index the sentence's text; a node with no words has none."""

from typing import Literal

from msgspec import Struct


class Action(Struct, frozen=True, omit_defaults=True, gc=False):
    """The verb of an event. A particle joins the lemma but not the span."""

    lemma: str
    start: int | None = None
    end: int | None = None


class Copula(Struct, frozen=True, gc=False):
    """The verb of a link."""

    start: int
    end: int


class Modifier(Struct, frozen=True, omit_defaults=True, gc=False):
    """Something said of a node beyond its slots, such as a reason, an age or a topic."""

    relation: str
    value: "Meaning"
    marker: str | None = None
    kind: Literal["attributive", "restrictive", "referential"] | None = None


class _Node(Struct, frozen=True, omit_defaults=True, tag_field="type", gc=False):
    start: int | None = None
    end: int | None = None


class Concept(_Node, frozen=True, tag="CONCEPT"):
    """A thing, a person or a quality."""

    text: str | None = None
    head: str | None = None
    keyword: Literal["SPEAKER", "LISTENER", "OTHER", "UNKNOWN"] | None = None
    reference: Literal["SPECIFIC", "GENERAL"] | None = None
    number: Literal["singular", "plural"] | None = None
    countability: Literal["countable", "uncountable"] | None = None
    gender: Literal["male", "female"] | None = None
    person: Literal["first", "second", "third"] | None = None
    degree: Literal["comparative", "superlative"] | None = None
    attribute: str | None = None  # what an adjective or adverb describes: "age" for "old"
    negated: bool = False
    marker: str | None = None  # the preposition of a place, a time or a prepositional predicate
    of: "Meaning | None" = None
    modifiers: tuple[Modifier, ...] = ()
    date: str | None = None  # of a time, in ISO 8601: "2021-03-03", "--12-04", "1990/1995"
    entity: int | None = None  # these two are those of its mention
    name: str | None = None


Tense = Literal["PAST", "PRESENT", "FUTURE"]
Modality = Literal["POSSIBLE", "EXPECTED", "RECOMMENDED", "REQUIRED"]
Factuality = Literal["fact", "negated", "reported", "hypothetical"]


class Event(_Node, frozen=True, tag="EVENT"):
    """Who did what to whom."""

    actor: "Meaning | None" = None
    action: Action | None = None
    target: "Meaning | None" = None
    parameter: "Meaning | None" = None
    tense: Tense | None = None
    modality: Modality | None = None
    negated: bool = False
    voice: Literal["passive"] | None = None
    location: tuple["Meaning", ...] = ()
    time: tuple["Meaning", ...] = ()
    modifiers: tuple[Modifier, ...] = ()
    factuality: Factuality | None = None  # None only in records from before it was given
    attributed_to: "Meaning | None" = None  # whose word it is


class Link(_Node, frozen=True, tag="LINK"):
    """A subject joined to its predicate."""

    source: "Meaning | None" = None
    copula: Copula | None = None
    target: "Meaning | None" = None
    tense: Tense | None = None
    modality: Modality | None = None
    negated: bool = False
    location: tuple["Meaning", ...] = ()
    time: tuple["Meaning", ...] = ()
    modifiers: tuple[Modifier, ...] = ()
    factuality: Factuality | None = None  # None only in records from before it was given
    attributed_to: "Meaning | None" = None  # whose word it is


class And(_Node, frozen=True, tag="AND"):
    """All of the items."""

    items: tuple["Meaning", ...] = ()


class Or(_Node, frozen=True, tag="OR"):
    """Any of the items."""

    items: tuple["Meaning", ...] = ()


class Confirm(_Node, frozen=True, tag="CONFIRM"):
    """A question whether the content holds."""

    content: "Meaning | None" = None


class Explain(_Node, frozen=True, tag="EXPLAIN"):
    """A question why the content holds."""

    content: "Meaning | None" = None


class Quantify(_Node, frozen=True, tag="QUANTIFY"):
    """A question how much or how many of the content there is."""

    content: "Meaning | None" = None


class Operation(_Node, frozen=True, tag="OP"):
    """Arithmetic, such as "2 + 2"."""

    operator: str = ""
    operands: tuple["Meaning", ...] = ()


Meaning = Concept | Event | Link | And | Or | Confirm | Explain | Quantify | Operation
