"""An explanation, or a change of meaning, laid out for reading."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import shorten

from msgspec.structs import replace

from semparse.inspection.explanation import Explanation
from semparse.meaning.factuality.stance import FACT
from semparse.record.frames import Frame
from semparse.record.sentence import Sentence
from semparse.syntax.brackets import bracketed
from semparse.syntax.tree import TOP
from semparse.writers.notation import notation
from semparse.writers.terminal import Paint, harmless, one_line
from semparse.writers.text import entity_label, extra_lines, speaker_label

_WIDEST = 40  # characters to which a column is padded


def lines(explanation: Explanation, paint: Paint) -> Iterator[str]:
    """A section for each stage that did something."""
    record = explanation.record
    sections = {
        **dict(_levels(explanation)),
        "Attachment: what decided each": _columns(list(_decisions(explanation))),
        "Attachment: rival labels and their weights": _columns(list(_rivals(explanation))),
        "Tree": [one_line(bracketed(explanation.parse))],
        f"Meaning: {record.act}": _meaning(record, paint),
        "Factuality: the clauses that are no fact, and why": _columns(list(_doubts(explanation))),
        "Mentions: who is meant, and why": _columns(list(_mentions(explanation))),
        "Quotations: who speaks, and why": _columns(list(_quotes(explanation))),
        "Frames": [line for frame in record.frames for line in _frame(frame, paint)],
        "Domain tree": [harmless(line) for line in explanation.domain_tree],
        "Also": list(extra_lines(replace(record, mentions=(), quotes=()), paint)),
    }
    yield paint(one_line(record.text), "bold")
    for title, body in sections.items():
        if body:
            yield from ("", paint(title, "bold blue"), *(f"  {line}" for line in body))


def change_lines(before: Sentence, after: Sentence, paint: Paint) -> Iterator[str]:
    """A sentence's place, and its meaning by the shipped grammar and by an edited one."""
    yield paint(one_line(f"{before.doc}#{before.sentence}: {before.text}"), "bold")
    old, new = _meaning(before, paint), _meaning(after, paint)
    if (before.act, old) == (after.act, new):
        yield "  the difference is in a field that only the records of `annotate` show"
        return
    for title, act, body in (("before", before.act, old), ("after", after.act, new)):
        yield f"  {paint(title, 'bold blue')} ({act})"
        yield from (f"    {line}" for line in body)


def _meaning(record: Sentence, paint: Paint) -> list[str]:
    return [
        line
        for node in record.meaning
        for line in notation(node, record.text, paint, record.language)
    ]


def _columns(rows: Sequence[Sequence[str]]) -> list[str]:
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [min(_WIDEST, max(map(len, column))) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def _levels(explanation: Explanation) -> Iterator[tuple[str, list[str]]]:
    parse, words = explanation.parse, explanation.parse.words
    for level, firings in groupby(explanation.firings, lambda firing: firing.level):
        rows = []
        for firing in firings:
            text = words.text[words.starts[firing.first] : words.ends[firing.last]]
            rows.append([firing.result, firing.rule, text])
            if "tags" in level:
                rows[-1] += [parse.pos[firing.first], parse.lemmas[firing.first]]
        yield f"Level {one_line(level)}", _columns(rows)


def _rivals(explanation: Explanation) -> Iterator[list[str]]:
    forms = explanation.parse.words.forms
    for head, rivals in groupby(explanation.trace.rivals, lambda rival: rival.head):
        for rank, rival in enumerate(rivals):
            label = _label(rival.role, rival.governor, forms)
            yield ["" if rank else forms[head], f"{rival.weight:.3f}", label]


def _decisions(explanation: Explanation) -> Iterator[list[str]]:
    nodes, forms = explanation.parse.nodes, explanation.parse.words.forms
    for head, decider in sorted(explanation.trace.deciders.items()):
        yield [forms[head], _label(nodes[head].role, nodes[head].governor, forms), decider]


def _label(role: str, governor: int, forms: Sequence[str]) -> str:
    return "TOP" if governor == TOP else f"{role} of {forms[governor]}"


def _doubts(explanation: Explanation) -> Iterator[list[str]]:
    for head, stance in sorted(explanation.stances.items()):
        if stance.factuality != FACT:
            yield [explanation.parse.words.forms[head], stance.factuality, stance.reason]


def _mentions(explanation: Explanation) -> Iterator[list[str]]:
    """With the phrases that were taken for no mention, where there is a reason."""
    record, rows = explanation.record, {}
    for reason in explanation.reasons:
        rows[reason.start, reason.end] = ["no mention", ""]
    for quote in record.quotes:
        rows.pop((quote.start, quote.end), None)
    for each in record.mentions:
        form = "unspoken subject" if each.unspoken else each.form
        kind = f"{form}, {each.type}" if each.type else form
        rows[each.start, each.end] = [entity_label(each.entity, each.name), kind]
    for (start, end), row in sorted(rows.items()):
        yield [record.text[start:end], *row, _why(explanation, start, end)]


def _quotes(explanation: Explanation) -> Iterator[list[str]]:
    for quote in explanation.record.quotes:
        words = shorten(explanation.record.text[quote.start : quote.end], _WIDEST, placeholder="…")
        yield [words, speaker_label(quote), _why(explanation, quote.start, quote.end)]


def _why(explanation: Explanation, start: int, end: int) -> str:
    return "; ".join(r.why for r in explanation.reasons if (r.start, r.end) == (start, end))


def _frame(frame: Frame, paint: Paint) -> Iterator[str]:
    yield f"{paint(frame.inventory, 'dim')} {one_line(frame.target.text)}"
    for reading in (frame, *frame.alternatives):
        name = paint(one_line(reading.name), "bold green" if reading is frame else "dim")
        via = f", via {one_line(reading.via)}" if reading.via else ""
        yield f"  {name}: score {reading.score}, confidence {reading.confidence:.2f}{via}"
        if reading is frame:
            yield f"    rule: {one_line(frame.rule or 'none fits')}"
            for role in frame.roles:
                sense = f" ({role.sense})" if role.sense else ""
                label = paint(f"{one_line(role.role)}:", "green")
                yield f"    {label} {one_line(role.text)}{sense}"
