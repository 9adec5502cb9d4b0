"""Pronouns of the first and second person, which mean whoever speaks and is spoken to."""

from semparse.document.blocks import Referent
from semparse.document.conversation import MOST_REMEMBERED, Conversation, new_person, remember
from semparse.document.scene import NARRATION, Phrase, Scene


def in_speech(
    scene: Scene, number: int, conversation: Conversation, speaker: Referent, listener: Referent
) -> None:
    """Settle the pronouns of a quotation, or of a transcript's turn."""
    for phrase in scene.phrases[number]:
        person = phrase.candidate.person
        if person == 2:
            phrase.refer(listener, "the one spoken to")
        elif person == 1 and phrase.candidate.plural:
            phrase.refer(_group(scene, conversation, speaker.entity), "the speaker and others")
        elif person == 1:
            phrase.refer(speaker, "the speaker")


def in_narration(scene: Scene, conversation: Conversation) -> None:
    """Settle the pronouns that are the writer's own."""
    own_name = scene.own_names.get(NARRATION)
    for phrase in scene.phrases[NARRATION]:
        if own_name and phrase.place[0] == own_name.place[0]:
            name_narrator(own_name, scene, conversation, "the name that the narrator gives")
            own_name = None
        person = phrase.candidate.person
        if person == 2:
            conversation.reader = conversation.reader or new_person(scene.entities)
            phrase.refer(conversation.reader, "the reader or audience, outside any quotation")
        elif person == 1 and phrase.candidate.plural:
            group = _group(scene, conversation, NARRATION)
            phrase.refer(group, "the narrator and others, outside any quotation")
        elif person == 1:
            conversation.narrator = conversation.narrator or new_person(scene.entities)
            phrase.refer(conversation.narrator, "the narrator, outside any quotation")


def name_narrator(name: Phrase, scene: Scene, conversation: Conversation, why: str) -> None:
    """From here on, the narrator and the bearer of this name are one."""
    if (bearer := name.referent) is None or not bearer.name:
        return
    narrator = conversation.narrator
    if narrator and narrator.entity == bearer.entity:
        return
    if narrator and narrator.name:  # a second "I am" begins another's story
        narrator = None
    conversation.narrator = Referent((narrator or bearer).entity, bearer.name)
    conversation.narrator_as = bearer.entity
    name.refer(conversation.narrator, why)


def join_narrator(scene: Scene, conversation: Conversation) -> None:
    """Make mentions of the narrator's name the narrator's, unless the narration has them act."""
    narrator, bearer = conversation.narrator, conversation.narrator_as
    if narrator is None or bearer is None:
        return
    actors = [verb.actor for verb in scene.verbs[NARRATION] if verb.actor]
    named = [each.referent for each in actors if each.candidate.form == "name"]
    if narrator.entity != bearer and any(each and each.entity == bearer for each in named):
        conversation.narrator, conversation.narrator_as = Referent(narrator.entity), None
        return
    for phrases in scene.phrases.values():
        for phrase in phrases:
            if (own := phrase.referent) and own.entity == bearer:
                conversation.narrator = Referent(narrator.entity, own.name or narrator.name)
                phrase.draft.referents[phrase.at] = Referent(narrator.entity, own.name)


def _group(scene: Scene, conversation: Conversation, speaker: int) -> Referent:
    group = conversation.groups.get(speaker) or new_person(scene.entities)
    return remember(conversation.groups, speaker, group, MOST_REMEMBERED)
