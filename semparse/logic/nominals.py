"""The terms of noun phrases: specifiers, quantities, names, and the arguments of nouns."""

from semparse.logic.draft import PREFIX, Draft, Formalisation
from semparse.logic.linking import RoleFiller, choose, fill, spare_role
from semparse.logic.modifiers import focus_on, form_of, modify, quality_of, selected_role
from semparse.logic.quantities import bound, date, locate_in_time, number, quality_as_number
from semparse.logic.senses import Entries, only
from semparse.syntax.tree import CLAUSES, Node, part_with
from semparse.text.dates import time_fields
from semparse.text.lemmas import lemmas_of

_SETS = {"THE": "THE-SET", "A": "INDEF-SET", "PRO": "PRO-SET", "WH-TERM": "WH-TERM-SET"}
_NUMERIC = ("NUMBER", "TIME-LOC")
_COUNTING = ("number", "compound", "fixed")
_UNIT_BONUS = 1.5  # how much a number before it speaks for a word being a unit


def nominal(work: Formalisation, node: Node, draft: Draft, specifier: str | None) -> None:
    """A noun phrase. `specifier` is that of one with no determiner."""
    at = node.head
    tag, word, lexeme = work.pos[at], work.lemmas[at], work.lexemes.get(at)
    options = work.options(node)
    draft.type, draft.word = options[0].type, word
    if lexeme:
        draft.word, draft.first, draft.last = lexeme.word, lexeme.first, lexeme.last
    if lexeme and lexeme.is_name:
        draft.specifier = "THE"
        if not (work.is_a(draft.type, "TIME-OBJECT") and date(work, node, draft)):
            draft.features["NAME-OF"] = lexeme.word.upper()
    elif not lexeme and (
        tag in work.tags["numeral"] or (word[0].isdigit() and draft.type in _NUMERIC)
    ):
        if not (node.parts and date(work, node, draft)):
            _numeral(work, node, draft, counts=specifier == "A")
    elif (
        tag in work.tags["pronoun"]
        or tag in work.tags["wh-word"]
        or word in work.classes["pronoun"]
    ):
        _pronoun(work, node, draft)
    elif word in work.classes["amount"] or word in work.classes["quantifier"]:
        _partitive(work, node, draft)
    elif tag in work.tags["modifying word"] and not part_with(node, "determiner", "owner"):
        work.builders.quality(work, node, draft, None)
        return
    if not draft.specifier:
        _specify(work, node, draft, specifier)
    if node.parts:
        _dependents(work, node, draft)


def _numeral(work: Formalisation, node: Node, draft: Draft, counts: bool) -> None:
    fields = time_fields(work.lemmas[node.head], work.language)
    draft.word = None
    if fields and not counts and node.head not in work.numerals:
        locate_in_time(draft, fields)
        return
    whole = _whole(work, work.parts(node))
    if whole and not counts and not work.tagged(whole.head, "numeral"):
        size = Draft()
        number(work, node, size)
        draft.specifier = "A" if size.features["VALUE"] == "1" else "INDEF-SET"
        draft.add("SIZE", size)
        _draw_from(work, draft, whole)
    else:
        number(work, node, draft)


def _pronoun(work: Formalisation, node: Node, draft: Draft) -> None:
    word, words = work.lemmas[node.head], work.classes
    form = work.forms[node.head].lower()
    draft.word = form if form.isalpha() else word
    draft.features["PROFORM"] = draft.word.upper()
    if work.tagged(node.head, "wh-word"):
        draft.specifier = "WH-TERM"
        focus_on(work, draft)
    elif word in words["quantifier"]:
        draft.specifier, draft.features["QUAN"] = "QUANTIFIER", words["quantifier"][word]
    else:
        draft.specifier = "PRO-SET" if draft.word in words["plural pronoun"] else "PRO"


def _partitive(work: Formalisation, node: Node, draft: Draft) -> None:
    """ "Most of the men" is a set of men, drawn from a reference set."""
    word, words = work.lemmas[node.head], work.classes
    whole = _whole(work, work.parts(node))
    if whole is None and work.tagged(node.head, "noun") and word in words["amount"]:
        return
    draft.type = "REFERENTIAL-SEM"
    if word in words["quantifier"]:
        draft.specifier, draft.features["QUAN"] = "QUANTIFIER", words["quantifier"][word]
    else:
        draft.specifier = "INDEF-SET"
        draft.add("SIZE", quality_as_number(work, node.head))
    if whole:
        _draw_from(work, draft, whole)


