"""SemLink 2: how VerbNet's classes and roles answer to PropBank's and FrameNet's.

SemLink follows an earlier VerbNet, so a class is known here by the number of its top class.
"""

import json
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from msgspec import Struct

from semparse.training.corpora.verbnet import class_number


class Links(Struct, frozen=True):
    """Thematic roles are in lower case."""

    rolesets: dict[str, dict[str, dict[str, str]]]  # roleset, class, argument: thematic role
    frames: dict[tuple[str, str], list[str]]  # class and verb: its frames
    elements: dict[tuple[str, str], dict[str, list[str]]]  # class and frame, role: its elements


def read_links(sources: Path) -> Links:
    """All three mappings."""
    folder = sources / "semlink"
    rolesets = {
        roleset: {class_number(name): roles for name, roles in classes.items()}
        for roleset, classes in json.loads((folder / "pb-vn2.json").read_bytes()).items()
    }
    frames = {
        (class_number(key), key.rpartition("-")[2].replace("_", " ")): names
        for key, names in json.loads((folder / "vn-fn2.json").read_bytes()).items()
    }
    elements: dict[tuple[str, str], dict[str, list[str]]] = defaultdict(dict)
    for link in ElementTree.parse(folder / "VN-FNRoleMapping.txt").getroot():
        roles = elements[class_number(link.attrib["class"]), link.attrib["fnframe"]]
        for role in link.iter("role"):
            roles.setdefault(role.attrib["vnrole"].lower(), []).append(role.attrib["fnrole"])
    return Links(rolesets, frames, dict(elements))
