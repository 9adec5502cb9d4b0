"""Everyday sentences from recast clauses: with first names, forms of address and dialogue."""

import random
from collections.abc import Iterator, Sequence
from itertools import cycle

from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.spanish.clauses import Phrase, as_tree, clauses_of
from semparse.training.spanish.constructions import recast_clause
from semparse.training.treebank import Tree

_SAYING = {"VIS3S": "dijo respondió añadió exclamó contestó gritó murmuró", "VIP3S": "dice explica"}
_ASKING = {"VIS3S": "preguntó", "VIP3S": "pregunta"}
_INTERJECTIONS = ("oh", "ah", "ay", "bueno", "vale", "hola", "oye", "vaya", "gracias", "eh")
_JOINING = (("y", "CC"), ("y", "CC"), ("pero", "CC"), ("porque", "CS"), ("cuando", "CS"))


def everyday_trees(sentences: Sequence[AncoraSentence], chance: random.Random) -> Iterator[Tree]:
    """New sentences without end."""
    names = [
        sentence.tree.forms[span.start]
        for sentence in sentences
        for span in sentence.tree.names or ()
        if span.label == "person" and sentence.tree.forms[span.start].isalpha()
    ]
    names, waiting = sorted(set(names)), None
    for sentence in cycle(chance.sample(sentences, len(sentences))):
        for clause in clauses_of(sentence, chance):
            _simplify(clause, chance.choice(names), chance)
            if not (marks := recast_clause(clause, chance)):
                continue
            is_statement = marks == "." and clause.finite().tag.startswith("VI")
            if is_statement and waiting:
                _join(clause, waiting, chance)
            elif is_statement and chance.random() < 0.15:
                waiting = clause
                continue
            waiting = None if is_statement else waiting
            if chance.random() < (0.03 if is_statement else 0.15):
                _address(clause, chance.choice(names), chance)
            speaker = _person(chance.choice(names), "subject") if chance.random() < 0.08 else None
            yield as_tree(_closed(clause, marks, speaker, chance))


def _person(name: str, role: str) -> Phrase:
    return Phrase(name, "NP", role, name="person", argument="ARG0")


def _mark(form: str, tag: str) -> tuple[Phrase]:
    return (Phrase(form, tag, "punctuation"),)


def _simplify(clause: Phrase, name: str, chance: random.Random) -> None:
    """Now and then, a name of one word for the agent, and a bare noun for the object."""
    subject, thing = clause.part("subject"), clause.part("object")
    is_agent = subject and subject.argument == "ARG0" and clause.finite().tag.endswith("3S")
    if is_agent and chance.random() < 0.4:
        clause.take("subject")
        clause.before = (_person(name, "subject"), *clause.before)
    if thing and thing in clause.after and thing.tag[:2] == "NC" and chance.random() < 0.2:
        thing.before = thing.before if thing.part("handle") else ()


def _join(clause: Phrase, later: Phrase, chance: random.Random) -> None:
    form, tag = chance.choice(_JOINING)
    later.role, role = ("conjunct", "coordinator") if tag == "CC" else ("adjunct", "marker")
    comma = _mark(",", "FC") if chance.random() < (0.8 if form == "pero" else 0.2) else ()
    later.before = (*comma, Phrase(form, tag, role), *later.before)
    clause.after += (later,)


def _address(clause: Phrase, name: str, chance: random.Random) -> None:
    """AnCora has almost no vocatives, and few interjections."""
    called = _person(name, "discourse")
    if chance.random() < 0.3:
        called.before, clause.after = _mark(",", "FC"), (*clause.after, called)
        return
    if chance.random() < 0.4:
        called = Phrase(chance.choice(_INTERJECTIONS), "I", "discourse")
    clause.before = (called, *_mark(",", "FC"), *clause.before)


def _closed(clause: Phrase, marks: str, speaker: Phrase | None, chance: random.Random) -> Phrase:
    """With its marks, and if there is a speaker, as a line of dialogue."""
    at = 2 if clause.before and clause.before[0].role == "discourse" else 0  # "Ana, ¿vienes?"
    opening = _mark(marks[0], "FO") if marks[1:] else ()
    clause.before = (*clause.before[:at], *opening, *clause.before[at:])
    clause.after += _mark(marks[-1], "FP") if marks[1:] or not speaker else ()
    if not speaker:
        return clause
    tag, words = chance.choice(list((_ASKING if "?" in marks else _SAYING).items()))
    clause.role, clause.before = "complement", (*_mark("—", "FG"), *clause.before)
    sides = (clause, *_mark("—", "FG")), (speaker, *_mark(".", "FP"))
    return Phrase(chance.choice(words.split()), tag, "top", "", *sides)
