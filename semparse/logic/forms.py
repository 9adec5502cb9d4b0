"""Logical forms: from a parse to its terms, under a speech act."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from semparse.logic.cache import load_lexicon
from semparse.logic.clauses import clause
from semparse.logic.draft import Builders, Draft, Sheet
from semparse.logic.lexicon import Lexicon
from semparse.logic.modifiers import QUALITIES, quality, quality_of, relation
from semparse.logic.names import find_lexemes, index_names, read_names, type_named
from semparse.logic.nominals import nominal
from semparse.logic.numbers import find_numerals
from semparse.logic.senses import Senses
from semparse.meaning.lexis import Lexis
from semparse.meaning.sharing import CLAUSES
from semparse.record.terms import Term
from semparse.support.errors import SemparseError
from semparse.syntax.tree import Node, Parse

_BUILDERS = Builders(clause, nominal, quality)


class Formaliser:
    """Makes logical forms. The first one ever made compiles the ontology."""

    def __init__(
        self,
        lexis: Lexis,
        prefer_types: Iterable[str] = (),
        names: Mapping[str, str] | str | PathLike[str] | None = None,
        lexicon: Lexicon | None = None,
    ) -> None:
        lexicon = lexicon or load_lexicon()
        ontology = lexicon.ontology
        listed = prefer_types.split(",") if isinstance(prefer_types, str) else prefer_types
        try:
            self._senses = Senses(lexicon, lexis, [type_named(name, ontology) for name in listed])
        except SemparseError as error:
            raise SemparseError(f"prefer-types: {error}") from error
        if isinstance(names, str | PathLike):
            names = read_names(Path(names), ontology)
        self._names = index_names(names or {}, ontology)

    def form(self, parse: Parse) -> tuple[Term, ...]:
        """The terms of a sentence that has been translated. The speech act is the first."""
        sheet = Sheet(parse, self._senses, _BUILDERS)
        act, words = sheet.act, sheet.words
        act.type = words["act"].get(parse.act, "SPEECH-ACT")
        if parse.act == "response" and not words["refusal"].keys().isdisjoint(sheet.lemmas):
            act.type = "SA_REJECT"
        find_lexemes(sheet, self._names)
        if "CD" in parse.pos:
            find_numerals(sheet)
        if parse.act in words["formula"]:
            _absorb_formula(sheet)
        for top in sorted(sheet.surface(parse.tops), key=lambda node: node.head):
            act.add("CONTENT", _content(sheet, top))
        return sheet.finish()


def _absorb_formula(sheet: Sheet) -> None:
    """A set phrase is the word of its act. Only what follows "for" or "about" is content."""
    lemmas, opens = sheet.lemmas, sheet.words["before content"]
    last = next((at for at, word in enumerate(lemmas) if word in opens), len(lemmas) - 1)
    if said := [at for at in range(last + 1) if sheet.parse.tags[at] != "SYM"]:
        act, words = sheet.act, sheet.parse.words
        act.first, act.last = said[0], said[-1]
        act.word = "_".join(
            words.text[words.starts[said[0]] : words.ends[said[-1]]].lower().split()
        )
    sheet.absorbed.update(range(last + 1))


def _content(sheet: Sheet, top: Node) -> Draft:
    if top.tag not in CLAUSES and top.head not in sheet.lexemes:
        if top.marker and any(part.role == "handle" for part in sheet.parts(top)):
            return relation(sheet, top, None, top)
        if sheet.pos[top.head] in QUALITIES and sheet.lemmas[top.head] not in sheet.words["amount"]:
            return quality_of(sheet, top, None)
    return sheet.entity(top)
