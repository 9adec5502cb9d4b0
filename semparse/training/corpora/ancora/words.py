"""AnCora's leaves as users write them: no joined units, and enclitics apart from their verb."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from semparse.syntax.tree import TOP

_MARKS = {
    "FC": ",", "FP": ". ? ! ... …", "FO": "¿ ¡", "FE": "\" ' ` « »", "FG": "- -- —", "FD": ": ;",
    "FPA": "( [", "FPT": ") ]",
}  # fmt: skip
_INSIDE_UNITS = _MARKS | {
    "SP": "de a en por con para sin sobre entre contra", "SPC": "del al", "CC": "y e o u ni",
    "DA": "el la los las lo", "DI": "un una", "CS": "que si como", "ZP": "%", "RN": "no",
}  # fmt: skip
_OWN_TAGS = {form: tag for tag, forms in _INSIDE_UNITS.items() for form in forms.split()}
_CONTRACTED = {"del": "de", "al": "a"}
_CLITICS = {"me", "te", "se", "nos", "os", "lo", "la", "le", "los", "las", "les"}
_ENCLITICS = r"(se|te)?(me|te|nos|os)?(l[aeo]s?)?"
_HOSTS = {
    "VN": re.compile(rf"(.*r){_ENCLITICS}"),
    "VG": re.compile(rf"(.*ndo){_ENCLITICS}"),
    "VM": re.compile(rf"(.*[áéíóú].*?[aeno]s??|d[aieáíé]|haz|p[oó]n|t[eé]n|ve|.+d){_ENCLITICS}"),
}
UNSTRESSED = str.maketrans("áéíóú", "aeiou")
_SENTENCE_ADVERBS = ("sin_embargo", "no_obstante", "es_decir", "o_sea", "esto_es", "por_tanto")
_KINDS = {"a": "aq0cs0", "c": "cs", "d": "da", "i": "i", "p": "pi", "r": "rg", "s": "sp", "z": "z"}


@dataclass
class Word:
    """A token. Head rules fill in its governor and role."""

    text: str
    form: str
    lemma: str
    tag: str
    joined: bool = False  # no space comes before it
    governor: int = TOP
    role: str = "top"


def words_of(leaf: Element, is_clause: bool) -> list[Word]:
    """The first word has the leaf's tag. The others have the role that they take under it."""
    written = re.sub(r"(?<=\d)%", "_%", leaf.attrib["wd"])
    first, *rest = [part for part in written.split("_") if part] or [written]
    tag = _tag(leaf, first, is_clause)
    lemma = leaf.get("lem", first).partition("_")[0] or first
    if leaf.tag in "wzf" or tag == "PC" or (rest and leaf.tag not in "va"):
        lemma = first if tag == "NP" else first.lower()
    if tag.startswith("V"):
        lemma = re.sub(r"(?<=r)se$", "", lemma)
    words = _with_enclitics(Word(first, first, _CONTRACTED.get(lemma, lemma), tag))
    for part in rest:
        own = "NP" if tag == "NP" and part[0].isupper() else _OWN_TAGS.get(part.lower())
        own = own or ("Z" if part[0].isdigit() else "NP" if tag == "NP" else "NC")
        own = "NCMS" if own == "NC" and leaf.tag == "w" and part[-1] != "s" else own
        lemma = part if own == "NP" else _CONTRACTED.get(part.lower(), part.lower())
        role = "particle" if tag.startswith("V") else "fixed"
        words.append(Word(part, part, lemma, own, role="punctuation" if own[0] == "F" else role))
        words[-1].joined = part == "%" and "_%" not in leaf.attrib["wd"]
    return words


def _with_enclitics(verb: Word) -> list[Word]:
    pattern = _HOSTS.get(verb.tag[:2])
    match = pattern.fullmatch(verb.text.lower()) if pattern else None
    if not match or match[1] == match[0]:
        return [verb]
    host = verb.text[: match.end(1)]
    form = host if host.endswith("ír") else host.translate(UNSTRESSED)
    clitics = [Word(c, c, c, "PC", joined=True) for c in match.groups()[1:] if c]
    return [Word(host, form, verb.lemma, verb.tag), *clitics]


def _tag(leaf: Element, first: str, is_clause: bool) -> str:
    """EAGLES' tag, less what the word itself shows."""
    written, pos = leaf.attrib["wd"].lower(), leaf.get("pos") or _KINDS.get(leaf.tag, leaf.tag)
    pos = pos.upper().ljust(7, "0")
    if leaf.tag == "f" or pos[0] == "F":
        return _OWN_TAGS.get(written, "FZ")
    if pos[0] in "WZ":
        if leaf.get("postype") == "currency" and first.isalpha():
            return _inflected("NC", "F" if written.endswith(("a", "as")) else "M", _number(written))
        dated = pos[0] == "W" and first.isalpha() and not first.isupper()
        return "ZP" if first == "%" else _OWN_TAGS.get(first.lower(), "NCMS") if dated else "Z"
    if pos[0] == "N":
        is_name = pos[1] == "P" or leaf.get("postype") == "proper"
        return "NP" if is_name else _inflected("NC", pos[2], pos[3])
    if pos[0] == "A":
        if is_clause and pos[3] in "MF" and pos[4] in "SP":
            return "VP" + pos[3:5]
        return _inflected("AQ", pos[3], pos[4])
    if pos[0] == "V":
        return _verb_tag(pos)
    if pos[0] == "S":
        return "SPC" if written in _CONTRACTED else "SP"
    if pos[:2] in ("PP", "P0"):
        return "PC" if written in _CLITICS else "PP"
    if pos[:2] in ("DN", "PN"):
        return "Z"
    if written in _SENTENCE_ADVERBS:
        return "RG"
    return "I" if pos[0] == "I" else {"DE": "DT", "PE": "PT"}.get(pos[:2], pos[:2])


def _number(noun: str) -> str:
    return "P" if noun.endswith("s") else "S"


def _inflected(kind: str, gender: str, number: str) -> str:
    return kind + (gender if gender in "MF" else "C") + number if number in "SP" else kind


def _verb_tag(pos: str) -> str:
    mood, tense, person = pos[2], pos[3], pos[4:6]
    if mood == "P":
        return "VP" + ("F" if "F" in pos[5:] else "M") + ("P" if "P" in pos[5:] else "S")
    if mood in "NG0":
        return "VG" if mood == "G" else "VN"
    return (
        "VM" + person
        if mood == "M"
        else "V" + mood + ("I" if mood + tense == "SF" else tense) + person
    )
