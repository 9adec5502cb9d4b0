"""Recasts clauses from the corpora in constructions that the corpora have too few of.

Questions with gaps, relative clauses inside short subjects, passives with "get", commands and
headlines are rare in running text, and common in what people type to try a parser or to ask it
something.
"""

import random
import re
from collections.abc import Callable, Sequence
from itertools import cycle

from semparse.language import ENGLISH
from semparse.training.tagger import questions
from semparse.training.tagger.clauses import (
    Clause,
    Phrase,
    Word,
    as_tree,
    clauses_of,
    head_of,
    is_person,
    take,
)
from semparse.training.treebank import Tree

_TAGS, _WORDS = ENGLISH.tags, ENGLISH.words
_REPORTING = ("said", "said", "thought", "knew", "believed", "claimed", "insisted")

Recasting = Callable[[Clause, Clause, random.Random], Tree | None]


def _agrees(verb: Word, plural: bool) -> bool:
    """Whether a finite verb can follow a common noun."""
    if verb.pos in _TAGS["PAST"]:
        return verb.form not in _WORDS["singular verb" if plural else "plural past verb"]
    present = _TAGS["plain present" if plural else "third singular"]
    return verb.pos in present | _TAGS["modal"] and verb.form not in _WORDS["first person verb"]


def _as_subject(noun: Phrase, inner: Phrase, verb: Word, role: str, main: Clause) -> Tree | None:
    """The noun, with a clause after it, as the subject of `main`."""
    head = head_of(noun)
    if head.pos not in _TAGS["common noun"] or noun[-1] is not head:
        return None
    if not _agrees(main.predicate[0], head.pos in _TAGS["plural noun"]):
        return None
    head.role, head.governor = "subject", main.verb
    verb.role, verb.governor = role, head
    return as_tree(noun + inner + main.predicate, ".")


def _pronoun(noun: Word, chance: random.Random) -> Word:
    who, that, which = ("who", "WP"), ("that", "WDT"), ("which", "WDT")
    form, pos = chance.choice([who, who, that] if is_person(noun) else [that, which])
    return Word(form, pos, noun.role, noun.governor)


def _object_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    if not (noun := take(clause, "object")):
        return None
    pronoun = [_pronoun(head_of(noun), chance)] if chance.random() < 0.3 else []
    inner = pronoun + clause.subject + clause.predicate
    return _as_subject(noun, inner, clause.verb, "relative", main)


def _possessive_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    owned = take(clause, "object") if chance.random() < 0.5 else clause.subject
    if not owned or head_of(owned).pos not in _TAGS["common noun"] or chance.random() < 0.6:
        return None
    whose = [Word("whose", "WP$", "owner", head_of(owned)), head_of(owned)]
    inner = whose + ([] if owned is clause.subject else clause.subject) + clause.predicate
    return _as_subject(main.subject, inner, clause.verb, "relative", main)


def _subject_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    inner = [_pronoun(head_of(clause.subject), chance), *clause.predicate]
    return _as_subject(clause.subject, inner, clause.verb, "relative", main)


def _is_passive(clause: Clause) -> bool:
    return [word.role for word in clause.helpers] == ["passive"]


def _reduced_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    if not _is_passive(clause) or not clause.rest:
        return None
    return _as_subject(clause.subject, clause.predicate[1:], clause.verb, "qualifier", main)


