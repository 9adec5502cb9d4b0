"""The terms of noun phrases: specifiers, quantities, names, and the arguments of nouns."""

from semparse.lexicon.features import noun_features
from semparse.logic.draft import PREFIX, Draft, Sheet
from semparse.logic.linking import Filler, choose, fill, spare_role
from semparse.logic.modifiers import QUALITIES, focus_on, form_of, modify, quality_of, selected_role
from semparse.logic.numbers import bound, date, number, quality_as_number, time_features
from semparse.logic.senses import Options, only
from semparse.meaning.sharing import CLAUSES, part_with
from semparse.syntax.tree import Node
from semparse.text.lemmas import lemmas_of

_SETS = {"THE": "THE-SET", "A": "INDEF-SET", "PRO": "PRO-SET", "WH-TERM": "WH-TERM-SET"}
_NUMERIC = ("NUMBER", "TIME-LOC")
_COUNTING = ("number", "compound", "fixed")
_UNIT_BONUS = 1.5  # how much a number before it speaks for a word being a unit
_ASKING = ("WP", "WP$", "WDT", "WRB")


def nominal(sheet: Sheet, node: Node, draft: Draft, specifier: str | None) -> None:
    """A noun phrase. `specifier` is that of one with no determiner."""
    at = node.head
    tag, word, lexeme = sheet.pos[at], sheet.lemmas[at], sheet.lexemes.get(at)
    options = sheet.options(node)
    draft.type, draft.word = options[0].type, word
    if lexeme:
        draft.word, draft.first, draft.last = lexeme.word, lexeme.first, lexeme.last
    if lexeme and lexeme.is_name:
        draft.specifier = "THE"
        if not (sheet.is_a(draft.type, "TIME-OBJECT") and date(sheet, node, draft)):
            draft.features["NAME-OF"] = lexeme.word.upper()
    elif not lexeme and (tag == "CD" or (word[0].isdigit() and draft.type in _NUMERIC)):
        if not (node.parts and date(sheet, node, draft)):
            _numeral(sheet, node, draft, counts=specifier == "A")
    elif tag.startswith(("PRP", "W")) or word in sheet.words["pronoun"]:
        _pronoun(sheet, node, draft)
    elif word in sheet.words["amount"] or word in sheet.words["quantifier"]:
        _partitive(sheet, node, draft)
    elif tag in QUALITIES and not part_with(node, "determiner", "owner"):
        sheet.builders.quality(sheet, node, draft, None)
        return
    if not node.parts:
        draft.specifier = draft.specifier or _bare(sheet, node, specifier)
        return
    if not draft.specifier:
        _specify(sheet, node, draft, specifier)
    _dependents(sheet, node, draft)


def _numeral(sheet: Sheet, node: Node, draft: Draft, counts: bool) -> None:
    features = time_features(sheet.lemmas[node.head])
    draft.word = None
    if features and not counts and node.head not in sheet.numerals:
        draft.specifier, draft.type, draft.features = "THE", "TIME-LOC", features
        return
    whole = next((p for p in sheet.parts(node) if p.marker in sheet.words["partitive"]), None)
    if whole and not counts and sheet.pos[whole.head] != "CD":
        size = Draft()
        number(sheet, node, size)
        draft.specifier = "A" if size.features["VALUE"] == "1" else "INDEF-SET"
        draft.add("SIZE", size)
        _draw_from(sheet, draft, whole)
    else:
        number(sheet, node, draft)


def _pronoun(sheet: Sheet, node: Node, draft: Draft) -> None:
    word, words = sheet.lemmas[node.head], sheet.words
    form = sheet.parse.words.forms[node.head].lower()
    draft.word = form if form.isalpha() else word
    draft.features["PROFORM"] = draft.word.upper()
    if sheet.pos[node.head] in _ASKING:
        draft.specifier = "WH-TERM"
        focus_on(sheet, draft)
    elif word in words["quantifier"]:
        draft.specifier, draft.features["QUAN"] = "QUANTIFIER", words["quantifier"][word]
    else:
        draft.specifier = "PRO-SET" if draft.word in words["plural pronoun"] else "PRO"


def _partitive(sheet: Sheet, node: Node, draft: Draft) -> None:
    """ "Most of the men" is a set of men, drawn from a reference set."""
    word, words = sheet.lemmas[node.head], sheet.words
    whole = next((p for p in sheet.parts(node) if p.marker in words["partitive"]), None)
    if whole is None and sheet.pos[node.head].startswith("NN") and word in words["amount"]:
        return
    draft.type = "REFERENTIAL-SEM"
    if word in words["quantifier"]:
        draft.specifier, draft.features["QUAN"] = "QUANTIFIER", words["quantifier"][word]
    else:
        draft.specifier = "INDEF-SET"
        draft.add("SIZE", quality_as_number(sheet, node.head))
    if whole:
        _draw_from(sheet, draft, whole)


