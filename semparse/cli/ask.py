"""`semparse ask`."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any

import click
from msgspec.structs import replace

from semparse.cli.completion import files
from semparse.cli.messages import WRONG_USAGE, complain, wrong_usage
from semparse.cli.options import paths_argument
from semparse.cli.querying import Run, query_options, running
from semparse.language import Language, language_named
from semparse.meaning.factuality.stance import FACT
from semparse.query.answers import answers_to, best_answers
from semparse.query.asking import language_asked
from semparse.query.concordance import painted
from semparse.query.corpus import Sieve
from semparse.query.questionnaire import question_rows, read_questions
from semparse.query.questions import Question, read_question
from semparse.query.verdicts import NO, YES, RankedAnswer
from semparse.readers.inputs import STANDARD_INPUT, shown
from semparse.readers.items import listed
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage
from semparse.writers import jsonl
from semparse.writers.table import columns_of
from semparse.writers.terminal import Paint, one_line

_COLUMNS = [
    *columns_of(answer=str, status=str, score=float, doc=str, sentence=int),
    *columns_of(start=int, end=int, text=str, notes=str),
]


@click.command()
@click.argument("question", required=False)
@paths_argument
@click.option(
    "--questions",
    "file",
    metavar="FILE",
    shell_complete=files,
    help="Ask these instead of QUESTION: JSONL or CSV with id, question and, if only one "
    "document is to be searched, doc.",
)
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    default=5,
    metavar="N",
    help="At most N answers to a question.  [default: 5]",
)
@query_options
def ask(
    question: str | None, paths: tuple[str, ...], file: str | None, limit: int, **flags: Any
) -> None:
    """Answer a question from a corpus, with the sentence behind each answer.

    Reads the JSONL of `semparse annotate`, or any input of that command, which it annotates
    first. What the text denies, supposes or only reports is marked so, and so is a guess. Exits
    with 0 if all input was read, answers or none, 1 if some was not, and 2 for wrong usage.

    \b
    Examples:
      semparse ask "Who bought the mill?" corpus.jsonl --format text
      semparse ask --questions questions.csv corpus.jsonl -o answers.csv
      semparse ask "¿Quién compró el molino?" noticias.jsonl
      echo "Harlow sold the mill to Vance." | semparse ask "Did Vance buy the mill?"
    """
    if file is not None and question is not None:
        paths = (question, *paths)
    with wrong_usage():
        if file is None and question is None:
            raise SemparseError("give a QUESTION, or a file of them with --questions")
        if file == STANDARD_INPUT and file in (paths or [file]):
            raise SemparseError("the questions and the corpus cannot both be standard input")
    with running(paths, flags, [] if file is None else [file], entities=True) as run:
        if file is None:
            with wrong_usage():
                run.choose_language(language_asked([question or ""]))
                parsed = read_question(question or "", run.pipeline())
            _ask_one(run, parsed, limit)
        else:
            _ask_all(run, _questions(run, file), limit)


def _ask_one(run: Run, question: Question, limit: int) -> None:
    answers = best_answers(question, _corpus(run, question.language), limit)
    if run.form == "csv":
        run.begin_table(_COLUMNS)
    _write(run, answers)
    if not answers and run.form != "text":
        complain("no answer found")


def _corpus(run: Run, language: Language, sieve: Sieve | None = None) -> Iterator[Sentence]:
    """The sentences, and a warning if none is in the language of the questions."""
    codes: dict[str | None, None] = {}
    for sentence in run.sentences(sieve):
        codes[sentence.language] = None
        yield sentence
    if codes and language not in (found := list(map(language_named, codes))):
        asked = f"the question was read as {language.name}"
        run.remark(
            f"warning: {asked}, but the records are in {found[0].name}; "
            f"ask in that language, with --language {found[0].code}"
        )


def _questions(run: Run, file: str) -> dict[str, Question]:
    with wrong_usage():
        rows = question_rows(file)
        run.choose_language(language_asked(row.text for row in rows if isinstance(row, Passage)))
        questions, problems = read_questions(rows, run.pipeline())
        for problem in problems:
            run.report(problem)
        if not questions and not run.failed:
            raise SemparseError(f"{shown(file)}: there are no questions in it")
    if not questions:
        sys.exit(WRONG_USAGE)
    return questions


def _ask_all(run: Run, questions: dict[str, Question], limit: int) -> None:
    docs = {question.doc for question in questions.values()}
    unseen = docs - {None}

    def sentences() -> Iterator[Sentence]:
        sieve = None if None in docs else lambda skim: skim.doc in docs
        for sentence in _corpus(run, run.pipeline().language, sieve):
            unseen.discard(sentence.doc)
            yield sentence

    found = answers_to(list(questions.values()), sentences(), limit)
    if run.form == "csv":
        run.begin_table([*_COLUMNS, *columns_of(question=str)])
    unanswered = []
    for (name, question), answers in zip(questions.items(), found, strict=True):
        if run.form == "text":
            run.write(f"{run.paint(one_line(f'{name}: {question.text}'), 'bold')}\n".encode())
        _write(run, [replace(each, question=name) for each in answers])
        run.write(b"\n" * (run.form == "text"))
        unanswered += [] if answers else [name]
    if unseen:
        run.remark(f"warning: the corpus has no doc {listed(sorted(filter(None, unseen)))}")
    if unanswered and run.form != "text":
        counted = f"{len(unanswered)} of {len(questions)} questions"
        run.remark(f"no answer found to {counted}: {listed(unanswered)}")


def _write(run: Run, answers: list[RankedAnswer]) -> None:
    if run.form == "csv":
        run.write_rows(map(_row, answers))
    else:
        run.write(
            _text(answers, run.paint).encode() if run.form == "text" else jsonl.lines(answers)
        )


def _row(found: RankedAnswer) -> list[Any]:
    cells = [getattr(found, each.name) for each in _COLUMNS[:-1]]
    return [*cells, "; ".join(found.notes) or None, *filter(None, [found.question])]


def _text(answers: Sequence[RankedAnswer], paint: Paint) -> str:
    if not answers:
        return "No answer found.\n"
    lines = []
    if not any(found.status == FACT or found.answer in (YES, NO) for found in answers):
        lines.append("The text states no answer as fact. The nearest:")
    for rank, found in enumerate(answers, 1):
        words = paint(one_line(found.answer), "bold")
        label = "" if found.status == FACT else paint(f"[{found.status}] ", "bold red")
        place = f"{found.doc}#{found.sentence}, characters {found.start}-{found.end}"
        lines += [
            f"{rank}. {label}{words}",
            f"   {painted(found.text, [(found.span.start, found.span.end, 'cyan')], paint)}",
            f"   {paint(one_line('; '.join([place, *found.notes])), 'dim')}",
        ]
    return "\n".join([*lines, ""])
