"""The terms of numbers, amounts and dates."""

from semparse.logic.draft import Draft, Formalisation
from semparse.syntax.tree import Node
from semparse.text.dates import NAMED_FIELDS, read_date
from semparse.text.numbers import number_runs, number_value

_LONGEST_BOUND = 2  # words, as in "at least"


def find_numerals(work: Formalisation) -> None:
    """Join each numeral with the number words after it, however the parser attached them."""
    if work.tags["numeral"].isdisjoint(work.pos):
        return
    for run in number_runs(work.lemmas, work.pos, work.language, {*work.absorbed, *work.lexemes}):
        if len(run) > 1:
            head = work.highest([at for at in run if work.tagged(at, "numeral")])
            work.numerals[head] = run
            work.absorbed.update(at for at in range(run[0], run[-1] + 1) if at != head)


def number(work: Formalisation, node: Node, draft: Draft) -> None:
    """A numeral, with any "about" or "at least" before it."""
    tokens = work.numerals.get(node.head, [node.head])
    draft.specifier, draft.type, draft.first, draft.last = "A", "NUMBER", tokens[0], tokens[-1]
    words = [work.lemmas[at] for at in tokens]
    value = number_value(words, work.language)
    draft.features["VALUE"] = "_".join(words) if value is None else f"{value:f}"
    bound(work, draft, tokens[0], work.parts(node))


def bound(work: Formalisation, draft: Draft, first: int, parts: list[Node]) -> None:
    """Take from `parts` the words of a bound that stands just before the token `first`."""
    for length in range(_LONGEST_BOUND, 0, -1) if parts and first else ():
        words = " ".join(work.forms[max(0, first - length) : first]).lower()
        inside = [p for p in parts if first - length <= p.first <= p.last < first]
        if words in work.classes["bound"] and inside and (length > 1 or inside[0].role != "handle"):
            limit = Draft("F", "QMODIFIER", work.classes["bound"][words].lower(), first - 1)
            limit.first = max(0, first - length)
            limit.add("FIGURE", draft)
            draft.add("MOD", limit)
            work.taken.update(part.head for part in inside)
            return


def quality_as_number(work: Formalisation, at: int) -> Draft:
    """The number that "many" or "several" stands for."""
    draft = Draft("A", "NUMBER", None, at)
    draft.features["VALUE"] = work.classes["amount"][work.lemmas[at]]
    return draft


def locate_in_time(draft: Draft, fields: dict[str, str]) -> None:
    """Make a term a time with these fields."""
    draft.specifier, draft.type, draft.word = "THE", "TIME-LOC", None
    for field, value in fields.items():
        draft.features["DOW" if field == "weekday" else field.upper()] = value.upper()


def date(work: Formalisation, node: Node, draft: Draft) -> bool:
    """A month or a weekday with the numerals around it, if the phrase is one."""
    words = work.parse.words
    found = read_date(words, node.head, node.first, node.last, work.language)
    if not found or found.fields.keys().isdisjoint(NAMED_FIELDS):
        return False
    span = range(node.first, node.last + 1)
    tokens = [at for at in span if found.start < words.ends[at] and words.starts[at] < found.end]
    if node.head not in tokens:  # it heads the end of a range
        return False
    locate_in_time(draft, found.fields)
    work.absorbed.update(at for at in tokens if at != node.head)
    draft.first, draft.last = tokens[0], tokens[-1]
    return True