def _get_passive(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    past_passive = _is_passive(clause) and clause.helpers[0].pos in _TAGS["PAST"]
    if not past_passive or chance.random() < 0.5:
        return None
    clause.helpers[0].form = "got"
    return as_tree(clause.subject + clause.predicate, ".")


def _make_present(clause: Clause) -> bool:
    """Put a simple past in the present, where the verb often looks like a noun."""
    verb, lemma, subject = clause.verb, clause.lemma, head_of(clause.subject)
    joined = any(word.role == "conjunct" for word in clause.subject)
    regular = verb.pos in _TAGS["PAST"] and lemma not in _WORDS["irregular in the present"]
    if not regular or joined or subject.pos not in _TAGS["noun"]:
        return False
    if subject.pos in _TAGS["plural noun"]:
        verb.form, verb.pos = lemma, "VBP"
    else:
        stem = re.sub(r"(?<=[^aeiou])y$", "ie", re.sub(r"(s|x|z|ch|sh|[^o]o)$", r"\1e", lemma))
        verb.form, verb.pos = f"{stem}s", "VBZ"
    return True


def _present(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    return as_tree(clause.subject + clause.predicate, ".") if _make_present(clause) else None


def _command(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    if clause.helpers or not clause.rest or clause.copular:
        return None
    if not is_person(head_of(clause.subject)):
        return None
    clause.verb.form, clause.verb.pos = clause.lemma, "VB"
    return as_tree(clause.predicate, ".")


def _headline(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    _make_present(clause)
    passive = _is_passive(clause) and clause.rest
    present = clause.verb.pos in _TAGS["PRESENT"]
    if not (passive or present) or clause.lemma in _WORDS["irregular in the present"]:
        return None
    words = clause.subject + clause.predicate[len(clause.helpers) :]
    dropped = _WORDS["dropped in headlines"]
    articles = [word for word in words if word.role == "determiner" and word.form in dropped]
    if any(word.pos in _TAGS["personal pronoun"] or word.governor in articles for word in words):
        return None
    return as_tree([word for word in words if word not in articles], "")


def _reported(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    """One clause as what the other's subject, or "who", said, with no "that" to show it."""
    if not is_person(head_of(main.subject)):
        return None
    verb, speaker = Word(chance.choice(_REPORTING), "VBD", "top"), main.subject
    asks, inner = chance.random() < 0.4, clause.subject + clause.predicate
    if asks:
        speaker = [Word("who", "WP", "subject")]
    head_of(speaker).governor = verb
    if asks or chance.random() < 0.6:
        clause.verb.role, clause.verb.governor = "complement", verb
        return as_tree([*speaker, verb, *inner], "?" if asks else ".")
    verb.role, verb.governor = "aside", clause.verb
    first, second = (Word(",", ",", "punctuation", verb) for _ in range(2))
    return as_tree([*clause.subject, first, *speaker, verb, second, *clause.predicate], ".")


def _fragment(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    """A noun with its prepositional phrases, as in a title."""
    phrase = take(clause, "object") or take(clause, "predicate") or clause.subject
    if phrase[0].role == "handle" or not any(word.role == "modifier" for word in phrase):
        return None
    head = head_of(phrase)
    head.role, head.governor = "top", None
    return as_tree(phrase, "")


def _plain(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    return as_tree(clause.subject + clause.predicate, ".")


_RECASTINGS: tuple[tuple[Recasting, int], ...] = (
    (questions.yes_or_no, 2), (questions.asking_circumstance, 5), (questions.asking_subject, 3),
    (questions.asking_object, 5), (questions.asking_oblique, 3), (questions.asking_predicate, 3),
    (_object_relative, 4), (_subject_relative, 3), (_possessive_relative, 1),
    (_reduced_relative, 2), (_get_passive, 1), (_headline, 2), (_plain, 3), (_present, 4),
    (_command, 1), (_reported, 4), (_fragment, 2),
)  # fmt: skip


def recast(trees: Sequence[Tree], each: int) -> list[Tree]:
    """New trees: `each` times its weight for every construction, as far as the clauses suffice."""
    chance = random.Random(1)
    clauses = list(clauses_of(trees))
    short = [clause for clause in clauses if len(clause.predicate) < 3]
    made: list[Tree] = []

    def trimmed(clause: Clause) -> Clause:
        clause = clause.copy()
        optional = [p for p in clause.rest if head_of(p).role in ("oblique", "adverb", "measure")]
        dropped = [phrase for phrase in optional if chance.random() < 0.3]
        clause.rest = [phrase for phrase in clause.rest if phrase not in dropped]
        return clause

    for recasting, weight in _RECASTINGS:
        wanted = len(made) + each * weight
        for clause, pool in zip(chance.sample(clauses, len(clauses)), cycle((clauses, short))):
            if tree := recasting(trimmed(clause), trimmed(chance.choice(pool)), chance):
                made.append(tree)
            if len(made) == wanted:
                break
    return made
