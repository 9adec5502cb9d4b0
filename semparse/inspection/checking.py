"""Tries an edited grammar: its examples, and the meanings that it changes."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from semparse.annotator import Pipeline
from semparse.inspection.explanation import firings
from semparse.language import ENGLISH, Language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser, Analysis
from semparse.record.sentence import Sentence
from semparse.syntax.attachment import Evidence
from semparse.syntax.loader import grammar_files
from semparse.text.segments import Segment, batches
from semparse.text.tokens import split_tokens

ALONE = "(rule order alone)"  # after an example, it switches attachment off
OUTWEIGHED = "applies only to a less likely reading"  # which is no fault of the rule

_EXAMPLE = re.compile(r"^//(.*\[.+\].*)\n(?://[^[\n]*\n)*([a-z]\w*)(?:\.\d+)?\s*:", re.MULTILINE)
_BRACKETED = re.compile(r"([^[]*)\[(.+)\](.*)")


class RuleExample(NamedTuple):
    """The comment above a rule: a sentence, with the words that the rule takes in brackets."""

    path: Path
    line: int
    rule: str
    written: str

    def pieces(self) -> tuple[str, str, str]:
        """The text before the brackets, in them and after them."""
        found = _BRACKETED.match(self.written.removesuffix(ALONE).strip())
        assert found
        return found[1], found[2], found[3]

    @property
    def text(self) -> str:
        return "".join(self.pieces())

    @property
    def evidence(self) -> Evidence:
        return Evidence(attachment=not self.written.endswith(ALONE))


def examples_in(folder: Path) -> list[RuleExample]:
    """The examples of a grammar, in the order of its files."""
    return [
        RuleExample(path, text.count("\n", 0, found.start()) + 1, found[2], found[1].strip())
        for path, text in grammar_files(folder).items()
        for found in _EXAMPLE.finditer(text)
        if _BRACKETED.match(found[1])
    ]


def failures(
    folder: Path, examples: Iterable[RuleExample], language: Language = ENGLISH
) -> Iterator[tuple[RuleExample, str]]:
    """Each example whose rule does not take the bracketed words, and what it does instead.

    That is OUTWEIGHED where the rule would take them, but attachment prefers another reading.
    """
    analysers: dict[Evidence, Analyser] = {}
    for example in examples:
        if example.evidence not in analysers:
            analysers[example.evidence] = Analyser(Lexicon(language), folder, example.evidence)
        analyser, text = analysers[example.evidence], example.text
        before, inside, _ = example.pieces()
        wanted = _without_marks(text, len(before), len(before) + len(inside))
        readings = (_taken(example.rule, each, analyser) for each in _readings(text, analyser))
        spans = next(readings, [])
        if wanted in (_without_marks(text, *span) for span in spans):
            continue
        if wanted in (_without_marks(text, *span) for other in readings for span in other):
            yield example, OUTWEIGHED
        else:
            taken = ", ".join(f"[{text[start:end]}]" for start, end in spans)
            yield example, f"takes {taken}" if taken else "does not apply"


def _readings(text: str, analyser: Analyser) -> Iterator[Analysis]:
    """The analysis, and then the parses in which one word takes each of its other labels."""
    words = split_tokens(text, analyser.lexicon.language)
    for analysis in analyser.analyse([words] if words.forms else [], traced=True):
        yield analysis
        rivals = analysis.parse.trace.rivals if analysis.parse.trace else ()
        for at, rival in enumerate(rivals):
            if better := [other for other in rivals[:at] if other.head == rival.head]:
                [parse] = analyser.parser.parse([words], traced=True, without=better)
                yield replace(analysis, parse=parse)


def _taken(rule: str, analysis: Analysis, analyser: Analyser) -> list[tuple[int, int]]:
    words, fired = analysis.parse.words, firings(analysis, analyser.grammar)
    return [(words.starts[f.first], words.ends[f.last]) for f in fired if f.rule == rule]


def _without_marks(text: str, start: int, end: int) -> tuple[int, int]:
    """A span less the punctuation at its ends, unless that is all of it."""
    found = re.compile(r"\w(.*\w)?").search(text, start, end)
    return found.span() if found else (start, end)


def differences(
    folder: Path, segments: Iterable[Segment], language: Language = ENGLISH
) -> Iterator[tuple[Sentence, Sentence | None]]:
    """Each record by the shipped grammar, and by the one in the folder if that means otherwise."""
    shipped = Pipeline(frames=(), language=language)
    edited = Pipeline(frames=(), grammar=folder, language=language)
    for batch in batches(segments):
        for before, after in zip(shipped.records(batch), edited.records(batch), strict=True):
            same = (before.act, before.meaning) == (after.act, after.meaning)
            yield before, None if same else after
