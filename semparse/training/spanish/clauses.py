"""Short clauses pruned from AnCora's sentences, as material for building new ones."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from semparse.syntax.tree import TOP
from semparse.text.spans import Span
from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.treebank import Tree

_ALWAYS = {"handle", "determiner", "owner", "number", "fixed", "marker"}
_OF_VERB = {
    "subject", "object", "recipient", "predicate", "controlled", "complement", "agent",
    "auxiliary", "passive", "particle", "expletive",
}  # fmt: skip
_SOMETIMES = {"oblique": 0.6, "adverb": 0.6, "measure": 0.8, "attribute": 0.5, "modifier": 0.25}
_FINITE = ("VI", "VS")
_LONGEST = 13


@dataclass
class Phrase:
    """A word with the phrases that it governs on each side."""

    form: str
    tag: str
    role: str
    lemma: str = ""
    before: tuple["Phrase", ...] = ()
    after: tuple["Phrase", ...] = ()
    name: str = ""  # the type of the name that it heads
    argument: str = ""  # its role in AnCora

    @property
    def parts(self) -> tuple["Phrase", ...]:
        """All that it governs."""
        return (*self.before, *self.after)

    def part(self, *roles: str) -> "Phrase | None":
        """The first part that has one of the roles."""
        return next((part for part in self.parts if part.role in roles), None)

    def take(self, *roles: str) -> "Phrase | None":
        """The same, removed."""
        found = self.part(*roles)
        self.before = tuple(part for part in self.before if part is not found)
        self.after = tuple(part for part in self.after if part is not found)
        return found

    def words(self) -> list["Phrase"]:
        """Itself and all below it, in order."""
        before, after = ([w for p in side for w in p.words()] for side in (self.before, self.after))
        return [*before, self, *after]

    def finite(self) -> "Phrase":
        """The word that bears a clause's tense."""
        return next((part for part in self.before if part.tag.startswith(_FINITE)), self)


def as_tree(clause: Phrase) -> Tree:
    """A sentence, with its capital."""
    words = clause.words()
    places = {id(word): at for at, word in enumerate(words)}
    above = {id(part): at for at, word in enumerate(words) for part in word.parts}
    forms, first = [w.form for w in words], next(i for i, w in enumerate(words) if w.tag[0] != "F")
    forms[first] = forms[first][0].upper() + forms[first][1:]
    names = [
        Span(
            word.name, at, 1 + max([at, *(places[id(p)] for p in word.after if p.role == "fixed")])
        )
        for at, word in enumerate(words)
        if word.name
    ]
    governors = [above.get(id(word), TOP) for word in words]
    return Tree(forms, [word.tag for word in words], governors, [w.role for w in words], names)


def clauses_of(sentence: AncoraSentence, chance: random.Random) -> Iterator[Phrase]:
    """Each indicative clause that can stand alone, with its arguments and some of the rest."""
    tree = sentence.tree
    names = {span.start: span.label for span in tree.names or ()}
    arguments = {each.head: each.role for verb in sentence.predicates for each in verb.arguments}
    under: dict[int, list[int]] = {}
    for at, governor in enumerate(tree.governors):
        under.setdefault(governor, []).append(at)

    def is_kept(at: int, head: int) -> bool:
        role = tree.roles[at]
        if role in _ALWAYS or role in _OF_VERB or tree.pos[at] in ("RN", "PR", "PT"):
            return True
        is_needed = tree.pos[head] == "DA" or arguments.get(at) in ("ARG1", "ARG2", "ARGL")
        return is_needed or chance.random() < _SOMETIMES.get(role, 0)

    def pruned(at: int) -> Phrase:
        is_first = tree.pos[at] != "NP" and all(tag[0] == "F" for tag in tree.pos[:at])
        form = tree.forms[at].lower() if is_first else tree.forms[at]
        kept = [part for part in under.get(at, ()) if is_kept(part, at)]
        if names.get(at) == "person" and chance.random() < 0.5:
            kept = [part for part in kept if tree.roles[part] != "fixed"]
        before, after = ([pruned(p) for p in kept if (p < at) == side] for side in (True, False))
        own = form, tree.pos[at], tree.roles[at], sentence.lemmas[at]
        return Phrase(*own, tuple(before), tuple(after), names.get(at, ""), arguments.get(at, ""))

    for verb in sentence.predicates if "?" not in tree.forms else ():
        if tree.roles[verb.at] in ("top", "complement", "conjunct", "adjunct"):
            clause = pruned(verb.at)
            while clause.take("marker"):
                pass
            clause.role, tags = "top", [word.tag for word in clause.words()]
            is_fronted = any(part.role == "complement" for part in clause.before)
            is_plain = not is_fronted and not {"PR", "PT"} & set(tags)
            if is_plain and clause.finite().tag.startswith("VI") and 1 < len(tags) <= _LONGEST:
                yield clause
