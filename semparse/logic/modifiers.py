"""Modifiers: adjectives, adverbs and prepositions are predicates of a FIGURE."""

from semparse.logic.draft import PREFIX, Draft, Sheet
from semparse.logic.lexicon import PLAIN, Entry
from semparse.logic.senses import Options
from semparse.meaning.sharing import CLAUSES
from semparse.syntax.tree import Node

QUALITIES = ("JJ", "JJR", "JJS", "RB", "RBR", "RBS", "RP", "WRB", "IN", "UH", "TO", "CC", "AFX")

_SILENT = ("handle", "marker", "auxiliary", "passive", "stranded", "expletive", "punctuation")
_PLAIN_ROLES = {
    "owner": "ASSOC-POSS",
    "apposition": "IDENTIFIED-AS",
    "aside": "PARENTHETICAL",
    "discourse": "PARENTHETICAL",
    "relative": "MOD",
    "qualifier": "MOD",
    "adjunct": "MOD",
    "complement": "FORMAL",
    "controlled": "FORMAL",
}
_ADVERBIAL = ("adverb", "oblique", "measure", "discourse")
_DEGREES = {"JJR": "MORE-VAL", "RBR": "MORE-VAL", "JJS": "MAX-VAL", "RBS": "MAX-VAL"}
_EXPECTED = -2.5  # the cost of a type that agrees with the default rules' relation
_MISPLACED = 1.5  # of a template that is meant for another kind of host or complement


def modify(sheet: Sheet, host: Node, draft: Draft, part: Node) -> None:
    """Link a dependent that no template or construction has claimed."""
    role, at = part.role, part.head
    if role in _SILENT or at in sheet.taken or at in sheet.absorbed:
        return
    if role == "coordinator":
        if sheet.parse.tags[at] == "CONJ" and host.role == "top":
            link = Draft("F", "CONJUNCT", sheet.lemmas[at], at)
            link.add("FIGURE", sheet.act)
            sheet.act.add("MOD", link)
    elif role in _ADVERBIAL and 0 < part.last - part.first < 4 and (idiom := _idiom(sheet, part)):
        idiom.add("FIGURE", draft)
        draft.add(role_of(sheet, idiom.type, draft), idiom)
    elif role not in ("relative", "complement", "controlled", "owner") and marker_of(sheet, part):
        found = relation(sheet, part, draft, host)
        draft.add(role_of(sheet, found.type or found.roles[0][1].type, draft), found)
    elif sheet.pos[at] in QUALITIES and part.tag not in CLAUSES and at not in sheet.lexemes:
        _describe(sheet, host, draft, part)
    elif role in ("measure", "oblique", "adverb"):
        timely = sheet.is_a(sheet.options(part)[0].type, "TIME-OBJECT") or part.tag == "T"
        draft.add(
            "TIME" if timely else "EXTENT" if role == "measure" else "MOD", sheet.entity(part)
        )
    else:
        kind = "KIND" if role in ("compound", "attribute") else None
        draft.add(_PLAIN_ROLES.get(role, "ASSOC-WITH"), sheet.entity(part, kind))


def _idiom(sheet: Sheet, part: Node) -> Draft | None:
    """A phrase that the lexicon lists as one adverb: "of course", "as well"."""
    span = range(part.first, part.last + 1)
    word = "_".join(sheet.parse.words.forms[part.first : part.last + 1]).lower()
    if f"{word} r" not in sheet.senses.lexicon.words or not sheet.lexemes.keys().isdisjoint(span):
        return None
    draft = Draft("F", sheet.senses.options[word, "RB"][0].type, word, part.first)
    draft.last = part.last
    return draft


def marker_of(sheet: Sheet, part: Node) -> str:
    """A phrase's preposition or subordinator, which for an adverbial clause may be "when"."""
    if part.role == "adjunct" and not part.marker and sheet.pos[part.first] == "WRB":
        opener = sheet.nodes[part.first]
        return sheet.lemmas[part.first] if opener.governor == part.head else ""
    return part.marker


def role_of(sheet: Sheet, kind: str, host: Draft) -> str:
    """The role of a modifier of this type. What is no event has only a place and a time."""
    role = sheet.senses.labels["role", kind] or "MOD"
    is_event = host.specifier == "F" and sheet.is_a(host.type, "SITUATION-ROOT")
    return role if is_event or role in ("LOCATION", "TIME") else "MOD"


