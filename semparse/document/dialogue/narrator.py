"""The narrator's name, where the text gives one: "My name is Ann", or others call them so."""

from semparse.document.blocks import Referent
from semparse.document.dialogue.conversation import MOST_REMEMBERED, Conversation, remember
from semparse.document.dialogue.scene import NARRATION, Phrase, Scene, Verb


def take_name(name: Phrase, conversation: Conversation) -> None:
    """The narrator has given a name. A second such name begins another's story."""
    bearer, narrator = name.referent, conversation.narrator
    if bearer is None or (narrator and narrator.entity == bearer.entity):
        return
    if narrator is None or (narrator.name and not conversation.overheard):
        narrator = bearer
    conversation.narrator = Referent(narrator.entity, bearer.name)
    conversation.narrator_as, conversation.overheard = bearer.entity, False
    name.refer(conversation.narrator, "the name that the narrator gives")


def join(scene: Scene, conversation: Conversation) -> None:
    """Give the narrator the mentions of their name, unless narration shows it to be another's."""
    narrator, bearer = conversation.narrator, conversation.narrator_as
    for phrase in scene.phrases[NARRATION]:
        own = phrase.referent
        if own and phrase.candidate.form == "name" and phrase.candidate.type == "person":
            remember(conversation.narrated, own.entity, None, MOST_REMEMBERED)
    if narrator is None or bearer is None:
        return
    for verb in scene.verbs[NARRATION]:
        own = verb.actor.referent if verb.actor and verb.actor.candidate.form == "name" else None
        if own and own.entity == bearer and (verb.says or conversation.overheard):
            conversation.narrator = None if narrator.entity == bearer else Referent(narrator.entity)
            conversation.narrator_as = None
            return
    _rename(scene, conversation, narrator, bearer)


def overhear(
    scene: Scene,
    number: int,
    conversation: Conversation,
    speaker: Referent,
    tag: Verb | None,
    sure: bool,
) -> None:
    """A name that narration never uses is the narrator's, if the narrator is called by it."""
    narrator = conversation.narrator
    if narrator is None or narrator.name:
        return
    others = [turn for turn in conversation.turns if turn.speaker.entity != speaker.entity]
    last = others[-1] if others and conversation.blocks - others[-1].block <= 1 else None
    called = [
        each.referent.entity
        for each in scene.vocatives[number]
        if each.referent and each.candidate.form == "name" and scene.is_person(each)
    ]
    if speaker.entity == narrator.entity:
        for other in called if sure else ():
            remember(conversation.narrated, other, None, MOST_REMEMBERED)
        called = [last.called] if sure and last and last.called is not None else []
    elif tag and tag.told:
        called = called if tag.told.referent == narrator else []
    elif not (last and last.speaker.entity == narrator.entity):
        return
    for bearer in called:
        entity = scene.entities.get(bearer)
        known = bearer in conversation.narrated or bearer in conversation.present
        spoke = any(turn.speaker.entity == bearer for turn in conversation.turns)
        if entity and entity.name and not (known or spoke or bearer == speaker.entity):
            conversation.narrator_as, conversation.overheard = bearer, True
            conversation.narrator = Referent(narrator.entity, entity.name)
            _rename(scene, conversation, conversation.narrator, bearer)
            return


def _rename(scene: Scene, conversation: Conversation, narrator: Referent, bearer: int) -> None:
    for phrases in scene.phrases.values():
        for phrase in phrases:
            own = phrase.referent
            if own and own.entity == bearer and phrase.candidate.form == "name":
                conversation.narrator = Referent(narrator.entity, own.name or narrator.name)
                phrase.refer(conversation.narrator, "the narrator's name")
