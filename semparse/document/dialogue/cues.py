"""The cues to who speaks a quotation that has no tag, and to whom any quotation is spoken."""

from collections import defaultdict
from collections.abc import Iterable

from semparse.document.dialogue.conversation import Conversation, Turn
from semparse.document.dialogue.scene import NARRATION, Phrase, Scene, Verb

NOBODY = -1  # in place of an entity: none of those who have a cue
Cues = dict[int, list[str]]

_SHORT_PAUSE, _LONG_PAUSE = 4, 15  # sentences of narration between two turns
_OFTEN = 4  # mentions
_RANKS = tuple(f"was mentioned last{but}" for but in ("", " but one", " but two"))


def speaker_cues(scene: Scene, number: int, conversation: Conversation) -> Cues:
    """For each entity that may speak, its cues."""
    cues = _shared(scene, number, conversation, _pause(scene, number, conversation))
    _from_neighbours(cues, scene, number)
    turns = conversation.turns
    addresses = any(phrase.candidate.person == 2 for phrase in scene.phrases[number])
    if turns and turns[-1].block != conversation.blocks:
        if conversation.clock == turns[-1].clock:
            _from_company(cues, conversation, turns[-1].speaker.entity)
        abuts = conversation.clock == turns[-1].clock and not scene.phrases[NARRATION]
        if abuts and turns[-1].asks and turns[-1].chance == 1:
            del cues[turns[-1].speaker.entity]  # no one answers their own question
        elif turns[-1].asks:
            cues[turns[-1].speaker.entity].append("has just asked")
        elif not addresses and turns[-1].listener is None:
            cues[turns[-1].speaker.entity].append("was speaking to no one")
    listener = turns[-1].listener if turns else None
    if listener and (known := scene.entities.get(listener.entity)) and known.plural:
        cues.pop(listener.entity, None)  # an audience does not answer
    return cues


def listener_cues(
    scene: Scene, number: int, conversation: Conversation, speaker: int, tag: Verb | None
) -> Cues:
    """For each entity that may be spoken to, its cues."""
    turns, pause = conversation.turns, _pause(scene, number, conversation)
    if turns and turns[-1].speaker.entity == speaker:
        pause += ", by the same speaker"
    cues = _shared(scene, number, conversation, pause)
    _note(cues, scene, [tag.told] if tag and tag.told else [], "is told, in the tag")
    _from_company(cues, conversation, speaker)
    cues.pop(speaker, None)
    return cues


def _pause(scene: Scene, number: int, conversation: Conversation) -> str:
    """What lies between the last turn and this quotation."""
    if not conversation.turns:
        return "with no turn before"
    last = conversation.turns[-1]
    if last.block == conversation.blocks:
        own = scene.quotations[number]
        ends = [each.end for each in scene.quotations[:number] if not each.depth]
        sentence, end = ends[-1]
        closed = end == scene.block[sentence].observation.speech.length
        abuts = closed and own.start == (sentence + 1, 0)
        return "in the marks just before" if abuts else "in this paragraph"
    narrated = conversation.clock - last.clock
    if not narrated:
        return "in the last paragraph"
    if narrated <= _SHORT_PAUSE:
        return "before a short pause"
    return "before a pause" if narrated <= _LONG_PAUSE else "long ago"


def _shared(scene: Scene, number: int, conversation: Conversation, pause: str) -> Cues:
    cues: Cues = defaultdict(list)
    cues[NOBODY] += ["nobody", f"nobody, {pause}"]
    _from_turns(cues, conversation.turns, pause)
    _from_narration(cues, conversation, inside=pause.startswith("in th"))
    narrated = [each for each in scene.phrases[NARRATION] if not each.is_vocative]
    _note(cues, scene, narrated, "is in the paragraph's narration")
    for other, vocatives in scene.vocatives.items():
        if other != NARRATION and not scene.quotations[other].depth:
            where = "in it" if other == number else "in this paragraph"
            names = [each for each in vocatives if each.candidate.form == "name"]
            _note(cues, scene, names, f"is called by name {where}")
            _note(cues, scene, vocatives, f"is addressed {where}")
    for phrase in scene.phrases[number]:
        if phrase.referent and not phrase.is_vocative and phrase.referent.entity in cues:
            form = phrase.candidate.form
            _note(cues, scene, [phrase], f"is spoken of in it, by {form}")
    if conversation.narrator and conversation.narrator.entity in cues:
        cues[conversation.narrator.entity].append("is the narrator")
    return cues