def _whole(work: Formalisation, parts: list[Node]) -> Node | None:
    return next((part for part in parts if part.marker in work.classes["partitive"]), None)


def _draw_from(work: Formalisation, draft: Draft, whole: Node) -> None:
    work.chosen[whole.head] = work.options(whole)[0]
    draft.type = work.chosen[whole.head].type
    work.taken.add(whole.head)
    draft.add("REFSET", work.entity(whole))


def _specify(work: Formalisation, node: Node, draft: Draft, default: str | None) -> None:
    words, specifier, plural = work.classes, "", work.tagged(node.head, "plural noun")
    for part in work.parts(node):
        word, role = work.lemmas[part.head], part.role
        if role == "owner":
            specifier = specifier or "THE"
        elif role in _COUNTING and work.tagged(part.head, "numeral") and _counts(work, node, part):
            _count(work, node, draft, part)
            specifier = specifier or "A"
            plural = plural and draft.type != "QUANTITY"
        elif role in ("determiner", "attribute") and part.head < node.head:
            if word in words["amount"]:
                amount = quality_as_number(work, part.head)
                draft.add("SIZE" if plural else "QUANTITY", amount)
                for inner in work.parts(part):
                    modify(work, part, amount, inner)
                noun = work.lemmas[node.head], work.tags.typical("common noun")
                mass = work.senses.lexicon.features[noun].countability == "uncountable"
                specifier = specifier or ("SM" if mass and not plural else "A")
            elif role == "determiner" and word in words["specifier"]:
                specifier = (
                    _determine(work, draft, part) if specifier != "QUANTIFIER" else specifier
                )
            else:
                continue
            work.taken.add(part.head)
    if specifier and plural:
        specifier = _SETS.get(specifier, specifier)
    bare = default or ("INDEF-SET" if work.tagged(node.head, "plural noun") else "BARE")
    draft.specifier = specifier or (_determiner_before(work, node) if node.parts else "") or bare


def _determine(work: Formalisation, draft: Draft, part: Node) -> str:
    word, words = work.lemmas[part.head], work.classes
    if word in words["quantifier"]:
        draft.features["QUAN"] = words["quantifier"][word]
    elif word in words["demonstrative"]:
        draft.features["PROFORM"] = work.forms[part.head].upper()
    elif words["specifier"][word] == "WH-TERM":
        focus_on(work, draft)
    return words["specifier"][word]


def _determiner_before(work: Formalisation, node: Node) -> str:
    """In "the cats and dogs" the first conjunct's determiner serves the second too."""
    if node.role != "conjunct" or node.marker or work.pos[node.governor] != work.pos[node.head]:
        return ""
    first = work.term(node.governor).specifier
    return first if first.startswith("THE") else ""


def _counts(work: Formalisation, node: Node, numeral: Node) -> bool:
    """Not the numeral of "a 1990 film" or of "room 5"."""
    if work.lemmas[node.head] in work.classes["sign"] or _unit(work, node):
        return True
    return numeral.role == "number" and numeral.head < node.head


def _unit(work: Formalisation, node: Node) -> str | None:
    options = work.senses.options[work.lemmas[node.head], work.pos[node.head]]
    likely = (entry.type for entry in options if entry.cost <= options[0].cost + _UNIT_BONUS)
    return next((name for name in likely if work.is_a(name, "MEASURE-UNIT")), None)


def _count(work: Formalisation, node: Node, draft: Draft, numeral: Node) -> None:
    """A number of things is a set's SIZE, and a number of units an AMOUNT."""
    unit, amount = _unit(work, node), work.entity(numeral, "A")
    work.taken.add(numeral.head)
    first = work.numerals.get(numeral.head, [numeral.head])[0]
    bound(work, amount, min(first, node.head), work.parts(node))
    if unit is None:
        draft.add("SIZE", amount)
        return
    draft.type, draft.features["UNIT"] = "QUANTITY", PREFIX + unit
    draft.word = work.classes["sign"].get(draft.word or "", draft.word)
    if scale := work.senses.ontology.kinds[unit].scale:
        draft.features["SCALE"] = PREFIX + scale
    draft.add("AMOUNT", amount)


