"""How well a phrase suits the kind of answer that a question expects."""

from collections.abc import Callable
from functools import cached_property

from semparse.lexicon.categories import GROUPS, PERSON
from semparse.query.candidates import CLAUSE, MODIFIER, NAME_PART, NARROWED, NUMBER, Candidate
from semparse.query.gaps import is_time
from semparse.query.graph import OWNER, WordGraph
from semparse.query.kinds import is_a, personhood
from semparse.query.likeness import keys_of, likes_of
from semparse.query.outline import Outline
from semparse.query.phrases import falls_under
from semparse.query.words import has_number, is_year
from semparse.record.access import is_name, members, possessor
from semparse.record.nodes import Concept, Meaning
from semparse.text.stems import paired, stem

# How well a phrase suits. One that cannot be the answer has None.
SURE, _GOOD, _FAIR, _WEAK, _POOR = 1.0, 0.75, 0.5, 0.25, 0.0
_UNIT_WORDS = 3  # after a number, in which what it counts is looked for
_PLACES = ("location.n.01", "structure.n.01", "geological_formation.n.01", "body_of_water.n.01")
_TYPES = {"person": (PERSON,), "organisation": GROUPS, "place": _PLACES}


class Suiting:
    """One candidate against the kind of answer wanted. `meant` is what its head refers to."""

    def __init__(self, want: Outline, found: Candidate, meant: Meaning, graph: WordGraph) -> None:
        self._want, self._found, self._graph, self._shape = want, found, graph, found.shape
        self._language = graph.language
        self._node = next(members(meant), meant)
        self._ties = graph.ties[found.heads[0]]
        self._words = [graph.words[at] for at in found.words]

    def value(self) -> float | None:
        """From 0 to 1, or None if the phrase cannot be the answer."""
        kind = self._want.kind
        if (self._shape == NAME_PART) != (kind in ("first", "last")):
            return None
        if self._shape == CLAUSE and kind not in ("reason", "manner", "deed", "thing", "time"):
            return None
        return _BY_KIND[kind](self)

    @cached_property
    def _type(self) -> str | None:
        """Person, organisation or place, by the record's entities or else by WordNet."""
        node = self._node
        if not isinstance(node, Concept) or not node.person:
            return None
        typed = (m.type for m in self._graph.sentence.mentions if m.entity == node.entity)
        if is_name(node) and (found := next(typed, None)):
            return found
        if personhood(node, self._language):
            return "person"
        return next(
            (
                t
                for t in ("place", "organisation")
                if is_a(node, *_TYPES[t], language=self._language)
            ),
            None,
        )

    @cached_property
    def _is_date(self) -> bool:
        if getattr(self._node, "date", None):
            return True
        calendar = paired("month", self._language).keys() | paired("weekday", self._language).keys()
        months = (word.istitle() and word.lower() in calendar for word in self._words[:2])
        return any(months) or is_year(self._graph.words[self._found.heads[0]])

    @cached_property
    def _is_time(self) -> bool:
        return self._is_date or self._in("time") or is_time(self._node, self._language)

    @property
    def _is_noun(self) -> bool:
        return bool(getattr(self._node, "person", None)) and self._shape != NUMBER

    def _in(self, kind: str) -> bool:
        return any(tie.place in self._language.words[f"{kind} relation"] for tie in self._ties)

    def _after(self, kind: str) -> bool:
        before = self._graph.words[max(0, self._found.words.start - 2) : self._found.words.start]
        return any(
            word.lower() in self._language.words[kind]
            for word in (*before[-1:], *(t.marker for t in self._ties))
        )

    def _person(self) -> float | None:
        if not self._is_noun or self._is_time:
            return None
        named = is_name(self._node)
        if self._shape == NARROWED and not named:
            return _WEAK
        if self._type == "person":
            return SURE if named else _GOOD
        if self._type == "organisation" or (named and not self._type):
            return _GOOD if named else _FAIR
        if named or (
            isinstance(self._node, Concept) and personhood(self._node, self._language) is None
        ):
            return _FAIR if named else _WEAK
        return None

    def _owner(self) -> float | None:
        owners = (self._graph.nodes[tie.governor] for tie in self._ties if tie.place == OWNER)
        owns = [bool(possessor(each)) for each in owners if isinstance(each, Concept)]
        return SURE if any(owns) else self._person() and (_FAIR if owns else _WEAK)

    def _time(self) -> float | None:
        if self._shape == CLAUSE:
            return _FAIR if self._in("time") and not self._want.noun else None
        if not self._is_time:
            return None
        inside = (getattr(self._graph.nodes[tie.governor], "date", None) for tie in self._ties)
        if self._want.noun in self._language.words["year noun"]:
            years = list(map(is_year, self._words))
            return SURE if all(years) else _FAIR if any(years) else _POOR
        if self._shape in (NUMBER, MODIFIER) or any(inside):
            return _WEAK
        return SURE if self._is_date else _GOOD if self._in("time") else _WEAK

    def _place(self) -> float | None:
        if self._is_time or self._shape == NUMBER:
            return None
        is_placed = self._in("place") or self._after("plain place marker")
        if self._type == "place":
            return SURE if is_placed else _GOOD if is_name(self._node) else _FAIR
        return _GOOD if is_placed else _WEAK if self._is_noun and self._type != "person" else _POOR

    def _count(self) -> float | None:
        if self._shape != NUMBER:
            return _POOR if self._want.kind == "amount" or self._want.equates else None
        if self._is_date:
            return _POOR
        stop, noun = self._found.words.stop, self._want.noun
        after = self._graph.words[stop : stop + _UNIT_WORDS]
        counts_it = any(
            not keys_of(word, self._language).isdisjoint(likes_of(noun, self._language))
            for word in after
        )
        is_share = any(
            stem(word, self._language) in self._language.words["share sign"]
            for word in (*self._words, *after[:1])
        )
        if noun in self._language.words["share noun"] or (is_share and self._want.kind == "count"):
            return SURE if is_share == (noun in self._language.words["share noun"]) else _WEAK
        return (
            SURE if counts_it or not noun or noun in self._language.words["number noun"] else _GOOD
        )

    def _measure(self) -> float | None:
        noun, head = self._want.noun, self._found.heads[0]
        if self._shape == MODIFIER and noun in map(
            str.lower, self._graph.words[head + 1 : head + 2]
        ):
            return SURE  # "somewhat gullible"
        if self._graph.words[head] in likes_of(noun, self._language):
            return SURE  # "large", for "how big"
        units = {
            word for row in self._language.words.rows("measure") if row[0] == noun for word in row
        }
        has_unit = any(stem(word, self._language) in units for word in self._words)
        counted = (
            any(has_number(word, self._language) for word in self._words) and not self._is_date
        )
        if has_unit or any(tie.place in units for tie in self._ties):
            return SURE if counted else _WEAK
        return _FAIR if self._shape == NUMBER and counted else _POOR

    def _reason(self) -> float | None:
        if self._in("reason") or self._after("reason marker"):
            return SURE if self._in("reason") or self._shape == CLAUSE else _GOOD
        return _WEAK if self._shape == CLAUSE else None if self._is_time or self._type else _POOR

    def _manner(self) -> float | None:
        if self._in("manner") or self._after("means marker"):
            return SURE
        return None if self._is_time else _WEAK if self._is_noun else _FAIR

    def _deed(self) -> float | None:
        return SURE if self._shape == CLAUSE else _POOR

    def _name_part(self) -> float | None:
        head = self._graph.nodes.get(self._found.heads[0])
        titles = self._language.words["title"] | self._language.words["office"]
        is_given = self._words[0].lower() not in titles and head is None
        return SURE if (is_given if self._want.kind == "first" else head is not None) else None

    def _has_noun(self) -> bool:
        """Whether the phrase's head is the question's noun."""
        return any(
            self._want.noun in keys_of(self._graph.words[at], self._language)
            for at in self._found.heads
        )

    def _kind(self) -> float | None:
        if self._shape == NARROWED:
            return SURE if self._has_noun() else _POOR
        if self._shape == NUMBER or self._is_time:
            return _POOR
        if self._want.noun and falls_under(
            self._node, self._want.noun, self._language, strict=False
        ):
            return _GOOD
        return _WEAK if is_name(self._node) else _FAIR

    def _which(self) -> float | None:
        noun, node = self._want.noun, self._node
        if self._shape == NARROWED:
            return SURE if self._has_noun() else _POOR
        if getattr(node, "attribute", None) == noun or falls_under(node, noun, self._language):
            return SURE
        if self._shape == NUMBER or self._is_time:
            return _POOR
        asked = Concept(head=noun, person="third")
        types = [
            each for each, kinds in _TYPES.items() if is_a(asked, *kinds, language=self._language)
        ]
        if is_name(node) and self._type in types:
            return SURE if self._type == types[0] else _GOOD
        if falls_under(node, noun, self._language, strict=False):
            return _GOOD
        if is_name(node):
            return _WEAK if self._type else _FAIR
        return _WEAK if self._is_noun and not types else _POOR

    def _name(self) -> float | None:
        if not any(word[0].isupper() for word in self._words):
            return _WEAK if self._is_noun else _POOR
        return max(_GOOD, self._which() or _POOR) if not self._is_time else _POOR

    def _thing(self) -> float | None:
        if self._shape == CLAUSE:
            return _WEAK
        if self._shape == NUMBER or self._is_date:
            return _POOR
        plain = _WEAK if self._type == "person" or not self._is_noun else _GOOD
        return max(plain, self._which() or _POOR) if self._want.noun else plain


_BY_KIND: dict[str, Callable[[Suiting], float | None]] = {
    "person": Suiting._person,
    "owner": Suiting._owner,
    "time": Suiting._time,
    "place": Suiting._place,
    "count": Suiting._count,
    "amount": Suiting._count,
    "measure": Suiting._measure,
    "reason": Suiting._reason,
    "manner": Suiting._manner,
    "deed": Suiting._deed,
    "first": Suiting._name_part,
    "last": Suiting._name_part,
    "kind": Suiting._kind,
    "which": Suiting._which,
    "name": Suiting._name,
    "thing": Suiting._thing,
    "anything": Suiting._thing,
}
