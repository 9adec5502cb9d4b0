"""Syntax and meaning together: all that the frame matcher and the later layers start from."""

from collections.abc import Sequence
from pathlib import Path

from semparse.language import ENGLISH
from semparse.meaning.lexis import Lexis
from semparse.meaning.translator import translate
from semparse.record.nodes import Meaning
from semparse.syntax.grammar import load_grammar
from semparse.syntax.parser import Evidence, Parser
from semparse.syntax.tree import Parse
from semparse.text.words import Words


class Analyser:
    """Parses and translates batches of sentences."""

    def __init__(
        self,
        grammar: Path | None = None,
        evidence: Evidence | None = None,
        lexis: Lexis | None = None,
    ) -> None:
        self.grammar = load_grammar(grammar or ENGLISH.grammar)
        self.parser = Parser(self.grammar, evidence)
        self.lexis = lexis or Lexis()

    def interpret(
        self, sentences: Sequence[Words], rivals: bool = False
    ) -> tuple[list[Parse], list[tuple[Meaning, ...]]]:
        """The parse and the meaning of each sentence."""
        parses = self.parser.parse(sentences, rivals)
        return parses, [translate(parse, self.lexis) for parse in parses]

    def analyse(self, sentences: Sequence[Words]) -> list[Parse]:
        """The parse of each sentence, with its act, markers, voices and shared participants."""
        return self.interpret(sentences)[0]
