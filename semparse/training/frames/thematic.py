"""VerbNet as an inventory: rules from its syntactic frames, sentences by way of PropBank."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product

from semparse.frames.compiler import LexicalUnit, RoleSpec
from semparse.frames.rules import FrameRule, Realisation, Valence, variants
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.lexicon.restrictions import ANY
from semparse.training.corpora.examples import Annotation, Example, Filler
from semparse.training.corpora.propbank import Roleset
from semparse.training.corpora.semlink import Links
from semparse.training.corpora.verbnet import Member, Part, Pattern, VerbClass, class_number
from semparse.training.frames.catalogue import Catalogue, lexical_cues

AGENT_MARKER = "by"
UNKNOWN_ROLE = "?"

_ANIMATE = "person.n.01 | animal.n.01"
_CONCRETE = "physical_entity.n.01"
_RESTRICTIONS = {
    "animate": _ANIMATE, "human": "person.n.01", "animal": "animal.n.01",
    "organization": "social_group.n.01", "machine": "device.n.01", "vehicle": "vehicle.n.01",
    "int_control": f"{_ANIMATE} | social_group.n.01 | phenomenon.n.01", "concrete": _CONCRETE,
    "solid": "object.n.01 & !organism.n.01 | matter.n.03 | body_part.n.01",
    "location": "object.n.01 & !organism.n.01", "body_part": "body_part.n.01",
    "comestible": "food.n.01 | food.n.02", "communication": "communication.n.02",
    "currency": "possession.n.02", "garment": "clothing.n.01", "substance": "matter.n.03",
    "abstract": "abstraction.n.06", "biotic": "organism.n.01", "force": "phenomenon.n.01",
}  # fmt: skip
_SOURCES, _GOALS = ["from", "out of", "off"], ["to", "into", "onto", "towards"]
_PLACES, _WAYS = ["in", "on", "at", "under", "over"], ["through", "across", "along"]
_PREPOSITIONS = {
    "src": _SOURCES, "src_conf": _SOURCES, "dest": _GOALS, "dest_dir": _GOALS, "gol": _GOALS,
    "dest_conf": ["into", "onto"], "loc": _PLACES, "dir": _WAYS,
    "path": _GOALS + _SOURCES + _WAYS, "spatial": _PLACES + _GOALS + _WAYS,
}  # fmt: skip
_CLAUSES = (
    ("vping", re.compile(r".*_ing")),
    ("vpto", re.compile(r".*_to_inf|.*bare_inf|to_be")),
    ("s", re.compile(r".*_(comp|extract|inf)|quotation")),
)
_MOST_EXPANSIONS = 12  # of one pattern's choice of prepositions


def verbnet_catalogue(
    classes: Sequence[VerbClass],
    rolesets: Sequence[Roleset],
    links: Links,
    propositions: Sequence[Example],
) -> Catalogue:
    """`propositions` are PropBank's; those whose roleset is linked to a class are relabelled."""
    peopled = [verb_class for verb_class in classes if verb_class.members]
    stated = {}
    for verb_class in peopled:
        written = [rule for p in verb_class.patterns for rule in pattern_rules(p, verb_class)]
        implied = [variant for rule in written for variant in variants(rule, AGENT_MARKER)]
        stated[LexicalUnit(verb_class.name, "", "v")] = dict.fromkeys(written + implied, 1)
    members = [(member, c) for c in peopled for member in c.members]
    members.sort(key=lambda pair: -frequency(pair[0]))
    projector = _Projector(members, rolesets, links)
    projected = (
        Example(example.text, tuple(projector.project(example)), example.document)
        for example in propositions
    )
    return Catalogue(
        name="verbnet",
        frames={
            c.name: [RoleSpec(c.name, role, True, _restriction(m)) for role, m in c.roles.items()]
            for c in peopled
        },
        cues=lexical_cues(LexicalUnit(c.name, member.lemma, "v") for member, c in members),
        examples=[example for example in projected if example.annotations],
        frame_traits={
            c.name: [c.name, f"top {c.top}", class_number(c.name).partition(".")[0]]
            for c in peopled
        },
        role_traits={
            (c.name, role): [f"{c.top} {role}", f"{role} {marks}", role]
            for c in peopled
            for role, marks in c.roles.items()
        },
        leanings={
            LexicalUnit(c.name, member.lemma, "v"): frequency(member) for member, c in members
        },
        instruments={c.name: "Instrument" for c in peopled if "Instrument" in c.roles},
        stated_rules=stated,
        most_rules=32,
        silent=False,
    )


