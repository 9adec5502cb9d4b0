"""The speech act of a sentence, where no rule of the grammar has named one."""

from semparse.meaning.lexis import WH_TAGS
from semparse.meaning.sharing import CLAUSES, part_with
from semparse.syntax.tree import Node, Parse

QUESTIONS = ("question", "yn-question")
_SUBORDINATE = ("relative", "adjunct", "qualifier")


def final_marks(parse: Parse) -> str:
    """The punctuation after the last word, less a question mark inside a closing quotation."""
    at = len(parse.tags)
    while at and parse.tags[at - 1] == "SYM":
        at -= 1
    return "".join(parse.words.forms[at:])


def question_word(parse: Parse) -> Node | None:
    """The first wh-word that asks for the main clause and not for one inside it."""
    for at, pos in enumerate(parse.pos):
        if pos in WH_TAGS and _asks_for_main_clause(parse, parse.nodes[at]):
            return parse.nodes[at]
    return None


def _asks_for_main_clause(parse: Parse, word: Node) -> bool:
    if word.antecedent or part_with(word, "relative"):
        return False
    node = word
    while node.governor >= 0:
        above = parse.nodes[node.governor]
        embedded = node.tag in CLAUSES and node.role != "conjunct" and above.head < word.head
        if embedded or (node.role in _SUBORDINATE and node.first <= word.head):
            return False
        node = above
    return True


def _is_inverted(parse: Parse, clause: Node) -> tuple[bool, int]:
    """Whether a finite verb comes before the subject, and where the clause's first verb is."""
    verb = min([clause.head, *(p.head for p in clause.parts if p.role in ("auxiliary", "passive"))])
    subject = part_with(clause, "expletive") or part_with(clause, "subject")
    finite = parse.tags[verb] == "AUX" and parse.pos[verb] in ("MD", "VBD", "VBP", "VBZ")
    return bool(finite and subject and verb < subject.head), verb


def question_act(parse: Parse, main: Node) -> str:
    """ "question" or "yn-question", by the question mark or, without any mark, by word order."""
    marks = final_marks(parse)
    if "?" in marks:
        quoted = part_with(main, "complement")
        in_quotes = quoted and '"' in marks and parse.words.forms[quoted.first - 1] == '"'
        if in_quotes and parse.pos[0] not in WH_TAGS:
            return ""
        return "question" if question_word(parse) else "yn-question"
    if main.tag not in CLAUSES or "!" in marks:
        return ""
    inverted, verb = _is_inverted(parse, main)
    opener = min(
        [p.first for p in main.parts if p.role not in ("coordinator", "discourse")] + [verb]
    )
    if parse.pos[opener] in WH_TAGS and question_word(parse):
        return "question" if inverted or (not marks and parse.pos[opener] != "WRB") else ""
    return "yn-question" if inverted and verb == opener else ""
