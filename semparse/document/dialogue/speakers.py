"""Who speaks a quotation, and to whom: by what the text says outright, or else by the cues."""

from typing import NamedTuple

from semparse.document.blocks import Referent
from semparse.document.dialogue.choice import Chooser
from semparse.document.dialogue.conversation import MOST_TURNS, Conversation, new_person
from semparse.document.dialogue.cues import NOBODY, Cues, listener_cues, speaker_cues
from semparse.document.dialogue.scene import NARRATION, Phrase, Scene, Verb
from semparse.document.mentions.candidates import GOES_ON

LIKELY, NAMED = 0.35, 0.6  # the chances from which a choice is given, and given with its name
_MOST_TALK = 0.15  # the share of a report's quotations that may ask, exclaim or call on someone
_MOST_VOICES = 2 * MOST_TURNS


class Speaker(NamedTuple):
    """It may be a new voice, whom nothing else mentions."""

    referent: Referent
    chance: float
    why: str


class Casting:
    """Gives out the parts in one block."""

    def __init__(self, scene: Scene, conversation: Conversation, chooser: Chooser) -> None:
        self._scene, self._conversation, self._chooser = scene, conversation, chooser

    def speaker(self, number: int, tag: Verb | None) -> Speaker:
        """That of a quotation."""
        scene, conversation = self._scene, self._conversation
        last = conversation.turns[-1] if conversation.turns else None
        quotation = scene.quotations[number]
        earlier = last if last and last.block == conversation.blocks else None
        if earlier and quotation.continues:
            return Speaker(earlier.speaker, earlier.chance, "it goes on after the tag")
        if tag and tag.actor and (chosen := self._unspoken(number, tag.actor)):
            return chosen
        if tag and tag.actor and (subject := scene.named(tag.actor)):
            return self._corrected(number, tag.actor) or Speaker(subject, 1.0, tagged(tag))
        if (announced := conversation.announced) and quotation.leads:
            return Speaker(announced, 1.0, "the paragraph before ends in a verb of saying")
        if (own := scene.own_names.get(number)) and own.referent:
            return Speaker(own.referent, 1.0, "the speaker gives this name")
        if tag and not earlier:
            return Speaker(self._voice(), 1.0, "")
        if last and quotation.continues:
            return Speaker(last.speaker, last.chance, "it goes on from the last paragraph")
        if (source := conversation.source) and self._is_statement(number):
            return Speaker(source, 1.0, "a report quotes the one whom it has just introduced")
        most = {earlier.speaker.entity: earlier.chance} if earlier else {}
        chosen = self._chosen(number, speaker_cues(scene, number, conversation), most)
        return chosen or Speaker(self._voice(), 0.0, "")

    def listener(self, number: int, speaker: Referent, tag: Verb | None) -> Referent | None:
        """The one spoken to, who is a new voice if there is only a "you" to go by."""
        scene = self._scene
        cues = listener_cues(scene, number, self._conversation, speaker.entity, tag)
        entity, chance, _ = self._chooser.choose("listener", cues, scene.quotations[number])
        if entity != NOBODY:
            return self._referent(entity, chance)
        addresses = any(each.candidate.person == 2 for each in scene.phrases[number])
        return self._voice() if addresses else None

    def _chosen(self, number: int, cues: Cues, most: dict[int, float]) -> Speaker | None:
        """One who has spoken in this paragraph is at `most` as likely now as then."""
        entity, chance, why = self._chooser.choose("speaker", cues, self._scene.quotations[number])
        if entity == NOBODY:
            return None
        chance = min(chance, most.get(entity, chance))
        return Speaker(self._referent(entity, chance), chance, f"this is the one who {why}")

    def _is_statement(self, number: int) -> bool:
        """Whether a paragraph is one statement, in a text that quotes as news does."""
        scene, conversation = self._scene, self._conversation
        own, speech = scene.quotations[number], scene.block[-1].observation.speech
        alone = own.leads and not scene.verbs[NARRATION] and not any(scene.narrated)
        calls = any(map(scene.is_person, scene.vocatives[number]))
        talk = conversation.talk > _MOST_TALK * conversation.quoted
        return alone and speech.stop == "." and not calls and not talk

    def _unspoken(self, number: int, subject: Phrase) -> Speaker | None:
        """In a dialogue, a tag with an unspoken subject is weighed as if there were no tag."""
        scene, conversation, own = self._scene, self._conversation, subject.candidate
        if not own.unspoken or own.person != 3 or (own.concord and own.concord.says == GOES_ON):
            return None
        last = conversation.turns[-1] if conversation.turns else None
        abuts = last and conversation.blocks - last.block == 1 and last.clock == conversation.clock
        talk = abuts and conversation.talk > _MOST_TALK * conversation.quoted
        taken, dashed = subject.referent, scene.block[0].observation.speech.dashed
        if not (taken and scene.quotations[number].leads and (talk or dashed)):
            return None
        pronouns = [
            (each, each.referent)
            for each in scene.phrases[NARRATION]
            if each.candidate.form == "pronoun" and each.candidate.person == 3 and each.referent
        ]
        for phrase, _ in pronouns:
            phrase.draft.referents[phrase.at] = None
        cues = speaker_cues(scene, number, conversation)
        for other in filter(
            None, (last.speaker if last and abuts else None, conversation.narrator)
        ):
            cues.pop(other.entity, None)
        chosen = self._chosen(number, cues, {})
        chosen = chosen or (Speaker(self._voice(), 0.0, "") if abuts else None)
        for phrase, referent in pronouns:
            phrase.draft.referents[phrase.at] = referent
            if chosen and referent.entity == taken.entity:
                phrase.refer(chosen.referent, "the speaker, by the turns of the dialogue")
            elif chosen and referent.entity == chosen.referent.entity:
                phrase.refer(Referent(taken.entity), "not the speaker")
        return chosen

    def _corrected(self, number: int, subject: Phrase) -> Speaker | None:
        """Another speaker, if the "he" of a tag was taken for someone who cannot be speaking."""
        scene, conversation = self._scene, self._conversation
        gender, taken = subject.candidate.gender, subject.referent
        if subject.candidate.form != "pronoun" or not gender or not taken:
            return None
        if taken.entity not in self._listening(number):
            return None
        cues, narrator = speaker_cues(scene, number, conversation), conversation.narrator
        for rival in [each for each in cues if each != NOBODY]:
            known = scene.entities.get(rival)
            barred = rival == taken.entity or (narrator and rival == narrator.entity)
            if barred or not known or known.gender not in (gender, None):
                del cues[rival]
        if chosen := self._chosen(number, cues, {}):
            for phrase in scene.phrases[NARRATION]:
                alike = phrase.candidate.form == "pronoun" and phrase.referent == taken
                if alike and phrase.draft is subject.draft:
                    phrase.refer(chosen.referent, "the speaker, who is not the one spoken to")
        return chosen

    def _listening(self, number: int) -> list[int]:
        """Those whom a quotation calls by name, or who have just asked a question."""
        conversation, vocatives = self._conversation, self._scene.vocatives[number]
        found = [each.referent for each in vocatives if each.candidate.form == "name"]
        for last in conversation.turns[-1:]:
            abuts = conversation.blocks - last.block == 1 and last.clock == conversation.clock
            if abuts and last.asks and last.chance == 1:
                found.append(last.speaker)
        return [each.entity for each in found if each]

    def _voice(self) -> Referent:
        voice, voices = new_person(self._scene.entities), self._conversation.voices
        voices.append(voice.entity)
        del voices[:-_MOST_VOICES]
        return voice

    def _referent(self, number: int, chance: float) -> Referent:
        """An entity that was chosen, with its name unless the choice or the name is in doubt."""
        narrator, entity = self._conversation.narrator, self._scene.entities.get(number)
        name = entity.name if entity else None
        if narrator and narrator.entity == number:
            name = narrator.name
        presence = self._conversation.present.get(number)
        sure = chance >= NAMED and not (presence and presence.doubted)
        return Referent(number, name if sure else None)


def tagged(tag: Verb | None) -> str:
    """The reason that a tag gives."""
    who = " ".join(tag.actor.candidate.text.split()) if tag and tag.actor else ""
    return f"a verb of saying goes with it, and its subject is '{who}'"
