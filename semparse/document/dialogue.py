"""Quotations, their speakers, and the pronouns of the first and second person."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.document.blocks import Draft
from semparse.document.entities import Entities
from semparse.document.observations import Observation
from semparse.document.quotations import Quotation, Unclosed, quotations_in
from semparse.language import Language
from semparse.record.entities import Quote
from semparse.text.breaks import Break

LONGEST_BLOCK = 40


class Conversation(Struct):
    """All that is remembered of who has spoken in a document."""

    unclosed: Unclosed | None = None
    quotations: list[Quotation] = []  # of the block in hand


class Dialogue:
    """Follows the speech in a document."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def settled(self, waiting: Sequence[Observation]) -> int:
        """How many of the first sentences make a block, now that one more has come; or 0."""
        if waiting[-1].speech.opens >= Break.LINE:
            return len(waiting) - 1
        return len(waiting) - 1 if len(waiting) > LONGEST_BLOCK else 0

    def mark(self, block: Sequence[Draft], conversation: Conversation) -> None:
        """Fill in the quotations, as yet without speakers, and which candidates are quoted."""
        speeches = [draft.observation.speech for draft in block]
        found, conversation.unclosed = quotations_in(speeches, conversation.unclosed)
        conversation.quotations = found
        for quotation in found:
            (first, start), (last, end) = quotation.start, quotation.end
            for at in range(first, last + 1) if quotation.spoken else ():
                draft = block[at]
                part = Quote(
                    start if at == first else 0, end if at == last else speeches[at].length
                )
                draft.quotes.append(part)
                for place, candidate in enumerate(draft.observation.candidates):
                    draft.quoted[place] |= part.start <= candidate.head < part.end

    def attribute(
        self, block: Sequence[Draft], conversation: Conversation, entities: Entities
    ) -> None:
        """Fill in the speakers, and the referents of the first and second person."""
