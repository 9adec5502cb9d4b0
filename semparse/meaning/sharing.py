"""Works out, from the top of a tree down, the participants that each clause only understands.

It also gives every node its marker and every verb its voice.
"""

from operator import attrgetter

from semparse.meaning.vocabulary import word_classes
from semparse.syntax.tree import Node, Parse, Shared

CLAUSES = ("EV", "LN")
_OBJECTS = ("recipient", "object")
_COMPLEMENTS = ("object", "complement", "controlled", "predicate")
_FINITE = ("VBD", "VBP", "VBZ", "MD")
_WH = ("WDT", "WP", "WP$", "WRB")

position = attrgetter("head")  # sorts nodes as they stand in the sentence


def part_with(node: Node, *roles: str) -> Node | None:
    """The first part that has one of the roles."""
    for part in node.parts:
        if part.role in roles:
            return part
    return None


def participant(node: Node, role: str) -> Shared | None:
    """Who has this role in a clause: the one understood, or else the one that stands there."""
    for shared in node.shared:
        if shared.role == role:
            return shared
    part = part_with(node, role)
    return Shared(role, part.head, part.first, part.last, "") if part else None


def share(parse: Parse) -> None:
    """Fill in `marker`, `passive` and `shared` throughout a sentence."""
    for top in parse.tops:
        _visit(top, parse, None)


def _visit(node: Node, parse: Parse, subject: Shared | None) -> None:
    """`subject` is what a predicative phrase is said of."""
    is_clause = node.tag in CLAUSES
    for part in node.parts:
        role = part.role
        if role == "handle" or role == "marker":
            _add_marker(node, part, parse)
        elif role == "passive":
            node.passive = node.tag == "EV"
        elif role == "subject" and parse.pos[node.head] == "VBN" and node.tag == "EV":
            node.passive = node.passive or _is_headline_passive(node, parse)
    for part in node.parts:
        role = part.role
        if part.tag in CLAUSES:
            if role == "controlled":
                _give(part, _controller(node, parse) if is_clause else subject, "control")
            elif role == "conjunct" and is_clause:
                _coordinate(node, part, parse)
            elif role == "conjunct":
                _give(part, subject, "coordination")
            elif role == "relative":
                if noun := _cleft_focus(node, parse) if is_clause else node:
                    _relate(noun, part, parse)
            elif role == "qualifier":
                _qualify(node, part, parse)
            elif role == "adjunct":
                _adjoin(node, part, parse, participant(node, "subject") if is_clause else subject)
            _visit(part, parse, None)
        elif part.parts:
            if role == "predicate":
                _visit(part, parse, participant(node, "subject"))
            elif role == "controlled":
                _visit(part, parse, _controller(node, parse))
            else:
                _visit(part, parse, subject if role == "conjunct" else None)


def _add_marker(node: Node, part: Node, parse: Parse) -> None:
    if part.tag == "POS":
        return
    words = " ".join(parse.words.forms[part.first : part.last + 1]).lower()
    if words in word_classes()["infinitive"]:
        words = parse.lemmas[part.head].lower()
    if not node.marker:
        node.marker = words
    elif any(p.head > part.head for p in node.parts[: node.parts.index(part)] if _marks(p)):
        node.marker = f"{words} {node.marker}"
    else:
        node.marker = f"{node.marker} {words}"


def _marks(part: Node) -> bool:
    return part.role in ("handle", "marker")


def _give(clause: Node, who: Shared | None, via: str, role: str = "subject") -> None:
    if who and not part_with(clause, role):
        clause.shared += (Shared(role, who.head, who.first, who.last, via),)


def _is_bare_participle(clause: Node, parse: Parse) -> bool:
    return (
        clause.tag == "EV"
        and parse.pos[clause.head] == "VBN"
        and not part_with(clause, "auxiliary", "subject")
    )


def _is_headline_passive(clause: Node, parse: Parse) -> bool:
    """As in "Man arrested in Leeds": a participle with a subject, but no auxiliary or object."""
    embedded = clause.role in ("relative", "complement")
    if embedded or part_with(clause, "auxiliary", "object", "complement"):
        return False
    return clause.role != "conjunct" or not _is_perfect(parse.nodes[clause.governor], parse)


def _is_perfect(clause: Node, parse: Parse) -> bool:
    return parse.pos[clause.head] == "VBN" and not clause.passive


def _cleft_focus(clause: Node, parse: Parse) -> Node | None:
    """ "Ann" in "It was Ann who left", even where "it" was taken for a true subject."""
    focus, subject = part_with(clause, "predicate"), part_with(clause, "subject")
    is_noun = focus and parse.pos[focus.head].startswith(("NN", "PRP"))
    misread = is_noun and subject and parse.pos[subject.head] == "PRP"
    return focus if misread or part_with(clause, "expletive") else None


