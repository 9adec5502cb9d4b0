"""A mention before it has an entity."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.document.names.parts import Gender, Name
from semparse.record.entities import EntityType, Form

# The kinds of pronoun that may stand for something, as bits.
HE_OR_SHE, IT, THEY = 1, 2, 4
ANYTHING = HE_OR_SHE | IT | THEY
# The kinds of pronoun where they agree with nouns.
STRESSED, DIRECT, DATIVE, POSSESSIVE, UNSPOKEN = range(1, 6)
SAYS, GOES_ON = 1, 2  # kinds of verb of saying; with the second, the last speaker adds something
# How a description opens.
BARE, INDEFINITE, DEFINITE, OWNED, GROUP = range(5)
NOWHERE = -1
STEP = 2  # between the turns of neighbouring words


class Ties(Struct, frozen=True, array_like=True, gc=False):
    """The tokens that head the phrases to which the syntax ties a mention."""

    governor: int = NOWHERE
    partner: int = NOWHERE  # what it is in apposition to, or is said to be; a group's first member
    owner: int = NOWHERE
    subject: int = NOWHERE  # of its clause
    upper_subject: int = NOWHERE  # of the clause above that
    disjoint: int = NOWHERE  # what it cannot mean: the "Ann" of "Ann saw her"
    binder: int = NOWHERE  # what it must mean: the "Ann" of "Ann saw herself"


class Concord(Struct, frozen=True, array_like=True, gc=False):
    """What more is known of a mention in a language with grammatical gender."""

    kind: int = 0  # of pronoun
    gender: Gender | None = None
    of_sex: bool = False  # if a person is meant, that gender is theirs
    main: bool = False  # it is the subject of a main clause
    says: int = 0  # or of this kind of verb of saying
    may_be_speaker: bool = False  # its form is also that of the first person
    may_be_listener: bool = False  # the sentence addresses someone in the third person
    may_be_clause: bool = False
    asks: bool = False  # it is the unspoken subject of a question
    of_things: bool = False  # or of a verb that is seldom said of people


class Candidate(Struct, frozen=True, array_like=True, gc=False):
    """Offsets are of characters in the sentence. The fields after `gender` are the resolver's."""

    start: int
    end: int
    head: int  # where its head word starts; for a coordination as a whole, its conjunction
    text: str
    form: Form
    person: int = 3  # 1 and 2 are for the pronouns of the speaker and of the one addressed
    plural: bool = False
    type: EntityType | None = None
    gender: Gender | None = None  # by its own noun, title or pronoun
    word: int = 0  # the number of its head token
    turn: int = 0  # a sentence's candidates are resolved in this order
    role: str = ""
    verb: str = ""  # its governor's lemma
    lemma: str = ""
    opening: int = BARE
    wording: str = ""  # a description's modifiers
    name: Name | None = None
    ties: Ties = Ties()
    suits: int = 0  # the kinds of pronoun
    vector: bytes = b""  # for the ranker
    pull: bytes = b""  # how strongly the transformer ties a pronoun to each token
    concord: Concord | None = None

    @property
    def unspoken(self) -> bool:
        """Whether it is a subject without words, for which the verb with its ending stands."""
        return self.concord is not None and self.concord.kind == UNSPOKEN

    @property
    def may_be_empty(self) -> bool:
        """Whether it is a pronoun that is no mention unless it has an antecedent."""
        return self.concord.may_be_clause if self.concord else self.suits == IT


# What the encoder is told of a candidate, besides the tagger's states. Names use some slots for
# facts of their own. The first and second person have no traits.
TRAITS = (
    "kind", "lemma", "field", "other field", "opening", "role", "marker", "governor",
    "governor's role", "last part", "shape", "first word", "ending",
)  # fmt: skip
Found = tuple[Candidate, tuple[str, ...]]


def in_turn(candidates: Sequence[Candidate]) -> list[int]:
    """The places of those of the third person, in the order in which they are resolved."""
    turns = sorted((own.turn, at) for at, own in enumerate(candidates) if own.person == 3)
    return [at for _, at in turns]
