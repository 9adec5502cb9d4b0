"""Whether a sentence asks, and what kind of question it is."""

from collections.abc import Container

from semparse.language import Classes
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.inflection import HELPING
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with

_SUBORDINATE = ("relative", "adjunct", "qualifier")


def main_node(parse: Parse) -> Node:
    """The longest clause at the top, or else the longest phrase."""
    if len(parse.tops) == 1:
        return parse.tops[0]
    return max(parse.tops, key=lambda node: (node.tag in CLAUSES, node.last - node.first))


def first_verb(clause: Node) -> int:
    """Where a clause's first auxiliary stands, or else its verb."""
    return min([clause.head, *(part.head for part in clause.parts if part.role in HELPING)])


def final_marks(parse: Parse) -> str:
    """The punctuation after the last word."""
    at = len(parse.tags)
    while at and parse.tags[at - 1] == "SYM":
        at -= 1
    return "".join(parse.words.forms[at:])


def _has_question_word(parse: Parse, tags: Classes, relatives: Container[int]) -> bool:
    """Whether a wh-word asks for the main clause and not for one inside it."""
    return any(
        pos in tags["wh-word"] and word.head not in relatives and _asks_for_main_clause(parse, word)
        for pos, word in zip(parse.pos, parse.nodes, strict=True)
    )


def _asks_for_main_clause(parse: Parse, word: Node) -> bool:
    if part_with(word, "relative"):
        return False
    node = word
    while node.governor != TOP:
        above = parse.nodes[node.governor]
        embedded = node.tag in CLAUSES and node.role != "conjunct" and above.head < word.head
        if embedded or (node.role in _SUBORDINATE and node.first <= word.head):
            return False
        node = above
    return True


def asks_reason(parse: Parse, part: Node, lexicon: Lexicon) -> bool:
    """Whether a phrase is a "why", which may be two words."""
    if part.last != part.first + 1:
        return part.tag == "XL"
    words = " ".join(parse.lemmas[part.first : part.last + 1])
    return part.tag == "XL" or words in lexicon.words["asks reason"]


def _marked_question(
    parse: Parse, main: Node, tags: Classes, openers: Container[str], relatives: Container[int]
) -> str:
    """The act of a question that a mark opens, and that has the word order of a statement."""
    forms, pos = parse.words.forms, parse.pos
    opened = max((at for at, form in enumerate(forms) if form in openers), default=TOP)
    unclosed = opened != TOP and not any("?" in form for form in forms[opened:])
    if "?" not in final_marks(parse) and not unclosed:
        return ""
    quoted = part_with(main, "complement")
    if quoted and main.head < opened < quoted.head and forms[opened - 1] in ('"', ":"):
        return ""
    words = (tag for tag in pos[opened + 1 :] if tag not in tags["preposition"])
    asks = next(words, "") in tags["wh-word"] or _has_question_word(parse, tags, relatives)
    return "question" if asks else "yn-question"


def question_act(parse: Parse, main: Node, lexicon: Lexicon, relatives: Container[int]) -> str:
    """The act of a question, by its mark or, without any mark, by word order; else ""."""
    marks, pos, tags = final_marks(parse), parse.pos, lexicon.tags
    if openers := lexicon.words.optional("opens a question"):
        return _marked_question(parse, main, tags, openers, relatives)
    if "?" in marks:
        quoted = part_with(main, "complement")
        in_quotes = quoted and '"' in marks and parse.words.forms[quoted.first - 1] == '"'
        if in_quotes and pos[0] not in tags["wh-word"]:
            return ""
        return "question" if _has_question_word(parse, tags, relatives) else "yn-question"
    if main.tag not in CLAUSES or "!" in marks:
        return ""
    verb, subject = first_verb(main), part_with(main, "expletive") or part_with(main, "subject")
    finite = parse.tags[verb] == "AUX" and pos[verb] in tags["finite verb"]
    inverted = finite and subject and verb < subject.head
    opener = min(
        [verb, *(p.first for p in main.parts if p.role not in ("coordinator", "discourse"))]
    )
    if pos[opener] in tags["wh-word"] and _has_question_word(parse, tags, relatives):
        return "question" if inverted or not (marks or pos[opener] in tags["wh-adverb"]) else ""
    return "yn-question" if inverted and verb == opener else ""
