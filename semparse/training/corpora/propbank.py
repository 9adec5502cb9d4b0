"""PropBank: the rolesets with their examples, and the propositions of the English Web Treebank."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from xml.etree import ElementTree

from msgspec import Struct

from semparse.language import ENGLISH
from semparse.training.corpora.conllu import read_conllu
from semparse.training.corpora.examples import Annotation, Example, Filler, fingerprint
from semparse.training.corpora.framenet import held_out_fingerprints

_PARTS = (("verb", "v"), ("adjective", "a"))  # a class of tags, and its letter in a unit
_TRACE = re.compile(r"\[?\*[\w?*-]*\]?(-\d+)?|0|\[0\](-\d+)?|\[|\](-\d+)?")
_COINDEX = re.compile(r"^\[(?=.)|(?<=.)\](-\d+)?$")
_SENTENCE_TEXT = re.compile(r"^# text = (.*)", re.M)
_WEB_TREEBANK = re.compile(r"google|ewt|web ?t(ree)?b(ank)?", re.I)
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_PARTS_OF_SPEECH = {"v": "v", "n": "n", "j": "a"}


class Roleset(Struct, frozen=True):
    """One sense of a predicate."""

    name: str
    units: tuple[tuple[str, str], ...]  # lemma and part of speech
    roles: dict[str, str]  # each numbered role's function tag: PAG, PPT, GOL, ...
    links: dict[str, dict[str, str]]  # for a VerbNet class, the thematic role of each role
    frames: tuple[str, ...]  # the FrameNet frames that it is linked to
    examples: tuple[Example, ...]


def read_rolesets(sources: Path) -> list[Roleset]:
    """Every roleset. Examples from the Web Treebank or a held-out document are left out."""
    held_out = held_out_fingerprints(sources)
    for path in (sources / "UD_English-EWT").glob("*.conllu"):
        held_out.update(map(fingerprint, _SENTENCE_TEXT.findall(path.read_text(encoding="utf-8"))))
    rolesets = {}
    for path in sorted((sources / "propbank-frames" / "frames").glob("*.xml")):
        for element in _roleset_elements(path):
            rolesets[element.attrib["id"]] = _roleset(element, held_out)
    return list(rolesets.values())


def example_texts(sources: Path) -> list[str]:
    """The distinct example sentences of the frame files, without their traces."""
    texts = (example.text for roleset in read_rolesets(sources) for example in roleset.examples)
    return list(dict.fromkeys(texts))


def read_propositions(sources: Path, split: str) -> list[Example]:
    """The sentences of a split of the Web Treebank whose tokens line up with PropBank's."""
    skeletons = {
        f"{path.parents[1].name}-{path.name.partition('.xml')[0]}": path
        for path in (sources / "propbank-release").rglob("*.gold_skel")
    }
    examples, current, blocks = [], "", [""]
    for sentence in read_conllu(sources / "UD_English-EWT" / f"en_ewt-ud-{split}.conllu"):
        text, spans = sentence.text, [(word.start, word.end) for word in sentence.words]
        document, _, number = sentence.name.rpartition("-")
        if document != current:
            path, current = skeletons.get(document), document
            blocks = path.read_text(encoding="utf-8").strip().split("\n\n") if path else []
        if int(number) <= len(blocks):
            rows = [line.split() for line in blocks[int(number) - 1].strip().split("\n")]
            if len(rows) == len(spans):
                examples.append(Example(text, tuple(_propositions(rows, spans)), document))
    return examples


def _propositions(rows: list[list[str]], spans: list[tuple[int, int]]) -> Iterator[Annotation]:
    predicates = [at for at, row in enumerate(rows) if row[7] != "-"]
    if any(len(row) != 8 + len(predicates) for row in rows):
        return
    for column, at in enumerate(predicates, 8):
        target, fillers, label, start = [spans[at]], [], "", 0
        for row, span in zip(rows, spans, strict=True):
            if row[column].startswith("("):
                label, start = row[column].strip("(*)"), span[0]
            if row[column].endswith(")"):
                if label not in ("V", "C-V"):
                    fillers.append(Filler(label, start, span[1]))
                elif span[1] > spans[at][1]:
                    target.append(span)
        pos = next((part for name, part in _PARTS if rows[at][4] in ENGLISH.tags[name]), "n")
        yield Annotation(rows[at][6], pos, rows[at][7], tuple(target), tuple(fillers))


def _roleset_elements(path: Path) -> Iterator[ElementTree.Element]:
    """Rolesets are parsed one by one, so that an ill-formed file loses only its bad part."""
    for source in re.findall(r"<roleset .*?</roleset>", path.read_text(encoding="utf-8"), re.S):
        for attempt in (source, re.sub(r"<example.*</example>", "", source, flags=re.S)):
            try:
                yield ElementTree.fromstring(attempt)
                break
            except ElementTree.ParseError:
                continue


def _roleset(element: ElementTree.Element, held_out: set[str]) -> Roleset:
    name = element.attrib["id"]
    units = [
        (alias.text.strip().lower().replace("_", " "), _PARTS_OF_SPEECH[alias.attrib["pos"]])
        for alias in element.iter("alias")
        if alias.text and alias.get("pos") in _PARTS_OF_SPEECH
    ]
    roles = {f"ARG{r.get('n')}": r for r in element.iter("role") if r.get("n", "").isdigit()}
    links: dict[str, dict[str, str]] = {}
    for label, role in roles.items():
        for link in role.iter("rolelink"):
            if link.get("version") == "verbnet3.4" and link.text:
                links.setdefault(link.attrib["class"], {})[label] = link.text.strip()
    frames = [n.attrib["class"] for n in element.iter("lexlink") if n.get("resource") == "FrameNet"]
    examples = [
        example
        for source in element.iter("example")
        if not _WEB_TREEBANK.search(source.get("src", ""))
        and (example := _example(source, name))
        and fingerprint(example.text) not in held_out
    ]
    return Roleset(
        name,
        tuple(dict.fromkeys(units)),
        {label: role.get("f", "").upper() for label, role in roles.items()},
        links,
        tuple(dict.fromkeys(frames)),
        tuple(examples),
    )


def _example(source: ElementTree.Element, roleset: str) -> Example | None:
    written = (source.findtext("text") or "").split()
    forms = ["" if _TRACE.fullmatch(w) else _BRACKETS.get(w, _COINDEX.sub("", w)) for w in written]
    starts = [0, *accumulate(len(form) + 1 if form else 0 for form in forms)]
    text = " ".join(filter(None, forms))
    relation = source.find("propbank/rel")
    places = relation.get("relloc", "").split() if relation is not None else []
    if not places or not all(p.isdigit() and int(p) < len(forms) for p in places):
        return Example(text, ()) if text else None
    fillers = []
    for argument in source.iterfind("propbank/arg"):
        first, last = argument.get("start", ""), argument.get("end", "")
        if first.isdigit() and last.isdigit() and int(first) <= int(last) < len(forms):
            start, end = starts[int(first)], starts[int(last) + 1] - 1
        else:
            words = " ".join(w for w in (argument.text or "").split() if not _TRACE.fullmatch(w))
            start = f" {text} ".find(f" {words} ")
            end = start + len(words)
        if 0 <= start < end:
            fillers.append(Filler(argument.attrib["type"].upper(), start, end))
    target = tuple((starts[p], starts[p] + len(forms[p])) for p in sorted(map(int, places)))
    lemma = roleset.rpartition(".")[0].replace("_", " ")
    return Example(text, (Annotation(lemma, "", roleset, target, tuple(fillers)),))
