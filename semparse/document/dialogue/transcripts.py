"""Follows the labelled turns of a transcript."""

from collections.abc import Sequence

from semparse.document.blocks import Draft, Referent
from semparse.document.dialogue.conversation import (
    MOST_REMEMBERED,
    Transcript,
    new_person,
    remember,
)
from semparse.document.dialogue.scene import Phrase
from semparse.document.entities import Entities
from semparse.text.breaks import Break

_ESTABLISHED = 2  # turns, after which a turn goes on past its paragraph
_LONGEST_IMPERSONAL = 6  # paragraphs with no "I", "we" or "you", after which a turn is over
_STOPS = frozenset(".?!")


def label_phrase(draft: Draft) -> Phrase | None:
    """The candidate that is a sentence's label."""
    if label := draft.observation.speech.label:
        for at, candidate in enumerate(draft.observation.candidates):
            if (candidate.start, candidate.end) == (label.start, label.end):
                return Phrase((0, candidate.head), draft, at, candidate)
    return None


def follow(block: Sequence[Draft], transcript: Transcript) -> None:
    """Decide whether a block belongs to a turn."""
    first, phrase = block[0].observation.speech, label_phrase(block[0])
    if not (first.label or transcript.open or transcript.bare):
        return
    candidates = (each for draft in block for each in draft.observation.candidates)
    personal = any(each.person < 3 and each.form == "pronoun" for each in candidates)
    if not first.label or not phrase:
        alone = transcript.turns < _ESTABLISHED and not transcript.capitals
        transcript.impersonal = 0 if personal else transcript.impersonal + 1
        over = transcript.impersonal > _LONGEST_IMPERSONAL or first.opens_with_tagged_speech
        if (alone or over) and first.opens >= Break.LINE and not transcript.bare:
            transcript.open = False
        transcript.bare = False
        return
    text = phrase.candidate.text
    bare = len(block) == 1 and first.label.turn == first.length
    transcript.impersonal = 0
    talk = personal or any(draft.observation.speech.stop in _STOPS for draft in block)
    if transcript.turns >= _ESTABLISHED or (transcript.turns and len(text) == 1):
        believed = first.label.sure or text.isupper() == transcript.capitals
    elif first.label.sure:
        believed = talk or text.isupper() or transcript.turns > 0
    else:
        believed = personal and text.isupper() and len(text) > 1
    transcript.open = believed or text.lower() in transcript.speakers
    if transcript.open or (first.label.sure and bare):
        transcript.turns += 1
        transcript.capitals, transcript.bare = text.isupper(), bare


def change_speaker(phrase: Phrase, transcript: Transcript, entities: Entities) -> None:
    """Give the floor to the one whom a label names. The same label is always the same speaker."""
    text = phrase.candidate.text
    speaker = transcript.speakers.get(text.lower())
    if speaker is None:
        speaker, words = phrase.referent or _bearer(text, entities), set(text.lower().split())
        rivals = [
            set(label.split())
            for label, other in transcript.speakers.items()
            if speaker and other.entity == speaker.entity
        ]
        if speaker is None or any(not (words <= each or each <= words) for each in rivals):
            waiting = transcript.listener if transcript.turns == _ESTABLISHED else None
            speaker = waiting if waiting and not waiting.name else new_person(entities)
    name = speaker.name or text
    if entity := entities.get(speaker.entity):
        entity.type, entity.name = "person", entity.name or name
        name = entity.name or name
    speaker = Referent(speaker.entity, name)
    remember(transcript.speakers, text.lower(), speaker, MOST_REMEMBERED)
    phrase.refer(speaker, "labels a turn")
    if transcript.speaker and transcript.speaker.entity != speaker.entity:
        transcript.listener = transcript.speaker
    transcript.speaker = speaker


def _bearer(label: str, entities: Entities) -> Referent | None:
    """The one person whose name is a label, or ends in it."""
    people = (each for each in entities.known.values() if each.type == "person")
    found = [each for each in people if f" {each.name}".lower().endswith(f" {label.lower()}")]
    return Referent(found[0].number, found[0].name) if len(found) == 1 and len(label) > 1 else None
