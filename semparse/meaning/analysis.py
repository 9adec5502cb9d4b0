"""A parse with its clauses: what the translator, frames and logical forms all start from."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from pathlib import Path

from msgspec import Struct

from semparse.language import ENGLISH
from semparse.lexicon.categories import category_named
from semparse.lexicon.lexicon import Lexicon
from semparse.lexicon.time_and_place import Phrase
from semparse.meaning.acts import final_marks, main_node, question_act
from semparse.meaning.case.mending import mended
from semparse.meaning.clauses import Clause, clauses_of
from semparse.meaning.ellipsis import with_ellipses
from semparse.meaning.inflection import Ending, inflection_of
from semparse.meaning.sharing import Participant, Sharing
from semparse.meaning.subjects import InflectedSharing
from semparse.meaning.times import date_of, release_dates, time_category
from semparse.syntax.attachment import Evidence
from semparse.syntax.loader import load_grammar
from semparse.syntax.parser import Parser
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with
from semparse.text.tagger import Adviser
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
    unspoken: Mapping[int, Ending] = {}  # the subjects that only an ending shows, by its verb
    doubles: Mapping[int, int] = {}  # the head of the full phrase that a clitic repeats

    def is_wh_adverb(self, at: int) -> bool:
        """Whether a word is a "when", "where" or "how", by its tag or else by its lemma."""
        lexicon = self.lexicon
        if self.parse.pos[at] in lexicon.tags["wh-adverb"]:
            return True
        return self.parse.lemmas[at] in lexicon.words.optional("wh-adverb")

    def marker_of(self, part: Node) -> str:
        """A phrase's preposition or subordinator, which for a clause may be "when" or "where"."""
        if part.marker or part.tag not in CLAUSES:
            return part.marker
        pos, tags, at = self.parse.pos, self.lexicon.tags, part.first
        at += pos[at] in tags["adverb"] and at < part.last  # "even when"
        return self.parse.lemmas[at].lower() if self.is_wh_adverb(at) else ""

    def relation_of(self, part: Node, governor: int, marker: str, weighed: bool = True) -> str:
        """What a phrase is to the word at `governor`. Unless `weighed`, by the rules alone."""
        if " " in marker and marker.split()[-2] in self.lexicon.words["joins prepositions"]:
            marker = marker.split()[0]  # "before and after"
        phrase, parse = self.phrase_of(part, governor, marker), self.parse
        return self.lexicon.relation(phrase, parse.lemmas[governor], parse.pos[governor], weighed)

    def phrase_of(self, part: Node, governor: int, marker: str) -> Phrase:
        """A part as the lexicon sees it."""
        parse, lexicon, at = self.parse, self.lexicon, part.head
        lemmas, pos, before = parse.lemmas, parse.pos, at < governor
        if part.tag in CLAUSES:
            return Phrase(marker, *lexicon.clause, pos[at], before)
        if at in self.antecedents and (marker or not self.is_wh_adverb(at)):
            part = parse.nodes[at := self.antecedents[at].head]
        first = part.first + (marker.count(" ") + 1 if part.marker else 0)
        opener, lemma, certain = lemmas[first] if first < at else "", lemmas[at], None
        if lexicon.may_date[parse.words.forms[at]]:
            date = date_of(parse, part, lexicon)
            certain = date and time_category(date, lemmas[governor], lexicon)
        elif part.parts and lemma in lexicon.words["part of a whole"]:
            at = self._whole_time(part)
        elif lemma in lexicon.words["resumes a condition"] and self._follows_condition(part):
            certain = category_named("linking_adverb", lexicon.language)
        return Phrase(marker, self.unit_of(parse.nodes[at]), pos[at], opener, before, certain)

    def unit_of(self, node: Node) -> str:
        """A head's lemma, with the rest of a flat unit: "Banco de España", "fin de semana"."""
        parse, at = self.parse, node.head
        if not node.parts or parse.pos[at] not in self.lexicon.heads_of_units:
            return parse.lemmas[at]
        last = max((part.last for part in node.parts if part.role == "fixed"), default=at)
        return " ".join([parse.lemmas[at], *parse.words.forms[at + 1 : last + 1]])

    def _whole_time(self, part: Node) -> int:
        """The head that tells of "the rest of the year" that it is a time, or else its own."""
        lemmas, pos = self.parse.lemmas, self.parse.pos
        markers = self.lexicon.words["before its whole"]
        wholes = (whole.head for whole in part.parts if whole.marker in markers)
        return next((at for at in wholes if self.lexicon.is_time(lemmas[at], pos[at])), part.head)

    def _follows_condition(self, part: Node) -> bool:
        """As "then" does in "If it rains, then we stay"."""
        markers = self.lexicon.words["conditional"]
        return any(lemma in markers for lemma in self.parse.lemmas[: part.head])


class Analyser:
    """Parses batches of sentences in the language of a lexicon, and finds their clauses."""

    def __init__(
        self,
        lexicon: Lexicon | None = None,
        grammar: Path | None = None,
        evidence: Evidence | None = None,
        tagger: Adviser | None = None,
    ) -> None:
        self.lexicon = lexicon or Lexicon(ENGLISH)
        self.grammar = load_grammar(grammar or self.lexicon.language.grammar)
        self.parser = Parser(self.grammar, self.lexicon.language, evidence, tagger=tagger)

    def analyse(self, sentences: Sequence[Words], traced: bool = False) -> list[Analysis]:
        """The analysis of each sentence. If `traced`, its parse says why it is so."""
        parses = self.parser.parse(sentences, traced)
        if inflection := inflection_of(self.lexicon.language):
            parses = [mended(parse, self.lexicon, inflection) for parse in parses]
            sharings: list[Sharing] = [
                InflectedSharing(parse, self.lexicon, inflection) for parse in parses
            ]
        else:
            sharings = [Sharing(parse, self.lexicon) for parse in parses]
        return list(map(_analysis, parses, sharings, repeat(self.lexicon)))


def _analysis(parse: Parse, sharing: Sharing, lexicon: Lexicon) -> Analysis:
    """Decide a sentence's act, and each clause's participants, voice and mood."""
    if not parse.tops:
        return Analysis(parse, lexicon, "fragment", False, {}, {}, {})
    main = main_node(parse)
    asked = question_act(parse, main, lexicon, sharing.antecedents)
    clauses = clauses_of(parse, lexicon, sharing, bool(asked))
    release_dates(clauses, parse, lexicon)
    clauses = with_ellipses(parse, lexicon, clauses) if len(clauses) > 1 else clauses
    act = parse.act
    if not act or ("?" in final_marks(parse) and act != "request-comment"):
        act = asked or _plain_act(parse, lexicon, main, clauses.get(main.head))
    return Analysis(
        parse, lexicon, act, bool(asked), clauses, sharing.shared, sharing.antecedents,
        sharing.endings, sharing.doubles,
    )  # fmt: skip


def _plain_act(parse: Parse, lexicon: Lexicon, main: Node, clause: Clause | None) -> str:
    if clause is None:
        return "fragment"
    if clause.command:
        return "command"
    finite = parse.pos[main.head] in lexicon.tags["finite verb"]
    stated = finite or part_with(main, "subject", "expletive", "auxiliary")
    subject = clause.arguments.get("subject")
    return "assertion" if stated or (subject and subject.unspoken) else "fragment"
