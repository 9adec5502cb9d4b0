"""Recasts clauses from the corpora in constructions that the corpora have too few of.

Questions with gaps, relative clauses inside short subjects, passives with "get" and headlines are
rare in running text and common in what people type to try a parser or to ask it something.
"""

import random
from collections.abc import Callable, Sequence
from itertools import cycle

from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.text.lemmas import lemmas_of
from semparse.training.tagger.clauses import Clause, Phrase, Word, as_tree, clauses_of, head_of
from semparse.training.treebank import Tree

_DO = {"VBD": "did", "VBZ": "does", "VBP": "do"}
_PERSONAL = {"i", "me", "we", "us", "you", "he", "him", "she", "her"}

Recasting = Callable[[Clause, Clause, random.Random], Tree | None]


def _is_person(word: Word) -> bool:
    senses = category_of(lemmas_of([word.form], [word.pos])[0], word.pos).senses
    return word.form.lower() in _PERSONAL or (
        bool(senses) and wordnet.lexname(senses[0]) in ("noun.person", "noun.Tops")
    )


def _questioned(phrase: Phrase, chance: random.Random) -> Phrase:
    """A wh-phrase in the place of a noun phrase."""
    head = head_of(phrase)
    if head.pos not in ("NN", "NNS") or chance.random() < 0.45:
        return [Word("who" if _is_person(head) else "what", "WP", head.role, head.governor)]
    kept = [w for w in phrase[: phrase.index(head)] if w.role in ("compound", "attribute")]
    kept = [word for word in kept if word.governor is head][-1:]
    if head.pos == "NNS" and chance.random() < 0.5:
        many = Word("many", "JJ", "attribute", head)
        return [Word("how", "WRB", "adverb", many), many, *kept, head]
    return [Word(chance.choice(["what", "what", "which"]), "WDT", "determiner", head), *kept, head]


def _inverted(clause: Clause) -> Phrase:
    if not clause.helpers and clause.lemma != "be":
        clause.helpers = [Word(_DO[clause.verb.pos], clause.verb.pos, "auxiliary", clause.verb)]
        clause.verb.form, clause.verb.pos = clause.lemma, "VB"
    first, *others = clause.predicate
    return [first, *clause.subject, *others]


def _take(clause: Clause, role: str) -> Phrase:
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


def _yes_or_no(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    return as_tree(_inverted(clause), "?")


def _asking_circumstance(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    word = chance.choice(["when", "where", "why", "how"])
    if word in ("when", "where"):
        _take(clause, "oblique")
    if clause.lemma == "be" and not any(head_of(p).role == "predicate" for p in clause.rest):
        return None
    return as_tree([Word(word, "WRB", "adverb", clause.verb), *_inverted(clause)], "?")


def _asking_subject(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    if (clause.helpers or [clause.verb])[0].pos == "VBP" and head_of(clause.subject).pos != "NNS":
        return None
    return as_tree(_questioned(clause.subject, chance) + clause.predicate, "?")


def _asking_object(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    taken = _take(clause, "object")
    return as_tree(_questioned(taken, chance) + _inverted(clause), "?") if taken else None


def _asking_oblique(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    before = clause.predicate
    preposition, *noun = _take(clause, "oblique") or [clause.verb]
    if preposition.role != "handle" or not noun or preposition.governor is not head_of(noun):
        return None
    wh, words = _questioned(noun, chance), _inverted(clause)
    if len(wh) > 1 and chance.random() < 0.5:
        return as_tree([preposition, *wh, *words], "?")
    preposition.role, preposition.governor = "stranded", head_of(wh).governor
    later = [word for word in before[before.index(preposition) :] if word in words]
    return as_tree([*wh, *words[: len(words) - len(later)], preposition, *later], "?")


def _asking_predicate(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    if clause.lemma != "be" or clause.helpers or not (predicate := _take(clause, "predicate")):
        return None
    head = head_of(predicate)
    if head.pos == "JJ":
        return as_tree([Word("how", "WRB", "adverb", head), head, *_inverted(clause)], "?")
    if predicate[0].role == "handle":
        return as_tree([Word("where", "WRB", "predicate", clause.verb), *_inverted(clause)], "?")
    wh = Word("who" if _is_person(head) else "what", "WP", "subject", clause.verb)
    return as_tree([wh, clause.verb, *predicate], "?") if head.pos.startswith("NN") else None


def _as_subject(noun: Phrase, inner: Phrase, verb: Word, role: str, main: Clause) -> Tree | None:
    """The noun, with a clause after it, as the subject of `main`."""
    head = head_of(noun)
    tense = (main.helpers or [main.verb])[0]
    agrees = tense.pos in ("MD", "VBP" if head.pos == "NNS" else "VBZ") or (
        tense.pos == "VBD" and tense.form != ("was" if head.pos == "NNS" else "were")
    )
    if head.pos not in ("NN", "NNS") or noun[-1] is not head or not agrees or tense.form == "am":
        return None
    head.role, head.governor = "subject", main.verb
    verb.role, verb.governor = role, head
    return as_tree(noun + inner + main.predicate, ".")


def _pronoun(noun: Word, chance: random.Random) -> Word:
    form = chance.choice(["who", "who", "that"] if _is_person(noun) else ["that", "which"])
    return Word(form, "WP" if form == "who" else "WDT", noun.role, noun.governor)


def _object_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    if not (noun := _take(clause, "object")):
        return None
    pronoun = [_pronoun(head_of(noun), chance)] if chance.random() < 0.3 else []
    inner = pronoun + clause.subject + clause.predicate
    return _as_subject(noun, inner, clause.verb, "relative", main)


def _possessive_relative(clause: Clause, main: Clause, chance: random.Random) -> Tree | None:
    owned = _take(clause, "object") if chance.random() < 0.5 else clause.subject
    if not owned or head_of(owned).pos not in ("NN", "NNS") or chance.random() < 0.6:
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
    if not _is_passive(clause) or clause.helpers[0].pos != "VBD" or chance.random() < 0.5:
        return None
    clause.helpers[0].form = "got"
    return as_tree(clause.subject + clause.predicate, ".")


def _headline(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    passive = _is_passive(clause) and clause.rest
    if not (passive or clause.verb.pos in ("VBZ", "VBP")) or clause.lemma in ("be", "have"):
        return None
    words = clause.subject + clause.predicate[len(clause.helpers) :]
    articles = [w for w in words if w.role == "determiner" and w.form in ("a", "an", "the")]
    if any(word.pos == "PRP" or word.governor in articles for word in words):
        return None
    return as_tree([word for word in words if word not in articles], "")


def _plain(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    return as_tree(clause.subject + clause.predicate, ".")


_RECASTINGS: tuple[tuple[Recasting, int], ...] = (
    (_yes_or_no, 2), (_asking_circumstance, 3), (_asking_subject, 3), (_asking_object, 5),
    (_asking_oblique, 3), (_asking_predicate, 3), (_object_relative, 4), (_subject_relative, 3),
    (_possessive_relative, 1), (_reduced_relative, 2), (_get_passive, 1), (_headline, 2),
    (_plain, 4),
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
