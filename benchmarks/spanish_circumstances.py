"""Prints how well the times and places of Spanish clauses match AnCora's, from raw text.

Usage: python benchmarks/spanish_circumstances.py ANCORA_FOLDER

The gold is each `tmp` and `loc` argument, numbered or not, of the verbs that AnCora labels in the
development split. A clause's times are its `time` and its modifiers of time, duration and
frequency; its places are its `location` and its modifiers of that name. One is right if it is of
the same verb and kind and takes in the gold argument's head. AnCora also calls many a source, goal
or path `loc`; those have relations of their own here, and count as missed.
"""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from semparse import Annotator
from semparse.evaluation.tally import percent
from semparse.lexicon.time_and_place import PLACE, TIME, TIMES
from semparse.record.access import verb_span
from semparse.record.nodes import Event, Link, Meaning
from semparse.record.walk import walk
from semparse.training.corpora.ancora import AncoraSentence, read_sentences

KINDS = {"tmp": TIME, "loc": PLACE}
RELATIONS = {**dict.fromkeys(TIMES, TIME), PLACE: PLACE}


class Setting(NamedTuple):
    """A time or a place, by offsets. Those of a gold one are its head's."""

    verb: int
    kind: str
    start: int
    end: int


def found_in(meanings: Sequence[Meaning]) -> Iterator[Setting]:
    """The times and places of every clause."""
    for clause in walk(meanings):
        if isinstance(clause, Event | Link):
            named = [(kind, each) for kind in KINDS.values() for each in getattr(clause, kind)]
            named += [(each.relation, each.value) for each in clause.modifiers]
            for name, node in named:
                if name in RELATIONS and node.start is not None and node.end is not None:
                    yield Setting(verb_span(clause)[0], RELATIONS[name], node.start, node.end)


def compared(
    sentence: AncoraSentence, meanings: Sequence[Meaning]
) -> Iterator[tuple[str, Setting]]:
    """Each setting, as "right", "wrong" or "missed"."""
    starts, verbs = sentence.starts, [verb for verb in sentence.predicates if not verb.adjectival]
    gold = [
        Setting(starts[verb.at], KINDS[each.theme], starts[each.head], sentence.ends[each.head])
        for verb in verbs
        for each in verb.arguments
        if each.theme in KINDS
    ]
    labelled = {starts[verb.at] for verb in verbs}
    for ours in sorted(each for each in set(found_in(meanings)) if each.verb in labelled):
        same = [
            each for each in gold if each[:2] == ours[:2] and ours.start <= each.start < ours.end
        ]
        yield "right" if same else "wrong", ours
        if same:
            gold.remove(same[0])
    yield from (("missed", each) for each in gold)


def main(folder: Path) -> None:
    """A row for times, and one for places."""
    annotator, count = Annotator(language="es", frames=[]), Counter[tuple[str, str]]()
    for sentence in read_sentences(folder, "dev"):
        meanings = [each for record in annotator.annotate(sentence.text) for each in record.meaning]
        count.update((each.kind, verdict) for verdict, each in compared(sentence, meanings))
    for kind in KINDS.values():
        right, wrong, missed = (count[kind, verdict] for verdict in ("right", "wrong", "missed"))
        print(
            f"{kind}: precision {percent(right, right + wrong)}, "
            f"recall {percent(right, right + missed)}, "
            f"F {percent(2 * right, 2 * right + wrong + missed)}, of {right + missed}"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
