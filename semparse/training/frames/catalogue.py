"""What a lexicon says of its frames, and its annotated sentences, before anything is learned."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from msgspec import Struct

from semparse.frames.compiler import LexicalUnit, RoleSpec
from semparse.frames.rules import FrameRule
from semparse.frames.targets import LONGEST_UNIT, UnitCue, unit_cue
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.text.tokens import split_tokens
from semparse.training.corpora.examples import Example
from semparse.training.corpora.framenet import FrameEntry, Relation
from semparse.training.corpora.propbank import Roleset
from semparse.training.corpora.verbnet import class_number

_EXEMPLARS = {"v": 50, "n": 14, "a": 12}  # the most that are read of one lexical unit
_OTHER_EXEMPLARS = 20
_GENERALISING = ("Inheritance", "Perspective_on", "Using")
_GENERATIONS = 3
_PATIENT = "Transitive_action Patient"
_LEAST_MODIFIERS = 20  # sightings of an ARGM label


class Catalogue(Struct, kw_only=True):
    """Frames and roles that have a *trait* in common share the weights of that trait."""

    name: str
    frames: dict[str, list[RoleSpec]]
    cues: list[tuple[UnitCue, LexicalUnit]]
    examples: list[Example]
    frame_traits: dict[str, list[str]]
    role_traits: dict[tuple[str, str], list[str]]  # by owner and label; the most specific first
    leanings: dict[LexicalUnit, float]  # how usual each sense is, as far as lexicons tell
    instruments: dict[str, str]  # the role for an instrument, in the frames that have one
    inchoatives: dict[tuple[str, str], list[tuple[str, str]]] = {}  # a frame and role, uncaused
    stated_rules: dict[LexicalUnit, dict[FrameRule, int]] = {}
    own_rules: bool = False  # whether each word keeps rules apart from those of its frame
    most_rules: int = 12
    prefixed: bool = False
    exhaustive: bool = False  # whether running text has every target marked
    silent: bool = True  # whether running text shows which words evoke no frame


def lexical_cues(senses: Iterable[LexicalUnit]) -> list[tuple[UnitCue, LexicalUnit]]:
    """The cue of each sense, cut into words as a sentence would be."""
    cues = []
    for sense in senses:
        words = split_tokens(sense.lemma, ENGLISH).forms
        if 0 < len(words) <= LONGEST_UNIT:
            anchor = None
            if sense.pos == "n":
                linking = ENGLISH.words["follows the head of a unit"]
                anchor = next((at for at, word in enumerate(words[1:]) if word in linking), None)
            elif sense.pos == "v" and words[0] in ENGLISH.words["precedes the verb of a unit"]:
                anchor = 1
            cues.append((unit_cue(" ".join(words), sense.pos, anchor), sense))
            if "-" in words:
                cues.append((unit_cue(sense.lemma, sense.pos), sense))
    return cues


def framenet_catalogue(
    entries: Sequence[FrameEntry],
    relations: Sequence[Relation],
    documents: Sequence[Example],
    exemplars: Sequence[Example],
) -> Catalogue:
    """Frames and elements take their ancestors as traits."""
    parents: dict[str, list[str]] = defaultdict(list)
    above: dict[str, list[str]] = defaultdict(list)
    for kind in _GENERALISING:
        for link in (relation for relation in relations if relation.kind == kind):
            parents[link.child].append(link.parent)
            for own, inherited in link.elements.items():
                above[f"{link.child} {own}"].append(f"{link.parent} {inherited}")
    cores = {e.name: [name for name, core in e.elements.items() if core] for e in entries}
    inchoatives = defaultdict(list)
    for link in (relation for relation in relations if relation.kind == "Causative_of"):
        for uncaused, caused in _with_patient(link, cores, above).items():
            inchoatives[link.parent, caused].append((link.child, uncaused))
    senses = [LexicalUnit(entry.name, *unit) for entry in entries for unit in entry.units]
    return Catalogue(
        name="framenet",
        frames={
            entry.name: [RoleSpec(entry.name, name, core) for name, core in entry.elements.items()]
            for entry in entries
        },
        cues=lexical_cues(senses),
        examples=[*(e for e in documents if e.annotations), *_sample(exemplars)],
        frame_traits={entry.name: _lineage(entry.name, parents) for entry in entries},
        role_traits={
            (entry.name, name): [
                *_lineage(f"{entry.name} {name}", above),
                name,
                f"core {core} {entry.types.get(name)}",
            ]
            for entry in entries
            for name, core in entry.elements.items()
        },
        leanings=_wordnet_leanings(senses),
        instruments={e.name: "Instrument" for e in entries if "Instrument" in e.elements},
        inchoatives=dict(inchoatives),
        own_rules=True,
    )


def _with_patient(
    link: Relation, cores: dict[str, list[str]], above: dict[str, list[str]]
) -> dict[str, str]:
    """Some causative links leave out the patient, which is then the one core element left over."""
    spare = [name for name in cores[link.child] if name not in link.elements]
    patients = [
        name
        for name in cores[link.parent]
        if name not in link.elements.values()
        and _PATIENT in _lineage(f"{link.parent} {name}", above)
    ]
    return link.elements | ({spare[0]: patients[0]} if len(spare) == len(patients) == 1 else {})


def _wordnet_leanings(senses: Sequence[LexicalUnit]) -> dict[LexicalUnit, float]:
    """Share out the frequency of each WordNet sense to the frames that hold its relatives."""
    frames: dict[tuple[str, str], list[str]] = defaultdict(list)
    for sense in senses:
        frames[sense.lemma.replace(" ", "_"), sense.pos].append(sense.frame)
    leanings: dict[LexicalUnit, float] = defaultdict(float)
    for (lemma, pos), own in frames.items():
        counted = wordnet.counted_senses(lemma, pos, ENGLISH) if len(own) > 1 else ()
        for synset, frequency, _ in counted:
            votes = dict.fromkeys(own, 0.0)
            for near, weight in ((synset, 1.0), *((up, 0.5) for up in wordnet.hypernyms(synset))):
                for word in (word for word in wordnet.lemmas(near, ENGLISH) if word != lemma):
                    theirs = frames.get((word, pos), ())
                    for frame in votes.keys() & theirs:
                        votes[frame] += weight / len(theirs) ** 0.5
            for frame, vote in votes.items():
                share = vote / (sum(votes.values()) + 0.3)
                unit = LexicalUnit(frame, lemma.replace("_", " "), pos)
                leanings[unit] += (frequency + 1) * share
    return leanings


def _sense_number(roleset: str) -> int:
    number = roleset.rpartition(".")[2]
    return max(1, int(number)) if number.isdigit() else 3


def _lineage(name: str, parents: dict[str, list[str]]) -> list[str]:
    line = [name]
    for member in line:
        line += [parent for parent in parents.get(member, ())[:2] if parent not in line]
    return line[: 1 + _GENERATIONS]


def _sample(exemplars: Sequence[Example]) -> list[Example]:
    shuffled = [example for example in exemplars if example.annotations[0].fillers]
    random.Random(0).shuffle(shuffled)
    taken, kept = Counter[LexicalUnit](), []
    for example in shuffled:
        first = example.annotations[0]
        sense = LexicalUnit(first.frame, first.unit, first.pos)
        taken[sense] += 1
        if taken[sense] <= _EXEMPLARS.get(first.pos, _OTHER_EXEMPLARS):
            kept.append(example)
    return kept


def propbank_catalogue(rolesets: Sequence[Roleset], propositions: Sequence[Example]) -> Catalogue:
    """Numbered roles take their function tags and VerbNet roles as traits."""
    known = {roleset.name: roleset for roleset in rolesets}
    used: dict[str, dict[str, str]] = {name: dict(r.roles) for name, r in known.items()}
    modifiers = Counter[str]()
    for annotation in (a for example in propositions for a in example.annotations):
        roles = used.setdefault(annotation.frame, {})
        for filler in annotation.fillers:
            if filler.role.startswith("ARGM"):
                modifiers[filler.role] += 1
            elif filler.role[3:].isdigit():
                roles.setdefault(filler.role, "")
    common = sorted(label for label, count in modifiers.items() if count >= _LEAST_MODIFIERS)
    frames, frame_traits, role_traits = {}, {}, {("", label): [label] for label in common}
    for name, roles in used.items():
        links = known[name].links if name in known else {}
        number, thematic = next(((class_number(c), r) for c, r in links.items()), ("", {}))
        numbered = [RoleSpec(name, label, True) for label in sorted(roles)]
        frames[name] = numbered + [RoleSpec("", label, False) for label in common]
        layout = " ".join(f"{label}-{tag}" for label, tag in sorted(roles.items()))
        light = name.endswith(".LV")
        frame_traits[name] = [name, layout, f"{sorted(roles)} {light}", f"class {number}"]
        for label, tag in roles.items():
            role_traits[name, label] = [
                f"{name} {label}",
                *([f"{number} {label}", f"{label} {thematic[label]}"] if label in thematic else []),
                f"{label} {tag}",
                f"{label} lowest {label == min(roles)}",
                label,
            ]
    senses = [LexicalUnit(roleset.name, *unit) for roleset in rolesets for unit in roleset.units]
    examples = [e for roleset in rolesets for e in roleset.examples if e.annotations]
    return Catalogue(
        name="propbank",
        frames=frames,
        cues=[(cue, sense) for cue, sense in lexical_cues(senses) if cue.anchor == 0],
        examples=[*propositions, *examples],
        frame_traits=frame_traits,
        role_traits=role_traits,
        leanings={sense: 20 / _sense_number(sense.frame) ** 2 for sense in senses},
        instruments={
            roleset.name: label
            for roleset in rolesets
            for roles in roleset.links.values()
            for label, thematic in roles.items()
            if thematic == "instrument" and label != "ARG0"
        },
        prefixed=True,
        exhaustive=True,
    )
