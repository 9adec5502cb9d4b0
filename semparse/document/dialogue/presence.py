"""Notes who is present in the narration, and who acts there."""

from semparse.document.dialogue.conversation import MOST_PRESENT, Conversation, Presence, remember
from semparse.document.dialogue.quotations import Place
from semparse.document.dialogue.scene import NARRATION, Phrase, Scene, Verb


def narrate(scene: Scene, conversation: Conversation, since: Place, until: Place) -> None:
    """Go through the narration between two places. A sentence with a tag takes no time."""
    verbs = [verb for verb in scene.verbs[NARRATION] if since <= verb.place < until]
    acting = {verb.actor.place: verb for verb in reversed(verbs) if verb.actor}
    sentence = since[0]
    for phrase in scene.phrases[NARRATION]:
        if since <= phrase.place < until and scene.is_person(phrase) and not phrase.is_vocative:
            conversation.clock += sum(scene.narrated[sentence : phrase.place[0] + 1])
            sentence = phrase.place[0] + 1
            _note(phrase, acting.get(phrase.place), conversation)
    conversation.clock += sum(scene.narrated[sentence : until[0]])


def _note(phrase: Phrase, verb: Verb | None, conversation: Conversation) -> None:
    referent = phrase.referent
    if referent is None or phrase.candidate.person == 2 or phrase.candidate.plural:
        return
    presence = conversation.present.get(referent.entity) or Presence()
    remember(conversation.present, referent.entity, presence, MOST_PRESENT)
    presence.mentioned, presence.count = conversation.clock, presence.count + 1
    presence.doubted = referent.name is None and phrase.candidate.person == 3
    if verb and (verb.main or verb.says):
        presence.acted = conversation.clock
        presence.said = conversation.clock if verb.says else presence.said
