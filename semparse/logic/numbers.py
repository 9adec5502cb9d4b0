"""Numbers, amounts and dates."""

import re
from decimal import Decimal

from semparse.logic.draft import Draft, Sheet
from semparse.syntax.tree import Node

_DIGITS = re.compile(r"-?(\d{1,3}(,\d{3}){1,5}|\d{1,18})(\.\d{1,9})?|\.\d{1,9}", re.ASCII)
_YEAR = re.compile(r"(1\d|20)\d\d")
_DECADE = re.compile(r"\D*((?:1\d|20)?\d0)['’]?s")
_DAY = re.compile(r"([0-3]?\d)(st|nd|rd|th)?")
_CALENDAR = {"MONTH-NAME": "MONTH", "DAY-NAME": "DOW"}
_CLOCK = re.compile(r"([0-2]?\d):([0-5]\d)(:\d\d)?")


def find_numerals(sheet: Sheet) -> None:
    """Join each numeral with the number words after it, however the parser attached them."""
    lemmas, words, at = sheet.lemmas, sheet.words["number"], 0
    while at < len(lemmas):
        run = [at]
        if sheet.pos[at] == "CD" and at not in sheet.absorbed and at not in sheet.lexemes:
            for following in range(at + 1, len(lemmas)):
                if following in sheet.absorbed or following in sheet.lexemes:
                    break
                if lemmas[following] in words and _continues(sheet, run[-1], following):
                    run.append(following)
                elif following > run[-1] + 1 or lemmas[following] not in sheet.words["in numeral"]:
                    break
        if len(run) > 1:
            span = range(at, run[-1] + 1)
            head = sheet.highest([each for each in run if sheet.pos[each] == "CD"])
            sheet.numerals[head] = run
            sheet.absorbed.update(each for each in span if each != head)
        at = run[-1] + 1


def _continues(sheet: Sheet, before: int, at: int) -> bool:
    """As in "2 million", "hundred and five" or "twenty-one", but not "two and three"."""
    values = sheet.words["number"]
    last, value = int(values.get(sheet.lemmas[before], 0)), int(values[sheet.lemmas[at]])
    if at == before + 1 and value >= 100:
        return True
    return last >= 100 > value or (last >= 20 and value < 10)


def number(sheet: Sheet, node: Node, draft: Draft) -> None:
    """A numeral, with any "about" or "at least" before it."""
    tokens = sheet.numerals.get(node.head, [node.head])
    draft.specifier, draft.type, draft.first, draft.last = "A", "NUMBER", tokens[0], tokens[-1]
    draft.features["VALUE"] = _value(sheet, [sheet.lemmas[at] for at in tokens])
    bound(sheet, draft, tokens[0], sheet.parts(node))


def _value(sheet: Sheet, words: list[str]) -> str:
    """The number that the words make, or else the words themselves."""
    total = group = Decimal(0)
    for word in words:
        if _DIGITS.fullmatch(word):
            value = Decimal(word.replace(",", ""))
        elif word in sheet.words["number"]:
            value = Decimal(sheet.words["number"][word])
            if value >= 100:
                group = (group or 1) * value
                total, group = (total + group, Decimal(0)) if value > 100 else (total, group)
                continue
        else:
            return "_".join(words)
        group += value
    return f"{(total + group).normalize():f}"


def bound(sheet: Sheet, draft: Draft, first: int, parts: list[Node]) -> None:
    """Take from `parts` the words of a bound that stands just before the token `first`."""
    for length in (2, 1) if parts and first else ():
        words = " ".join(sheet.parse.words.forms[max(0, first - length) : first]).lower()
        inside = [p for p in parts if first - length <= p.first <= p.last < first]
        if words in sheet.words["bound"] and inside and (length == 2 or inside[0].role != "handle"):
            limit = Draft("F", "QMODIFIER", sheet.words["bound"][words].lower(), first - 1)
            limit.first = max(0, first - length)
            limit.add("FIGURE", draft)
            draft.add("MOD", limit)
            sheet.taken.update(part.head for part in inside)
            return


def quality_as_number(sheet: Sheet, at: int) -> Draft:
    """The number that "many" or "several" stands for."""
    draft = Draft("A", "NUMBER", None, at)
    draft.features["VALUE"] = sheet.words["amount"][sheet.lemmas[at]]
    return draft


def time_features(word: str) -> dict[str, str]:
    """What a numeral says of a time."""
    if _YEAR.fullmatch(word):
        return {"YEAR": word}
    if found := _DECADE.fullmatch(word):
        return {"DECADE": found[1]}
    if found := _CLOCK.fullmatch(word):
        return {"HOUR": found[1], "MINUTE": found[2]}
    return {}


def date(sheet: Sheet, node: Node, draft: Draft) -> bool:
    """A month or a weekday with the numerals around it, if the phrase is one."""
    features: dict[str, str] = {}
    members, pending = [], [node]
    for member in pending:
        at, word = member.head, sheet.lemmas[member.head]
        if at in sheet.lexemes and (slot := _CALENDAR.get(sheet.lexemes[at].options[0].type)):
            found = {slot: word.upper()}
        else:
            found = {"DAY": day[1]} if (day := _DAY.fullmatch(word)) else time_features(word)
        if found and not found.keys() & features.keys():
            features |= found
            members.append(at)
            pending += [p for p in sheet.parts(member) if not p.marker and p.role != "conjunct"]
    if features.keys().isdisjoint(_CALENDAR.values()):
        return False
    sheet.absorbed.update(members[1:])
    draft.specifier, draft.type, draft.word, draft.features = "THE", "TIME-LOC", None, features
    draft.first, draft.last = min(members), max(members)
    return True
