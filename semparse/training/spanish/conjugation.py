"""Every form of a Spanish verb, by the patterns of verb-patterns.tsv and the rules of spelling."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TypeVar

from semparse.language import load_language

Value = TypeVar("Value")

_PERSONS = ("1S", "2S", "3S", "1P", "2P", "3P")
_SLOTS = {1: ("",), 4: ("MS", "MP", "FS", "FP"), 6: _PERSONS}  # by the number of endings
_STRESSED_STEM = frozenset({"o", "a", "as", "an", "e", "es", "en"})  # the stem has the stress
_STRONG_PRETERITE = ("e", "iste", "o", "imos", "isteis", "ieron")
_RAISED = {"e": "i", "o": "u"}  # in verbs in -ir: sintió, durmamos
_RAISING = re.compile("[aá]|i[eéó]")
_ACCENTED = {"pon": "pón", "ten": "tén", "ven": "vén"}  # after a prefix: mantén
# Each is applied where a stem meets its ending, at the plus sign.
_FIRST_SPELLING = (
    (r"gu\+(?=[eé])", "gü"), (r"c\+(?=[eé])", "qu"), (r"g\+(?=[eé])", "gu"), (r"z\+(?=[eé])", "c"),
)  # fmt: skip
_OTHER_SPELLING = (
    (r"(?<=[aeiou])c\+(?=[aáo])", "zc"), (r"c\+(?=[aáo])", "z"), (r"g\+(?=[aáo])", "j"),
    (r"gu\+(?=[aáo])", "g"), (r"qu\+(?=[aáo])", "c"), (r"(?<=[gq]u)\+", ""),
    (r"(ñ|ll|i)\+i(?=[eéó])", r"\1"), (r"ü\+i?(?=[aáeéoó])", "uy"),
    (r"(?<=[aeou])\+i(?=[eéó])", "y"), (r"(?<=[uú])\+(?=[aáeo])", "y"),
    (r"(?<=[aeo])\+i(?!r.)", "í"),
)  # fmt: skip


class Patterns:
    """The rows of verb-patterns.tsv."""

    def __init__(self) -> None:
        self.endings: dict[str, dict[str, list[str]]] = {"a": {}, "e": {}, "i": {}}
        self.vowels: dict[str, list[str]] = {}
        self.irregular: dict[str, dict[str, str]] = {}
        self.lists: dict[str, list[str]] = {}
        for kind, first, *rest in load_language("es").rows("verb-patterns.tsv"):
            if kind == "endings":
                for by_tag, cell in zip(self.endings.values(), rest, strict=True):
                    by_tag.update(_by_tag(first, cell.split()))
            elif kind == "vowel":
                self.vowels.update(dict.fromkeys(rest[0].split(), first.split()))
            elif kind == "irregular":
                self.irregular[first] = dict(part.split("=") for part in rest[0].split())
            else:
                self.lists[kind] = first.split()
        self.vowels.update({verb: [] for verb in self.lists["regular"]})


patterns = cache(Patterns)


def _by_tag(tense: str, cells: list[str]) -> Iterator[tuple[str, list[str]]]:
    for slot, cell in zip(_SLOTS[len(cells)], cells, strict=True):
        if cell != "_":
            yield tense + slot, cell.split("/")


def conjugate(infinitive: str) -> dict[str, list[str]]:
    """The forms that have each tag, the usual one first."""
    prefix, parts = _entry(infinitive, patterns().irregular) or ("", {})
    stems = {part: [prefix + each for each in stem.split("/")] for part, stem in parts.items()}
    forms = {
        tag: _irregular(tag, endings, stems) or [_regular(infinitive, ending) for ending in endings]
        for tag, endings in patterns().endings[_theme(infinitive)].items()
    }
    for key, cells in parts.items():
        for tag, variants in _by_tag(key, cells.split(",")) if key.isupper() else ():
            forms[tag] = [prefix + _ACCENTED.get(v, v) if prefix else v for v in variants]
    if "VSP" in parts:
        forms |= {f"VM{person}": forms[f"VSP{person}"] for person in ("3S", "1P", "3P")}
    return forms


def _entry(infinitive: str, entries: dict[str, Value]) -> tuple[str, Value] | None:
    """A verb's own entry, or that of the longest verb that it ends in, with what comes before."""
    if infinitive in entries:
        return "", entries[infinitive]
    for at in range(len(infinitive)):
        if (base := f"-{infinitive[at:]}") in entries:
            return infinitive[:at], entries[base]
    return None


def _theme(infinitive: str) -> str:
    return infinitive[-2].replace("í", "i")


def _irregular(tag: str, endings: list[str], stems: dict[str, list[str]]) -> list[str]:
    tense, person = tag[:-2], tag[-2:]
    if tag == "VIP1S" or tense == "VSP" or (tense == "VM" and person[0] != "2"):
        part = "first"
    elif tense in ("VIF", "VIC"):
        part, endings = "future", [ending[2:] for ending in endings]
    elif tense == "VP":
        part, endings = "participle", [ending[2:] for ending in endings]
    elif tense == "VIS":
        part, endings = "preterite", [_STRONG_PRETERITE[_PERSONS.index(person)]]
    elif tense == "VSI":
        part, endings = "preterite", patterns().endings["e"][tag]
    else:
        return []
    joined = (f"{stem}+{ending}" for stem in stems.get(part, ()) for ending in endings)
    return [re.sub(r"(?<=j)\+i(?=[eé])|\+", "", form) for form in joined]


def _regular(infinitive: str, ending: str) -> str:
    stem, theme = infinitive[:-2], _theme(infinitive)
    _, change = _entry(infinitive, patterns().vowels) or ("", [])
    if change and ending in _STRESSED_STEM:
        stem = _changed(stem, *change)
    elif change and theme == "i" and change[0] in _RAISED and _RAISING.match(ending):
        stem = _changed(stem, change[0], _RAISED[change[0]])
    return stem[:-2] + _joined(stem[-2:], ending, theme == "a")


@cache
def _joined(tail: str, ending: str, in_ar: bool) -> str:
    """The last two letters of a stem and an ending, as they are spelt together."""
    form = f"{tail}+{ending}"
    for pattern, spelling in _FIRST_SPELLING if in_ar else _OTHER_SPELLING:
        form = re.sub(pattern, spelling, form)
    return form.replace("+", "")


def _changed(stem: str, vowel: str, changed: str) -> str:
    before, _, after = stem.rpartition(vowel)
    if not before:
        changed = {"ie": "ye", "ue": "hue"}.get(changed, changed)
    elif changed == "ue" and before.endswith("g"):
        changed = "üe"
    return before + changed + after
