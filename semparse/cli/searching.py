"""The work of `semparse search`: its hits as lines, records, rows or counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from tempfile import SpooledTemporaryFile, gettempdir
from typing import Any

import msgspec

from semparse.cli.querying import Run
from semparse.query.concordance import concordance_lines, count_lines, hit_columns, hit_row
from semparse.query.corpus import Skim
from semparse.query.counting import OF_DATES, rows_of, rows_of_casts
from semparse.query.hits import Hit, slot_and_field
from semparse.query.search import Searcher
from semparse.query.sieves import sieve_for
from semparse.query.survey import Survey
from semparse.query.terms import SearchTerms
from semparse.readers.inputs import shown
from semparse.readers.items import listed
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.writers import events, jsonl
from semparse.writers.formats import Layout
from semparse.writers.table import Column, Row, with_kept

KeptRow = tuple[Row, dict[str, Any]]  # and the kept fields of its record

_FIRST_ROWS = 1000  # whose kept fields become the columns of a table in a pipe
_IN_MEMORY = 1 << 22  # bytes of the rows that wait for their header


class Search:
    """Each way of writing returns whether there was a hit."""

    def __init__(self, run: Run, wanted: SearchTerms, limit: int | None) -> None:
        self._run, self._wanted, self._limit = run, wanted, limit
        self._searcher, self._sieve = Searcher(wanted), sieve_for(wanted)
        self._surveys = defaultdict[str, Survey](Survey)  # of each input that holds records
        self._needs_dates = bool(wanted.dates)
        self._kept: set[str] = set()

    def write_hits(self) -> bool:
        """In the format of the run."""
        run, conditions = self._run, self._wanted.conditions
        if run.form == "events":
            return self._write_table(events.COLUMNS, self._event_rows())
        if run.form == "csv":
            rows = ((hit_row(hit, conditions), hit.sentence.meta or {}) for hit in self._hits())
            return self._write_table(hit_columns(conditions), rows)
        last = None
        for hit in islice(self._hits(), self._limit):
            if run.form == "text":
                run.write(concordance_lines(hit, run.paint).encode())
            elif hit.sentence is not last:
                run.write(jsonl.render([hit.sentence], Layout()))
            last = hit.sentence
        return last is not None

    def write_counts(self, fields: Sequence[str]) -> bool:
        """The commonest first. A count of entities, or by a column, goes by the rows of events."""
        run = self._run
        self._needs_dates |= any(field in OF_DATES for field in fields)
        if run.needs_entities or any(map(slot_and_field, fields)):
            casts = chain.from_iterable(map(self._searcher.casts, self._sentences()))
            counts = Counter(row for each in casts for row in rows_of_casts(each, fields))
        else:
            counts = Counter(row for hit in self._hits() for row in rows_of(hit, fields))
        ranked = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[: self._limit]
        header: list[str | int] = ["count", *fields]
        rows: list[list[str | int]] = [[count, *row] for row, count in ranked]
        if run.form == "jsonl":
            run.write(jsonl.lines([dict(zip(header, row, strict=True)) for row in rows]))
        elif run.form == "csv":
            run.begin_table([Column("count", int), *map(Column, fields)])
            run.write_rows(rows)
        elif rows:
            run.write(count_lines([header, *rows], run.paint).encode())
        return bool(rows)

    def lack(self) -> str | None:
        """What to say if some file of records lacks what the search needed."""
        lacking: dict[str, list[str]] = defaultdict(list)
        for path, survey in self._surveys.items():
            if self._run.needs_entities and "entities" not in survey.held:
                lacking["entities"].append(path)
            if self._needs_dates and survey.lacks_factuality:  # the two came together
                lacking["dates"].append(path)
            if self._run.form == "events" and survey.lacks_factuality:
                lacking["factuality"].append(path)
        if not lacking:
            return None
        first, *others = dict.fromkeys(chain.from_iterable(lacking.values()))
        files = shown(first) + f" and {len(others):,} more" * bool(others)
        remedy = "annotate the texts again" + " with --include entities" * ("entities" in lacking)
        return f"the records of {files} have no {' or '.join(lacking)}; {remedy}"

    def kept_fields(self) -> set[str]:
        """Those that some record had, if the search asked for any."""
        return self._kept.union(*(survey.kept for survey in self._surveys.values()))

    def _sentences(self) -> Iterator[Sentence]:
        is_surveyed = self._run.needs_entities or self._needs_dates or self._wanted.kept
        for sentence in self._run.sentences(self._surveying if is_surveyed else self._sieve):
            self._kept.update(sentence.meta or ())
            yield sentence

    def _surveying(self, record: Skim) -> bool:
        """The sieve, which also notes what the records hold, whether or not they pass."""
        self._surveys[self._run.source](record)
        return not self._sieve or self._sieve(record)

    def _hits(self) -> Iterator[Hit]:
        return chain.from_iterable(map(self._searcher.hits, self._sentences()))

    def _event_rows(self) -> Iterator[KeptRow]:
        for sentence in self._sentences():
            casts = chain.from_iterable(self._searcher.casts(sentence))
            if clauses := dict.fromkeys(each.clause for each in casts if each.clause):
                yield from ((r, sentence.meta or {}) for r in events.event_rows(sentence, clauses))

    def _write_table(self, columns: Sequence[Column], rows: Iterable[KeptRow]) -> bool:
        """The header names the kept fields, so rows wait for it: all, if they go to a file."""
        run, rows = self._run, islice(rows, self._limit)
        waiting = None if run.writes_file else 1 if run.is_live else _FIRST_ROWS
        kept, missed = dict.fromkeys(run.kept), dict[str, None]()
        with SpooledTemporaryFile(_IN_MEMORY, prefix="semparse-") as spool:
            for row, meta in islice(rows, waiting):
                kept.update(dict.fromkeys(meta))
                try:
                    spool.write(msgspec.json.encode((row, meta)) + b"\n")
                except OSError as error:
                    cause = f"a temporary file in {gettempdir()} failed ({error.strerror})"
                    raise SemparseError(cause) from error
            found = spool.tell() > 0
            spool.seek(0)
            run.begin_table(with_kept(columns, list(kept)))
            for row, meta in chain(map(msgspec.json.decode, spool), rows):
                run.write_rows([(*row, *map(meta.get, kept))])
                missed.update((name, None) for name in meta if name not in kept)
        if missed:
            late = f"the first rows lack the field {listed(list(missed))}, so it has no column"
            run.remark(f"warning: {late}; give --keep-field or -o FILE")
        return found
