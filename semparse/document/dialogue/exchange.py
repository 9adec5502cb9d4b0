"""Goes through a block's quotations in order, and keeps the record of turns."""

from semparse.document.blocks import Referent
from semparse.document.dialogue import deixis, narrator
from semparse.document.dialogue.choice import Chooser
from semparse.document.dialogue.conversation import MOST_TURNS, Conversation, Turn, new_person
from semparse.document.dialogue.presence import narrate
from semparse.document.dialogue.scene import NARRATION, Scene, Verb
from semparse.document.dialogue.speakers import LIKELY, NAMED, Casting, tagged
from semparse.document.dialogue.tags import lead_in, source_in, tag_of

Attribution = tuple[Referent | None, str]  # a speaker, and why


class Exchange:
    """One block's part in a conversation."""

    def __init__(self, scene: Scene, conversation: Conversation, chooser: Chooser) -> None:
        self._scene, self._conversation = scene, conversation
        self._casting = Casting(scene, conversation, chooser)

    def speakers(self) -> list[Attribution]:
        """That of each quotation. It also settles the pronouns in them."""
        scene, conversation, heard = self._scene, self._conversation, (0, 0)
        conversation.blocks += 1
        found: list[Attribution] = []
        for number, quotation in enumerate(scene.quotations):
            if not quotation.spoken:
                found.append((None, ""))
            elif quotation.depth or not quotation.whole:
                found.append(self._cited(number))
            else:
                narrate(scene, conversation, heard, quotation.start)
                found.append(self._spoken(number))
                heard = quotation.end
        narrate(scene, conversation, heard, (len(scene.block), 0))
        self._note_ending()
        return found

    def _note_ending(self) -> None:
        """Whether the block leads in to a quotation in the next."""
        scene, conversation = self._scene, self._conversation
        last = scene.block[-1].observation.speech
        end = len(scene.block) - 1, last.length - 1
        conversation.leads_in = last.stop in (":", ",") and scene.around(end) == NARRATION
        verb = lead_in(scene) if conversation.leads_in else None
        conversation.announced = verb.actor.referent if verb and verb.actor else None
        conversation.source = source_in(scene)

    def _cited(self, number: int) -> Attribution:
        """Words inside another's speech or sentence are no turn of the conversation."""
        scene = self._scene
        tag = tag_of(scene, number)
        speaker = scene.named(tag.actor) if tag and tag.actor else None
        if any(phrase.candidate.person < 3 for phrase in scene.phrases[number]):
            told = tag.told.referent if tag and tag.told else None
            parts = speaker or new_person(scene.entities), told or new_person(scene.entities)
            deixis.in_speech(scene, number, self._conversation, *parts)
        return speaker, tagged(tag) if speaker else "no verb of saying goes with it"

    def _spoken(self, number: int) -> Attribution:
        scene, conversation = self._scene, self._conversation
        tag = tag_of(scene, number)
        speaker, chance, why = self._casting.speaker(number, tag)
        narrator.overhear(scene, number, conversation, speaker, tag, chance >= NAMED)
        writer = conversation.narrator
        if writer and writer.entity == speaker.entity and chance >= NAMED:
            speaker = writer  # who may have just got a name
        turn = self._turn(number, tag, speaker, chance)
        deixis.in_speech(scene, number, conversation, speaker, turn.listener or speaker)
        if speaker.entity in conversation.voices:
            return None, "nothing shows who speaks"
        return (speaker, why) if chance >= LIKELY else (None, "the speaker is in doubt")

    def _turn(self, number: int, tag: Verb | None, speaker: Referent, chance: float) -> Turn:
        """Record a turn. It replaces the last, if it only goes on with that."""
        scene, conversation = self._scene, self._conversation
        quotation, turns = scene.quotations[number], conversation.turns
        begun = turns[-1] if turns and turns[-1].speaker.entity == speaker.entity else None
        if begun and begun.block != conversation.blocks and not quotation.continues:
            begun = None
        called = [each.referent for each in scene.vocatives[number] if scene.is_person(each)]
        listener = begun.listener if begun and not called and not (tag and tag.told) else None
        listener = listener or self._casting.listener(number, speaker, tag)
        stop = quotation.stop or scene.block[quotation.end[0]].observation.speech.stop
        turn = Turn(speaker, listener, chance, conversation.blocks, conversation.clock)
        turn.asks, turn.called = stop == "?", begun.called if begun else None
        if called and called[-1]:
            turn.called = called[-1].entity
        conversation.quoted += 1
        conversation.talk += bool(called) or stop in ("?", "!")
        turns[len(turns) - bool(begun) :] = [turn]
        del turns[:-MOST_TURNS]
        return turn
