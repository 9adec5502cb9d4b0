"""A meaning in LOGICON's notation, two spaces a level."""

import re
from collections.abc import Iterator

from semparse.language import Classes, Language, language_named
from semparse.record.access import text_of
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Modifier, Operation, Or
from semparse.writers.terminal import Paint, one_line, painter
from semparse.writers.wording import marker_in

_LABEL, _TYPE, _KEYWORD, _NOTE = "cyan", "bold magenta", "yellow", "dim"
_INDENT = "  "
_POSSESSIVE = re.compile(r"^\s*['’]s?(?!\w)", re.IGNORECASE)
_FIRST_WORD = re.compile(r"^\W*\w+")
_LOOSE = ' ,;:-–—()[]"“”‘’'
_PLAIN = painter(colour=False)


def notation(
    meaning: Meaning, text: str, paint: Paint = _PLAIN, language: str | None = None
) -> list[str]:
    """The lines of a top node of the sentence `text`, whose record has this `language`."""
    first, *rest = _Notation(text, paint, language_named(language)).lines(meaning)
    return [f"{paint('CONCEPT:', _TYPE)} {first}" if type(meaning) is Concept else first, *rest]


class _Notation:
    def __init__(self, text: str, paint: Paint, language: Language) -> None:
        self._text, self._paint, self._words = text, paint, language.words
        self._language = language

    def lines(self, node: Meaning) -> list[str]:
        """What follows a label on its own line, and the lines below that."""
        if isinstance(node, Concept):
            return self._concept(node)
        title = self._paint(f"{node.__struct_config__.tag}:", _TYPE)
        if isinstance(node, Event | Link):
            denial = f"{self._paint('NOT', _KEYWORD)} " if node.negated else ""
            return [
                denial + title + self._factuality(node),
                *(_INDENT + line for line in self._clause(node)),
            ]
        if isinstance(node, Operation):
            title, inner = f"{title} {one_line(node.operator)}", node.operands
        elif isinstance(node, And | Or):
            inner = node.items
        else:
            first, *rest = self.lines(node.content) if node.content else [""]
            return [f"{title} {first}".rstrip(), *rest]
        return [title, *(_INDENT + line for item in inner for line in self.lines(item))]

    def _factuality(self, node: Event | Link) -> str:
        """A note on a clause that is no fact, unless NOT, MODALITY or its mood says as much."""
        value, source = node.factuality, node.attributed_to
        doer = node.actor if isinstance(node, Event) else node.source
        is_order = isinstance(doer, Concept) and doer.keyword == "LISTENER" and doer.start is None
        is_order = is_order and not (node.tense and getattr(doer, "number", None))
        is_open = node.modality or is_order or self._text.endswith("?")
        evident = "hypothetical" if is_open else "negated" if node.negated else "fact"
        if value in (None, "fact", evident) and not source:
            return ""
        who = source and (text_of(source, self._text) or getattr(source, "name", None))
        whose = f", attributed to {one_line(who)}" if who else ""
        return " " + self._paint(f"({value}{whose})", _NOTE)

    def _clause(self, node: Event | Link) -> Iterator[str]:
        paint = self._paint
        if isinstance(node, Link):
            yield from self._slot("SOURCE", node.source)
        else:
            yield from self._slot("ACTOR", node.actor)
            if node.action:
                yield f"{paint('ACTION:', _LABEL)} {paint(one_line(node.action.lemma), 'bold')}"
        if node.modality:
            yield f"{paint('MODALITY:', _LABEL)} {paint(node.modality, _KEYWORD)}"
        if node.tense and node.tense != "PRESENT":
            yield f"{paint('TIME:', _LABEL)} {paint(node.tense, _KEYWORD)}"
        yield from self._slot("TARGET", node.target)
        if isinstance(node, Event):
            yield from self._slot("PARAMETER", node.parameter)
        for label, values in (("LOCATION", node.location), ("TIME", node.time)):
            for value in values:
                yield from self._slot(label, value)
        for modifier in node.modifiers:
            yield from self._modifier(modifier)

    def _slot(self, label: str, value: Meaning | None, marker: str | None = None) -> list[str]:
        if value is None:
            return []
        first, *rest = self.lines(value)
        words = (self._paint(f"{label}:", _LABEL), one_line(marker or ""), first)
        return [" ".join(filter(None, words)), *rest]

    def _modifier(self, modifier: Modifier) -> list[str]:
        value = modifier.value
        marker = None if isinstance(value, Concept) and value.marker else modifier.marker
        first, *rest = self._slot("MODIFIER", value, marker)
        return [f"{first} {self._paint(f'({one_line(modifier.relation)})', _NOTE)}", *rest]

    def _concept(self, node: Concept) -> list[str]:
        apart = [modifier for modifier in node.modifiers if not self._is_inline(modifier, node)]
        denied = node.negated and (node.head or "").lower() not in self._words["negative pronoun"]
        keywords = ("NOT" * denied, node.reference, node.keyword)
        own, marker = self._own_words(node, apart), one_line(node.marker or "")
        if f" {marker} " in own.lower() and not (node.text or "").lower().startswith(marker):
            marker = ""  # it stands among the words, as in "just outside Paris"
        words = [marker, *(self._paint(k, _KEYWORD) for k in keywords if k), own]
        if node.date and node.date not in words[-1].split():
            words.append(self._paint(f"[{one_line(node.date)}]", _NOTE))
        if node.name and one_line(node.name) not in words[-1]:
            words.append(self._paint(f"[{one_line(node.name)}]", _NOTE))
        below = [_INDENT + line for modifier in apart for line in self._modifier(modifier)]
        if node.of:
            owner, *more = self.lines(node.of)
            if more:  # on a line of its own, so that it is clear what belongs to the owner
                below[:0] = [
                    _INDENT + line for line in (f"{self._paint('OF:', _LABEL)} {owner}", *more)
                ]
            else:
                words += [self._paint("OF", _KEYWORD), owner]
        return [" ".join(filter(None, words)), *below]

    def _is_inline(self, modifier: Modifier, node: Concept) -> bool:
        """As in LOGICON, the plain words before a noun stay with it: "lead singer"."""
        value = modifier.value
        if modifier.marker or not isinstance(value, Concept) or modifier.relation == "apposition":
            return False
        plain = not (value.of or value.modifiers or value.keyword or value.reference)
        return plain and not node.keyword and (value.end or 0) < (node.end or 0)

    def _own_words(self, node: Concept, apart: list[Modifier]) -> str:
        """A concept's words, less those that a keyword or another node stands for."""
        if node.start is None or node.end is None or node.keyword not in (None, "UNKNOWN"):
            return "" if node.keyword else one_line(node.text or node.head or "")
        holes = [(m.value, m.marker) for m in apart]
        if node.of:
            holes.append((node.of, self._words.typical("owner marker")))
        pieces, at = [], node.start
        for value, marker in sorted(holes, key=lambda hole: hole[0].start or 0):
            if value.start is not None and value.end is not None and at <= value.start < node.end:
                before = self._text[at : value.start]
                last = " ".join(before.split()[-1 - (marker or "").count(" ") :])
                fused = marker and marker_in(f"{last} ", marker, self._language)
                pieces.append(_without_last(before, fused or marker))
                at = value.end
        pieces.append(self._text[at : node.end])
        if len(pieces) > 1:
            pieces = [_POSSESSIVE.sub("", piece).strip(_LOOSE + "\n") for piece in pieces]
        words = " ".join(" ".join(pieces).split())
        if node.marker and words.lower().startswith(f"{node.marker} "):
            words = words[len(node.marker) + 1 :]
        return one_line(_without_keywords(words, node, self._words))


def _without_last(words: str, marker: str | None) -> str:
    words = words.rstrip()
    ends = marker and f" {' '.join(words.lower().split())}".endswith(f" {marker}")
    return " ".join(words.split()[: -len(marker.split())]) if marker and ends else words


def _without_keywords(words: str, node: Concept, classes: Classes) -> str:
    """The article, the word of denial or the question word goes."""
    kept = words.split()
    said: set[str] = set()
    if node.reference:
        said |= classes[node.reference]
    if node.negated:
        said |= classes["negative determiner"] | classes["negative adverb"]
    if node.keyword:
        return _FIRST_WORD.sub("", words).strip()
    for word in said.intersection(map(str.lower, kept[:-1])):
        del kept[[each.lower() for each in kept].index(word)]
    return " ".join(kept)
