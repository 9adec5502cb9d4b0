"""Templates link a word's complements to roles. Here they are read, and fitted to a clause.

A complement has a form: np, pred (an adjective or other predicative), finite, to, ing, base, or
"pp" with its preposition, as in "pp about".
"""

from typing import Any

from msgspec import Struct

EMPTY = "NOROLE"  # the role of an empty "it" or "there"

_ORDER = ("LIOBJ", "LOBJ", "LCOMP", "SUBCAT", "SUBCAT2")
_CONSTRUCTED = {"RESULT": "AFFECTED-RESULT", "SOURCE": "NEUTRAL", "LOCATION": "NEUTRAL"}
_CLAUSE_FORMS = {"S-TO": "to", "S-AND": "and", "S-FROM-ING": "pp from", "ING": "ing"}

_UNFILLED = 2.0  # the cost of a slot that needs a complement and has none
_OMITTED = 0.1  # of an optional one
_UNLINKED = 3.5  # of a complement that has no slot
_COERCED = 0.5  # of a gerund taken as a noun phrase, or of an object that a result supplies
_SELECTED = -0.6  # of a preposition that the template names


class Slot(Struct, frozen=True, array_like=True, gc=False):
    role: str
    forms: tuple[str, ...]
    optional: bool = False


class Template(Struct, frozen=True, array_like=True, cache_hash=True, gc=False):
    """A verb's has a subject. A modifier's has hosts: what it may modify, such as S or NP."""

    subject: str | None = None
    slots: tuple[Slot, ...] = ()
    hosts: tuple[str, ...] = ()
    sort: str = ""  # such as ATTRIBUTE-UNIT, or DISC for a discourse adverb


def _choices(value: Any) -> list[str]:
    names = value[2:] if isinstance(value, list) else [value]
    return [name for name in names if isinstance(name, str)]


def _forms(constituent: list[Any]) -> list[str]:
    """A constituent is ["%", category, [feature, value]...]."""
    features = {pair[0]: pair[1] for pair in constituent[2:] if len(pair) == 2}
    forms = []
    for category in _choices(constituent[1]):
        if category == "NP" and features.get("REFL") == "+":
            forms.append("reflexive")
        elif category == "NP":
            forms.append("finite" if features.get("SORT") == "WH-DESC" else "np")
        elif category == "PP":
            words = _choices(features.get("PTYPE") or features.get("PFORM"))
            forms += [f"pp {word.lower().replace('-', ' ')}" for word in words]
        elif category == "VP":
            forms += [_CLAUSE_FORMS.get(form, "base") for form in _choices(features.get("VFORM"))]
        elif category in ("CP", "S", "UTT"):
            kinds = _choices(features.get("CTYPE", ""))
            forms += [_CLAUSE_FORMS.get(kind, "finite") for kind in kinds]
        elif category in ("PRED", "ADJP"):
            forms.append("pred")
    return forms


def read_template(raw: dict[str, Any], parameters: list[list[Any]]) -> Template:
    """A template with an entry's parameters. Results and sources are left to constructions."""
    given = {pair[0]: pair[1] for pair in parameters}
    mappings = dict(raw.get("mappings", ()))
    shapes = {k: given.get(m.get("paramname"), m["default"]) for k, m in mappings.items()}
    slots = []
    for name in (name for name in _ORDER if name in mappings):
        role, forms = mappings[name]["slot"], sorted(set(_forms(shapes[name])))
        if forms and (role not in _CONSTRUCTED or forms == ["np"]):
            optional = bool(mappings[name].get("optional"))
            slots.append(Slot(_CONSTRUCTED.get(role, role), tuple(forms), optional))
    subject = mappings["LSUBJ"]["slot"] if "LSUBJ" in mappings else None
    hosts = tuple(_choices(shapes["ARGUMENT"][1])) if "ARGUMENT" in shapes else ()
    sort = next((pair[1] for pair in raw.get("syntax", ()) if pair[0] == "SORT"), "")
    subject = _CONSTRUCTED.get(subject or "", subject)
    return Template(subject, tuple(slots), hosts, sort if isinstance(sort, str) else "")


def fit(template: Template, forms: tuple[str, ...], resultative: bool) -> tuple[float, list[str]]:
    """The cost of linking complements of these forms, and the role of each, if any."""
    cost, roles = 0.0, [""] * len(forms)
    for slot in template.slots:
        for at, form in enumerate(forms):
            if not roles[at] and (form in slot.forms or (form == "ing" and "np" in slot.forms)):
                roles[at] = slot.role
                cost += _COERCED if form not in slot.forms else _SELECTED * form.startswith("pp")
                break
        else:
            cost += _OMITTED if slot.optional else _UNFILLED
    for form, role in zip(forms, roles, strict=True):
        if not role and not form.startswith("pp"):
            cost += _COERCED if resultative and form == "np" else _UNLINKED
    return cost, roles
