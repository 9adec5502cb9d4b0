"""The translator: a recursive map from a tree to its meaning, with one function for each tag."""

from msgspec.structs import replace

from semparse.meaning.acts import final_marks, question_act
from semparse.meaning.clauses import event, link
from semparse.meaning.concepts import concept, operation
from semparse.meaning.lexis import Lexis
from semparse.meaning.mood import is_command
from semparse.meaning.sharing import CLAUSES, part_with, share
from semparse.meaning.translation import Builder, Translation
from semparse.record.nodes import Confirm, Event, Explain, Meaning
from semparse.syntax.tree import TAGS, Node, Parse

_BUILDERS: dict[str, Builder] = dict.fromkeys(TAGS, concept) | {
    "EV": event,
    "LN": link,
    "OP": operation,
}


def translate(parse: Parse, lexis: Lexis) -> tuple[Meaning, ...]:
    """The meaning of each top node. The parse gains its act and its nodes' shared participants."""
    share(parse)
    work = Translation(parse, lexis, _BUILDERS)
    if not parse.tops:
        parse.act = "fragment"
        return ()
    main = max(parse.tops, key=_prominence) if len(parse.tops) > 1 else parse.tops[0]
    asked = question_act(parse, main)
    work.asks = bool(asked)
    if not parse.act or ("?" in final_marks(parse) and parse.act != "request-comment"):
        parse.act = asked or _plain_act(work, main)
    meanings: list[Meaning] = []
    for top in parse.tops:
        own, *beside = _with_asides(work, top)
        if top is main and parse.act == "yn-question":
            own = Confirm(own.start, own.end, own)
        elif work.asks and any(part.tag == "XL" for part in top.parts):
            own = Explain(own.start, own.end, own)
        meanings += (own, *beside)
    if len(meanings) > 1:
        meanings.sort(key=lambda meaning: meaning.start or 0)
    return tuple(meanings)


def _prominence(node: Node) -> tuple[bool, int]:
    return node.tag in CLAUSES, node.last - node.first


def _plain_act(work: Translation, main: Node) -> str:
    if main.tag not in CLAUSES:
        return "fragment"
    if is_command(work, main):
        return "command"
    finite = work.pos[main.head] in ("VBD", "VBP", "VBZ", "MD")
    stated = finite or part_with(main, "subject", "expletive", "auxiliary")
    return "assertion" if stated else "fragment"


def _with_asides(work: Translation, top: Node) -> list[Meaning]:
    """A top node's meaning and those of the clauses set beside it.

    A clause of reporting, as in "Prices, he said, fell", takes the main one as its target.
    """
    meanings = [work.meaning(top, top.tag not in CLAUSES)]
    for part in top.parts if top.tag in CLAUSES else ():
        if part.role == "aside" and part.tag in CLAUSES:
            aside, main = work.meaning(part), meanings[0]
            reports = work.lemmas[part.head] in work.lexis.classes["parenthetical"]
            if reports and isinstance(aside, Event) and aside.actor and not aside.target:
                reported = _less(work, main, top, part)
                meanings[0] = replace(aside, start=main.start, end=main.end, target=reported)
            else:
                meanings.append(aside)
    return meanings


def _less(work: Translation, meaning: Meaning, node: Node, part: Node) -> Meaning:
    """A node's meaning, with a span that leaves out a part at its edge."""
    others = [each for each in node.parts if each is not part]
    first = max(node.first, min([node.head, *(each.first for each in others)]))
    last = min(node.last, max([node.head, *(each.last for each in others)]))
    return replace(meaning, start=work.starts[first], end=work.end(first, last))
