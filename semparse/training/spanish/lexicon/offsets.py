"""From the offsets that the Spanish sources give to the synsets of the WordNet at hand."""

from bisect import bisect_left
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median_low

from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.training.lexicon.database import Address, Database
from semparse.training.spanish.lexicon.usage import Usage

_OWN = 80_000_000  # from here on, synsets that the Spanish WordNet adds, with no place in the tree
_SHIFTS = sorted(range(-32, 33), key=abs)  # in bytes; less than any line's length
_RUN = 20  # offsets that must fit together to prove a shift
_NEIGHBOURS = 3  # on either side
_SAME_PLACE = 60_000  # bytes, some 300 synsets


def read_members(path: Path, database: Database) -> dict[Address, list[str]]:
    """The Spanish lemmas of each synset.

    Debian has corrected a few lines of Princeton's files, which shifts all the offsets from one
    correction to the next by the same few bytes. A shift counts if a whole run of offsets has it.
    """
    listed: dict[str, dict[int, list[str]]] = defaultdict(dict)
    for key, *lemmas in map(str.split, read_text(path).splitlines()):
        digits, pos = key.split("-")
        if int(digits) < _OWN:
            listed[pos][int(digits)] = lemmas
    members = {}
    for pos, synsets in listed.items():
        offsets, shift = sorted(synsets), 0
        for at, offset in enumerate(offsets):
            if (pos, offset + shift) not in database.synsets:
                shift = _shift(pos, offsets[at : at + _RUN], database)
            members[pos, offset + shift] = synsets[offset]
    return members


def _shift(pos: str, run: list[int], database: Database) -> int:
    for shift in _SHIFTS:
        if all((pos, offset + shift) in database.synsets for offset in run):
            return shift
    raise SemparseError(f"the Spanish WordNet's {run[0]:08}-{pos} does not fit this WordNet")


def tagged_senses(
    usage: Usage, nouns: dict[str, list[Address]], database: Database
) -> dict[str, Counter[Address]]:
    """AnCora's counts of each noun's senses, carried over from WordNet 1.6.

    Both releases keep their synsets in much the same order. An old synset whose words have just
    one sense in common is an anchor, and any other is the sense that lies nearest to the anchors
    around it, in the same lexicographer file as one of them.
    """
    words: dict[int, list[str]] = defaultdict(list)
    for lemma, offsets in usage.senses.items():
        for offset in offsets:
            words[int(offset)].append(lemma)
    votes = {
        old: Counter(address for lemma in lemmas for address in nouns.get(lemma, ()))
        for old, lemmas in words.items()
    }
    anchors = {old: best[0] for old, each in votes.items() if len(best := _commonest(each)) == 1}
    order, found = sorted(anchors), defaultdict[str, Counter[Address]](Counter)
    for old, lemmas in words.items():
        at = bisect_left(order, old)
        near = [anchors[each] for each in order[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS]]
        middle = median_low(near)
        files = Counter(database.synsets[address].lexfile for address in near)
        fitting = {
            address: (count, -abs(address[1] - middle[1]))
            for address, count in votes[old].items()
            if files[database.synsets[address].lexfile] > 1
            or abs(address[1] - middle[1]) < _SAME_PLACE
        }
        if fitting:
            address = max(fitting, key=fitting.__getitem__)
            for lemma in lemmas:
                found[lemma][address] += usage.senses[lemma][f"{old:08}"]
    return found


def _commonest(votes: Counter[Address]) -> list[Address]:
    most = max(votes.values(), default=0)
    return [address for address, count in votes.items() if count == most]
