"""Logical forms: from a parse to its terms, under a speech act."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from semparse.lexicon.lexicon import Lexicon
from semparse.logic.cache import load_lexicon
from semparse.logic.clauses import clause
from semparse.logic.draft import Builders, Draft, Formalisation
from semparse.logic.lexicon import TripsLexicon
from semparse.logic.modifiers import quality, quality_of, relation
from semparse.logic.names import find_lexemes, index_names, read_names, type_named
from semparse.logic.nominals import nominal
from semparse.logic.quantities import find_numerals
from semparse.logic.senses import Senses
from semparse.meaning.analysis import Analysis
from semparse.record.terms import Term
from semparse.support.errors import SemparseError
from semparse.syntax.tree import CLAUSES, Node, position

_BUILDERS = Builders(clause, nominal, quality)


class Formaliser:
    """Makes logical forms. The first one ever made compiles the ontology."""

    def __init__(
        self,
        lexicon: Lexicon,
        prefer_types: Iterable[str] = (),
        names: Mapping[str, str] | Path | None = None,
        trips: TripsLexicon | None = None,
    ) -> None:
        trips = trips or load_lexicon(language=lexicon.language)
        ontology = trips.ontology
        try:
            preferred = [type_named(name, ontology) for name in prefer_types]
        except SemparseError as error:
            raise SemparseError(f"prefer-types: {error}") from error
        self._senses = Senses(trips, lexicon, preferred)
        if isinstance(names, Path):
            names = read_names(names, ontology)
        self._names = index_names(names or {}, ontology, lexicon.language)

    def form(self, analysis: Analysis) -> tuple[Term, ...]:
        """The terms of a sentence. The speech act is the first."""
        work = Formalisation(analysis, self._senses, _BUILDERS)
        act, words = work.act, work.classes
        act.type = words["act"].get(analysis.act, "SPEECH-ACT")
        if analysis.act == "response" and not words["refusal"].keys().isdisjoint(work.lemmas):
            act.type = "SA_REJECT"
        find_lexemes(work, self._names)
        find_numerals(work)
        if analysis.act in words["formula"]:
            _absorb_formula(work)
        for top in sorted(work.surface(analysis.parse.tops), key=position):
            act.add("CONTENT", _content(work, top))
        return work.finish()


def _absorb_formula(work: Formalisation) -> None:
    """A set phrase is the word of its act. Only what follows "for" or "about" is content."""
    lemmas, opens = work.lemmas, work.classes["before content"]
    last = next((at for at, word in enumerate(lemmas) if word in opens), len(lemmas) - 1)
    if said := [at for at in range(last + 1) if work.parse.tags[at] != "SYM"]:
        work.act.first, work.act.last = said[0], said[-1]
        work.act.word = work.written(said[0], said[-1])
    work.absorbed.update(range(last + 1))


def _content(work: Formalisation, top: Node) -> Draft:
    if top.tag not in CLAUSES and top.head not in work.lexemes:
        if top.marker and any(part.role == "handle" for part in work.parts(top)):
            return relation(work, top, None, top)
        if (
            work.tagged(top.head, "modifying word")
            and work.lemmas[top.head] not in work.classes["amount"]
        ):
            return quality_of(work, top, None)
    return work.entity(top)
