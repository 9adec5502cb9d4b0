"""Goes through a block's quotations, and settles who speaks each to whom."""

from semparse.document import deixis, narrator
from semparse.document.blocks import Referent
from semparse.document.choice import Chooser
from semparse.document.conversation import (
    MOST_PRESENT,
    MOST_TURNS,
    Conversation,
    Presence,
    Turn,
    new_person,
    remember,
)
from semparse.document.cues import NOBODY, listener_cues, speaker_cues
from semparse.document.quotations import Place
from semparse.document.scene import NARRATION, Phrase, Scene, Verb
from semparse.document.tags import lead_in, source_in, tag_of

LIKELY, NAMED = 0.35, 0.6  # the chances from which a choice is given, and given with its name
_MOST_TALK = 0.15  # the share of a report's quotations that may ask, exclaim or call on someone

Attribution = tuple[Referent | None, str]  # a speaker, and why


class Exchange:
    """One block's part in a conversation."""

    def __init__(self, scene: Scene, conversation: Conversation, chooser: Chooser) -> None:
        self._scene, self._conversation, self._chooser = scene, conversation, chooser
        self._heard: Place = 0, 0  # the narration before here has been noted

    def speakers(self) -> list[Attribution]:
        """That of each quotation. It also settles the pronouns in them."""
        scene, conversation = self._scene, self._conversation
        conversation.blocks += 1
        found: list[Attribution] = []
        for number, quotation in enumerate(scene.quotations):
            if not quotation.spoken:
                found.append((None, ""))
            elif quotation.depth or not quotation.whole:
                found.append(self._cited(number))
            else:
                self._narrate(quotation.start)
                found.append(self._spoken(number))
        self._narrate((len(scene.block), 0))
        last = scene.block[-1].observation.speech
        outside = scene.around((len(scene.block) - 1, last.length - 1)) == NARRATION
        conversation.leads_in = outside and last.stop in (":", ",")
        verb = lead_in(scene) if conversation.leads_in else None
        conversation.announced = verb.actor.referent if verb and verb.actor else None
        conversation.source = source_in(scene)
        return found

    def _cited(self, number: int) -> Attribution:
        """Words inside another's speech or sentence are no turn of the conversation."""
        scene = self._scene
        tag = tag_of(scene, number)
        speaker = scene.named(tag.actor) if tag and tag.actor else None
        if any(phrase.candidate.person < 3 for phrase in scene.phrases[number]):
            told = tag.told.referent if tag and tag.told else None
            parts = speaker or new_person(scene.entities), told or new_person(scene.entities)
            deixis.in_speech(scene, number, self._conversation, *parts)
        return speaker, _tagged(tag) if speaker else "no verb of saying goes with it"

    def _spoken(self, number: int) -> Attribution:
        scene, conversation = self._scene, self._conversation
        quotation, turns = scene.quotations[number], conversation.turns
        tag = tag_of(scene, number)
        speaker, chance, why = self._speaker(number, tag)
        last = turns[-1] if turns else None
        same = last is not None and last.speaker.entity == speaker.entity
        goes_on = last and same and (last.block == conversation.blocks or quotation.continues)
        narrator.overhear(scene, number, conversation, speaker, tag, chance >= NAMED)
        vocatives = [each for each in scene.vocatives[number] if scene.is_person(each)]
        if last and goes_on and last.listener and not vocatives and not (tag and tag.told):
            listener: Referent | None = last.listener
        else:
            listener = self._listener(number, speaker, tag)
        if listener is None and any(each.candidate.person == 2 for each in scene.phrases[number]):
            listener = self._voice()
        deixis.in_speech(scene, number, conversation, speaker, listener or speaker)
        called = vocatives[-1].referent if vocatives else None
        turn = Turn(speaker, listener, chance, conversation.blocks, conversation.clock)
        turn.called = called.entity if called else last.called if last and goes_on else None
        turn.asks = scene.block[quotation.end[0]].observation.speech.stop == "?"
        conversation.quoted += 1
        conversation.talk += bool(called) or scene.block[
            quotation.end[0]
        ].observation.speech.stop in ("?", "!")
        if goes_on:
            turns.pop()
        turns.append(turn)
        del turns[:-MOST_TURNS]
        if speaker.entity in conversation.voices:
            return None, "nothing shows who speaks"
        return (speaker, why) if chance >= LIKELY else (None, "the speaker is in doubt")

    def _speaker(self, number: int, tag: Verb | None) -> tuple[Referent, float, str]:
        """The speaker, who may be a new voice; the chance of that; and why."""
        scene, conversation = self._scene, self._conversation
        last = conversation.turns[-1] if conversation.turns else None
        if tag and tag.actor and (speaker := scene.named(tag.actor)):
            return self._corrected(number, tag.actor) or (speaker, 1.0, _tagged(tag))
        if conversation.announced and scene.quotations[number].start == (0, 0):
            return conversation.announced, 1.0, "the paragraph before ends in a verb of saying"
        if (own := scene.own_names.get(number)) and own.referent:
            return own.referent, 1.0, "the speaker gives this name"
        if tag and not (last and last.block == conversation.blocks):
            return self._voice(), 1.0, ""
        if last and scene.quotations[number].continues:
            return last.speaker, last.chance, "the quotation goes on from the last paragraph"
        if conversation.source and self._is_statement(number):
            return conversation.source, 1.0, "a report quotes the one whom it has just introduced"
        cues = speaker_cues(scene, number, conversation)
        entity, chance, why = self._chooser.choose("speaker", cues, scene.quotations[number])
        if entity == NOBODY:
            return self._voice(), chance, ""
        if last and last.speaker.entity == entity and last.block == conversation.blocks:
            chance = min(chance, last.chance)
        return self._referent(entity, chance), chance, f"this is the one who {why}"

    def _is_statement(self, number: int) -> bool:
        """Whether a paragraph is one quotation, in a text that quotes as news does: no one talks."""
        scene, conversation = self._scene, self._conversation
        own, speech = scene.quotations[number], scene.block[-1].observation.speech
        alone = own.start == (0, 0) and own.end == (len(scene.block) - 1, speech.length)
        calls = any(map(scene.is_person, scene.vocatives[number]))
        talk = conversation.talk > _MOST_TALK * conversation.quoted
        return alone and speech.stop == "." and not calls and not talk

    def _corrected(self, number: int, subject: Phrase) -> tuple[Referent, float, str] | None:
        """Another speaker, if the "he" of a tag was taken for someone who cannot be speaking."""
        scene, conversation = self._scene, self._conversation
        gender, taken = subject.candidate.gender, subject.referent
        if subject.candidate.form != "pronoun" or not gender or not taken:
            return None
        called = [each.referent for each in scene.vocatives[number] if each.candidate.name]
        last = conversation.turns[-1] if conversation.turns else None
        asker = last and last.asks and last.chance == 1 and conversation.blocks - last.block == 1
        if last and asker and last.clock == conversation.clock:
            called.append(last.speaker)
        if not any(each and each.entity == taken.entity for each in called):
            return None
        cues = speaker_cues(scene, number, conversation)
        for rival in [each for each in cues if each != NOBODY]:
            known = scene.entities.get(rival)
            if rival == taken.entity or not known or known.gender not in (gender, None):
                del cues[rival]
            elif conversation.narrator and rival == conversation.narrator.entity:
                del cues[rival]
        entity, chance, why = self._chooser.choose("speaker", cues, scene.quotations[number])
        if entity == NOBODY:
            return None
        speaker = self._referent(entity, chance)
        for phrase in scene.phrases[NARRATION]:
            own = phrase.candidate
            if phrase.draft is subject.draft and own.form == "pronoun" and phrase.referent == taken:
                phrase.refer(speaker, "the speaker, who is not the one spoken to")
        return speaker, chance, f"this is the one who {why}"

    def _listener(self, number: int, speaker: Referent, tag: Verb | None) -> Referent | None:
        scene = self._scene
        cues = listener_cues(scene, number, self._conversation, speaker.entity, tag)
        entity, chance, _ = self._chooser.choose("listener", cues, scene.quotations[number])
        return None if entity == NOBODY else self._referent(entity, chance)

    def _voice(self) -> Referent:
        voice, voices = new_person(self._scene.entities), self._conversation.voices
        voices.append(voice.entity)
        del voices[: -2 * MOST_TURNS]
        return voice

    def _referent(self, number: int, chance: float) -> Referent:
        """An entity that was chosen, with its name unless the choice or the name is in doubt."""
        writer, entity = self._conversation.narrator, self._scene.entities.get(number)
        name = entity.name if entity else None
        if writer and writer.entity == number:
            name = writer.name
        presence = self._conversation.present.get(number)
        sure = chance >= NAMED and not (presence and presence.doubted)
        return Referent(number, name if sure else None)

    def _narrate(self, until: Place) -> None:
        """Note who is mentioned and who acts, in the narration up to a place."""
        scene, conversation, since = self._scene, self._conversation, self._heard
        self._heard = until
        verbs = [verb for verb in scene.verbs[NARRATION] if since <= verb.place < until]
        acting = {verb.actor.place: verb for verb in reversed(verbs) if verb.actor}
        tags = {each.end[0] for each in scene.quotations if each.whole and each.spoken}
        sentence = None
        for phrase in scene.phrases[NARRATION]:
            if not since <= phrase.place < until:
                continue
            if phrase.place[0] != sentence:
                sentence = phrase.place[0]
                conversation.clock += sentence not in tags
            if scene.is_person(phrase) and not phrase.is_vocative:
                self._note(phrase, acting.get(phrase.place))

    def _note(self, phrase: Phrase, verb: Verb | None) -> None:
        referent, conversation = phrase.referent, self._conversation
        if referent is None or phrase.candidate.person == 2 or phrase.candidate.plural:
            return
        presence = conversation.present.get(referent.entity) or Presence()
        remember(conversation.present, referent.entity, presence, MOST_PRESENT)
        presence.mentioned, presence.count = conversation.clock, presence.count + 1
        presence.doubted = referent.name is None and phrase.candidate.person == 3
        if verb and (verb.main or verb.says):
            presence.acted = conversation.clock
            presence.said = conversation.clock if verb.says else presence.said


def _tagged(tag: Verb | None) -> str:
    who = " ".join(tag.actor.candidate.text.split()) if tag and tag.actor else ""
    return f"a verb of saying goes with it, and its subject is '{who}'"
