"""VerbNet 3.4. NLTK's reader finds no members in this release, so its files are read directly."""

from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from msgspec import Struct


class Member(Struct, frozen=True):
    """A verb of a class."""

    lemma: str
    keys: tuple[str, ...]  # of its WordNet senses
    frames: tuple[str, ...]  # its FrameNet frames


class Part(Struct, frozen=True):
    """One element of a syntactic frame."""

    tag: str  # NP, VERB, PREP, ADJ, ADV or LEX
    value: str  # a role, or the prepositions or words allowed
    marks: tuple[str, ...]  # the types of its positive restrictions


class Pattern(Struct, frozen=True):
    """A syntactic frame."""

    parts: tuple[Part, ...]
    examples: tuple[str, ...]


class VerbClass(Struct, frozen=True):
    """A class or subclass, with the roles and patterns that it inherits."""

    name: str
    top: str
    members: tuple[Member, ...]
    roles: dict[str, tuple[str, ...]]  # the types of each role's positive restrictions
    patterns: tuple[Pattern, ...]


def read_classes(sources: Path) -> list[VerbClass]:
    """Every class, each before its subclasses."""
    roots = [ElementTree.parse(p).getroot() for p in sorted((sources / "verbnet3.4").glob("*.xml"))]
    return [
        verb_class
        for root in roots
        for verb_class in _classes(root, VerbClass("", root.attrib["ID"], (), {}, ()))
    ]


def class_number(name: str) -> str:
    """The number of the top class: 45.1 for `break-45.1-1` and for SemLink's `45.1-1`."""
    return next((part for part in name.split("-") if part[:1].isdigit()), name)


def _classes(element: ElementTree.Element, parent: VerbClass) -> Iterator[VerbClass]:
    members = tuple(
        Member(
            member.attrib["name"].lower().replace("_", " "),
            tuple(key.lstrip("?") for key in member.get("wn", "").split()),
            tuple(name for name in member.get("fn_mapping", "").split() if name != "None"),
        )
        for member in element.iterfind("MEMBERS/MEMBER")
    )
    roles = {
        r.attrib["type"].strip("? "): _marks(r) for r in element.iterfind("THEMROLES/THEMROLE")
    }
    patterns = tuple(
        Pattern(
            tuple(
                Part(part.tag, part.get("value", "").strip("? "), _marks(part))
                for part in frame.iterfind("SYNTAX/*")
            ),
            tuple(" ".join((example.text or "").split()) for example in frame.iter("EXAMPLE")),
        )
        for frame in element.iterfind("FRAMES/FRAME")
    )
    own = VerbClass(
        element.attrib["ID"], parent.top, members, parent.roles | roles, parent.patterns + patterns
    )
    yield own
    for subclass in element.iterfind("SUBCLASSES/VNSUBCLASS"):
        yield from _classes(subclass, own)


def _marks(element: ElementTree.Element) -> tuple[str, ...]:
    return tuple(
        restriction.get("type", "")
        for restriction in element.iter()
        if restriction.tag in ("SELRESTR", "SYNRESTR") and restriction.get("Value") == "+"
    )
