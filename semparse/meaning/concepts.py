"""Concepts: the meaning of noun, adjective, adverb and prepositional phrases."""

from typing import Any

from msgspec.structs import replace

from semparse.lexicon.time_and_place import TIME
from semparse.meaning.modifiers import MODIFYING, modifier_of
from semparse.meaning.mood import has_concord
from semparse.meaning.times import date_of, stated_date
from semparse.meaning.translation import DEEPEST, Translation
from semparse.record.nodes import Concept, Meaning, Modifier, Operation, Quantify
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with

_UNSPOKEN = ("handle", "punctuation")  # the commonest parts that give a concept nothing


def concept(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """A head with its determiner, owner and modifiers."""
    at, lexicon, tags, words = node.head, work.lexicon, work.tags, work.words
    lemma, pos = work.lemmas[at], work.pos[at]
    head, keyword, number, count, gender, person, degree, negated = lexicon.features[lemma, pos]
    attribute = None
    if negated and _is_concordant(work, node):
        negated = False
    if node.role != "adverb" and pos in tags["adjective or adverb"]:
        attribute = lexicon.attribute(lemma, pos, _described(work, node))
    if not node.parts:  # most concepts are one word
        start, end = work.starts[first], work.ends[last]
        found = Concept(
            start, end, work.text[start:end], head, keyword, None, number, count, gender, person,
            degree, attribute, negated,
        )  # fmt: skip
        asks = keyword == "UNKNOWN" and lemma in words["asks amount"]
        return Quantify(start, end, found) if asks else found
    start, end = work.starts[first], work.end(first, last)
    reference: Any = None
    owner: Meaning | None = None
    modifiers: list[Modifier] = []
    asks_amount = keyword == "UNKNOWN" and lemma in words["asks amount"]
    for part in node.parts:
        role = part.role
        if role in _UNSPOKEN:
            if part.last < at and work.pos[part.last] in work.holds_article:
                reference = reference or "SPECIFIC"
            continue
        if role == "fixed" and head:
            head = work.analysis.unit_of(node)
        if role == "owner":
            owner = work.meaning(part)
            continue
        if role == "relative" and pos in tags["wh-word"]:  # "what she wrote" asks nothing
            keyword = None
        if role not in MODIFYING or (work.brief and (part.tag in CLAUSES or part.head > last)):
            continue
        word, tag = work.lemmas[part.head], work.pos[part.head]
        if role == "determiner" and word in lexicon.references:
            reference = lexicon.references[word]
        elif role == "determiner" and part.tag != "NEG" and word in words["negative determiner"]:
            negated = negated or not _is_concordant(work, node)
        elif part.tag == "NEG":
            negated = negated or role != "aside"  # "not only" denies nothing
        elif tag in tags["wh-word"] and role in ("determiner", "adverb") and not part.parts:
            asks_amount = (lemma if tag in tags["wh-adverb"] else word) in words["asks amount"]
            keyword = "UNKNOWN"
        elif word in words["asks amount"] and work.pos[part.first] in tags["wh-adverb"]:
            asks_amount = True
        elif role == "compound" and tag in tags["singular name"] and pos in tags["name"]:
            if part.head == first:  # all is one name, and its first word tells most
                gender = lexicon.features[word, tag].gender or gender
        else:
            if role == "adverb" and tag in tags["graded adverb"]:
                degree = lexicon.features[word, tag].degree
            elif role == "adverb" and word in words.optional("makes a comparative"):
                degree = _degree(work, node, part) or degree
            modifiers.append(modifier_of(work, part, node))
    if modifiers:
        if len(modifiers) > 1:
            modifiers.sort(key=_place)
        if owner is None and (of := [m for m in modifiers if m.relation == "of"]):
            owner = of[0].value
            modifiers = [modifier for modifier in modifiers if modifier is not of[0]]
    found = Concept(
        start, end, work.text[start:end], head, keyword, reference, number, count, gender, person,
        degree, attribute, negated, None, owner, tuple(modifiers),
    )  # fmt: skip
    if node.role == "predicate" and (node.marker or lexicon.may_date[work.parse.words.forms[at]]):
        found = _as_predicate(work, node, found)
    return Quantify(start, end, found) if asks_amount else found


def _is_concordant(work: Translation, node: Node) -> bool:
    """Whether a negative word only agrees with an earlier one, as in "no vino nadie"."""
    return has_concord(work.lexicon) and TOP < node.governor < node.head


def _degree(work: Translation, node: Node, adverb: Node) -> Any:
    """What "más" makes of a quality: a superlative, if it or its noun has the article."""
    if adverb.head > node.head or work.pos[node.head] in work.tags["noun"]:
        return None
    noun = work.parse.nodes[node.governor] if node.role == "attribute" else node
    article = part_with(noun, "determiner")
    definite = article and work.lemmas[article.head] == work.words.typical("SPECIFIC")
    return "superlative" if definite else "comparative"


def _as_predicate(work: Translation, node: Node, found: Concept) -> Concept:
    """With its date, if it is a time: "The deadline is 3 May"."""
    parse, lexicon = work.parse, work.lexicon
    date = stated_date(parse, node, date_of(parse, node, lexicon), lexicon)
    if not date:
        return found
    timely = work.analysis.relation_of(node, node.governor, node.marker) == TIME
    return replace(found, date=date) if timely else found


def _place(modifier: Modifier) -> int:
    return modifier.value.start or 0


def _described(work: Translation, node: Node) -> str | None:
    """The lemma of what an adjective describes: its noun, or its copula's subject."""
    if node.role == "predicate":
        subject = part_with(work.parse.nodes[node.governor], "subject")
        return work.lemmas[subject.head] if subject else None
    return work.lemmas[node.governor] if node.role == "attribute" else None


def operation(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """Numbers with operators between them."""
    words = sorted([node.head, *(part.head for part in node.parts if part.role == "aside")])
    if len(words) % 2 == 0 or not 1 < len(words) < 2 * DEEPEST:
        return concept(work, node, first, last)
    return _arithmetic(work, words)


def _arithmetic(work: Translation, words: list[int]) -> Meaning:
    """Split at the last of the operators that bind most loosely."""
    start, end = work.starts[words[0]], work.ends[words[-1]]
    if len(words) == 1:
        return Concept(start, end, work.text[start:end], work.lemmas[words[0]])
    forms, classes = work.parse.words.forms, work.words

    def looseness(at: int) -> tuple[bool, bool, int]:
        operator = forms[words[at]].lower()
        return operator in classes["adding operator"], operator != "^", at

    at = max(range(1, len(words), 2), key=looseness)
    operands = (_arithmetic(work, words[:at]), _arithmetic(work, words[at + 1 :]))
    return Operation(start, end, forms[words[at]], operands)
