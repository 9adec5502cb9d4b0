"""Pronouns of the first and second person, which mean whoever speaks and is spoken to."""

from semparse.document.blocks import Referent
from semparse.document.dialogue import interviews, narrator
from semparse.document.dialogue.conversation import (
    MOST_REMEMBERED,
    Conversation,
    new_person,
    remember,
)
from semparse.document.dialogue.scene import NARRATION, Phrase, Scene


def in_speech(
    scene: Scene, number: int, conversation: Conversation, speaker: Referent, listener: Referent
) -> None:
    """Settle the pronouns of a quotation, or of a transcript's turn."""
    is_turn, other = number != NARRATION and scene.quotations[number].whole, None
    for phrase in scene.phrases[number]:
        person = phrase.candidate.person
        if person == 2:
            phrase.refer(listener, "the one spoken to")
        elif person == 1 and phrase.candidate.plural:
            phrase.refer(_group(scene, conversation, speaker.entity), "the speaker and others")
        elif person == 1:
            phrase.refer(speaker, "the speaker")
        elif is_turn and _is_taken_for(phrase, speaker):
            other = other or Referent(scene.entities.new().number)
            phrase.refer(other, "someone other than the one who speaks")


def _is_taken_for(phrase: Phrase, speaker: Referent) -> bool:
    """Whether a pronoun that can only be of the third person was linked to its speaker."""
    concord, own = phrase.candidate.concord, phrase.referent
    if not concord or not concord.kind or concord.may_be_speaker:
        return False
    return own is not None and own.entity == speaker.entity


def in_narration(scene: Scene, conversation: Conversation) -> None:
    """Settle the pronouns that lie in no quotation and no labelled turn."""
    if parts := interviews.parts_in(scene, conversation):
        in_speech(scene, NARRATION, conversation, *parts)
        return
    if conversation.narrator and conversation.narrator.entity != conversation.narrator_as:
        scene.entities.keep(conversation.narrator.entity)
    own_name = scene.own_names.get(NARRATION)
    if greeted := scene.referent_at(0, scene.block[0].observation.speech.greeted):
        conversation.reader = greeted
    called = {
        each.place[0]: each.referent for each in scene.vocatives[NARRATION] if scene.is_person(each)
    }
    for phrase in scene.phrases[NARRATION]:
        if own_name and phrase.place[0] == own_name.place[0]:
            narrator.take_name(own_name, conversation)
            own_name = None
        person = phrase.candidate.person
        named = conversation.reader and conversation.reader.name
        if person == 2 and not named and (listener := called.get(phrase.place[0])):
            phrase.refer(listener, "the one whom the sentence calls on")
        elif person == 2:
            conversation.reader = conversation.reader or new_person(scene.entities)
            phrase.refer(conversation.reader, "the reader or audience, outside any quotation")
        elif person == 1 and phrase.candidate.plural:
            group = _group(scene, conversation, NARRATION)
            phrase.refer(group, "the narrator and others, outside any quotation")
        elif person == 1:
            conversation.narrator = conversation.narrator or new_person(scene.entities)
            phrase.refer(conversation.narrator, "the narrator, outside any quotation")


def _group(scene: Scene, conversation: Conversation, speaker: int) -> Referent:
    group = conversation.groups.get(speaker) or new_person(scene.entities)
    return remember(conversation.groups, speaker, group, MOST_REMEMBERED)
