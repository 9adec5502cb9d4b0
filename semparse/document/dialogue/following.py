"""Quotations, their speakers, and the pronouns of the first and second person."""

from collections.abc import Iterator, Sequence

from semparse.document.blocks import Draft, Referent
from semparse.document.dialogue import deixis, narrator, transcripts
from semparse.document.dialogue.choice import Chooser, load_weights
from semparse.document.dialogue.conversation import Conversation, new_person
from semparse.document.dialogue.exchange import Exchange
from semparse.document.dialogue.quotations import Place, quotations_in
from semparse.document.dialogue.scene import NARRATION, Scene
from semparse.document.entities import Entities
from semparse.document.links import Reason
from semparse.document.observations import Observation
from semparse.language import Language
from semparse.record.entities import Quote
from semparse.text.breaks import Break

__all__ = ["Conversation", "Dialogue"]

LONGEST_BLOCK = 40  # sentences
_MOST_MARKS = 200  # in a block, since each quotation is weighed against the others


class Dialogue:
    """Follows the speech in a document. All that it remembers is in a `Conversation`."""

    def __init__(self, language: Language, chooser: Chooser | None = None) -> None:
        self._chooser = chooser or Chooser(load_weights(language))

    def settled(self, waiting: Sequence[Observation]) -> int:
        """How many of the first sentences make a block, now that one more has come; or 0."""
        last = waiting[-1].speech
        ends = last.opens >= Break.LINE or last.label or len(waiting) > LONGEST_BLOCK
        if last.marks and not ends:
            ends = sum([len(each.speech.marks) for each in waiting]) > _MOST_MARKS
        return len(waiting) - 1 if ends else 0

    def mark(self, block: Sequence[Draft], conversation: Conversation) -> None:
        """Find the quotations, and fill in which candidates are quoted."""
        speeches = [draft.observation.speech for draft in block]
        found, conversation.unclosed = quotations_in(speeches, conversation.unclosed)
        conversation.quotations = found
        transcripts.follow(block, conversation.transcript)
        spans = [(each.start, each.end) for each in found if each.spoken]
        for span in [_turn(block)] if conversation.transcript.open else spans:
            for draft, start, end in _parts(block, *span):
                for at, candidate in enumerate(draft.observation.candidates):
                    draft.quoted[at] |= start <= candidate.head < end

    def attribute(
        self, block: Sequence[Draft], conversation: Conversation, entities: Entities
    ) -> None:
        """Fill in the quotations with their speakers, and the first and second person."""
        quotations, conversation.quotations = conversation.quotations, []
        scene = Scene(block, quotations, entities)
        narrator.join(scene, conversation)
        if conversation.transcript.open:
            _take_turn(scene, conversation)
        else:
            deixis.in_narration(scene, conversation)
        speakers = Exchange(scene, conversation, self._chooser).speakers()
        for quotation, (speaker, why) in zip(quotations, speakers, strict=True):
            if quotation.spoken:
                _quote(block, (quotation.start, quotation.end), speaker, why)


def _take_turn(scene: Scene, conversation: Conversation) -> None:
    """The block is a transcript's turn, or more of one."""
    block, transcript = scene.block, conversation.transcript
    if label := transcripts.label_phrase(block[0]):
        transcripts.change_speaker(label, transcript, scene.entities)
    if (speaker := transcript.speaker) is None:
        return
    if label:
        scene.entities.keep(speaker.entity)
    called = [each.referent for each in scene.vocatives[NARRATION] if scene.is_person(each)]
    named = [each for each in called if each and each.name and each.entity != speaker.entity]
    if not named and transcript.listener is None:
        transcript.listener = new_person(scene.entities)
    listener = named[0] if named else transcript.listener or speaker
    deixis.in_speech(scene, NARRATION, conversation, speaker, listener)
    _quote(block, _turn(block), speaker, "the turn has this label")


def _turn(block: Sequence[Draft]) -> tuple[Place, Place]:
    label = block[0].observation.speech.label
    return (0, label.turn if label else 0), (len(block) - 1, block[-1].observation.speech.length)


def _parts(block: Sequence[Draft], start: Place, end: Place) -> Iterator[tuple[Draft, int, int]]:
    """What lies between two places, sentence by sentence."""
    for at in range(start[0], end[0] + 1):
        speech = block[at].observation.speech
        first = start[1] if at == start[0] else 0
        last = end[1] if at == end[0] else speech.length
        if first < last and not (speech.bracketed and last - first == speech.length):
            yield block[at], first, last


def _quote(
    block: Sequence[Draft], span: tuple[Place, Place], speaker: Referent | None, why: str
) -> None:
    for draft, start, end in _parts(block, *span):
        quote = Quote(start, end, speaker.entity, speaker.name) if speaker else Quote(start, end)
        draft.quotes.append(quote)
        if draft.reasons is not None:
            draft.reasons.append(Reason(start, end, why))