def _describe(sheet: Sheet, host: Node, draft: Draft, part: Node) -> None:
    options = sheet.options(part)
    wanted: tuple[str, ...]
    if host.tag in CLAUSES:
        opens = host.role == "top" and part.first <= host.first + 1 and part.head < host.head
        wanted = ("UTT", "S") if opens else ("S", "VP")
    else:
        wanted = ("ADJP", "ADVBL") if draft.specifier == "F" else ("NP",)
    entry = options[0]
    if len(options) > 1:
        entry = min(options, key=lambda each: _cost_beside(sheet, each, wanted, draft.type))
    sheet.chosen.setdefault(part.head, entry)
    if entry.template.sort == "DISC" and host.role == "top" and host.tag in CLAUSES:
        sheet.act.add("MOD", quality_of(sheet, part, sheet.act))
    elif part.role == "adverb" and draft.specifier == "F":
        graded = sheet.is_a(entry.type, "DEGREE-MODIFIER") and host.tag not in CLAUSES
        role = "DEGREE" if graded else role_of(sheet, entry.type, draft)
        draft.add(role, quality_of(sheet, part, draft))
    else:
        draft.add("MOD", quality_of(sheet, part, draft))


def _cost_beside(sheet: Sheet, entry: Entry, hosts: tuple[str, ...], figure: str) -> float:
    cost, own = entry.cost, entry.template.hosts
    if own and hosts[0] not in own:
        cost += _MISPLACED / 2 if hosts[-1] in own else _MISPLACED
    restriction = sheet.senses.ontology.kinds[entry.type].roles.get("FIGURE")
    if restriction is not None and figure:
        cost += sheet.senses.ontology.distances[restriction, figure] / 2
    return cost


def quality_of(sheet: Sheet, node: Node, figure: Draft | None) -> Draft:
    """The term of a predicative phrase of any kind, with its conjuncts."""

    def build(member: Node) -> Draft:
        if member.tag not in CLAUSES and member.head not in sheet.lexemes:
            if member is not node and member.marker:
                return _relation(sheet, member, figure, node, member.marker, "")
            if sheet.pos[member.head] in QUALITIES or sheet.pos[member.head].startswith("VB"):
                return sheet.later(sheet.builders.quality, member, figure)
        return sheet.later(
            sheet.builders.clause if member.tag in CLAUSES else sheet.builders.nominal, member
        )

    return sheet.coordinated(node, build) if node.parts else build(node)


def quality(sheet: Sheet, node: Node, draft: Draft, figure: Draft | None) -> None:
    """An adjective or adverb. One that compares has its scale, under a type of comparison."""
    at, tag = node.head, sheet.pos[node.head]
    options = sheet.options(node)
    if tag.startswith("VB"):
        options = sheet.senses.options[sheet.parse.words.forms[at], "JJ"]
    kinds, name = sheet.senses.ontology.kinds, options[0].type
    draft.specifier, draft.type, draft.word = "F", name, sheet.lemmas[at]
    draft.add("FIGURE", figure)
    if node.antecedent:
        draft.add("GROUND", sheet.shared(node.antecedent))
    elif tag == "WRB" and sheet.parse.act == "question":
        asked = Draft("WH-TERM", "REFERENTIAL-SEM", draft.word, at)
        draft.add("GROUND", asked)
        focus_on(sheet, asked)
    if scale := kinds[name].scale:
        draft.features["SCALE"] = PREFIX + scale
    draft.type = _DEGREES.get(tag, name)
    for part in sheet.parts(node):
        word = sheet.lemmas[part.head]
        if part.role == "adverb" and word in sheet.words["degree"] and not part.parts:
            draft.type, draft.first = sheet.words["degree"][word], min(part.head, at)
        elif part.tag == "NEG":
            draft.features["NEGATION"] = "+"
        elif part.marker in sheet.words["comparison"]:
            draft.add("COMPAR", sheet.entity(part))
        elif part.marker and (role := _selected(sheet, node, name, part)):
            draft.add(role, sheet.entity(part))
        else:
            modify(sheet, node, draft, part)


def focus_on(sheet: Sheet, asked: Draft) -> None:
    """A question's focus is its first wh-term."""
    if sheet.parse.act == "question" and all(role != "FOCUS" for role, _ in sheet.act.roles):
        sheet.act.add("FOCUS", asked)


def _selected(sheet: Sheet, node: Node, kind: str, part: Node) -> str | None:
    options = sheet.senses.options[sheet.lemmas[node.head], sheet.pos[node.head]]
    return selected_role(options, kind, form_of(sheet, part))


def selected_role(options: Options, kind: str, form: str) -> str | None:
    """The role that a template of a noun or adjective of this type gives a complement."""
    for entry in options:
        for slot in entry.template.slots if entry.type == kind else ():
            if form in slot.forms:
                return slot.role
    return None


