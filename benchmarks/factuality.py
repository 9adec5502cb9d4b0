"""Scores factuality against UDS, and lists the entries of its table that UDS disagrees with.

Usage: python benchmarks/factuality.py SOURCES [train|dev]

Only verbs that UDS's annotators were sure of count, and `reported` ones are not judged. An entry is
checked wherever its word stands in a clause that is a plain fact.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from semparse.annotator import Pipeline
from semparse.evaluation.tally import percent
from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.complements import form_of
from semparse.meaning.factuality.composition import stances_of
from semparse.meaning.factuality.places import deciding_word
from semparse.meaning.factuality.stance import ASSERTED, FACT, REPORTED
from semparse.meaning.factuality.vocabulary import vocabulary_of
from semparse.syntax.tree import TOP
from semparse.text.segments import batches
from semparse.training.corpora.uds import read_ratings

FEWEST = 3  # uses of an entry, for it to be checked
UNLISTED = "unlisted"

Entry = tuple[str, str, str]  # a word, the form of its clause, and its signature


def rated(sources: Path, split: str) -> Iterator[tuple[Analysis, dict[int, bool]]]:
    """Each sentence, and whether its verbs happened, by their offsets."""
    gold, pipeline = list(read_ratings(sources, split)), Pipeline(frames=(), split="none")
    for batch in batches(pipeline.segments([each.text for each in gold])):
        analyses = pipeline.analyser.analyse([segment.words for segment in batch])
        for segment, analysis in zip(batch, analyses, strict=True):
            happened = gold[int(segment.doc)].happened
            yield analysis, {at - segment.start: value for at, value in happened.items()}


def verdicts(
    analysis: Analysis, happened: dict[int, bool]
) -> Iterator[tuple[str, bool, Entry | None]]:
    """For each rated verb: its factuality, whether it happened, and the entry that it checks."""
    stances, parse = stances_of(analysis), analysis.parse
    signatures = vocabulary_of(analysis.lexicon.language).signatures
    for at, clause in analysis.clauses.items():
        value, node = happened.get(parse.words.starts[at]), parse.nodes[at]
        if value is None or clause.predicate or clause.mood.infinitive is not None:
            continue
        host, entry = node.governor, None
        while host != TOP and host not in stances:
            host = parse.nodes[host].governor
        taken = node.role not in ("conjunct", "aside", "relative") and not stances[at].own
        if taken and stances.get(host) == ASSERTED:
            key = deciding_word(analysis, node)[1], form_of(analysis, node)
            entry = (*key, signatures.get(key, UNLISTED))
        yield stances[at].factuality, value, entry


def report(sentences: Iterable[tuple[Analysis, dict[int, bool]]]) -> None:
    """Print the entries that are wrong more often than right, then the scores."""
    counts: Counter[tuple[str, bool]] = Counter()
    entries: defaultdict[Entry, Counter[bool]] = defaultdict(Counter)
    for sentence in sentences:
        for factuality, happened, entry in verdicts(*sentence):
            counts[factuality, happened] += 1
            if entry and factuality != REPORTED:
                entries[entry][(factuality == FACT) == happened] += 1
    checked = {entry: agrees for entry, agrees in entries.items() if agrees.total() >= FEWEST}
    wrong = {entry: agrees for entry, agrees in checked.items() if agrees[False] > agrees[True]}
    for (word, form, signature), agrees in sorted(wrong.items()):
        print(f"{word} [{form}]\t{signature}\t{agrees[False]} of {agrees.total()} disagree")
    listed = [sum(entry[-1] != UNLISTED for entry in group) for group in (wrong, checked)]
    print("{} of {} listed entries disagree".format(*listed))
    for (factuality, happened), count in sorted(counts.items()):
        print(f"{factuality}\t{'happened' if happened else 'did not'}\t{count}")
    right, given = counts[FACT, True], counts[FACT, True] + counts[FACT, False]
    judged = {key: count for key, count in counts.items() if key[0] != REPORTED}
    wanted = sum(count for (_, happened), count in judged.items() if happened)
    print(
        f"precision {percent(right, given)}, recall {percent(right, wanted)}, "
        f"F {percent(2 * right, given + wanted)}, "
        f"judged {percent(sum(judged.values()), counts.total())}"
    )


if __name__ == "__main__":
    report(rated(Path(sys.argv[1]), sys.argv[2] if sys.argv[2:] else "train"))
