"""A printed interview without labels: the host asks, and the guest named at its head answers."""

from semparse.document.blocks import Referent
from semparse.document.dialogue.conversation import Conversation, Interview, new_person
from semparse.document.dialogue.scene import NARRATION, Scene

_HEAD = 6  # the blocks in which a document may announce that it is an interview
_PREAMBLE = 15  # and those after that, in which the first question must come
_LONGEST_QUESTION = 5  # sentences


def parts_in(scene: Scene, conversation: Conversation) -> tuple[Referent, Referent] | None:
    """The speaker and the listener of a block, if it is a turn of an interview."""
    interview = conversation.interview
    if interview is None:
        for at, draft in enumerate(scene.block if conversation.blocks < _HEAD else ()):
            if guest := scene.referent_at(at, draft.observation.speech.guest):
                conversation.interview = Interview(guest, conversation.blocks)
                break
        return None
    if scene.block[0].observation.speech.opens_with_tagged_speech:
        conversation.interview = None
        return None
    asks = _asks(scene)
    if interview.host is None:
        if not asks or conversation.blocks - interview.announced > _PREAMBLE:
            return None
        interview.host = conversation.narrator or new_person(scene.entities)
    entity = scene.entities.get(interview.guest.entity)
    guest = Referent(entity.number, entity.name) if entity else interview.guest
    if asks:
        return interview.host, guest
    conversation.reader = conversation.reader or new_person(scene.entities)
    return guest, conversation.reader


def _asks(scene: Scene) -> bool:
    """Whether a block is a short one that ends in a question, or is about "you" alone."""
    last = len(scene.block) - 1
    speech = scene.block[last].observation.speech
    if last >= _LONGEST_QUESTION or scene.around((last, speech.length - 1)) != NARRATION:
        return False
    persons = {phrase.candidate.person for phrase in scene.phrases[NARRATION]}
    return speech.stop == "?" or (last <= 1 and 2 in persons and 1 not in persons)
