"""Universal Dependencies trees, restated in semparse's roles.

Three things differ from UD: a copula governs its subject and predicate, a name is headed by its
last word, and a stranded preposition belongs to its verb.
"""

from dataclasses import dataclass
from pathlib import Path

from semparse.language import ENGLISH
from semparse.text.spans import Span

_ROLES = {
    "root": "top", "nsubj": "subject", "csubj": "subject", "expl": "expletive",
    "iobj": "recipient", "obj": "object", "ccomp": "complement", "xcomp": "controlled",
    "obl:agent": "agent", "obl": "oblique", "obl:unmarked": "measure", "advmod": "adverb",
    "advcl": "adjunct", "acl:relcl": "relative", "advcl:relcl": "relative", "acl": "qualifier",
    "nmod": "modifier", "nmod:poss": "owner", "nmod:desc": "compound", "appos": "apposition",
    "conj": "conjunct", "cc": "coordinator", "case": "handle", "mark": "marker",
    "aux": "auxiliary", "aux:pass": "passive", "compound:prt": "particle", "det": "determiner",
    "amod": "attribute", "compound": "compound", "nummod": "number", "flat": "fixed",
    "fixed": "fixed", "goeswith": "fixed", "discourse": "discourse", "vocative": "discourse",
    "punct": "punctuation", "predicate": "predicate", "stranded": "stranded",
}  # fmt: skip
_CLAUSE_LEVEL = {"nsubj", "csubj", "expl", "aux", "mark", "discourse", "vocative", "dislocated"}


@dataclass
class Tree:
    """Parallel lists, one entry a token. A top word's governor is -1."""

    forms: list[str]
    pos: list[str]
    governors: list[int]
    roles: list[str]
    names: list[Span] | None = None  # None if they are not known


@dataclass
class _Word:
    at: int
    form: str
    upos: str
    pos: str
    head: int
    relation: str

    @property
    def kind(self) -> str:
        return self.relation.partition(":")[0]


def read_treebank(path: Path) -> list[Tree]:
    """Every sentence of a CoNLL-U file."""
    trees = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n")]
        words = [
            _Word(int(row[0]) - 1, row[1], row[3], row[4], int(row[6]) - 1, row[7])
            for row in rows
            if row[0].isdigit()
        ]
        _head_names_last(words)
        for copula in [word for word in words if word.relation == "cop"]:
            _raise_copula(words, copula)
        _mark_stranded(words)
        trees.append(
            Tree(
                [word.form for word in words],
                [word.pos for word in words],
                [word.head for word in words],
                [_ROLES.get(word.relation) or _ROLES.get(word.kind, "aside") for word in words],
            )
        )
    return trees


def _under(words: list[_Word], head: _Word) -> list[_Word]:
    return [word for word in words if word.head == head.at]


def _head_names_last(words: list[_Word]) -> None:
    for first in words:
        parts = [w for w in _under(words, first) if w.relation == "flat" and w.upos == "PROPN"]
        if parts and first.upos == "PROPN" and parts[-1].at > first.at:
            last = parts[-1]
            for word in _under(words, first):
                word.head = last.at
            last.head, last.relation = first.head, first.relation
            for word in (first, *parts[:-1]):
                word.head, word.relation = last.at, "compound"


def _raise_copula(words: list[_Word], copula: _Word) -> None:
    predicate = words[copula.head]
    dependents = [word for word in _under(words, predicate) if word is not copula]
    outer = [w for w in dependents if w.relation.endswith(":outer")]
    inner_clause = predicate.upos == "VERB" or any(w.relation == "cop" for w in dependents)
    for word in dependents:
        if inner_clause or outer:
            moves = word.at < copula.at or (word.at == copula.at + 1 and word.kind == "advmod")
            moves = moves or word in outer[:1] or (word.kind == "punct" and word is words[-1])
        else:
            moves = _belongs_to_clause(words, word, predicate, copula)
        if moves:
            word.head = copula.at
            word.relation = word.relation.removesuffix(":outer")
    copula.head, copula.relation = predicate.head, predicate.relation
    predicate.head, predicate.relation = copula.at, "predicate"
    _front_wh_subject(words, predicate, copula)


def _belongs_to_clause(words: list[_Word], word: _Word, predicate: _Word, copula: _Word) -> bool:
    """Whether a dependent of a predicate describes the whole clause."""
    own = _under(words, word)
    markers = {w.form.lower() for w in own if w.kind in ("mark", "case")}
    if word.kind in _CLAUSE_LEVEL or word.relation in ("parataxis", "advcl:relcl", "cc"):
        return True
    if word.at < copula.at < predicate.at or predicate.at < copula.at < word.at:
        return word.kind not in ("case", "nmod", "det") or word.at > predicate.at
    if word.kind == "conj":
        verbal = word.pos in ENGLISH.tags["verb or modal"]
        return verbal or any(w.kind in ("cop", "nsubj") for w in own)
    if word.kind == "punct":
        return word is words[-1]
    if word.kind == "advmod":
        graded = predicate.upos in ("ADJ", "ADV") and abs(word.at - predicate.at) == 1
        clausal = word.form.lower() in ENGLISH.words["adverb of a whole clause"]
        placed = word.at < predicate.at or word.form in ENGLISH.words["adverb after its adjective"]
        return clausal or not (graded and placed)
    if word.kind in ("obl", "advcl"):
        if word.at < predicate.at:
            return word.relation != "obl:unmarked" or predicate.upos not in ("ADJ", "ADV")
        if predicate.upos not in ("ADJ", "ADV") or word.relation == "obl:unmarked":
            return True
        return word.kind == "advcl" and not markers & ENGLISH.words["marker after an adjective"]
    return False


def _front_wh_subject(words: list[_Word], predicate: _Word, copula: _Word) -> None:
    """In "Who was the singer?" LOGICON takes "who" for the subject."""
    under = _under(words, copula)
    subjects = [word for word in under if word.kind == "nsubj" and word.at > copula.at]
    bare = not any(word.kind == "case" for word in (*under, *_under(words, predicate)))
    fronted = predicate.pos in ENGLISH.tags["wh-nominal"] and predicate.at < copula.at
    if fronted and subjects and bare:
        predicate.relation, subjects[0].relation = "nsubj", "predicate"


def _mark_stranded(words: list[_Word]) -> None:
    for word in words:
        if word.upos != "ADP" or word.head < 0:
            continue
        noun = words[word.head]
        if word.kind in ("obl", "nmod") and not _under(words, word):
            word.relation = "stranded"
        elif word.kind == "case" and noun.at < word.at:
            if noun.at < noun.head < word.at:
                word.head, word.relation = noun.head, "stranded"
            elif noun.upos in ("VERB", "AUX"):
                word.relation = "stranded"