def frequency(member: Member) -> int:
    """How often WordNet's concordances have the verb in the senses that the class covers."""
    synsets = set(map(wordnet.by_key, member.keys))
    senses = wordnet.counted_senses(member.lemma, "v", ENGLISH)
    return sum(sense.frequency + 1 for sense in senses if sense.synset in synsets)


def _restriction(marks: Sequence[str]) -> str:
    terms = [term for mark in marks for term in _RESTRICTIONS.get(mark, "").split(" | ") if term]
    return " | ".join(dict.fromkeys(terms)) or ANY


def pattern_rules(pattern: Pattern, verb_class: VerbClass) -> list[FrameRule]:
    """A rule for each choice of prepositions. None if the pattern has a fixed subject."""
    choices: list[list[Valence]] = []
    position, prepositions = "before", None
    for part in pattern.parts:
        literal = part.tag == "LEX" and part.value in ENGLISH.words["literal preposition"]
        if part.tag == "VERB":
            position = "after"
        elif part.tag == "PREP" or literal:
            prepositions = _prepositions(part)
        elif part.tag == "LEX" and position == "before":
            return []
        elif part.tag == "NP":
            if part.value not in verb_class.roles or prepositions == []:
                return []
            if prepositions:
                slots = [Realisation("comp", "pp", position, word) for word in prepositions]
            else:
                function = "ext" if position == "before" else "obj"
                slots = [Realisation(function, _phrase(part), position)]
            if "adv_loc" not in part.marks:
                choices.append([Valence(slot, part.value) for slot in slots])
            prepositions = None
    return [FrameRule("active", entries) for entries in islice(product(*choices), _MOST_EXPANSIONS)]


def _prepositions(part: Part) -> list[str]:
    named = [word.replace("_", " ") for word in re.findall(r"[a-z_]+", part.value)]
    implied = [word for mark in part.marks for word in _PREPOSITIONS.get(mark, ())]
    return list(dict.fromkeys(named or implied))


def _phrase(part: Part) -> str:
    clauses = (name for name, marks in _CLAUSES if any(map(marks.fullmatch, part.marks)))
    return next(clauses, "ajp" if part.value == "Result" else "np")


class _Projector:
    """Relabels PropBank's propositions with classes and thematic roles."""

    def __init__(
        self, members: Sequence[tuple[Member, VerbClass]], rolesets: Sequence[Roleset], links: Links
    ) -> None:
        classes: dict[str, list[VerbClass]] = defaultdict(list)
        for member, verb_class in members:
            classes[member.lemma].append(verb_class)
        self._options: dict[str, list[tuple[str, str, dict[str, str]]]] = defaultdict(list)
        for roleset in rolesets:
            linked = {class_number(name): roles for name, roles in roleset.links.items()}
            linked = linked or links.rolesets.get(roleset.name, {})
            for lemma in (lemma for lemma, pos in roleset.units if pos == "v"):
                for verb_class in classes[lemma]:
                    if (roles := linked.get(class_number(verb_class.name))) is not None:
                        names = {role.lower().replace("-", "_"): role for role in verb_class.roles}
                        found = {a: names.get(r.replace("-", "_"), "") for a, r in roles.items()}
                        mapping = {argument: role for argument, role in found.items() if role}
                        self._options[roleset.name].append((lemma, verb_class.name, mapping))

    def project(self, example: Example) -> Iterator[Annotation]:
        """Of several classes, the most frequent that has a role for the most arguments."""
        for annotation in example.annotations:
            options = self._options.get(annotation.frame)
            if not options or annotation.pos not in ("v", "") or not annotation.fillers:
                continue
            labels = {filler.role for filler in annotation.fillers}
            lemma, name, roles = max(options, key=lambda option: len(labels & option[2].keys()))
            fillers = tuple(
                Filler(roles.get(f.role.removeprefix("R-"), UNKNOWN_ROLE), f.start, f.end)
                for f in annotation.fillers
                if "ARGM" not in f.role and not f.role.startswith("C-")
            )
            yield Annotation(lemma, "v", name, annotation.target, fillers)
