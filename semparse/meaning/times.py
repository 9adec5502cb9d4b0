"""Which phrases of a parse state a date or a clock time, and what kind of time each is."""

from msgspec.structs import replace

from semparse.lexicon.categories import Category, category_named
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.clauses import Clause
from semparse.syntax.tree import TOP, Node, Parse, part_with
from semparse.text.dates import Date, iso_date, read_date

_BESIDE = ("oblique", "measure", "adverb")  # a date may have been split between such phrases
BARE = ("recipient", "object", "controlled")  # and a bare one taken for such a complement
_NARROWED = ("modifier", "apposition", "fixed", "compound")  # roles of the date a time lies in
_YEAR = 4  # characters; a longer stretch that gives only a year is a date such as 03/04/2021


def date_of(parse: Parse, node: Node, lexicon: Lexicon) -> Date | None:
    """The time that a phrase's head is part of. It may run on into the phrase after it."""
    at, words = node.head, parse.words
    if not lexicon.may_date[words.forms[at]]:
        return None
    after = _next_circumstance(parse, node) if node.role in _BESIDE else None
    found = after and read_date(words, at, node.first, after.last, lexicon.language)
    if after and found and found.stop >= words.ends[after.last] - 1:  # less an abbreviation's stop
        return found
    last, final = node.last, len(words.forms) - 1
    if last < final and words.forms[last + 1] in lexicon.words.optional("carries a date on"):
        last = final  # wherever its "de 2020" was attached
    return read_date(words, at, node.first, last, lexicon.language)


def _next_circumstance(parse: Parse, node: Node) -> Node | None:
    for part in parse.nodes[node.governor].parts if node.governor != TOP else ():
        if part.first == node.last + 1 and part.role in _BESIDE:
            return part
    return None


def time_category(date: Date, governor: str, lexicon: Lexicon) -> Category | None:
    """The category of a time that its words alone make certain, or a governor such as "work"."""
    fields, closing = date.fields, date.until.fields if date.until else {}
    stated = fields.keys() | closing.keys()
    if len(fields.get("decade", "")) == _YEAR:
        return category_named("decade.n.01", lexicon.language)
    if "era" in stated or (stated == {"year"} and (closing or date.end - date.start > _YEAR)):
        return category_named("year.n.01", lexicon.language)
    if "month" in stated and len(stated) > 1:
        return category_named("date.n.01", lexicon.language)
    hours = closing and stated == {"day"} and governor in lexicon.words["keeps hours"]
    if "hour" in stated or hours:
        return category_named("clock_time.n.01", lexicon.language)
    return None


def release_dates(clauses: dict[int, Clause], parse: Parse, lexicon: Lexicon) -> None:
    """Take from each clause a complement that only tells when: "The lease ends 31 December"."""
    forms, may_date = parse.words.forms, lexicon.may_date
    measured_from, nouns = lexicon.words["measured from"], lexicon.words.optional("bare time")
    for verb, clause in clauses.items():
        for who in clause.complements:
            if who.role not in BARE or who.via:
                continue
            measures = who.last + 1 < len(forms) and forms[who.last + 1] in measured_from
            may_tell = measures or may_date[forms[who.head]] or parse.lemmas[who.head] in nouns
            if may_tell and _tells_when(parse.nodes[who.head], verb, parse, lexicon):
                arguments = {key: each for key, each in clause.arguments.items() if each is not who}
                complements = tuple(each for each in clause.complements if each is not who)
                clauses[verb] = replace(clause, arguments=arguments, complements=complements)


def _tells_when(node: Node, verb: int, parse: Parse, lexicon: Lexicon) -> bool:
    lemma = parse.lemmas[verb]
    if node.marker:  # which only "a las tres" takes in
        date = date_of(parse, node, lexicon)
        return bool(date and "hour" in date.fields and date.start == parse.words.starts[node.first])
    if parse.lemmas[node.head] in lexicon.words.optional("bare time"):  # "sale este mes"
        own = (parse.lemmas[each.head] for each in (node, *node.parts))
        if not lexicon.words["points to a time"].isdisjoint(own):
            return lemma not in lexicon.words["takes a date"]
    if not (date := date_of(parse, node, lexicon)):  # "left two hours after lunch"
        counted = part_with(node, "number") and lemma not in lexicon.words["takes a date"]
        return bool(counted) and lexicon.is_time(parse.lemmas[node.head], parse.pos[node.head])
    if not time_category(date, lemma, lexicon):
        return False
    calendar = "month" in date.fields or (date.fields.keys() == {"year"} and not date.until)
    calendar = calendar or bool(date.until and "month" in date.until.fields)
    return lemma in lexicon.words["keeps hours"] or (
        calendar and lemma not in lexicon.words["takes a date"]
    )


def stated_date(parse: Parse, node: Node, date: Date | None, lexicon: Lexicon) -> str | None:
    """In ISO 8601, the `date_of` a phrase that is a time, or else the one that it lies within."""
    words = lexicon.words
    is_within = parse.lemmas[node.head].lower() in words["within a date"]
    if is_within and node.last > node.head:  # "the 3rd day of March"
        date = read_date(parse.words, node.head, node.first, node.last, lexicon.language)
    if date and (found := iso_date(date, lexicon.language)):
        return found
    if date and date.fields.keys() & {"month", "year"}:  # there is no such day
        return None
    if date or is_within:
        for part in node.parts:
            within = not part.marker or part.marker in words["before its date"]
            if not within or part.role not in _NARROWED:
                continue
            if found := stated_date(parse, part, date_of(parse, part, lexicon), lexicon):
                return found
    return None
