"""The verb that says whose words a quotation is: "said Ann", before it, inside it or after it."""

from semparse.document.blocks import Referent
from semparse.document.dialogue.quotations import Place
from semparse.document.dialogue.scene import NARRATION, Scene, Verb

_INTRODUCTION = 2  # sentences
_NEXT = 4  # characters after a quotation: a tag that begins so near comes before any other
_NEAR = 40  # characters into the next sentence, within which a tag has its verb


def tag_of(scene: Scene, number: int) -> Verb | None:
    """The tag of a quotation, which lies in the narration or the quotation around it."""
    own = scene.quotations[number]
    around = scene.around(own.start, own.depth - 1) if own.depth else NARRATION
    earlier, later = _neighbours(scene, number)
    verbs = scene.verbs[around]
    before = [v for v in verbs if v.place[0] == own.start[0] and v.place < own.start]
    after = [v for v in verbs if v.place[0] == own.end[0] and v.place >= own.end]
    next_after = [v for v in after if v.place < later]
    said_after = [v for v in next_after if v.says and (v.actor or v.place[1] - own.end[1] <= _NEXT)]
    said_before = [v for v in before if v.says and v.place >= earlier]
    if not own.whole:
        nearest_first = *reversed(before), *sorted(after, key=lambda verb: not verb.main)
        return next((v for v in nearest_first if v.says and v.actor), None)
    if said_after and 0 <= _start(said_after[0]) - own.end[1] <= _NEXT:
        return said_after[0]
    for choice in (said_before[::-1], said_after):
        if found := next((verb for verb in choice if verb.actor), None):
            return found
    return _in_next_sentence(scene, number, verbs, later) if not after else None


def lead_in(scene: Scene) -> Verb | None:
    """The verb of saying of a paragraph that ends in such words as "Then Ann said:"."""
    last = len(scene.block) - 1
    ended = max((each.end for each in scene.quotations if each.whole), default=(0, 0))
    said = [v for v in scene.verbs[NARRATION] if v.says and v.place >= max(ended, (last, 0))]
    return said[-1] if said else None


def source_in(scene: Scene) -> Referent | None:
    """The one person who is the subject of a short paragraph of narration."""
    if len(scene.block) > _INTRODUCTION or any(each.whole for each in scene.quotations):
        return None
    actors = [verb.actor for verb in scene.verbs[NARRATION] if verb.actor and verb.main]
    people = [each for each in actors if each.candidate.person == 3 and scene.is_person(each)]
    found = [referent for each in people if (referent := scene.named(each))]
    return found[0] if len({each.entity for each in found}) == 1 else None


def _start(verb: Verb) -> int:
    """Where a verb or its subject begins, whichever is first."""
    return min(verb.place[1], verb.actor.candidate.start) if verb.actor else verb.place[1]


def _neighbours(scene: Scene, number: int) -> tuple[Place, Place]:
    """Where the quotation before it ends, and where the one after it begins."""
    own = scene.quotations[number]
    alike = [each for each in scene.quotations if each.whole and each.depth == own.depth]
    earlier = max((each.end for each in alike if each.end <= own.start), default=(0, 0))
    last = len(scene.block), 0
    return earlier, min((each.start for each in alike if each.start >= own.end), default=last)


def _in_next_sentence(scene: Scene, number: int, verbs: list[Verb], later: Place) -> Verb | None:
    """After "Stop!" a name with its capital may seem to begin a sentence."""
    sentence, end = scene.quotations[number].end
    speech = scene.block[sentence].observation.speech
    if end < speech.length or speech.stop == ".":
        return None
    first = next((v for v in verbs if v.place[0] == sentence + 1 and v.place < later), None)
    return first if first and first.says and first.actor and first.place[1] < _NEAR else None
