"""What is remembered of who is present in a document, and who has spoken to whom."""

from typing import TypeVar

from msgspec import Struct, field

from semparse.document.blocks import Referent
from semparse.document.dialogue.quotations import Quotation, Unclosed
from semparse.document.entities import Entities

MOST_TURNS, MOST_PRESENT, MOST_REMEMBERED = 8, 12, 64
NEVER = -1_000_000

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Turn(Struct, array_like=True):
    """What one speaker says before another does."""

    speaker: Referent
    listener: Referent | None
    chance: float  # that this is the speaker
    block: int
    clock: int
    called: int | None = None  # the entity of its vocative
    asks: bool = False


class Presence(Struct, array_like=True):
    """When narration last mentioned someone, and last had them act, by `Conversation.clock`."""

    mentioned: int = NEVER
    acted: int = NEVER
    said: int = NEVER  # as the subject of a verb of saying
    count: int = 0
    doubted: bool = False  # the last mention was not given a name


class Transcript(Struct):
    """The turns that have labels."""

    speakers: dict[str, Referent] = {}  # by label, in lower case
    speaker: Referent | None = None
    listener: Referent | None = None
    open: bool = False  # the block in hand belongs to a turn
    turns: int = 0
    impersonal: int = 0  # the blocks since one had a label, or the first or second person
    capitals: bool = False  # the last label was in capitals
    bare: bool = False  # it stood on a line of its own


class Interview(Struct):
    """One whose turns are paragraphs with no labels."""

    guest: Referent
    announced: int  # in this block
    host: Referent | None = None  # None until the first question


class Conversation(Struct):
    """All that is remembered of who has spoken in a document. Every part of it is bounded."""

    unclosed: Unclosed | None = None
    quotations: list[Quotation] = []  # of the block in hand
    blocks: int = 0
    clock: int = 0  # sentences of narration so far
    leads_in: bool = False  # the last block ended in narration, with a colon
    announced: Referent | None = None  # and with a verb of saying, whose subject this is
    source: Referent | None = None  # the one whom the last block introduced
    quoted: int = 0  # the quotations so far
    talk: int = 0  # and those that asked, exclaimed or called on someone
    turns: list[Turn] = []
    voices: list[int] = []  # the entities of speakers and listeners whom nothing else mentions
    present: dict[int, Presence] = {}  # by entity, the latest last
    narrator: Referent | None = None
    narrator_as: int | None = None  # the entity of the name that the narrator turned out to bear
    overheard: bool = False  # that name is only one that others were taken to call the narrator
    narrated: dict[int, None] = {}  # the entities that narration names, who are not the narrator
    reader: Referent | None = None
    groups: dict[int, Referent] = {}  # whom each speaker means by "we"
    interview: Interview | None = None
    transcript: Transcript = field(default_factory=Transcript)


def remember(table: dict[_Key, _Value], key: _Key, value: _Value, most: int) -> _Value:
    """Store a value as the latest, and forget the earliest if there are then too many."""
    table.pop(key, None)
    table[key] = value
    if len(table) > most:
        del table[next(iter(table))]
    return value


def new_person(entities: Entities) -> Referent:
    """Someone who is known only as "I", "we" or "you"."""
    entity = entities.new()
    entity.type = "person"
    return Referent(entity.number)
