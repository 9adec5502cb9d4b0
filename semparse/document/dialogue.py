"""Quotations, their speakers, and the pronouns of the first and second person."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.document.blocks import Draft
from semparse.document.entities import Entities
from semparse.document.observations import Observation
from semparse.language import Language

LONGEST_BLOCK = 40


class Conversation(Struct):
    """All that is remembered of who has spoken in a document."""


class Dialogue:
    """Follows the speech in a document."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def settled(self, waiting: Sequence[Observation]) -> int:
        """How many of the first sentences make a block, now that one more has come; or 0."""
        return len(waiting) if len(waiting) >= LONGEST_BLOCK else 0

    def mark(self, block: Sequence[Draft], conversation: Conversation) -> None:
        """Fill in the quotations, as yet without speakers, and which candidates are quoted."""

    def attribute(
        self, block: Sequence[Draft], conversation: Conversation, entities: Entities
    ) -> None:
        """Fill in the speakers, and the referents of the first and second person."""
