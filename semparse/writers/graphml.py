"""The network of who acts on whom. Its ties are spooled as a table, and counted at the end."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import BinaryIO, NamedTuple

from semparse.record.access import is_name
from semparse.record.nodes import Concept, Event, Meaning
from semparse.record.sentence import Sentence
from semparse.writers.clauses import SEPARATOR, Statements
from semparse.writers.formats import Layout
from semparse.writers.table import Column, Rows, columns_in
from semparse.writers.terminal import one_line

_LINES_AT_ONCE = 4096
_NOT_IN_XML = re.compile("[\ufffe\uffff]")  # `one_line` escapes the rest
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_KEYS = {  # by id: what has it, its name and its type. Gephi knows the labels and the weight.
    "label": ("node", "label", "string"),
    "type": ("node", "type", "string"),
    "named": ("node", "named", "boolean"),
    "edgelabel": ("edge", "label", "string"),
    "weight": ("edge", "weight", "int"),
    "actions": ("edge", "actions", "string"),
    "example": ("edge", "example", "string"),
    "doc": ("edge", "doc", "string"),
    "sentence": ("edge", "sentence", "int"),
}


class Tie(NamedTuple):
    """One action of one node on another."""

    actor: str
    actor_type: str | None
    actor_named: bool
    target: str
    target_type: str | None
    target_named: bool
    action: str
    factuality: str
    doc: str
    sentence: int
    text: str


COLUMNS = columns_in(Tie)


def rows(sentence: Sentence, layout: Layout) -> Iterator[Tie]:
    """The ties of a sentence's events."""
    said = Statements(sentence)
    for event in said.clauses:
        if not isinstance(event, Event) or not (event.actor and event.action and event.target):
            continue
        if (action := event.action.lemma) in said.language.words["describes its actor"]:
            continue
        for pair, factuality in said.casts(event, (event.actor, event.target)):
            actor, target = (node_of(said, each) for each in pair)
            if actor and target:
                place = sentence.doc, sentence.sentence, said.words.between(0, len(sentence.text))
                yield Tie(*actor, *target, action, factuality or _by_its_verb(event), *place)


def node_of(said: Statements, node: Meaning | None) -> tuple[str, str | None, bool] | None:
    """A name, else the lemma of a noun. A pronoun that has no name is nobody in particular."""
    if not isinstance(node, Concept):
        return None
    if name := said.name(node):
        return name, said.kind(node), True
    head, words = (node.head or "").lower(), said.language.words
    is_noun = node.number or node.reference or node.entity is not None
    if node.keyword or not is_noun or not any(map(str.isalpha, head)):
        return None
    if head in words["stands for another phrase"] or head in words["relative pronoun"]:
        return None
    if is_name(node) and (own := _proper(said, node)):
        return own, said.kind(node), True
    return head, said.kind(node), False


def _proper(said: Statements, name: Concept) -> str:
    """The words of a name that no mention covers, up to its head."""
    before, head, _ = said.words.of(name).partition(name.head or "")
    capitalised = takewhile(lambda word: word[0].isupper(), reversed(before.split()))
    own = [word for word in capitalised if word.lower() not in said.language.words["SPECIFIC"]]
    return " ".join([*reversed(own), head]).strip()


def _by_its_verb(event: Event) -> str:
    """The nearest thing to a factuality in a record that has none."""
    if event.negated:
        return "negated"
    return "fact" if event.tense and not event.modality else "hypothetical"


class _Edge(NamedTuple):
    actions: Counter[str]
    example: tuple[str, str, int]  # the first sentence, and where it is


def pack(columns: Sequence[Column], rows: Rows, file: BinaryIO) -> list[str]:
    """Write the file, with nodes and edges in the order in which they first came."""
    types: dict[str, Counter[str]] = {}
    named: set[str] = set()
    edges: dict[tuple[str, str], _Edge] = {}
    for row in rows():
        tie = Tie._make(row[: len(COLUMNS)])
        pair = _text(tie.actor), _text(tie.target)
        ends = (tie.actor_type, tie.actor_named), (tie.target_type, tie.target_named)
        for label, (kind, is_named) in zip(pair, ends, strict=True):
            if label not in types:
                types[label] = Counter()
            if kind:
                types[label][kind] += 1
            if is_named:
                named.add(label)
        if pair not in edges:
            edges[pair] = _Edge(Counter(), (tie.text, tie.doc, tie.sentence))
        edges[pair].actions[tie.action] += 1
    lines = _lines(types, named, edges)
    while chunk := "".join(islice(lines, _LINES_AT_ONCE)):
        file.write(chunk.encode())
    return []


def _lines(
    types: dict[str, Counter[str]], named: set[str], edges: dict[tuple[str, str], _Edge]
) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, (owner, name, kind) in _KEYS.items():
        yield f'<key id="{key}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="directed">\n'
    for label, kinds in types.items():
        usual = kinds.most_common(1)[0][0] if kinds else None
        data = _data(label=label, type=usual, named=str(label in named).lower())
        yield f'<node id="{_escaped(label)}">{data}</node>\n'
    for (actor, target), (actions, (example, doc, sentence)) in edges.items():
        counted = actions.most_common()
        listed = SEPARATOR.join(f"{action}: {count}" for action, count in counted)
        data = _data(edgelabel=counted[0][0], weight=actions.total(), actions=listed)
        data += _data(example=example, doc=doc, sentence=sentence)
        yield f'<edge source="{_escaped(actor)}" target="{_escaped(target)}">{data}</edge>\n'
    yield "</graph>\n</graphml>\n"


def _data(**values: object) -> str:
    given = ((key, _text(str(value))) for key, value in values.items() if value is not None)
    return "".join(f'<data key="{key}">{_escaped(text)}</data>' for key, text in given)


def _text(text: str) -> str:
    """Text that XML can hold, and reads back as it is."""
    return _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], one_line(text))


def _escaped(text: str) -> str:
    return text.translate(_ENTITIES)
