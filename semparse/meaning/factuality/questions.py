"""Which clauses of a sentence are asked. Not all before a question mark are."""

from collections.abc import Iterator

from semparse.meaning.acts import asks_reason, first_verb
from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.quotations import is_direct
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with

_STOPS = (".", "?", "!", ";")


def asked_in(analysis: Analysis) -> set[int]:
    """The heads of the asked clauses: in "I have a cat, what does it eat?" only that of "eat"."""
    asked: set[int] = set()
    for first, last in _stretches(analysis):
        nodes = [analysis.parse.nodes[at] for at in sorted(analysis.clauses) if first <= at <= last]
        free = [node for node in nodes if _is_free(analysis, node, first)]
        marked = [
            node
            for node in nodes
            if _is_inverted(analysis, node)
            or (node in free and _question_word(analysis, node) is not None)
        ]
        if all(_is_tag(analysis, node) for node in marked):
            marked += _last_statement(analysis, [node for node in free if node not in marked])
        asked.update(node.head for node in marked if not _is_presupposed(analysis, node))
    return asked


def _last_statement(analysis: Analysis, free: list[Node]) -> list[Node]:
    """What a question mark alone asks, with the clause whose subject it shares."""
    if (
        not free
        or analysis.clauses[free[-1].head].verb.lemma in analysis.lexicon.words["wondering"]
    ):
        return []
    last = free[-1]
    return [
        node
        for node in free
        if node is last or (node.head == last.governor and not part_with(last, "subject"))
    ]


def _stretches(analysis: Analysis) -> Iterator[tuple[int, int]]:
    forms, first = analysis.parse.words.forms, 0
    openers = analysis.lexicon.words.optional("opens a question")
    for at, form in enumerate(forms):
        if form.startswith(_STOPS):
            if "?" in form or (analysis.asks and at == len(forms) - 1):
                yield first, at
            first = at + 1
        elif form in openers and any(head > at for head in analysis.clauses):
            first = at
    if analysis.asks and first < len(forms) - 1:
        yield first, len(forms) - 1


def _is_free(analysis: Analysis, node: Node, first: int) -> bool:
    """Whether a clause stands on its own in a stretch. One that quotes the question does not."""
    parse, said = analysis.parse, part_with(node, "complement")
    if not analysis.asks and said and said.head > node.head and is_direct(parse, said):
        return False
    while node.role == "conjunct" and node.governor in analysis.clauses:
        node = parse.nodes[node.governor]
    if node.governor == TOP or node.role in ("aside", "apposition"):
        return True
    return node.role == "complement" and (is_direct(parse, node) or node.governor < first)


def _is_inverted(analysis: Analysis, node: Node) -> bool:
    if analysis.lexicon.words.optional("opens a question"):
        return False
    verb, subject = first_verb(node), part_with(node, "expletive") or part_with(node, "subject")
    return analysis.parse.tags[verb] == "AUX" and subject is not None and verb < subject.head


def _question_word(analysis: Analysis, node: Node) -> int | None:
    pos, verb = analysis.parse.pos, first_verb(node)
    openers = (p.first for p in node.parts if p.head < verb and p.tag not in CLAUSES)
    return next((at for at in openers if pos[at] in analysis.lexicon.tags["wh-word"]), None)


def _is_tag(analysis: Analysis, node: Node) -> bool:
    """As in "He left, didn't he?"."""
    bare = not part_with(node, "predicate", "object", "complement", "controlled", "oblique")
    return node.role != "top" and bare and analysis.parse.tags[node.head] == "AUX"


def _is_presupposed(analysis: Analysis, node: Node) -> bool:
    """ "Why did she leave?" takes it for granted that she did. "Why not leave?" does not."""
    at, mood = _question_word(analysis, node), analysis.clauses[node.head].mood
    parse, lexicon = analysis.parse, analysis.lexicon
    why = at is None and any(asks_reason(parse, p, lexicon) for p in node.parts if p.last > p.first)
    if why:
        at = node.first
    if at is None or mood.modality or not mood.tense:
        return False
    words, word = analysis.lexicon.words, analysis.parse.lemmas[at]
    if why:
        word = words.typical("asks reason")
    subject = part_with(node, "subject")
    if mood.tense == "PAST" or mood.progressive:
        return word in words["presupposing question"] and not mood.negated
    is_general = subject and analysis.parse.lemmas[subject.head] in words["LISTENER"]
    return word in words["asks reason"] and not (mood.negated or is_general)
