"""FrameNet 1.7: its frames, its full-text documents and its lexicographers' examples.

The annotation files are regular and come to 800 MB, so they are read with regular expressions,
many times faster than NLTK's reader builds their trees.
"""

import html
import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from msgspec import Struct

from semparse.training.corpora.examples import Annotation, Example, Filler, fingerprint

_NAMESPACE = "{http://framenet.icsi.berkeley.edu}"
_ATTRIBUTE = re.compile(r'(\w+)="([^"]*)"')
_TEXT = re.compile(r"<text>([^<]*)</text>")
_LAYER = re.compile(r'<layer rank="1" name="(Target|FE|GF|PT)">(.*?)</layer>', re.S)
_LABEL = re.compile(r'end="(\d+)" start="(\d+)" name="([^"]*)"')
_UNIT = re.compile(r'<lexUnit [^>]*? name="([^"]*)"[^>]*? frame="([^"]*)"')
_GLOSS = re.compile(r"[ _]*[(\[].*?[)\]]")


class FrameEntry(Struct, frozen=True):
    """A frame as the lexicon defines it."""

    name: str
    elements: dict[str, bool]  # whether each is core
    types: dict[str, str]  # the semantic type of the elements that have one
    units: tuple[tuple[str, str], ...]  # lemma and part of speech


class Relation(Struct, frozen=True):
    """A link from a frame to a more general one."""

    kind: str
    child: str
    parent: str
    elements: dict[str, str]  # the parent's element for each of the child's


def read_frames(sources: Path) -> list[FrameEntry]:
    """Every frame, by name."""
    frames = []
    for path in sorted((sources / "framenet_v17" / "frame").glob("*.xml")):
        root = ElementTree.parse(path).getroot()
        elements = root.findall(_NAMESPACE + "FE")
        units = [u for u in root.findall(_NAMESPACE + "lexUnit") if u.get("status") != "Problem"]
        frames.append(
            FrameEntry(
                root.attrib["name"],
                {e.attrib["name"]: e.attrib["coreType"].startswith("Core") for e in elements},
                {
                    element.attrib["name"]: kind.attrib["name"]
                    for element in elements
                    for kind in element.findall(_NAMESPACE + "semType")
                },
                tuple(dict.fromkeys(_split_unit(unit.attrib["name"]) for unit in units)),
            )
        )
    return frames


def read_relations(sources: Path) -> list[Relation]:
    """Every relation between frames."""
    root = ElementTree.parse(sources / "framenet_v17" / "frRelation.xml").getroot()
    return [
        Relation(
            kind.attrib["name"],
            link.attrib["subFrameName"],
            link.attrib["superFrameName"],
            {pair.attrib["subFEName"]: pair.attrib["superFEName"] for pair in link},
        )
        for kind in root
        for link in kind
    ]


def read_documents(sources: Path, split: str) -> list[Example]:
    """The sentences of the full-text documents of a split: train, dev or test."""
    held_out = _held_out(sources) if split == "train" else _HeldOut(set(), set())
    return [
        Example(text, tuple(_annotations(body, text)), path.stem)
        for path in _documents(sources, split)
        for text, body in _sentences(path.read_text(encoding="utf-8"), held_out)
    ]


def read_exemplars(sources: Path) -> list[Example]:
    """The examples of each lexical unit, less those that repeat a full-text sentence."""
    held_out = _held_out(sources)
    for path in _documents(sources, "train"):
        held_out.texts.update(_fingerprints(path))
    examples = []
    for path in _unit_files(sources):
        content = path.read_text(encoding="utf-8")
        if header := _UNIT.search(content):
            for text, body in _sentences(content, held_out):
                if annotations := tuple(_annotations(body, text, header[1], header[2])):
                    examples.append(Example(text, annotations))
    return examples


def training_texts(sources: Path) -> list[str]:
    """Every distinct sentence that is in no development or test document."""
    held_out = _held_out(sources)
    texts = (
        text.strip()
        for path in (*_documents(sources, "train"), *_unit_files(sources))
        for text, _ in _sentences(path.read_text(encoding="utf-8"), held_out)
    )
    return [text for text in dict.fromkeys(texts) if text]


def held_out_fingerprints(sources: Path) -> set[str]:
    """The fingerprints of the development and test sentences that are present."""
    paths = (*_documents(sources, "dev"), *_documents(sources, "test"))
    return {mark for path in paths for mark in _fingerprints(path)}


class _HeldOut(Struct):
    documents: set[str]
    texts: set[str]


def _splits(sources: Path) -> dict[str, list[str]]:
    splits: dict[str, list[str]] = json.loads((sources / "framenet-splits.json").read_bytes())
    return splits


def _documents(sources: Path, split: str) -> list[Path]:
    splits = {name: part for part, names in _splits(sources).items() for name in names}
    paths = sorted((sources / "framenet_v17" / "fulltext").glob("*.xml"))
    return [path for path in paths if splits.get(path.name, "train") == split]


def _unit_files(sources: Path) -> list[Path]:
    return sorted((sources / "framenet_v17" / "lu").glob("*.xml"))


def _fingerprints(path: Path) -> list[str]:
    return [fingerprint(html.unescape(t)) for t in _TEXT.findall(path.read_text(encoding="utf-8"))]


def _held_out(sources: Path) -> _HeldOut:
    """The index names a document even where its file has been taken away."""
    names = {name for names in _splits(sources).values() for name in names}
    index = ElementTree.parse(sources / "framenet_v17" / "fulltextIndex.xml").getroot()
    documents = {
        document.attrib["ID"]
        for corpus in index
        for document in corpus
        for title in (document.get("name"), document.get("description"))
        if f"{corpus.get('name')}__{title}.xml" in names
    }
    return _HeldOut(documents, held_out_fingerprints(sources))


def _sentences(content: str, held_out: _HeldOut) -> Iterator[tuple[str, str]]:
    for body in content.split("<sentence ")[1:]:
        document = dict(_ATTRIBUTE.findall(body, 0, body.index(">"))).get("docID")
        if document not in held_out.documents and (found := _TEXT.search(body)):
            text = html.unescape(found[1])
            if fingerprint(text) not in held_out.texts:
                yield text, body


def _split_unit(name: str) -> tuple[str, str]:
    lemma, _, pos = html.unescape(name).rpartition(".")
    return _GLOSS.sub("", lemma).replace("_", " ").strip().lower(), pos


def _annotations(body: str, text: str, unit: str = "", frame: str = "") -> Iterator[Annotation]:
    for part in body.split("<annotationSet ")[1:]:
        about = dict(_ATTRIBUTE.findall(part, 0, part.index(">")))
        name = about.get("luName", unit)
        if not name or (unit and about.get("status") == "UNANN"):
            continue
        layers = {
            layer: {(int(a), int(b) + 1): label for b, a, label in _LABEL.findall(labels)}
            for layer, labels in _LAYER.findall(part)
        }
        target = tuple(sorted(layers.get("Target", ())))
        if target and target[-1][1] <= len(text):
            functions, phrases = layers.get("GF", {}), layers.get("PT", {})
            fillers = tuple(
                Filler(role, *span, functions.get(span, ""), phrases.get(span, ""))
                for span, role in sorted(layers.get("FE", {}).items())
            )
            yield Annotation(*_split_unit(name), about.get("frameName", frame), target, fillers)
