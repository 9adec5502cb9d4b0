"""Compiles Lark rules to position automata, by Glushkov's construction."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from lark import Token, Tree

from semparse.lexicon.restrictions import parse_restriction
from semparse.support.errors import SemparseError
from semparse.syntax.grammar import (
    CAPITALISED,
    CONTEXT,
    EDGE,
    ENCLITIC,
    HEAD,
    LEMMA,
    LOWER_CASE,
    POS,
    READING,
    STAGES,
    Grammar,
    Place,
    Rule,
    Test,
)
from semparse.syntax.source import Source
from semparse.syntax.tree import CONNECTIVES, ROLES, TAGS

_MOST_PLACES = 2000
_ASKED_OF = {"lemma": LEMMA, "pos": POS, "reading": READING}  # templates, and their prefixes
_MANY = 2  # stands for any count of heads above one
# These are declared like the tags, but no rule can give them.
_NOT_TAGS = ("ANY", CAPITALISED, LOWER_CASE, ENCLITIC, EDGE)


@dataclass(frozen=True)
class _Span:
    """What the construction needs to know of part of a pattern."""

    first: frozenset[int] = frozenset()
    last: frozenset[int] = frozenset()
    optional: bool = True
    heads: frozenset[int] = frozenset({0})  # how many heads a match can have


@dataclass(frozen=True)
class _Scope:
    """What the enclosing templates and helper rules say of the nodes within."""

    label: str = ""
    role: str = ""
    settled: bool = False
    also: tuple[tuple[Test, ...], ...] = ()
    never: tuple[Test, ...] = ()
    having: tuple[tuple[Test, ...], ...] = ()
    sense: str = ""
    asked_of: str = ""  # one of _ASKED_OF
    within: tuple[str, ...] = ()
    arguments: Mapping[str, tuple[Any, "_Scope"]] = field(default_factory=dict)


class _Builder:
    """Numbers the places of one rule and links each to those that may follow it."""

    def __init__(self, source: Source, name: str) -> None:
        self.source, self.name = source, name
        self.overrules = source.priorities[name] > 0
        self.places: list[tuple[Test, str]] = []
        self.follow: list[set[int]] = []

    def build(self, item: Any, scope: _Scope) -> _Span:
        if not isinstance(item, Tree):
            return self._symbol(item.name, item.is_term, scope)
        parts: list[Any] = item.children
        match item.data:
            case "expansions":
                return _either([self.build(part, scope) for part in parts])
            case "expansion":
                return self._sequence(self.build(part, scope) for part in parts)
            case "alias" | "value":
                return self.build(parts[0], scope)
            case "maybe":
                return _either([self.build(parts[0], scope), _Span()])
            case "expr":
                return self._repeat(parts[0], [str(part) for part in parts[1:]], scope)
            case "template_usage":
                return self._template(parts[0].name, parts[1:], scope)
            case "literal":
                return self._place(str(parts[0]), scope)
        raise self.source.mistake("a rule cannot use a range of characters", self.name)

    def _place(self, name: str, scope: _Scope) -> _Span:
        at = len(self.places)
        if at == _MOST_PLACES:
            raise self.source.mistake(f"the rule expands to over {at} places", self.name)
        if scope.asked_of and _is_declared(self.source, name):
            message = f"{scope.asked_of} takes words or a class of words, and {name} is neither"
            raise self.source.mistake(message, scope.within[-1], name)
        conditions = scope.role, scope.settled, scope.also, scope.never, scope.having, scope.sense
        test = Test(_ASKED_OF.get(scope.asked_of, "") + name, *conditions)
        self.places.append((test, scope.label or scope.role or "aside"))
        self.follow.append(set())
        here = frozenset({at})
        return _Span(here, here, False, frozenset({int(scope.label == HEAD)}))

    def _symbol(self, name: str, is_terminal: bool, scope: _Scope) -> _Span:
        if name in scope.arguments:
            item, outer = scope.arguments[name]
            inner = replace(scope, arguments=outer.arguments, within=outer.within)
            return self.build(item, inner)
        return self._place(name, scope) if is_terminal else self._helper(name, [], scope)

    def _helper(self, name: str, arguments: list[Any], scope: _Scope) -> _Span:
        user = scope.within[-1]
        if name in scope.within:
            raise self.source.mistake(f"{name} is recursive; name the tag it builds", user, name)
        parameters, body = self.source.rules[name]
        if len(parameters) != len(arguments):
            raise self.source.mistake(f"{name} takes {len(parameters)} in braces", user, name)
        if not name.startswith("_"):
            message = f"only a helper, named with a leading _, can be used in a rule: {name}"
            raise self.source.mistake(message, user, name)
        bound = {p: (item, scope) for p, item in zip(parameters, arguments, strict=True)}
        return self.build(body, replace(scope, within=(*scope.within, name), arguments=bound))

    def _template(self, name: str, arguments: list[Any], scope: _Scope) -> _Span:
        if name in (CONTEXT, "having", "sense") and not self.overrules:
            message = f"only a rule with a priority, as in {self.name}.2, can use {name}"
            raise self.source.mistake(message, scope.within[-1], name)
        if name in (HEAD, CONTEXT):
            scope = replace(scope, label=name)
        elif name == "having":
            scope = replace(scope, having=(*scope.having, self._tests(arguments[1], scope)))
        elif name == "sense":
            scope = replace(scope, sense=self._restriction(arguments[1], scope))
        elif name in _ASKED_OF:
            scope = replace(scope, asked_of=name)
        elif name in ROLES:
            scope = replace(scope, role=name)
        elif name == "settled":
            scope = replace(scope, settled=True)
        elif name == "where":
            scope = replace(scope, also=(*scope.also, self._tests(arguments[1], scope)))
        elif name == "unless":
            scope = replace(scope, never=scope.never + self._tests(arguments[1], scope))
        else:
            return self._helper(name, arguments, scope)
        return self.build(arguments[0], scope)

    def _tests(self, item: Any, scope: _Scope) -> tuple[Test, ...]:
        inner = _Builder(self.source, self.name)
        inner.build(item, _Scope(within=scope.within, arguments=scope.arguments))
        if any(inner.follow):
            raise self.source.mistake("a condition must be on a single node", scope.within[-1])
        return tuple(test for test, _ in inner.places)

    def _restriction(self, item: Any, scope: _Scope) -> str:
        written = self._tests(item, scope)[0].name
        try:
            if scope.sense or not written.startswith('"'):
                raise SemparseError("sense takes one restriction for a node, in double quotes")
            return parse_restriction(written[1:-1].replace('\\"', '"')).text
        except SemparseError as error:
            raise self.source.mistake(str(error), scope.within[-1], "sense") from None

    def _sequence(self, spans: Iterable[_Span]) -> _Span:
        whole = _Span()
        for span in spans:
            for place in whole.last:
                self.follow[place] |= span.first
            whole = _Span(
                whole.first | span.first if whole.optional else whole.first,
                whole.last | span.last if span.optional else span.last,
                whole.optional and span.optional,
                frozenset(min(a + b, _MANY) for a in whole.heads for b in span.heads),
            )
        return whole

    def _repeat(self, item: Any, operator: list[str], scope: _Scope) -> _Span:
        if operator[0] == "~":
            least, most = int(operator[1]), int(operator[-1])
            if not 0 <= least <= most <= _MOST_PLACES:
                raise self.source.mistake("bad bounds of repetition", scope.within[-1], "~")
            copies = (self.build(item, scope) for _ in range(most))
            return self._sequence(
                span if at < least else _either([span, _Span()]) for at, span in enumerate(copies)
            )
        span = self.build(item, scope)
        if operator[0] in "+*":
            span = self._sequence([span, _either([span, _Span()])])
        return span if operator[0] == "+" else _either([span, _Span()])


def _either(spans: list[_Span]) -> _Span:
    return _Span(
        frozenset().union(*(span.first for span in spans)),
        frozenset().union(*(span.last for span in spans)),
        any(span.optional for span in spans),
        frozenset().union(*(span.heads for span in spans)),
    )


def _is_declared(source: Source, name: str) -> bool:
    return source.terminals.get(name, name) is None


def _result(source: Source, name: str, stage: str) -> str:
    """What stands after a rule's arrow."""
    body: Any = source.rules[name][1]
    results = {part.children[1].name if part.data == "alias" else "" for part in body.children}
    if len(results) > 1:
        raise source.mistake("put brackets round the alternatives before the ->", name)
    result = str(results.pop())
    if stage in ("tags", "acts") and not result:
        raise source.mistake("the rule must end in -> and what it gives", name)
    if stage == "acts":
        return result.replace("_", "-")
    is_pos = _is_declared(source, result.upper()) and result.upper() not in _NOT_TAGS
    retags = is_pos and stage == "tags" and source.priorities[name] > 0
    if result and result.upper() not in TAGS and not retags:
        raise source.mistake(f"{result} is not one of the tags", name, result)
    return result.upper()


