"""Frame labels that no corpus states, above all examples of words that have no frame."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from semparse.accurate.labels import FRAMENET, NONE, PROPBANK, Inventory, Target, unit_key
from semparse.text.lemmas import lemmas_of
from semparse.training.corpora.propbank import Roleset
from semparse.training.teacher.sentences import Sentence
from semparse.training.treebank import Tree

_CLASSES = {"VB": "v", "NN": "n", "JJ": "a", "IN": "prep"}
_GOVERNED = {"ARG0", "ARG1", "ARG2", "ARG3"}
_COPULA = "be"
_VAGUE = {"do", "get", "have", "make", "take"}  # one roleset of these covers many frames
_HIGHEST_SENSE = 40
_INFERRED, _UNANNOTATED = 0.3, 0.2  # weights, beside 1 for a label of FrameNet's own
_THOROUGH = 0.25  # targets a word, in a sentence whose annotators passed over little
_UNAMBIGUOUS = 0.9  # the share of a form's uses that its usual unit must have


def add_inferred_frames(
    trees: list[Sentence], documents: list[Sentence], rolesets: list[Roleset], frames: Inventory
) -> None:
    """Give frame targets to the treebanks' sentences, and more to FrameNet's documents."""
    links = {roleset.name: set(roleset.frames) for roleset in rolesets}
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in trees:
        assert sentence.tree
        units = _units(sentence.tree)
        for form, unit in zip(sentence.forms, units, strict=True):
            uses[form][unit] += 1
        senses = dict(_from_rolesets(sentence, units, links, frames))
        for name in sentence.names or ():
            senses |= dict.fromkeys(range(name.start, name.end), NONE)
        sentence.targets[FRAMENET] = [
            Target(at, units[at], sense, weight=_INFERRED)
            for at, sense in senses.items()
            if units[at] in frames.units
        ]
    usual = {
        form: unit
        for form, counts in uses.items()
        for unit, count in counts.most_common(1)
        if count >= _UNAMBIGUOUS * counts.total()
        if unit in frames.units and not unit.endswith(".prep")  # these are seldom annotated
    }
    for sentence in documents:
        targets = sentence.targets[FRAMENET]
        if len(targets) >= _THOROUGH * len(sentence.forms):
            taken = {t.at + i for t in targets for i in range(len(t.unit.split()))}
            targets += [
                Target(at, usual[form], weight=_UNANNOTATED)
                for at, form in enumerate(sentence.forms)
                if form in usual and at not in taken
            ]


def _units(tree: Tree) -> list[str]:
    words = zip(lemmas_of(tree.forms, tree.pos), tree.pos, strict=True)
    return [unit_key(FRAMENET, lemma.lower(), _CLASSES.get(tag[:2], "")) for lemma, tag in words]


def _from_rolesets(
    sentence: Sentence, units: list[str], links: dict[str, set[str]], frames: Inventory
) -> Iterator[tuple[int, str]]:
    """The places whose frame, or lack of one, follows from PropBank's labels."""
    for target in sentence.targets.get(PROPBANK, ()):
        lemma, _, number = target.sense.rpartition(".")
        candidates = set(frames.units.get(units[target.at], ()))
        linked = links.get(target.sense, set()) & candidates
        # Most missing links are oversights, so a frame counts as wrong only if a sibling has it.
        siblings = (links.get(f"{lemma}.{n:02}", ()) for n in range(_HIGHEST_SENSE))
        if lemma == _COPULA:
            yield target.at, NONE
            continue
        if len(linked) == 1 and lemma not in _VAGUE:
            yield target.at, linked.pop()
        elif not linked and (
            number == "LV" or "_" in lemma or not candidates.difference(*siblings)
        ):
            yield target.at, NONE
        if units[target.at].endswith(".v"):
            for role in target.roles or ():
                if role.label in _GOVERNED and units[role.start].endswith(".prep"):
                    yield role.start, NONE
