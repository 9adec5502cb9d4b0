"""Read WordNet's database files whole: every synset, pointer and tag count."""

import re
from pathlib import Path
from typing import NamedTuple

from semparse.support.errors import SemparseError

Address = tuple[str, int]  # part of speech and offset

_FILES = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
_KEY_PARTS = {"1": "n", "2": "v", "3": "a", "4": "r", "5": "a"}
_POSITION = re.compile(r"\((a|p|ip)\)$")


class Pointer(NamedTuple):
    """A link to a synset; between two lemmas if their numbers, counted from 1, are not 0."""

    symbol: str
    target: Address
    source_lemma: int
    target_lemma: int


class Synset(NamedTuple):
    """One line of a data file."""

    lexfile: int
    satellite: bool
    forms: list[str]  # with their capitals
    lexical_ids: list[int]
    pointers: list[Pointer]
    gloss: str
    frames: list[int]  # of a verb: the numbers of the sentence frames that it fits

    @property
    def lemmas(self) -> list[str]:
        """The forms in lower case."""
        return [form.lower() for form in self.forms]

    def targets(self, *symbols: str, lemma: str | None = None) -> list[Address]:
        """Where pointers of these kinds lead, from the whole synset or from one of its lemmas."""
        return [pointer.target for pointer in self.links(*symbols, lemma=lemma)]

    def links(self, *symbols: str, lemma: str | None = None) -> list[Pointer]:
        """The pointers of these kinds, less those that belong to another lemma than `lemma`."""
        return [
            pointer
            for pointer in self.pointers
            if pointer.symbol in symbols
            and (
                lemma is None
                or not pointer.source_lemma
                or self.forms[pointer.source_lemma - 1].lower() == lemma
            )
        ]


class Database(NamedTuple):
    """All of WordNet."""

    lexnames: list[str]
    synsets: dict[Address, Synset]
    senses: dict[str, dict[str, list[tuple[Address, int]]]]  # lemma, pos: synsets and tag counts


def read_database(folder: Path) -> Database:
    """Read the folder that holds data.noun and its fellows."""
    synsets = {}
    for pos, suffix in _FILES.items():
        for line in _lines(folder / f"data.{suffix}"):
            synsets[pos, int(line[:8])] = _synset(line)
    numbered = []
    for line in _lines(folder / "index.sense"):
        key, offset, number, count = line.split()
        lemma, _, rest = key.partition("%")
        numbered.append((lemma, _KEY_PARTS[rest[0]], int(number), int(offset), int(count)))
    senses: dict[str, dict[str, list[tuple[Address, int]]]] = {}
    for lemma, pos, _number, place, tagged in sorted(numbered):
        known = senses.setdefault(lemma, {}).setdefault(pos, [])
        if all(address != (pos, place) for address, _ in known):
            known.append(((pos, place), tagged))
    return Database([line.split()[1] for line in _lines(folder / "lexnames")], synsets, senses)


def _lines(path: Path) -> list[str]:
    try:
        lines = path.read_text(encoding="utf-8").splitlines()
    except OSError as error:
        raise SemparseError(f"{path}: {error.strerror}; the build needs WordNet 3.0") from error
    return [line for line in lines if line and not line.startswith(" ")]


def _synset(line: str) -> Synset:
    data, _, gloss = line.partition("|")
    fields = data.split()
    end = 4 + 2 * int(fields[3], 16)
    pointers = [
        Pointer(
            fields[i],
            (fields[i + 2].replace("s", "a"), int(fields[i + 1])),
            int(fields[i + 3][:2], 16),
            int(fields[i + 3][2:], 16),
        )
        for i in range(end + 1, end + 1 + 4 * int(fields[end]), 4)
    ]
    forms = [_POSITION.sub("", form) for form in fields[4:end:2]]
    lexical_ids = [int(field, 16) for field in fields[5:end:2]]
    frames = [int(number) for number in fields[end + 3 + 4 * len(pointers) :: 3]]
    is_satellite = fields[2] == "s"
    return Synset(int(fields[1]), is_satellite, forms, lexical_ids, pointers, gloss.strip(), frames)
