"""Modifiers: adjectives, adverbs and prepositions are predicates of a FIGURE."""

from semparse.logic.draft import PREFIX, Draft, Formalisation
from semparse.logic.lexicon import PLAIN, Entry
from semparse.logic.senses import Entries
from semparse.meaning.times import BARE
from semparse.syntax.tree import CLAUSES, Node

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
_UNRELATED = ("relative", "complement", "controlled", "owner")  # their markers have no terms
_ADVERBIAL = ("adverb", "oblique", "measure", "discourse")
_LONGEST_IDIOM = 4  # tokens
_EXPECTED = -2.5  # the cost of a type that agrees with the default rules' relation
_MISPLACED = 1.5  # of a template that is meant for another kind of host or complement


def modify(work: Formalisation, host: Node, draft: Draft, part: Node) -> None:
    """Link a dependent that no template or construction has claimed."""
    role, at = part.role, part.head
    if role in _SILENT or at in work.taken or at in work.absorbed:
        return
    if role == "coordinator":
        if work.parse.tags[at] == "CONJ" and host.role == "top":
            link = Draft("F", "CONJUNCT", work.lemmas[at], at)
            link.add("FIGURE", work.act)
            work.act.add("MOD", link)
    elif (
        role in _ADVERBIAL
        and 0 < part.last - part.first < _LONGEST_IDIOM
        and (idiom := _idiom(work, part))
    ):
        idiom.add("FIGURE", draft)
        draft.add(role_of(work, idiom.type, draft), idiom)
    elif role not in _UNRELATED and work.analysis.marker_of(part):
        found = relation(work, part, draft, host)
        draft.add(role_of(work, found.type, draft), found)
    elif work.tagged(at, "modifying word") and part.tag not in CLAUSES and at not in work.lexemes:
        _describe(work, host, draft, part)
    elif role in ("measure", "oblique", "adverb") or _is_bare_time(work, host, part):
        timely = work.is_a(work.options(part)[0].type, "TIME-OBJECT") or part.tag == "T"
        timely = timely or role in BARE
        draft.add("TIME" if timely else "EXTENT" if role == "measure" else "MOD", work.entity(part))
    else:
        kind = "KIND" if role in ("compound", "attribute") else None
        draft.add(_PLAIN_ROLES.get(role, "ASSOC-WITH"), work.entity(part, kind))


def _is_bare_time(work: Formalisation, host: Node, part: Node) -> bool:
    """Whether a clause has given up a complement that only tells when."""
    clause = work.analysis.clauses.get(host.head)
    if not clause or part.role not in BARE or part.role in clause.arguments:
        return False
    return work.analysis.relation_of(part, host.head, "") == "time"


def _idiom(work: Formalisation, part: Node) -> Draft | None:
    """A phrase that the lexicon lists as one adverb: "of course", "as well"."""
    span = range(part.first, part.last + 1)
    word = "_".join(work.forms[part.first : part.last + 1]).lower()
    if f"{word} r" not in work.senses.trips.words or not work.lexemes.keys().isdisjoint(span):
        return None
    draft = Draft("F", work.senses.read_as(word, "adverb")[0].type, word, part.first)
    draft.last = part.last
    return draft


def role_of(work: Formalisation, kind: str, host: Draft) -> str:
    """The role of a modifier of this type. What is no event has only a place and a time."""
    role = work.senses.labels["role", kind] or "MOD"
    is_event = host.specifier == "F" and work.is_a(host.type, "SITUATION-ROOT")
    return role if is_event or role in ("LOCATION", "TIME") else "MOD"


def _describe(work: Formalisation, host: Node, draft: Draft, part: Node) -> None:
    options = work.options(part)
    wanted: tuple[str, ...]
    if host.tag in CLAUSES:
        opens = host.role == "top" and part.first <= host.first + 1 and part.head < host.head
        wanted = ("UTT", "S") if opens else ("S", "VP")
    else:
        wanted = ("ADJP", "ADVBL") if draft.specifier == "F" else ("NP",)
    entry = options[0]
    if len(options) > 1:
        entry = min(options, key=lambda each: _cost_beside(work, each, wanted, draft.type))
    work.chosen.setdefault(part.head, entry)
    if entry.template.sort == "DISC" and host.role == "top" and host.tag in CLAUSES:
        work.act.add("MOD", quality_of(work, part, work.act))
    elif part.role == "adverb" and draft.specifier == "F":
        graded = work.is_a(entry.type, "DEGREE-MODIFIER") and host.tag not in CLAUSES
        role = "DEGREE" if graded else role_of(work, entry.type, draft)
        draft.add(role, quality_of(work, part, draft))
    else:
        draft.add("MOD", quality_of(work, part, draft))


def _cost_beside(work: Formalisation, entry: Entry, hosts: tuple[str, ...], figure: str) -> float:
    cost, own = entry.cost, entry.template.hosts
    if own and hosts[0] not in own:
        cost += _MISPLACED / 2 if hosts[-1] in own else _MISPLACED
    restriction = work.senses.ontology.kinds[entry.type].roles.get("FIGURE")
    if restriction is not None and figure:
        cost += work.senses.ontology.distances[restriction, figure] / 2
    return cost


def quality_of(work: Formalisation, node: Node, figure: Draft | None) -> Draft:
    """The term of a predicative phrase of any kind, with its conjuncts."""

    def build(member: Node) -> Draft:
        if member.tag not in CLAUSES and member.head not in work.lexemes:
            if member is not node and member.marker:
                return _relation(work, member, figure, node, member.marker, "")
            if work.tagged(member.head, "modifying word") or work.tagged(member.head, "verb"):
                return work.later(work.builders.quality, member, figure)
        return work.single(member)

    return work.coordinated(node, build) if node.parts else build(node)