def _rule(source: Source, name: str, stage: str, tests: dict[Test, int]) -> Rule:
    result, builder = _result(source, name, stage), _Builder(source, name)
    span = builder.build(source.rules[name][1], _Scope(within=(name,)))
    labels, heads = [label for _, label in builder.places], span.heads
    if stage == "tags" and builder.overrules:  # it tags one word, and the rest is its context
        if not any(builder.follow):
            labels, heads = [HEAD] * len(labels), frozenset({1})
        labels = [label if label == HEAD else CONTEXT for label in labels]
    if heads != {1} and (stage in ("chunks", "phrases") or (stage == "tags" and builder.overrules)):
        raise source.mistake("every match of a rule must have exactly one head{...}", name)
    looks = (label == CONTEXT or test.having or test.sense for test, label in builder.places)
    if stage == "acts" and any(looks):
        raise source.mistake("an act takes every word, so it has no context or having", name)
    taken = (t for (t, _), label in zip(builder.places, labels, strict=True) if label != CONTEXT)
    if _is_declared(source, EDGE) and any(test.name == EDGE for test in taken):
        raise source.mistake(f"{EDGE} is no word: write context{{{EDGE}}}", name, EDGE)
    follow = builder.follow
    precede = [
        {before for before, own in enumerate(follow) if at in own} for at in range(len(follow))
    ]
    places = tuple(
        Place(
            tests.setdefault(test, len(tests)),
            labels[at],
            tuple(sorted(follow[at])),
            tuple(sorted(precede[at])),
            (_governors(at, labels, precede), _governors(at, labels, follow)),
        )
        for at, (test, _) in enumerate(builder.places)
    )
    if _surrounds_context(places):
        raise source.mistake("context can only open or close a rule", name, CONTEXT)
    first, last = tuple(sorted(span.first)), tuple(sorted(span.last))
    priority = max(source.priorities[name], 0)
    return Rule(name, source.path.stem, result, places, first, last, priority)


