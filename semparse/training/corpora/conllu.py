"""The sentences of a CoNLL-U treebank."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from semparse.support.errors import SemparseError
from semparse.support.files import read_text


@dataclass(frozen=True)
class GoldWord:
    """A word of a treebank. Heads are positions from 0, and the root's is -1."""

    start: int
    end: int
    form: str
    lemma: str
    upos: str
    pos: str
    features: str
    head: int
    relation: str
    edges: tuple[tuple[int, str], ...]  # of the enhanced graph, or else the basic one


@dataclass(frozen=True)
class GoldSentence:
    """A sentence, and whether a document or a paragraph begins with it."""

    name: str
    text: str
    words: tuple[GoldWord, ...]
    opens_document: bool
    opens_paragraph: bool


def read_conllu(path: Path) -> Iterator[GoldSentence]:
    """The sentences of a CoNLL-U file."""
    comments: list[str] = []
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate([*read_text(path).split("\n"), ""], 1):
        if line.startswith("#"):
            comments.append(line[1:].strip())
        elif line.strip():
            cells = line.split("\t")
            if len(cells) != 10:
                raise SemparseError(f"{path}:{number}: {len(cells)} columns; CoNLL-U has 10")
            if cells[0].isdecimal():
                rows.append((number, cells))
        elif rows:
            yield _sentence(path, comments, rows)
            comments, rows = [], []


def _sentence(path: Path, comments: list[str], rows: list[tuple[int, list[str]]]) -> GoldSentence:
    about = {key.strip(): value.strip() for key, _, value in (c.partition("=") for c in comments)}
    text = about.get("text", " ".join(cells[1] for _, cells in rows))
    words, at = [], 0
    for number, (_, form, lemma, upos, pos, features, head, relation, graph, _) in rows:
        if not head.isdecimal() or int(head) > len(rows):
            raise SemparseError(f"{path}:{number}: the head '{head}' is no word of the sentence")
        if (start := text.find(form, at)) < 0:
            raise SemparseError(f"{path}:{number}: '{form}' is not in the sentence's text")
        at = start + len(form)
        listed = f"{head}:{relation}" if graph == "_" else graph
        links = (edge.partition(":") for edge in listed.split("|"))
        edges = tuple((int(above) - 1, name) for above, _, name in links if above.isdecimal())
        place = int(head) - 1
        words.append(GoldWord(start, at, form, lemma, upos, pos, features, place, relation, edges))
    opens = [any(c.startswith(mark) for c in comments) for mark in ("newdoc", "newpar")]
    return GoldSentence(about.get("sent_id", ""), text, tuple(words), *opens)
