"""Running text: the whole file is one document."""

from collections.abc import Iterator

from msgspec.structs import replace

from semparse.language import language_named
from semparse.readers.decoding import BAD_BYTES, UNDECODED
from semparse.readers.items import Item, Problem, Reading
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage, passages, well_formed


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """The file's passages. Bytes that cannot be decoded are reported once and read as U+FFFD."""
    failures: list[SemparseError] = []
    model = Passage(source, "", 0, 0, split=reading.split, source=source)
    line, reported, language = 1, False, language_named(reading.language)
    for passage in passages(model, _until_failure(chunks, failures), language):
        if passage is None:
            yield None
            continue
        text, start, end = passage.text, passage.start, passage.end
        if not reported and (bad := UNDECODED.search(text, start, end)):
            reported = True
            yield Problem(
                source, f"this line {BAD_BYTES}", line + text.count("\n", start, bad.start())
            )
        yield replace(passage, text=well_formed(text), line=line)
        line += text.count("\n", start, end)
    if failures:
        raise failures[0]


def _until_failure(chunks: Iterator[str], failures: list[SemparseError]) -> Iterator[str]:
    """The text before any damage. Only a long pause counts, since a sentence may go on."""
    paused = False
    try:
        for chunk in chunks:
            if chunk or paused:
                yield chunk
            paused = not chunk
    except SemparseError as error:
        failures.append(error)
