"""The verb that says whose words a quotation is: "said Ann", before it, inside it or after it."""

from semparse.document.quotations import Place
from semparse.document.scene import NARRATION, Scene, Verb

_NEXT = 2  # characters, within which it is the tag even if its subject is no mention
_NEAR = 40  # characters from a quotation, within which a verb is its tag before any other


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
        said = [v for v in (*reversed(before), *after) if v.says and v.actor]
        return next((v for v in said if v.main), said[0] if said else None)
    if said_after and said_after[0].place[1] - own.end[1] < _NEAR and said_after[0] == after[0]:
        return said_after[0]
    for choice in (said_before[::-1], said_after):
        if found := next((verb for verb in choice if verb.actor), None):
            return found
    return _in_next_sentence(scene, number, verbs, later) if not after else None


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