def _from_turns(cues: Cues, turns: list[Turn], pause: str) -> None:
    if not turns:
        return
    last = turns[-1]
    cues[last.speaker.entity].append(f"spoke {pause}")
    if last.chance == 1:
        cues[last.speaker.entity].append(f"had a tag {pause}")
    if last.listener:
        cues[last.listener.entity].append(f"was spoken to {pause}")
    if last.called is not None:
        cues[last.called].append("was addressed in the last turn")
    seen = {last.speaker.entity}
    for back, turn in enumerate(reversed(turns)):
        if (entity := turn.speaker.entity) in seen:
            continue
        if len(seen) > 1:
            cues[entity].append("spoke earlier")
        else:
            cues[entity].append(f"spoke before the one who spoke {pause}")
            if turns[-back].clock - turn.clock <= 1 and last.block - turn.block <= back:
                cues[entity].append("takes turns with the last speaker")
        seen.add(entity)


def _from_narration(cues: Cues, conversation: Conversation, inside: bool) -> None:
    """`inside` an exchange, the narration before it says less."""
    clock, present = conversation.clock, conversation.present
    since = conversation.turns[-1].clock if conversation.turns else 0
    actor = max(present, key=lambda entity: present[entity].acted, default=None)
    for rank, (entity, presence) in enumerate(reversed(present.items())):
        own = cues[entity]
        if rank < len(_RANKS):
            own.append(_RANKS[rank] + (", before the exchange" if inside else ""))
        if presence.count >= _OFTEN:
            own.append("is often mentioned")
        if clock - presence.acted <= _LONG_PAUSE:
            own.append("has lately acted")
        if clock - presence.mentioned > _LONG_PAUSE:
            own.append("is not lately mentioned")
        if presence.acted > since:
            own.append("has acted since the last turn")
            if entity == actor:
                own.append("was the last to act")
            if presence.acted == clock:
                own.append("acts in the sentence before")
                if conversation.leads_in:
                    own.append("acts in the sentence that leads in")
        if presence.said == clock > since:
            own.append("says something in the sentence before")


def _from_company(cues: Cues, conversation: Conversation, speaker: int) -> None:
    """Who else is there, besides a speaker."""
    since = conversation.clock - _SHORT_PAUSE
    present = conversation.present.items()
    others = [entity for entity, own in present if entity != speaker and own.mentioned >= since]
    if others:
        cues[others[-1]].append("is the last other person mentioned")
    if len(others) == 1:
        cues[others[0]].append("is the only other person mentioned")


def _from_neighbours(cues: Cues, scene: Scene, number: int) -> None:
    """Those who act, or have a tag, in the same paragraph."""
    own = scene.quotations[number]
    verbs = [verb for verb in scene.verbs[NARRATION] if verb.actor and scene.is_person(verb.actor)]
    before = [verb for verb in verbs if verb.place < own.start]
    after = [verb for verb in verbs if verb.place >= own.end]
    for side, near, sentence in (("before", before[::-1], own.start), ("after", after, own.end)):
        if not near:
            continue
        nearest = sorted(verb for verb in near if verb.place[0] == near[0].place[0])
        first = next((verb for verb in nearest if verb.main), nearest[0])
        _note(cues, scene, _actors([first]), f"acts {side} it in the paragraph")
        if first.place[0] == sentence[0]:
            _note(cues, scene, _actors([first]), "acts in its sentence")
        said = [verb for verb in near if verb.says][:1]
        _note(cues, scene, _actors(said), f"says something {side} it in the paragraph")
    _note(cues, scene, _actors(verbs[:1]), "is the first to act in the paragraph")


def _actors(verbs: Iterable[Verb]) -> list[Phrase]:
    return [verb.actor for verb in verbs if verb.actor]


def _note(cues: Cues, scene: Scene, phrases: Iterable[Phrase], cue: str) -> None:
    for phrase in phrases:
        referent = phrase.referent
        if referent and scene.is_person(phrase) and cue not in cues[referent.entity]:
            cues[referent.entity].append(cue)
