"""A parse with its clauses: what the translator, frames and logical forms all start from."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from msgspec import Struct

from semparse.language import ENGLISH
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.acts import final_marks, main_node, question_act
from semparse.meaning.clauses import Clause, clauses_of
from semparse.meaning.ellipsis import with_ellipses
from semparse.meaning.sharing import Participant, Sharing
from semparse.syntax.attachment import Evidence
from semparse.syntax.loader import load_grammar
from semparse.syntax.parser import Parser
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with
from semparse.text.words import Words


class Analysis(Struct, frozen=True, gc=False):
    """The tables are by the position of a node's head."""

    parse: Parse
    lexicon: Lexicon
    act: str
    asks: bool  # it has the form of a question, whatever its act
    clauses: Mapping[int, Clause]
    shared: Mapping[int, tuple[Participant, ...]]  # all that a clause, or a noun, understands
    antecedents: Mapping[int, Participant]  # of relative pronouns

    def marker_of(self, part: Node) -> str:
        """A phrase's preposition or subordinator, which for a clause may be "when" or "where"."""
        if part.marker or part.tag not in CLAUSES:
            return part.marker
        opens = self.parse.pos[part.first] in self.lexicon.tags["wh-adverb"]
        return self.parse.lemmas[part.first].lower() if opens else ""

    def relation_of(self, part: Node, governor: int, marker: str) -> str:
        """What the default rules say that a phrase is to the word at `governor`."""
        lemmas, pos, at = self.parse.lemmas, self.parse.pos, part.head
        if marker and at in self.antecedents:
            at = self.antecedents[at].head
        head = self.lexicon.clause if part.tag in CLAUSES else (lemmas[at], pos[at])
        return self.lexicon.relation(marker, *head, lemmas[governor], pos[governor])


class Analyser:
    """Parses batches of sentences in the language of a lexicon, and finds their clauses."""

    def __init__(
        self,
        lexicon: Lexicon | None = None,
        grammar: Path | None = None,
        evidence: Evidence | None = None,
    ) -> None:
        self.lexicon = lexicon or Lexicon(ENGLISH)
        self.grammar = load_grammar(grammar or self.lexicon.language.grammar)
        self.parser = Parser(self.grammar, self.lexicon.language, evidence)

    def analyse(self, sentences: Sequence[Words], traced: bool = False) -> list[Analysis]:
        """The analysis of each sentence. If `traced`, its parse says why it is so."""
        return [_analysis(parse, self.lexicon) for parse in self.parser.parse(sentences, traced)]


def _analysis(parse: Parse, lexicon: Lexicon) -> Analysis:
    """Decide a sentence's act, and each clause's participants, voice and mood."""
    if not parse.tops:
        return Analysis(parse, lexicon, "fragment", False, {}, {}, {})
    sharing, main = Sharing(parse, lexicon), main_node(parse)
    asked = question_act(parse, main, lexicon.tags, sharing.antecedents)
    clauses = clauses_of(parse, lexicon, sharing, bool(asked))
    clauses = with_ellipses(parse, lexicon, clauses) if len(clauses) > 1 else clauses
    act = parse.act
    if not act or ("?" in final_marks(parse) and act != "request-comment"):
        act = asked or _plain_act(parse, lexicon, main, clauses.get(main.head))
    return Analysis(parse, lexicon, act, bool(asked), clauses, sharing.shared, sharing.antecedents)


def _plain_act(parse: Parse, lexicon: Lexicon, main: Node, clause: Clause | None) -> str:
    if clause is None:
        return "fragment"
    if clause.command:
        return "command"
    finite = parse.pos[main.head] in lexicon.tags["finite verb"]
    stated = finite or part_with(main, "subject", "expletive", "auxiliary")
    return "assertion" if stated else "fragment"