def _draw_from(sheet: Sheet, draft: Draft, whole: Node) -> None:
    sheet.chosen[whole.head] = sheet.options(whole)[0]
    draft.type = sheet.chosen[whole.head].type
    sheet.taken.add(whole.head)
    draft.add("REFSET", sheet.entity(whole))


def _is_plural(sheet: Sheet, node: Node) -> bool:
    return sheet.pos[node.head] in ("NNS", "NNPS")


def _bare(sheet: Sheet, node: Node, specifier: str | None) -> str:
    return specifier or ("INDEF-SET" if _is_plural(sheet, node) else "BARE")


def _specify(sheet: Sheet, node: Node, draft: Draft, default: str | None) -> None:
    words, specifier, plural = sheet.words, "", _is_plural(sheet, node)
    for part in sheet.parts(node):
        word, role = sheet.lemmas[part.head], part.role
        if role == "owner":
            specifier = specifier or "THE"
        elif role in _COUNTING and sheet.pos[part.head] == "CD" and _counts(sheet, node, part):
            _count(sheet, node, draft, part)
            specifier = specifier or "A"
            plural = plural and draft.type != "QUANTITY"
        elif role in ("determiner", "attribute") and part.head < node.head:
            if word in words["amount"]:
                amount = quality_as_number(sheet, part.head)
                draft.add("SIZE" if plural else "QUANTITY", amount)
                for inner in sheet.parts(part):
                    modify(sheet, part, amount, inner)
                mass = noun_features(sheet.lemmas[node.head], "NN").countability == "uncountable"
                specifier = specifier or ("SM" if mass and not plural else "A")
            elif role == "determiner" and word in words["specifier"]:
                specifier = (
                    _determine(sheet, draft, part) if specifier != "QUANTIFIER" else specifier
                )
            else:
                continue
            sheet.taken.add(part.head)
    if specifier and plural:
        specifier = _SETS.get(specifier, specifier)
    draft.specifier = specifier or _determiner_before(sheet, node) or _bare(sheet, node, default)


def _determine(sheet: Sheet, draft: Draft, part: Node) -> str:
    word, words = sheet.lemmas[part.head], sheet.words
    if word in words["quantifier"]:
        draft.features["QUAN"] = words["quantifier"][word]
    elif word in words["demonstrative"]:
        draft.features["PROFORM"] = sheet.parse.words.forms[part.head].upper()
    elif words["specifier"][word] == "WH-TERM":
        focus_on(sheet, draft)
    return words["specifier"][word]


def _determiner_before(sheet: Sheet, node: Node) -> str:
    """In "the cats and dogs" the first conjunct's determiner serves the second too."""
    if node.role != "conjunct" or node.marker or sheet.pos[node.governor] != sheet.pos[node.head]:
        return ""
    first = sheet.term(node.governor).specifier
    return first if first.startswith("THE") else ""


def _counts(sheet: Sheet, node: Node, numeral: Node) -> bool:
    """Not the numeral of "a 1990 film" or of "room 5"."""
    if sheet.lemmas[node.head] in sheet.words["sign"] or _unit(sheet, node):
        return True
    return numeral.role == "number" and numeral.head < node.head


def _unit(sheet: Sheet, node: Node) -> str | None:
    options = sheet.senses.options[sheet.lemmas[node.head], sheet.pos[node.head]]
    likely = (entry.type for entry in options if entry.cost <= options[0].cost + _UNIT_BONUS)
    return next((name for name in likely if sheet.is_a(name, "MEASURE-UNIT")), None)


def _count(sheet: Sheet, node: Node, draft: Draft, numeral: Node) -> None:
    """A number of things is a set's SIZE, and a number of units an AMOUNT."""
    unit, amount = _unit(sheet, node), sheet.entity(numeral, "A")
    sheet.taken.add(numeral.head)
    first = sheet.numerals.get(numeral.head, [numeral.head])[0]
    bound(sheet, amount, min(first, node.head), sheet.parts(node))
    if unit is None:
        draft.add("SIZE", amount)
        return
    draft.type, draft.features["UNIT"] = "QUANTITY", PREFIX + unit
    draft.word = sheet.words["sign"].get(draft.word or "", draft.word)
    if scale := sheet.senses.ontology.kinds[unit].scale:
        draft.features["SCALE"] = PREFIX + scale
    draft.add("AMOUNT", amount)