def _controller(clause: Node, parse: Parse) -> Shared | None:
    if parse.lemmas[clause.head] not in word_classes()["subject control"]:
        for role in _OBJECTS:
            if found := participant(clause, role):
                return found
    return participant(clause, "subject")


def _coordinate(first: Node, later: Node, parse: Parse) -> None:
    if part_with(later, "subject", "expletive"):
        return
    bare = not part_with(later, "auxiliary", "passive")
    may_be_passive = first.passive or (first.tag == "LN" and not _is_perfect(first, parse))
    if may_be_passive and bare and parse.pos[later.head] == "VBN" and later.tag == "EV":
        later.passive = not part_with(later, "object")
        if (agent := part_with(first, "agent")) and agent.head > later.head:
            _give(later, participant(first, "agent"), "coordination", "agent")
    commands = parse.pos[later.head] == "VB" and bare and not later.marker
    if not (commands and parse.pos[first.head] in ("VBD", "VBZ") and first.tag == "LN"):
        _give(later, participant(first, "subject"), "coordination")
    target = participant(first, "object")
    if target and target.head > later.head and not part_with(later, *_COMPLEMENTS):
        _give(later, target, "coordination", "object")


def _antecedent(noun: Node, clause: Node) -> Shared:
    """The noun phrase less its preposition, and less the clause with all that follows it."""
    first = last = noun.head
    for part in noun.parts:
        if part.head < noun.head and part.role not in ("handle", "coordinator", "marker"):
            first = min(first, part.first)
        elif noun.head < part.head < clause.head and part.role not in ("relative", "handle"):
            last = max(last, part.last)
    return Shared("", noun.head, max(first, noun.first), min(last, noun.last), "")


def _relative_pronoun(clause: Node, parse: Parse) -> Node | None:
    """The pronoun that opens a relative clause, however deep in the clause its own place is."""
    pronouns = word_classes()["relative pronoun"]
    for at in range(clause.first, clause.head):
        node = parse.nodes[at]
        if node.tag in CLAUSES:
            break
        is_pronoun = parse.pos[at] in _WH or (at == clause.first and node.role != "determiner")
        if is_pronoun and parse.lemmas[at].lower() in pronouns:
            return node if node.role != "marker" and node.governor >= 0 else None
    return None


def _relate(noun: Node, clause: Node, parse: Parse) -> None:
    who = _antecedent(noun, clause)
    if pronoun := _relative_pronoun(clause, parse):
        objects = [part for part in clause.parts if part.role == "object"]
        if pronoun in objects and len(objects) > 1:  # no gap: "the rumour that he stole the ring"
            pronoun.role, clause.role = "marker", "qualifier"
            return
        stands_for = (Shared(pronoun.role, who.head, who.first, who.last, "relative"),)
        pronoun.antecedent = stands_for[0]
        parse.nodes[pronoun.governor].shared += stands_for
        return
    if not part_with(clause, "subject", "expletive"):
        _give(clause, who, "relative")
        return
    gap = clause
    while not part_with(gap, "stranded", "object"):
        inner = part_with(gap, "controlled", "complement")
        if not inner or inner.tag not in CLAUSES:
            break
        gap = inner
    if part_with(gap, "stranded"):
        gap.shared += (Shared("oblique", who.head, who.first, who.last, "relative"),)
    elif gap is not clause and gap.role == "complement" and not part_with(gap, "subject"):
        _give(gap, who, "relative")
    elif parse.lemmas[noun.head].lower() in word_classes()["circumstantial noun"]:
        return
    elif gap.tag == "LN":
        _give(gap, who, "relative", "predicate")
    elif not part_with(gap, "passive"):
        _give(gap, who, "relative", "object")


def _qualify(noun: Node, clause: Node, parse: Parse) -> None:
    if part_with(clause, "handle", "marker", "subject") or parse.pos[clause.head] in _FINITE:
        return
    clause.passive = _is_bare_participle(clause, parse)
    _give(clause, _antecedent(noun, clause), "relative")


def _adjoin(main: Node, clause: Node, parse: Parse, subject: Shared | None) -> None:
    """A clause with no subject and no tense takes the subject, or the object, of its governor."""
    if parse.pos[clause.head] in _FINITE or part_with(clause, "subject", "expletive"):
        return
    if _is_bare_participle(clause, parse) and not part_with(clause, "passive"):
        if part_with(clause, "object", "complement"):
            return
        clause.passive = True
    classes = word_classes()
    if marker := part_with(clause, "marker", "handle"):
        word = parse.lemmas[marker.head]
        by_verb = parse.lemmas[main.head] in classes["object control verb"]
        if word in classes["object control marker"] or (by_verb and parse.pos[marker.head] != "TO"):
            subject = participant(main, "object") or participant(main, "recipient") or subject
    if not part_with(main, "expletive"):
        _give(clause, subject, "adjunct")