def quality(work: Formalisation, node: Node, draft: Draft, figure: Draft | None) -> None:
    """An adjective or adverb. One that compares has its scale, under a type of comparison."""
    at, tag = node.head, work.pos[node.head]
    options = work.options(node)
    if tag in work.tags["verb"]:
        options = work.senses.read_as(work.forms[at], "adjective")
    kinds, name = work.senses.ontology.kinds, options[0].type
    draft.specifier, draft.type, draft.word = "F", name, work.lemmas[at]
    draft.add("FIGURE", figure)
    if who := work.antecedents.get(at):
        draft.add("GROUND", work.shared(who))
    elif tag in work.tags["wh-adverb"] and work.analysis.act == "question":
        asked = Draft("WH-TERM", "REFERENTIAL-SEM", draft.word, at)
        draft.add("GROUND", asked)
        focus_on(work, asked)
    if scale := kinds[name].scale:
        draft.features["SCALE"] = PREFIX + scale
    if tag in work.tags["comparative"]:
        draft.type = "MORE-VAL"
    elif tag in work.tags["superlative"]:
        draft.type = "MAX-VAL"
    own = work.senses.options[work.lemmas[at], tag]
    for part in work.parts(node):
        word = work.lemmas[part.head]
        if part.role == "adverb" and word in work.classes["degree"] and not part.parts:
            draft.type, draft.first = work.classes["degree"][word], min(part.head, at)
        elif part.tag == "NEG":
            draft.features["NEGATION"] = "+"
        elif part.marker in work.classes["comparison"]:
            draft.add("COMPAR", work.entity(part))
        elif part.marker and (role := selected_role(own, name, form_of(work, part))):
            draft.add(role, work.entity(part))
        else:
            modify(work, node, draft, part)


def focus_on(work: Formalisation, asked: Draft) -> None:
    """A question's focus is its first wh-term."""
    if work.analysis.act == "question" and all(role != "FOCUS" for role, _ in work.act.roles):
        work.act.add("FOCUS", asked)


def selected_role(options: Entries, kind: str, form: str) -> str | None:
    """The role that a template of a noun or adjective of this type gives a complement."""
    for entry in options:
        for slot in entry.template.slots if entry.type == kind else ():
            if form in slot.forms:
                return slot.role
    return None


def form_of(work: Formalisation, part: Node) -> str:
    """A complement's form, as templates name it."""
    tag, marker = work.pos[part.head], part.marker
    if part.tag not in CLAUSES:
        if marker:
            return f"pp {marker}"
        return "pred" if tag in work.tags["modifying word"] and part.role != "object" else "np"
    is_gerund = tag in work.tags["gerund"]
    if marker.rpartition(" ")[2] in work.language.words["infinitive"] and not is_gerund:
        return "to"
    if part.role in ("complement", "relative") or tag in work.tags["finite verb"]:
        return "finite" if part.role != "adjunct" else f"pp {marker}"
    if marker:
        return f"pp {marker}" if is_gerund or part.role == "adjunct" else "finite"
    return "ing" if is_gerund else "base"


def relation(
    work: Formalisation,
    node: Node,
    figure: Draft | None,
    host: Node,
    marker: str = "",
    result: str = "",
) -> Draft:
    """A preposition's term, whose GROUND is its phrase. `result` is the role it is to have."""
    marker = marker or work.analysis.marker_of(node)

    def build(member: Node) -> Draft:
        own = marker if member is node else member.marker
        return _relation(work, member, figure, host, own, result)

    return work.coordinated(node, build, marked=True)


def _relation(
    work: Formalisation, node: Node, figure: Draft | None, host: Node, marker: str, result: str
) -> Draft:
    draft = Draft("F", _relation_type(work, node, host, marker, result), marker.replace(" ", "_"))
    places = [p for p in node.parts if p.role in ("handle", "marker") and p.tag != "POS"]
    if places:
        draft.first, draft.last = min(p.first for p in places), max(p.last for p in places)
    elif node.tag in CLAUSES and work.tagged(node.first, "wh-adverb"):
        draft.first = draft.last = node.first
        work.absorbed.add(node.first)
    draft.add("FIGURE", figure)
    draft.add("GROUND", work.entity(node))
    return draft


def _relation_type(work: Formalisation, node: Node, host: Node, marker: str, result: str) -> str:
    senses, is_clause = work.senses, node.tag in CLAUSES
    options = senses.relations[marker]
    if len(options) == 1:
        return options[0].type
    expected = work.classes["relation"].get(work.analysis.relation_of(node, host.head, marker))
    if not options:
        return expected or "ASSOC-WITH"
    ground, place = work.options(node), "S" if host.tag in CLAUSES else "NP"
    least, chosen = float("inf"), Entry(0.0, "", PLAIN)
    for entry in options:
        cost, name, template = entry
        if result:
            cost += 2 * _EXPECTED * (senses.labels["result type", name] == result)
        elif place not in template.hosts:
            cost += _MISPLACED / 2
        if expected and work.is_a(name, expected):
            cost += _EXPECTED
        if ("np" in template.slots[0].forms) == is_clause:
            cost += _MISPLACED
        cost += senses.best(ground, senses.ontology.kinds[name].roles.get("GROUND"))[0] / 2
        if cost < least:
            least, chosen = cost, entry
    if expected == "TEMPORAL-LOCATION" and not work.is_a(chosen.type, "TEMPORAL-PREDICATE"):
        return "EVENT-TIME-REL"
    if len(ground) > 1:
        restriction = senses.ontology.kinds[chosen.type].roles.get("GROUND")
        work.chosen.setdefault(node.head, senses.best(ground, restriction)[1])
    return chosen.type
