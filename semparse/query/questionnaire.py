"""A file of questions, each with an id and perhaps the one document to search."""

import codecs
import re
from pathlib import PurePath
from typing import TYPE_CHECKING

from msgspec.structs import replace

from semparse.query.questions import Question, question_of, segment_of
from semparse.readers.compression import SUFFIX
from semparse.readers.formats import read_content
from semparse.readers.inputs import shown
from semparse.readers.items import Item, Problem, Reading
from semparse.readers.streams import read_bytes
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage
from semparse.text.segments import Segment, batches

if TYPE_CHECKING:
    from semparse.annotator import Pipeline

_DOC = "doc"
_BLANK = codecs.BOM_UTF8 + b" \t\r\n"
_FLAG_ADVICE = re.compile(r"choose with --[\w-]+ among")  # those flags are the corpus's


def read_questions(
    items: list[Item], pipeline: "Pipeline"
) -> tuple[dict[str, Question], list[Problem]]:
    """The questions by their ids, and a problem for each row that cannot be asked."""
    rows: dict[str, tuple[Passage, Segment]] = {}
    questions, problems = {}, []
    for item in items:
        if isinstance(item, Problem):
            problems.append(replace(item, reason=_FLAG_ADVICE.sub("there are", item.reason)))
        elif item and item.opens:
            try:
                if item.doc in rows:
                    raise SemparseError(f"an earlier question has the id {item.doc!r}")
                rows[item.doc] = item, segment_of(item.text, pipeline.language)
            except SemparseError as error:
                problems.append(Problem(item.source, str(error), item.line))
    grouped = batches(segment for _, segment in rows.values())
    parsed = (sentence for batch in grouped for sentence in pipeline.records(batch))
    for (row, _), sentence in zip(rows.values(), parsed, strict=True):
        try:
            questions[row.doc] = question_of(sentence)._replace(doc=_doc_of(row))
        except SemparseError as error:
            problems.append(Problem(row.source, str(error), row.line))
    return questions, sorted(problems, key=lambda problem: problem.line or 0)


def question_rows(path: str) -> list[Item]:
    """The rows. A reader demands each field that it is to keep, but a file need have no `doc`."""
    try:
        content = list(read_bytes(path, False, lambda size: None))
    except SemparseError as error:
        raise SemparseError(f"{shown(path)}: {error}") from error

    is_json = b"".join(content[:1]).lstrip(_BLANK)[:1] in (b"{", b"[")
    is_named = PurePath(SUFFIX.sub("", path.lower())).suffix not in ("", ".txt")
    form = "auto" if is_named else "jsonl" if is_json else "csv"

    def read(*kept: str) -> list[Item]:
        reading = Reading(form, text_field="question", keep_fields=kept, split=False)
        return list(read_content(path, iter(content), reading))

    items = read(_DOC)
    return items if any(isinstance(each, Passage) and each.meta for each in items) else read()


def _doc_of(row: Passage) -> str | None:
    doc = (row.meta or {}).get(_DOC)
    if isinstance(doc, dict | list | bool):
        raise SemparseError(f"the field {_DOC!r} is not the name of one document")
    return None if doc is None else str(doc).strip() or None
