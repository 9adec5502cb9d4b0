"""From a Lark file to a meaning language."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from lark import Lark
from lark.exceptions import LarkError
from msgspec.structs import replace

from semparse.domain.language import MeaningLanguage, Parameter, Production
from semparse.support.errors import SemparseError
from semparse.syntax.source import Source

_START = "start"
_COMMUTATIVE = "commutative"
_REPETITION = re.compile(r"__\w+_(?:plus|star)_\d+")  # the rules that Lark makes for + and *

_Parts = tuple[str | Parameter, ...]


def compile_language(text: str, path: Path) -> MeaningLanguage:
    """The language of a grammar. `path` places its mistakes and its relative imports."""
    lark = _load(text, path)
    fixed = {t.name: t.pattern.value for t in lark.terminals if t.pattern.type == "str"}
    patterns = {t.name: t.pattern.to_regexp() for t in lark.terminals}
    forms: dict[str, list[tuple[_Parts, str]]] = defaultdict(list)
    for rule in lark.rules:
        parts = tuple(
            fixed.get(symbol.name) or Parameter(str(symbol.name)) for symbol in rule.expansion
        )
        forms[str(rule.origin.name)].append((parts, str(rule.alias or "")))
    repeats = {kind: parts for kind in forms if (parts := _repetition(kind, forms[kind]))}
    productions: list[Production] = []
    includes: dict[str, list[str]] = defaultdict(list)
    for kind in (kind for kind in forms if kind not in repeats):
        for parts, alias in forms[kind]:
            made = _production(kind, alias, parts, repeats)
            if made.slots and made.parts == (Parameter(made.slots[0].kind),):
                includes[kind].append(made.slots[0].kind)
            else:
                productions.append(made)
    wanted = [slot.kind for production in productions for slot in production.slots]
    kinds = dict.fromkeys([_START, *forms, *wanted, *(k for ks in includes.values() for k in ks)])
    productions += [Production(k, k.lower(), pattern=patterns[k]) for k in kinds if k in patterns]
    members = {kind: _members(kind, includes, productions) for kind in kinds}
    ignored = "|".join(patterns[name] for name in lark.ignore_tokens)
    return MeaningLanguage(
        _START, tuple(productions), members, f"(?:{ignored})*" if ignored else ""
    )


def _load(text: str, path: Path) -> Any:
    if _START not in Source(path, text).rules:
        raise SemparseError(f"{path}: the grammar needs a rule named '{_START}'")
    try:
        return Lark(text, source_path=str(path), maybe_placeholders=False)
    except (LarkError, re.error, RecursionError, AssertionError) as error:
        raise SemparseError(f"{path}: {' '.join(str(error).split())}") from error


def _repetition(kind: str, forms: Sequence[tuple[_Parts, str]]) -> _Parts:
    """A repeated argument as one slot. Anything more involved stays a recursive rule."""
    unit = forms[0][0]
    places = [at for at, part in enumerate(unit) if isinstance(part, Parameter)]
    if not _REPETITION.fullmatch(kind) or len(forms) != 2 or len(places) != 1:
        return ()
    before, slot, after = unit[: places[0]], unit[places[0]], unit[places[0] + 1 :]
    assert isinstance(slot, Parameter)
    if _REPETITION.fullmatch(slot.kind):
        return ()
    return (*before, Parameter(slot.kind, 1, True, tuple(map(str, after + before))), *after)


def _production(kind: str, alias: str, parts: _Parts, repeats: Mapping[str, _Parts]) -> Production:
    commutative = alias.endswith(_COMMUTATIVE)
    spread = [
        each
        for part in parts
        for each in (repeats.get(part.kind, (part,)) if isinstance(part, Parameter) else (part,))
    ]
    tokens = [part for part in spread if isinstance(part, str)]
    keywords = re.findall(r"\w+(?:-\w+)*", " ".join(token for token in tokens if token != "_"))
    signs = [token for token in tokens if token not in "()[]{},;"]
    name = alias.removesuffix(_COMMUTATIVE).rstrip("_") or ".".join(keywords or signs) or kind
    return Production(kind, name, _pooled(spread, commutative), commutative)


def _pooled(parts: Iterable[str | Parameter], commutative: bool) -> _Parts:
    """Make one slot of `x ("," x)+`, and of neighbours of one kind that have no order."""
    pooled: list[str | Parameter] = []
    last: tuple[int, Parameter] | None = None
    for part in parts:
        if isinstance(part, Parameter) and last and last[1].kind == part.kind:
            at, earlier = last
            between = tuple(map(str, pooled[at + 1 :]))
            lists = [slot for slot in (earlier, part) if slot.many or slot.least > 1]
            many = earlier.many or part.many
            if (commutative or many) and all(slot.separator == between for slot in lists):
                part = replace(part, least=earlier.least + part.least, many=many, separator=between)
                del pooled[at:]
        if isinstance(part, Parameter):
            last = len(pooled), part
        pooled.append(part)
    return tuple(pooled)


def _members(
    kind: str, includes: Mapping[str, list[str]], productions: Sequence[Production]
) -> tuple[int, ...]:
    kinds = [kind]
    for each in kinds:
        kinds += [below for below in includes.get(each, ()) if below not in kinds]
    return tuple(n for each in kinds for n, made in enumerate(productions) if made.kind == each)
