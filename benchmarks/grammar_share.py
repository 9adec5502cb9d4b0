"""Prints what the phrase rules add on a treebank, by taking them out of a copy of the grammar.

Usage: python benchmarks/grammar_share.py TREEBANK.conllu

The catch-alls make a clause of any verb and join whatever attachment has chosen, so they license
every label and overrule none. The tag and chunk levels stay as they are.
"""

import shutil
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from semparse.annotator import Pipeline
from semparse.evaluation.tally import Report, percent
from semparse.evaluation.treebank import score_slots
from semparse.language import ENGLISH
from semparse.syntax.tree import ROLES
from semparse.training.corpora.conllu import GoldSentence, read_conllu

_IN_ANY_ROLE = " | ".join(f"{role}{{ANY}}" for role in ROLES if role != "top")
CATCH_ALLS = """
_free{x}: unless{unless{x, _helping{ANY}}, _before_noun{ANY}}
any_event: head{_free{V}} -> ev
any_link: head{_free{AUX}} -> ln
anything_before: settled{_part} head{ANY}
anything_after: head{ANY} settled{_part}
"""
IN_THEIR_PLACE = {"catch-alls": f"{CATCH_ALLS}_part: {_IN_ANY_ROLE}\n", "none": ""}


def measure(gold: Sequence[GoldSentence], grammar: Path) -> tuple[dict[str, float], list[object]]:
    """The measures of the slots, and each sentence's meaning."""
    pipeline, report = Pipeline(frames=(), split="none", grammar=grammar), Report()
    score_slots(gold, pipeline, report)
    measures = report.tallies["slots"].measures()
    measures["short"] = report.tallies["slots, short sentences"].measures()["exact"]
    return measures, [record.meaning for record in pipeline.pipe(each.text for each in gold)]


def main(treebank: Path) -> None:
    """A row for the shipped phrase rules, and one for each replacement."""
    gold = list(read_conllu(treebank))
    results = {"shipped": measure(gold, ENGLISH.grammar)}
    for name, rules in IN_THEIR_PLACE.items():
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "grammar")
            shutil.copytree(ENGLISH.grammar, copy, ignore=shutil.ignore_patterns("*-phrases-*"))
            (copy / "4-phrases.lark").write_text(rules, encoding="utf-8")
            results[name] = measure(gold, copy)
    print("| phrase rules | slots, F | exactly right | short ones | meanings that differ, % |")
    for name, (scores, meanings) in results.items():
        pairs = list(zip(meanings, results["shipped"][1], strict=True))
        differ = percent(sum(ours != shipped for ours, shipped in pairs), len(pairs))
        print(f"| {name} | {scores['F']} | {scores['exact']} | {scores['short']} | {differ} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
