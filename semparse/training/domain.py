"""A user's grammar, pairs and lexicon, read and checked before any learning starts."""

from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec.structs import replace

from semparse.domain.language import MeaningLanguage, MrTerm
from semparse.domain.learning.grammar import compile_language
from semparse.domain.learning.learner import Domain
from semparse.domain.learning.vocabulary import Glossary, TrainingPair
from semparse.domain.mentions import phrase_of
from semparse.domain.model import MAX_TOKENS
from semparse.domain.notation import read_term
from semparse.meaning.analysis import Analyser
from semparse.readers.decoding import read_text
from semparse.readers.formats import read_inputs
from semparse.readers.items import Problem, Reading, Remark
from semparse.readers.streams import read_bytes
from semparse.support.errors import SemparseError
from semparse.support.files import GRAMMARS
from semparse.text.passages import Passage, well_formed
from semparse.text.segments import sentence_words
from semparse.text.words import Words

MAX_MR = 5000  # characters

_MOST_PROBLEMS = 50  # that are listed
_BATCH = 500

_Row = tuple[Words, str, MrTerm]


def read_domain(
    pairs: Path, grammar: Path, lexicon: Path | None, warn: Callable[[str], None]
) -> Domain:
    """Raise one SemparseError that has a line for each faulty pair or lexicon entry."""
    shipped = GRAMMARS / "domains" / f"{grammar}.lark"
    grammar = shipped if not grammar.is_file() and shipped.is_file() else grammar
    try:
        chunks = read_text(read_bytes(str(grammar), False, lambda size: None), None, warn)
        source = well_formed("".join(chunks))
    except SemparseError as error:
        raise SemparseError(f"{grammar}: {error}") from error
    language = compile_language(source, grammar)
    found = list(_rows(pairs, language, whole=True))
    entries = list(_rows(lexicon, language, whole=False)) if lexicon else []
    problems = [str(each) for each in found + entries if type(each) is Problem]
    if more := problems[_MOST_PROBLEMS:]:
        problems[_MOST_PROBLEMS:] = [f"and {len(more):,} more"]
    if problems:
        raise SemparseError("\n".join(problems))
    for remark in (each for each in found + entries if isinstance(each, Remark)):
        warn(str(remark))
    rows = [each for each in found if not isinstance(each, Problem)]
    if not rows:
        raise SemparseError(f"{pairs}: no pair found")
    names = _lexicon([each for each in entries if not isinstance(each, Problem)])
    return Domain(source, language, names, list(_examples(rows)))


def _rows(path: Path, language: MeaningLanguage, whole: bool) -> Iterator[_Row | Problem]:
    table = {".csv", ".tsv"}.intersection(suffix.lower() for suffix in path.suffixes)
    reading = Reading("csv" if table else "jsonl", keep_fields=("mr",), split=False)
    for item in read_inputs([str(path)], reading):
        if isinstance(item, Problem):
            reason = item.reason.replace("choose with --text-field among", "there are only")
            yield replace(item, reason=reason)
        elif item and item.opens and (item.text.strip() or (item.meta or {}).get("mr")):
            try:
                yield _row(item, language, whole)
            except SemparseError as error:
                yield Problem(item.source, str(error), item.line)


def _row(passage: Passage, language: MeaningLanguage, whole: bool) -> _Row:
    words, mr = sentence_words(passage.text.strip()), (passage.meta or {}).get("mr")
    if not isinstance(mr, str):
        raise SemparseError("no field 'mr'" if mr is None else "the field 'mr' is not a string")
    if not words.forms:
        raise SemparseError("the text is empty")
    if len(words.forms) > MAX_TOKENS:
        raise SemparseError(f"the text is longer than the limit of {MAX_TOKENS} tokens")
    if len(mr) > MAX_MR:
        raise SemparseError(f"the mr is longer than the limit of {MAX_MR:,} characters")
    try:
        return words, mr.strip(), read_term(language, mr.strip(), whole)
    except SemparseError as error:
        raise SemparseError(f"the mr does not parse: {error}") from error


def _lexicon(rows: list[_Row]) -> Glossary:
    entries: dict[str, dict[MrTerm, None]] = {}
    for words, _, term in rows:
        if forms := [form for form in words.forms if form != "."]:
            entries.setdefault(phrase_of(forms), {})[term] = None
    return {phrase: tuple(terms) for phrase, terms in entries.items()}


def _examples(rows: list[_Row]) -> Iterator[TrainingPair]:
    analyser = Analyser()
    for start in range(0, len(rows), _BATCH):
        sentences, mrs, terms = zip(*rows[start : start + _BATCH], strict=True)
        yield from map(TrainingPair, analyser.parser.parse(sentences), mrs, terms)
