"""The sentences that are linked together: a paragraph, or a bounded part of one."""

from msgspec import Struct

from semparse.document.links import Reason
from semparse.document.observations import Observation
from semparse.record.entities import Quote


class Referent(Struct, frozen=True, array_like=True, gc=False):
    """Who a candidate means."""

    entity: int
    name: str | None = None  # None too where the link is in doubt


class Draft(Struct):
    """A sentence while its block is being linked. The lists run parallel to its candidates."""

    observation: Observation
    referents: list[Referent | None]  # one that stays None is no mention
    quoted: list[bool]
    quotes: list[Quote]
    reasons: list[Reason] | None  # None unless they were asked for
