"""Builds the table of verbs of several words, from PropBank, WordNet and VerbNet.

All three also list plain combinations, such as "go to". A verb is kept only where the whole has a
meaning of its own.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.lexicon.multiword import OBJECT, TABLE
from semparse.training.corpora.examples import Annotation
from semparse.training.corpora.propbank import Roleset, read_propositions, read_rolesets
from semparse.training.corpora.verbnet import read_classes
from semparse.training.demands import write_verbs
from semparse.training.lexicon.database import read_database

_Unit = tuple[str, ...]
_Uses = dict[str, list[tuple[str, Annotation]]]  # by roleset, each with its sentence

_WORDS = ENGLISH.words
_TRANSITIVE = {8, 9, 10, 11}  # WordNet's frames with an object
_USUAL = 0.25  # the share of a roleset's uses from which a preposition belongs to it
_CIRCUMSTANTIAL = ("DIR", "LOC", "EXT", "TMP", "PRD")  # function tags of numbered roles


def _prepositions(roleset: Roleset, uses: _Uses, every_role: bool = False) -> dict[str, float]:
    """The share of its uses in which a role opens with each preposition, right after the verb."""
    verbal = [(text, use) for text, use in uses[roleset.name] if use.pos in ("v", "")]
    counts = Counter(
        text[filler.start : filler.end].split()[0].lower()
        for text, use in verbal
        for filler in use.fillers
        if filler.start == use.target[-1][1] + 1 and filler.role in roleset.roles
        if every_role or roleset.roles[filler.role] not in _CIRCUMSTANTIAL
    )
    return {word: count / len(verbal) for word, count in counts.items()}


def _with_own_roleset(rolesets: list[Roleset], uses: _Uses) -> Iterator[_Unit]:
    """Those whose preposition one of their rolesets asks for: "put up with", "count on"."""
    for roleset in rolesets:
        unit = tuple(roleset.name.rpartition(".")[0].split("_"))
        for word, share in _prepositions(roleset, uses).items():
            is_verb = (" ".join(unit), "v") in roleset.units
            if share >= _USUAL and is_verb and (len(unit) > 1 or _has_own_sense((*unit, word))):
                yield *unit, word


def _has_own_sense(unit: _Unit) -> bool:
    """Whether WordNet lists it, with a first sense that is not the bare verb's or a kind of it."""
    senses = wordnet.senses("_".join(unit), "v")[:1]
    near = [each for sense in senses for each in (sense, *wordnet.hypernyms(sense))]
    return bool(near) and not any(unit[0] in wordnet.lemmas(each) for each in near)


def _shapes(unit: _Unit, transitive: bool) -> Iterator[str]:
    """How a verb stands in the table. "Go on" takes no object, so its "on" is no preposition."""
    match unit:
        case (verb, word) if verb not in _WORDS["copular lemma"]:
            if word in _WORDS["verb particle"]:
                yield word
            if word in _WORDS["ends a verb of two words"] and transitive:
                yield f"{word} {OBJECT}"
        case (_, particle, word):
            endings = _WORDS["ends a verb of three words"]
            if (particle in _WORDS["verb particle"] and word in endings) or (
                f"{particle}_{word}" in endings
            ):
                yield f"{particle} {word} {OBJECT}"


def _rows(sources: Path) -> Iterator[tuple[str, str]]:
    rolesets = read_rolesets(sources)
    uses: _Uses = defaultdict(list)
    examples = [example for roleset in rolesets for example in roleset.examples]
    for example in examples + read_propositions(sources, "train"):
        for use in example.annotations:
            uses[use.frame].append((example.text, use))
    usual: dict[str, Roleset] = {}
    for roleset in sorted(rolesets, key=lambda each: -len(uses[each.name])):
        usual.setdefault(roleset.name.rpartition(".")[0], roleset)

    listed = {lemma for roleset in rolesets for lemma, pos in roleset.units if pos == "v"}
    listed |= {member.lemma for group in read_classes(sources) for member in group.members}
    sure = {tuple(lemma.replace("_", " ").split()) for lemma in listed}
    database, governing = read_database(sources / "wordnet"), set(_with_own_roleset(rolesets, uses))
    senses = {
        tuple(word.split("_")): own["v"] for word, own in database.senses.items() if "v" in own
    }
    for unit in sure | governing | {unit for unit in senses if len(unit) > 1}:
        frames = [{*database.synsets[address].frames} for address, _ in senses.get(unit, ())]
        transitive = unit in governing or not frames or any(own & _TRANSITIVE for own in frames)
        if unit not in sure and unit not in governing and not _has_own_sense(unit):
            # "Take the book back" needs its particle, whatever it means.
            is_particle = len(unit) == 2 and unit[1] in _WORDS["separable particle"]
            yield from [(unit[1], unit[0])] if is_particle and frames[0] & _TRANSITIVE else []
            continue
        if frames and unit[-1] in _WORDS["verb particle"] and not frames[0] & _TRANSITIVE:
            transitive = unit in governing
        if unit not in sure and len(unit) == 2 and unit[0] in usual:
            transitive &= unit[1] not in _prepositions(usual[unit[0]], uses, every_role=True)
        yield from ((shape, unit[0]) for shape in _shapes(unit, transitive))


def build(sources: Path, out: Path) -> None:
    """Write the table."""
    about = "Computed from PropBank, WordNet and VerbNet: what follows (_ is an object), and verbs."
    write_verbs(out / TABLE, about, _rows(sources))
