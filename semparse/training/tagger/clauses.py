"""Short clauses cut out of trees, as material for building new sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.text.lemmas import lemmas_of
from semparse.training.treebank import Tree

_FINITE = ("VBD", "VBP", "VBZ", "MD")
_AFTER_VERB = {
    "object", "recipient", "oblique", "agent", "particle", "adverb", "measure", "controlled",
    "predicate",
}  # fmt: skip
_NEVER_INSIDE = {"relative", "aside", "adjunct", "complement", "subject", "stranded", "discourse"}
_LONGEST_PHRASE = 8
_PERSONAL = {"i", "me", "we", "us", "you", "he", "him", "she", "her"}


@dataclass(eq=False)
class Word:
    """A token that points at its governor, so that it can be moved freely."""

    form: str
    pos: str
    role: str
    governor: "Word | None" = None


Phrase = list[Word]


@dataclass
class Clause:
    """A finite clause in its plain order. Every word but the verb has its governor in it."""

    subject: Phrase
    helpers: Phrase
    verb: Word
    lemma: str
    rest: list[Phrase]

    @property
    def predicate(self) -> Phrase:
        """All but the subject."""
        return [*self.helpers, self.verb, *(word for phrase in self.rest for word in phrase)]

    def copy(self) -> "Clause":
        """A clause of new words, which may be changed."""
        twin = {word: replace(word) for word in self.subject + self.predicate}
        for word in twin.values():
            word.governor = word.governor and twin[word.governor]
        subject, helpers, *rest = (
            [twin[w] for w in p] for p in (self.subject, self.helpers, *self.rest)
        )
        return Clause(subject, helpers, twin[self.verb], self.lemma, rest)


def head_of(phrase: Phrase) -> Word:
    """The word whose governor lies outside."""
    return next(word for word in phrase if word.governor not in phrase)


def is_person(word: Word) -> bool:
    """Whether one would ask for this word with "who"."""
    senses = category_of(lemmas_of([word.form], [word.pos])[0], word.pos).senses
    return word.form.lower() in _PERSONAL or (
        bool(senses) and wordnet.lexname(senses[0]) in ("noun.person", "noun.Tops")
    )


def take(clause: Clause, role: str) -> Phrase:
    """Remove the first phrase with this role from the clause, or from its infinitive."""
    for phrase in clause.rest:
        top = head_of(phrase)
        for word in phrase:
            inside = word.governor is top and top.role == "controlled" and top.pos == "VB"
            if word.role == role and (word is top or inside):
                taken = [other for other in phrase if _is_under(other, word)]
                phrase[:] = [other for other in phrase if other not in taken]
                clause.rest = [kept for kept in clause.rest if kept]
                return taken
    return []


def _is_under(word: Word | None, top: Word) -> bool:
    return word is not None and (word is top or _is_under(word.governor, top))


def as_tree(words: Phrase, stop: str) -> Tree:
    """A sentence with a capital and, if given, a closing mark."""
    if stop:
        words = [*words, Word(stop, ".", "punctuation", head_of(words))]
    forms = [word.form for word in words]
    forms[0] = forms[0][0].upper() + forms[0][1:]
    governors = [words.index(word.governor) if word.governor else -1 for word in words]
    return Tree(forms, [word.pos for word in words], governors, [word.role for word in words])


def clauses_of(trees: Iterable[Tree]) -> Iterator[Clause]:
    """The short core of each clause that has a subject before a finite verb."""
    for tree in trees:
        if "?" not in tree.forms:
            verbs = {
                g for g, role in zip(tree.governors, tree.roles, strict=True) if role == "subject"
            }
            yield from filter(None, (_clause_at(tree, verb) for verb in sorted(verbs)))


def _clause_at(tree: Tree, verb: int) -> Clause | None:
    if tree.roles[verb] not in ("top", "complement", "adjunct", "conjunct"):
        return None
    words = list(map(Word, tree.forms, tree.pos, tree.roles))
    under: dict[int, list[int]] = {}
    for at, governor in enumerate(tree.governors):
        words[at].governor = words[governor] if governor >= 0 and at != verb else None
        under.setdefault(governor, []).append(at)
    if not tree.pos[0].startswith("NNP") and tree.forms[0] != "I":
        words[0].form = words[0].form.lower()

    def phrase(at: int) -> Phrase:
        """Empty if the phrase is long, broken or complex."""
        places = [at]
        for place in places:
            places += [
                p for p in under.get(place, []) if tree.pos[p] not in (",", ".") and p != verb
            ]
        inner = [p for p in places[1:] if tree.roles[p] in _NEVER_INSIDE]
        odd = any(tree.pos[p][0] in "W-`':" or tree.forms[p][0] == "'" for p in places)
        whole = max(places) - min(places) == len(places) - 1 < _LONGEST_PHRASE
        return [words[p] for p in sorted(places)] if whole and not inner and not odd else []

    parts = [at for at in under[verb] if tree.roles[at] != "punctuation"]
    core = [at for at in parts if tree.roles[at] in ("complement", "expletive", "stranded")]
    core += [at for at in parts if at < verb and tree.roles[at] in ("object", "predicate")]
    subjects = [at for at in parts if tree.roles[at] == "subject"]
    helpers = [
        words[at] for at in parts if at < verb and tree.roles[at] in ("auxiliary", "passive")
    ]
    first = (helpers or [words[verb]])[0]
    if core or subjects[-1] > verb or first.pos not in _FINITE or not first.form.isalpha():
        return None
    after = [(at, phrase(at)) for at in parts if at > verb and tree.roles[at] in _AFTER_VERB]
    if any(not found and tree.roles[at] not in ("oblique", "adverb") for at, found in after):
        return None
    if (
        not tree.pos[verb].startswith("VB")
        or first.form in ("ca", "wo")
        or not phrase(subjects[-1])
    ):
        return None
    words[verb].role = "top"
    rest = [found for _, found in after if found and found[0].form != "n't"]
    lemma = lemmas_of([tree.forms[verb]], [tree.pos[verb]])[0]
    return Clause(phrase(subjects[-1]), helpers, words[verb], lemma, rest)
