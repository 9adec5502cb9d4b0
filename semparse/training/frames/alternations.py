"""Rewrites annotated sentences into two constructions that the corpora rarely show.

"Ann cut the rope" gives "The knife cut the rope" where VerbNet lets an instrument be the verb's
subject, and "Ann cracked the cup" gives "The cup cracked" where FrameNet has a frame for that.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from semparse.frames.compiler import LexicalUnit
from semparse.language import ENGLISH
from semparse.lexicon.categories import category_of
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import Node, Parse
from semparse.training.corpora.examples import Annotation, Example, Filler
from semparse.training.corpora.verbnet import VerbClass
from semparse.training.frames.catalogue import Catalogue
from semparse.training.frames.thematic import pattern_rules

_TOOL = "implement.n.01 | device.n.01"
_WITH_INSTRUMENT, _WITHOUT_AGENT = 3, 8  # new sentences for one sense


class _Clause(NamedTuple):
    """An active clause with an annotated object."""

    sense: LexicalUnit
    verb: str  # in a form that suits any subject
    patient: str
    role: str  # of the patient
    tool: str  # what the corpus marks as its instrument, if anything


def alternations(
    catalogues: Sequence[Catalogue], classes: Sequence[VerbClass], analyses: Mapping[str, Analysis]
) -> list[list[Example]]:
    """New examples for each catalogue."""
    verbs = {
        member.lemma
        for verb_class in classes
        if any(
            (entry.slot.function, entry.role) == ("ext", "Instrument")
            for pattern in verb_class.patterns
            for rule in pattern_rules(pattern, verb_class)
            for entry in rule.entries
        )
        for member in verb_class.members
    }
    clauses = [list(_clauses(catalogue, analyses)) for catalogue in catalogues]
    tools = defaultdict(list)
    for clause in (clause for some in clauses for clause in some if clause.tool):
        tools[clause.sense.frame].append(clause.tool)
        tools[""].append(clause.tool)
    return [
        [*_instrument_subjects(catalogue, some, verbs, tools), *_inchoatives(catalogue, some)]
        for catalogue, some in zip(catalogues, clauses, strict=True)
    ]


def _instrument_subjects(
    catalogue: Catalogue, clauses: Sequence[_Clause], verbs: set[str], tools: dict[str, list[str]]
) -> Iterator[Example]:
    made, chance = Counter[LexicalUnit](), random.Random(0)
    for clause in clauses:
        sense = clause.sense
        role = catalogue.instruments.get(sense.frame)
        room = sense.lemma in verbs and made[sense] < _WITH_INSTRUMENT
        if role and role != clause.role and (clause.tool or room):
            made[sense] += 1
            tool = clause.tool or chance.choice(tools.get(sense.frame) or tools[""])
            yield _sentence(sense, (tool, role), clause.verb, (clause.patient, clause.role))


def _inchoatives(catalogue: Catalogue, clauses: Sequence[_Clause]) -> Iterator[Example]:
    senses, made = {sense for _, sense in catalogue.cues}, Counter[LexicalUnit]()
    for clause in clauses:
        for frame, role in catalogue.inchoatives.get((clause.sense.frame, clause.role), ()):
            sense = LexicalUnit(frame, clause.sense.lemma, "v")
            if sense in senses and made[sense] < _WITHOUT_AGENT:
                made[sense] += 1
                yield _sentence(sense, (clause.patient, role), clause.verb, None)


def _sentence(
    sense: LexicalUnit, subject: tuple[str, str], verb: str, patient: tuple[str, str] | None
) -> Example:
    text = f"{subject[0][0].upper()}{subject[0][1:]} {verb}"
    target = ((text.rindex(" ") + 1, len(text)),)
    fillers = [Filler(subject[1], 0, len(subject[0]))]
    if patient:
        fillers.append(Filler(patient[1], len(text) + 1, len(text) + 1 + len(patient[0])))
        text += f" {patient[0]}"
    annotation = Annotation(sense.lemma, "v", sense.frame, target, tuple(fillers))
    return Example(f"{text} .", (annotation,))


def _clauses(catalogue: Catalogue, analyses: Mapping[str, Analysis]) -> Iterator[_Clause]:
    for example in catalogue.examples:
        analysis = analyses[example.text]
        parse, words = analysis.parse, analysis.parse.words
        for annotation in example.annotations:
            start, end = annotation.target[0]
            if len(annotation.target) > 1 or start not in words.starts:
                continue
            verb = parse.nodes[words.starts.index(start)]
            if (
                verb.tag != "EV"
                or analysis.clauses[verb.head].passive
                or words.ends[verb.head] != end
            ):
                continue
            roles = {(filler.start, filler.end): filler.role for filler in annotation.fillers}
            parts = {p: roles.get((words.starts[p.first], words.ends[p.last])) for p in verb.parts}
            instrument = catalogue.instruments.get(annotation.frame, "")
            tool = next((_tool(parse, p) for p, role in parts.items() if role == instrument), "")
            for part, role in parts.items():
                if role and part.role == "object" and parse.pos[part.head] in ENGLISH.tags["noun"]:
                    lemma = parse.lemmas[verb.head]
                    past = parse.pos[verb.head] in ENGLISH.tags["PAST"]
                    form = words.forms[verb.head].lower() if past else f"will {lemma}"
                    patient = words.text[words.starts[part.first] : words.ends[part.last]]
                    unit = LexicalUnit(annotation.frame, lemma, "v")
                    yield _Clause(unit, form, patient, role, tool)


def _tool(parse: Parse, phrase: Node) -> str:
    """The noun phrase after "with", if it names a tool."""
    category = category_of(parse.lemmas[phrase.head], parse.pos[phrase.head], ENGLISH)
    if phrase.marker not in ENGLISH.words["instrument marker"] or phrase.first >= phrase.head:
        return ""
    words, is_tool = parse.words, match_common(parse_restriction(_TOOL, ENGLISH), category)
    return words.text[words.starts[phrase.first + 1] : words.ends[phrase.head]] if is_tool else ""