def form_of(sheet: Sheet, part: Node) -> str:
    """A complement's form, as templates name it."""
    tag, marker = sheet.pos[part.head], part.marker
    if part.tag not in CLAUSES:
        if marker:
            return f"pp {marker}"
        return "pred" if tag in QUALITIES and part.role != "object" else "np"
    if marker.endswith("to") and tag != "VBG":
        return "to"
    if part.role in ("complement", "relative") or tag in ("VBD", "VBP", "VBZ", "MD"):
        return "finite" if part.role != "adjunct" else f"pp {marker}"
    if marker:
        return f"pp {marker}" if tag == "VBG" or part.role == "adjunct" else "finite"
    return "ing" if tag == "VBG" else "base"


def relation(
    sheet: Sheet, node: Node, figure: Draft | None, host: Node, marker: str = "", result: str = ""
) -> Draft:
    """A preposition's term, whose GROUND is its phrase. `result` is the role it is to have."""
    marker = marker or marker_of(sheet, node)
    marked = [p for p in node.parts if p.role == "conjunct" and p.marker and p.tag not in CLAUSES]
    if not marked:
        return _relation(sheet, node, figure, host, marker, result)
    sheet.taken.update(p.head for p in marked)
    members = [
        _relation(sheet, p, figure, host, p.marker or marker, result) for p in [node, *marked]
    ]
    group = Draft("F", "CONJUNCT")
    for number, member in enumerate(members):
        group.add(f"SEQUENCE{number or ''}", member)
    for part in marked[-1].parts:
        if part.role == "coordinator":
            group.word, group.first, group.last = sheet.lemmas[part.head], part.head, part.head
    group.features["OPERATOR"] = "OR" if group.word in sheet.senses.lexis.classes["or"] else "AND"
    return group


def _relation(
    sheet: Sheet, node: Node, figure: Draft | None, host: Node, marker: str, result: str
) -> Draft:
    draft = Draft("F", _relation_type(sheet, node, host, marker, result), marker.replace(" ", "_"))
    places = [p for p in node.parts if p.role in ("handle", "marker") and p.tag != "POS"]
    if places:
        draft.first, draft.last = min(p.first for p in places), max(p.last for p in places)
    elif node.tag in CLAUSES and sheet.pos[node.first] == "WRB":
        draft.first = draft.last = node.first
        sheet.absorbed.add(node.first)
    draft.add("FIGURE", figure)
    draft.add("GROUND", sheet.entity(node))
    return draft


def default_relation(sheet: Sheet, node: Node, host: Node, marker: str) -> str:
    """What the default rules make of a phrase, as in the meaning."""
    at, lemmas, pos = (node.antecedent or node).head, sheet.parse.lemmas, sheet.pos
    for beside in (at - 1, at + 1) if pos[at] == "CD" else ():  # a day stands for its month
        if beside in sheet.lexemes and sheet.lexemes[beside].options[0].type == "MONTH-NAME":
            at = beside
    lemma, tag = ("", "VB") if node.tag in CLAUSES else (lemmas[at], pos[at])
    return sheet.senses.lexis.relation(marker, lemma, tag, lemmas[host.head], pos[host.head])


def _relation_type(sheet: Sheet, node: Node, host: Node, marker: str, result: str) -> str:
    senses, is_clause = sheet.senses, node.tag in CLAUSES
    options = senses.relations[marker]
    if len(options) == 1:
        return options[0].type
    expected = sheet.words["relation"].get(default_relation(sheet, node, host, marker))
    if not options:
        return expected or "ASSOC-WITH"
    ground, place = sheet.options(node), "S" if host.tag in CLAUSES else "NP"
    least, chosen = float("inf"), Entry(0.0, "", PLAIN)
    for entry in options:
        cost, name, template = entry
        if result:
            cost += 2 * _EXPECTED * (senses.labels["result type", name] == result)
        elif place not in template.hosts:
            cost += _MISPLACED / 2
        if expected and sheet.is_a(name, expected):
            cost += _EXPECTED
        if ("np" in template.slots[0].forms) == is_clause:
            cost += _MISPLACED
        cost += senses.best(ground, senses.ontology.kinds[name].roles.get("GROUND"))[0] / 2
        if cost < least:
            least, chosen = cost, entry
    if expected == "TEMPORAL-LOCATION" and not sheet.is_a(chosen.type, "TEMPORAL-PREDICATE"):
        return "EVENT-TIME-REL"
    if len(ground) > 1:
        restriction = senses.ontology.kinds[chosen.type].roles.get("GROUND")
        sheet.chosen.setdefault(node.head, senses.best(ground, restriction)[1])
    return chosen.type