def _governors(at: int, labels: list[str], onwards: list[set[int]]) -> tuple[int, ...]:
    """The heads in one direction from a place. A connective may also go to the nearest part."""

    def reached(passing: Callable[[str], bool]) -> set[int]:
        found, fresh = set[int](), onwards[at]
        while fresh:
            found |= fresh
            fresh = set[int]().union(*(onwards[p] for p in fresh if passing(labels[p]))) - found
        return {place for place in found if not passing(labels[place])}

    heads = reached(HEAD.__ne__) if HEAD in labels else set()
    bearers = reached(CONNECTIVES.__contains__) if labels[at] in CONNECTIVES else set()
    return tuple(sorted(heads | bearers))


def _surrounds_context(places: tuple[Place, ...]) -> bool:
    """Whether a match can take a node on each side of one that it only looks at."""
    after = [at for place in places if place.label != CONTEXT for at in place.follow]
    closing = [at for at in after if places[at].label == CONTEXT]
    for at in closing:
        closing += [following for following in places[at].follow if following not in closing]
    return any(places[at].label != CONTEXT for at in closing)


def _listed(item: Any) -> list[str] | None:
    """The words of a terminal that is only a choice of quoted words."""
    if isinstance(item, Token):
        quoted = item.removesuffix("i")[1:-1]
        return [re.sub(r'\\(["\\])', r"\1", quoted).lower()] if item.type == "STRING" else None
    if item.data != "expansions" and len(item.children) != 1:
        return None
    choices = [None if item.data == "maybe" else _listed(child) for child in item.children]
    return None if None in choices else [word for words in choices for word in words or ()]


def _word_classes(source: Source) -> dict[str, list[str] | str]:
    """Each terminal and literal of a file: its words, or else its regular expression."""
    classes: dict[str, list[str] | str] = {}
    for _, body in source.rules.values():
        for literal in body.find_data("literal"):
            text = str(literal.children[0])
            classes[text] = _listed(literal) or text[1 : text.rindex("/")]
    listed = {name: _listed(tree) for name, tree in source.terminals.items() if tree}
    classes |= {name: words for name, words in listed.items() if words}
    classes |= source.patterns([name for name, words in listed.items() if not words])
    for name, pattern in classes.items():
        try:
            re.compile(pattern if isinstance(pattern, str) else "")
        except re.error as error:
            raise source.mistake(f"bad regular expression: {error}", name) from error
    return classes


def compile_grammar(texts: Mapping[Path, str]) -> Grammar:
    """Compile the files of a grammar folder. Their names give each one's stage and order."""
    [(terms_path, terms)] = [(p, text) for p, text in texts.items() if p.stem == "terms"]
    Source(terms_path, terms)
    tests: dict[Test, int] = {}
    classes: dict[str, list[str] | str] = {}
    stages: dict[str, list[Rule]] = {stage: [] for stage in STAGES}
    for path, text in texts.items():
        if path == terms_path:
            continue
        stage = next((s for s in STAGES if s in re.split(r"[\W_]", path.stem)), None)
        if stage is None:
            raise SemparseError(f"{path}: its name must hold a stage: {', '.join(STAGES)}")
        source = Source(path, text, terms)
        names = [n for n, (params, _) in source.rules.items() if not params and n[0] != "_"]
        for name in names:
            if any(rule.name == name for rules in stages.values() for rule in rules):
                raise source.mistake(f"another file has a rule named {name}", name)
            stages[stage].append(_rule(source, name, stage, tests))
        for name, members in _word_classes(source).items():
            if classes.setdefault(name, members) != members:
                raise source.mistake(f"another file defines {name} differently", name)
    words: dict[str, tuple[str, ...]] = {}
    for name, members in classes.items():
        for word in () if isinstance(members, str) else members:
            words[word] = (*words.get(word, ()), name)
    patterns = {name: members for name, members in classes.items() if isinstance(members, str)}
    ordered = {s: tuple(sorted(rules, key=lambda r: -r.priority)) for s, rules in stages.items()}
    return Grammar(tuple(tests), words, patterns, ordered)
