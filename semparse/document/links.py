"""What the document stage adds to a sentence."""

from msgspec import Struct

from semparse.record.entities import Mention, Quote


class Reason(Struct, frozen=True, array_like=True, gc=False):
    """Why a mention has its entity, or a quotation its speaker."""

    start: int
    end: int
    why: str


class Links(Struct, frozen=True, array_like=True, gc=False):
    """A sentence's mentions, in order of their starts, and its quotations."""

    mentions: tuple[Mention, ...] = ()
    heads: tuple[tuple[int, int], ...] = ()  # where each one's head word starts, and its governor
    quotes: tuple[Quote, ...] = ()
    reasons: tuple[Reason, ...] = ()  # only if they were asked for
    slots: tuple[tuple[int, str, int], ...] = ()  # as an observation has them