def _dependents(sheet: Sheet, node: Node, draft: Draft) -> None:
    parts, at = sheet.parts(node), node.head
    lexeme = sheet.lexemes.get(at)
    options = lexeme.options if lexeme else sheet.senses.options[sheet.lemmas[at], sheet.pos[at]]
    whole = next((p for p in parts if p.marker in sheet.words["partitive"]), None)
    if whole and sheet.is_a(draft.type, "DOMAIN"):
        _scale_event(sheet, draft, parts, whole)
    for part in parts:
        if part.head in sheet.taken:
            continue
        if part.role == "determiner" and sheet.lemmas[part.head] in sheet.words["specifier"]:
            continue
        if part.role == "attribute" and sheet.pos[part.head] in ("VBG", "VBN", "VBD"):
            _participle(sheet, draft, part)
        elif part.role in ("modifier", "qualifier") and (
            role := _argument_role(sheet, draft, options, part)
        ):
            fill(sheet, draft, role, Filler("np", sheet.options(part), part))
        else:
            modify(sheet, node, draft, part)


def _argument_role(sheet: Sheet, draft: Draft, options: Options, part: Node) -> str | None:
    """By the noun's own template; an event's "of" is its object, and its "by" its subject."""
    if not part.marker or any(p.role == "conjunct" and p.marker for p in part.parts):
        return None
    if role := selected_role(options, draft.type, form_of(sheet, part)):
        return role
    if not sheet.is_a(draft.type, "EVENT-OF-CHANGE") and not any(
        entry.type == draft.type and entry.template.subject for entry in options
    ):
        return None
    template = next((e.template for e in options if e.type == draft.type), options[0].template)
    if part.marker in sheet.words["agent"] and part.tag not in CLAUSES:
        return template.subject or "AGENT"
    if part.marker in sheet.words["partitive"]:
        own = selected_role(options, draft.type, "np") or template.subject
        return own or spare_role(sheet, draft, "np")
    return None


def _scale_event(sheet: Sheet, draft: Draft, parts: list[Node], whole: Node) -> None:
    """In "the melting temperature of ice" it is the ice that melts."""
    for part in parts:
        if part.role not in ("attribute", "compound") or part.parts:
            continue
        word, form = sheet.lemmas[part.head], sheet.parse.words.forms[part.head].lower()
        filler = Filler("np", sheet.options(whole), whole)
        event = sheet.term(part.head)
        if sheet.pos[part.head] == "VBG" or (verb := _gerund_stem(sheet, form)):
            word = word if sheet.pos[part.head] == "VBG" else verb
            linking = choose(sheet, word, filler, [])
            event.type, role = linking.type, linking.subject
        elif sheet.is_a(kind := sheet.options(part)[0].type, "EVENT-OF-CHANGE"):
            event.type = kind
            role = spare_role(sheet, event, "np")
        else:
            continue
        event.specifier, event.word = "KIND", word
        fill(sheet, event, role, filler)
        draft.add("FIGURE", event)
        sheet.taken.update((part.head, whole.head))
        return


def _gerund_stem(sheet: Sheet, form: str) -> str:
    """The verb of an -ing form that was tagged as a noun or an adjective."""
    [stem] = lemmas_of([form], ["VBG"])
    return stem if stem != form and f"{stem} v" in sheet.senses.lexicon.words else ""


def _participle(sheet: Sheet, noun: Draft, part: Node) -> None:
    """A participle before its noun, which is its subject or, if it is passive, its object."""
    at, words = part.head, sheet.senses.lexicon.words
    form, word = sheet.parse.words.forms[at].lower(), sheet.lemmas[at]
    if f"{form} a" in words or part_with(part, "conjunct"):
        noun.add("MOD", quality_of(sheet, part, noun))
        return
    filler, draft = Filler("np", only(noun.type), None, noun), sheet.term(at)
    active = sheet.pos[at] == "VBG"
    linking = choose(sheet, word, filler if active else None, [] if active else [filler])
    draft.specifier, draft.type, draft.word = "F", linking.type, word
    role = linking.subject if active else linking.roles[0] or spare_role(sheet, draft, "np")
    fill(sheet, draft, role, filler)
    noun.add("MOD", draft)
    for inner in sheet.parts(part):
        modify(sheet, part, draft, inner)