def _dependents(work: Formalisation, node: Node, draft: Draft) -> None:
    parts, at = work.parts(node), node.head
    lexeme = work.lexemes.get(at)
    options = lexeme.options if lexeme else work.senses.options[work.lemmas[at], work.pos[at]]
    whole = _whole(work, parts)
    if whole and work.is_a(draft.type, "DOMAIN"):
        _scale_event(work, draft, parts, whole)
    for part in parts:
        if part.head in work.taken:
            continue
        if part.role == "determiner" and work.lemmas[part.head] in work.classes["specifier"]:
            continue
        if part.role == "attribute" and work.tagged(part.head, "participle or past"):
            _participle(work, draft, part)
        elif part.role in ("modifier", "qualifier") and (
            role := _argument_role(work, draft, options, part)
        ):
            fill(work, draft, role, RoleFiller("np", work.options(part), part))
        else:
            modify(work, node, draft, part)


def _argument_role(work: Formalisation, draft: Draft, options: Entries, part: Node) -> str | None:
    """By the noun's own template; an event's "of" is its object, and its "by" its subject."""
    if not part.marker or any(p.role == "conjunct" and p.marker for p in part.parts):
        return None
    if role := selected_role(options, draft.type, form_of(work, part)):
        return role
    if not work.is_a(draft.type, "EVENT-OF-CHANGE") and not any(
        entry.type == draft.type and entry.template.subject for entry in options
    ):
        return None
    template = next((e.template for e in options if e.type == draft.type), options[0].template)
    if part.marker in work.classes["agent"] and part.tag not in CLAUSES:
        return template.subject or "AGENT"
    if part.marker in work.classes["partitive"]:
        own = selected_role(options, draft.type, "np") or template.subject
        return own or spare_role(work, draft, "np")
    return None


def _scale_event(work: Formalisation, draft: Draft, parts: list[Node], whole: Node) -> None:
    """In "the melting temperature of ice" it is the ice that melts."""
    for part in parts:
        if part.role not in ("attribute", "compound") or part.parts:
            continue
        word, form = work.lemmas[part.head], work.forms[part.head].lower()
        filler = RoleFiller("np", work.options(whole), whole)
        event = work.term(part.head)
        if verb := word if work.tagged(part.head, "gerund") else _gerund_stem(work, form):
            word = verb
            linking = choose(work, word, filler, [])
            event.type, role = linking.type, linking.subject
        elif work.is_a(kind := work.options(part)[0].type, "EVENT-OF-CHANGE"):
            event.type = kind
            role = spare_role(work, event, "np")
        else:
            continue
        event.specifier, event.word = "KIND", word
        fill(work, event, role, filler)
        draft.add("FIGURE", event)
        work.taken.update((part.head, whole.head))
        return


def _gerund_stem(work: Formalisation, form: str) -> str:
    """The verb of an -ing form that was tagged as a noun or an adjective."""
    [stem] = lemmas_of([form], [work.tags.typical("gerund")], work.language)
    return stem if stem != form and f"{stem} v" in work.senses.trips.words else ""


def _participle(work: Formalisation, noun: Draft, part: Node) -> None:
    """A participle before its noun, which is its subject or, if it is passive, its object."""
    at, words = part.head, work.senses.trips.words
    form, word = work.forms[at].lower(), work.lemmas[at]
    if f"{form} a" in words or part_with(part, "conjunct"):
        noun.add("MOD", quality_of(work, part, noun))
        return
    filler, draft = RoleFiller("np", only(noun.type), None, noun), work.term(at)
    active = work.tagged(at, "gerund")
    linking = choose(work, word, filler if active else None, [] if active else [filler])
    draft.specifier, draft.type, draft.word = "F", linking.type, word
    role = linking.subject if active else linking.roles[0] or spare_role(work, draft, "np")
    fill(work, draft, role, filler)
    noun.add("MOD", draft)
    for inner in work.parts(part):
        modify(work, part, draft, inner)
