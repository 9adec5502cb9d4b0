"""What the page counts of one sentence: the rows of the tables, cut down to what it shows."""

from typing import NamedTuple

from semparse.record.access import bare_text
from semparse.record.nodes import Concept
from semparse.record.sentence import Sentence
from semparse.writers import graphml
from semparse.writers.clauses import Statements
from semparse.writers.events import event_rows
from semparse.writers.formats import Layout
from semparse.writers.markup import readable
from semparse.writers.triples import triple_rows

_NAMED_ACTOR, _NAMED_TARGET = 1, 2  # as in page/store.js
_NOBODY = ("", False)


class Row(NamedTuple):
    """An event, a tie or a triple. A part is empty if it is missing or nobody in particular."""

    actor: str
    action: str
    target: str
    factuality: str
    named: int


def counted(sentence: Sentence, layout: Layout) -> list[list[Row]]:
    """The events, the triples and the ties."""
    said = Statements(sentence)
    nameless = [node for node in said.nodes if type(node) is Concept and not said.name(node)]
    return [_events(said, nameless), _triples(said, nameless), _ties(said, layout)]


def _events(said: Statements, nameless: list[Concept]) -> list[Row]:
    """A participant is called what the network calls it."""
    nodes = ((said.words.of(each), graphml.node_of(said, each)) for each in nameless)
    called = {words: (node[0], node[2]) for words, node in nodes if node}

    def who(name: str | None, words: str | None) -> tuple[str, bool]:
        return (name, True) if name else called.get(words or "", _NOBODY)

    return [
        _row(
            who(each.actor_name, each.actor),
            _signed(each.action or "", each.negated and not each.factuality),
            who(each.target_name, each.target),
            each.factuality,
        )
        for each in event_rows(said.sentence)
        if each.type == "EVENT"
    ]


def _triples(said: Statements, nameless: list[Concept]) -> list[Row]:
    """Those between two different things, neither of them a pronoun that lacks a name."""
    words = said.language.words
    vague = words["stands for another phrase"], words["relative pronoun"]
    bare = ((each, bare_text(each).lower()) for each in nameless)
    pronouns = {text for each, text in bare if each.keyword or any(text in v for v in vague)}

    def who(name: str | None, text: str | None) -> tuple[str, bool]:
        return name or text or "", bool(name)

    found = []
    for each in triple_rows(said.sentence):
        ends = who(each.subject_name, each.subject), who(each.object_name, each.object)
        is_known = all(named or (text and text.lower() not in pronouns) for text, named in ends)
        if is_known and ends[0] != ends[1]:
            found.append(_row(ends[0], each.relation, ends[1], each.factuality))
    return found


def _ties(said: Statements, layout: Layout) -> list[Row]:
    is_judged = any(each.factuality for each in said.clauses)
    return [
        _row(
            (tie.actor, tie.actor_named),
            _signed(tie.action, tie.factuality == "negated" and not is_judged),
            (tie.target, tie.target_named),
            tie.factuality if is_judged else None,
        )
        for tie in graphml.rows(said.sentence, layout)
    ]


def _signed(action: str, is_denied: bool) -> str:
    """A lemma as words. Where a record has no factuality, a denial must show in them."""
    return "¬" * is_denied + action.replace("_", " ")


def _row(
    actor: tuple[str, bool], action: str, target: tuple[str, bool], factuality: str | None
) -> Row:
    named = _NAMED_ACTOR * actor[1] + _NAMED_TARGET * target[1]
    return Row(readable(actor[0]), readable(action), readable(target[0]), factuality or "", named)
