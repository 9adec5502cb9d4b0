"""Short clauses cut out of trees, as material for building new sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.text.lemmas import lemmas_of
from semparse.text.spelling import spelling_of
from semparse.training.treebank import Tree

_TAGS, _WORDS = ENGLISH.tags, ENGLISH.words
_INTERRUPTING = _TAGS["wh-word"] | _TAGS["bracket, quote or dash"]
_AFTER_VERB = {
    "object", "recipient", "oblique", "agent", "particle", "adverb", "measure", "controlled",
    "predicate",
}  # fmt: skip
_NEVER_INSIDE = {"relative", "aside", "adjunct", "complement", "subject", "stranded", "discourse"}
_AUXILIARIES = ("auxiliary", "passive")
_LONGEST_PHRASE = 8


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

    @property
    def copular(self) -> bool:
        """Whether the verb is the copula."""
        return self.lemma in _WORDS["copular lemma"]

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
    senses = category_of(lemmas_of([word.form], [word.pos], ENGLISH)[0], word.pos, ENGLISH).senses
    return word.form.lower() in _WORDS["pronoun for a person"] or (
        bool(senses) and wordnet.lexname(senses[0]) in ("noun.person", "noun.Tops")
    )


def take(clause: Clause, role: str) -> Phrase:
    """Remove the first phrase with this role from the clause, or from its infinitive."""
    for phrase in clause.rest:
        top = head_of(phrase)
        infinitive = top.role == "controlled" and top.pos in _TAGS["infinitive"]
        for word in phrase:
            inside = infinitive and word.governor is top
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
            verbs = {tree.governors[at] for at, role in enumerate(tree.roles) if role == "subject"}
            yield from filter(None, (_clause_at(tree, verb) for verb in sorted(verbs)))


def _clause_at(tree: Tree, verb: int) -> Clause | None:
    if tree.roles[verb] not in ("top", "complement", "adjunct", "conjunct"):
        return None
    words = list(map(Word, tree.forms, tree.pos, tree.roles))
    under: dict[int, list[int]] = {}
    for at, governor in enumerate(tree.governors):
        words[at].governor = words[governor] if governor >= 0 and at != verb else None
        under.setdefault(governor, []).append(at)
    capitalised = tree.forms[0].lower() in spelling_of(ENGLISH).capitalised
    if tree.pos[0] not in _TAGS["name"] and not capitalised:
        words[0].form = words[0].form.lower()

    def phrase(at: int) -> Phrase:
        """Empty if the phrase is long, broken or complex."""
        places = [at]
        for place in places:
            below = [p for p in under.get(place, []) if p != verb]
            places += [p for p in below if tree.pos[p] not in _TAGS["comma or stop"]]
        inner = [p for p in places[1:] if tree.roles[p] in _NEVER_INSIDE]
        odd = any(tree.pos[p] in _INTERRUPTING or tree.forms[p][0] == "'" for p in places)
        whole = max(places) - min(places) == len(places) - 1 < _LONGEST_PHRASE
        return [words[p] for p in sorted(places)] if whole and not inner and not odd else []

    parts = [at for at in under[verb] if tree.roles[at] != "punctuation"]
    core = [at for at in parts if tree.roles[at] in ("complement", "expletive", "stranded")]
    core += [at for at in parts if at < verb and tree.roles[at] in ("object", "predicate")]
    subjects = [at for at in parts if tree.roles[at] == "subject"]
    helpers = [words[at] for at in parts if at < verb and tree.roles[at] in _AUXILIARIES]
    first = (helpers or [words[verb]])[0]
    finite = first.pos in _TAGS["finite verb"] and first.form.isalpha()
    if core or subjects[-1] > verb or not finite:
        return None
    after = [(at, phrase(at)) for at in parts if at > verb and tree.roles[at] in _AFTER_VERB]
    if any(not found and tree.roles[at] not in ("oblique", "adverb") for at, found in after):
        return None
    clipped = first.form in _WORDS["clipped modal"]
    if tree.pos[verb] not in _TAGS["verb"] or clipped or not phrase(subjects[-1]):
        return None
    words[verb].role = "top"
    rest = [
        found for _, found in after if found and found[0].form not in _WORDS["clipped negation"]
    ]
    lemma = lemmas_of([tree.forms[verb]], [tree.pos[verb]], ENGLISH)[0]
    return Clause(phrase(subjects[-1]), helpers, words[verb], lemma, rest)
