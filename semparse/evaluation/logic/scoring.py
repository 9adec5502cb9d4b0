"""Graph-matching F against gold forms, and the coverage of a treebank's words."""

from collections.abc import Iterator, Sequence

from semparse.annotator import Pipeline
from semparse.evaluation.logic.gold import GoldForm
from semparse.evaluation.logic.graphs import Fact, facts_of, gold_facts, older_names
from semparse.evaluation.logic.matching import Agrees, matched
from semparse.evaluation.running import annotate_each
from semparse.evaluation.tally import Report, Response
from semparse.logic.cache import load_lexicon
from semparse.logic.lexicon import DEFAULTS
from semparse.logic.ontology import Ontology
from semparse.record.terms import Term
from semparse.training.corpora.conllu import GoldSentence

_PARTS = ("specifiers", "types", "words", "roles", "features")
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "ADV")


def score_forms(gold: Sequence[GoldForm], pipeline: Pipeline, report: Report) -> None:
    """All facts, each kind of fact, and all but the words, which are easy."""
    agrees = _agreement(load_lexicon().ontology)
    for form, records in zip(gold, annotate_each(pipeline, [g.text for g in gold]), strict=True):
        ours, wanted = facts_of([record.lf for record in records]), gold_facts(form.terms)
        pairs = matched(ours, wanted, agrees)
        found = [pairs.get(fact, fact._replace(term=f"our {fact.term}")) for fact in ours]
        told = dict(zip(_answers(found), _described(ours), strict=True))
        expected = dict(zip(_answers(wanted), _described(wanted), strict=True))
        report.compare("graph", form.text, told, expected)
        rows = {"without words": set(_PARTS) - {"words"}} | {part: {part} for part in _PARTS}
        for name, kinds in rows.items():
            sides = (_answers([f for f in side if f.kind in kinds]) for side in (found, wanted))
            report.add(name, *sides)


def _answers(facts: Sequence[Fact]) -> list[Response]:
    return [(fact, None) for fact in facts]


def _described(facts: Sequence[Fact]) -> list[str]:
    labels = {f.term: f.value for kind in ("types", "words") for f in facts if f.kind == kind}
    return [
        f"{labels.get(f.term, f.term)} :{f.name or f.kind[:-1]} "
        f"{labels.get(f.value, f.value) if f.kind == 'roles' else f.value}"
        for f in facts
    ]


def _agreement(ontology: Ontology) -> Agrees:
    table = older_names()

    def is_now(kind: str, ours: str, older: str) -> bool:
        """A name that ends in + stands for a type and all below it."""
        return any(
            ours == name
            or (
                name[-1:] == "+" and ours in ontology.kinds and kind == "type" and below(ours, name)
            )
            for name in table.get((kind, older), (older,))
        )

    def below(ours: str, name: str) -> bool:
        return name[:-1] in ontology.kinds and ontology.is_a(ours, name[:-1])

    def agrees(ours: Fact, gold: Fact) -> bool:
        if ours.kind == "words":
            return ours.value == gold.value
        if ours.kind in ("types", "specifiers"):
            return is_now(ours.kind[:-1], ours.value, gold.value)
        return is_now("role", ours.name, gold.name) and (
            ours.kind == "roles" or is_now("type", ours.value, gold.value)
        )

    return agrees


def faults(form: Sequence[Term], ontology: Ontology) -> Iterator[str]:
    """What keeps a form from being well formed."""
    variables = [term.variable for term in form]
    if not form or form[0].specifier != "SPEECHACT":
        yield "the root is no speech act"
    if len(set(variables)) < len(variables):
        yield "a variable is defined twice"
    used = {argument.variable for term in form for argument in term.roles}
    yield from (f"{variable} is not defined" for variable in used.difference(variables))
    yield from (f"{variable} is not linked" for variable in variables[1:] if variable not in used)
    for term in form:
        if not term.specifier:
            yield f"{term.variable} has no specifier"
        for name in (term.type, *(v for v in term.features.values() if v.startswith("ONT::"))):
            if name.removeprefix("ONT::") not in ontology.kinds:
                yield f"{name} is not in the ontology"


def score_coverage(gold: Sequence[GoldSentence], pipeline: Pipeline, report: Report) -> None:
    """Recall is the share of well-formed forms, and of content words typed beyond the defaults."""
    ontology = load_lexicon().ontology
    vague = {f"ONT::{above}" for name in DEFAULTS.values() for above in ontology.lineage(name)}
    texts = [sentence.text for sentence in gold]
    for sentence, records in zip(gold, annotate_each(pipeline, texts), strict=True):
        wrong = [fault for record in records for fault in faults(record.lf, ontology)]
        whole: Response = ("form", None)
        report.compare(
            "well formed", sentence.text, {} if wrong else {whole: ""}, {whole: "; ".join(wrong)}
        )
        spans = [
            (record.start + term.start, record.start + term.end)
            for record in records
            for term in record.lf
            if term.start is not None and term.end is not None and term.type not in vague
        ]
        words: dict[Response, str] = {
            ((word.start, word.end), None): sentence.text[word.start : word.end]
            for word in sentence.words
            if word.upos in _CONTENT
        }
        typed: dict[Response, str] = {
            ((word.start, word.end), None): ""
            for word in sentence.words
            if word.upos in _CONTENT and any(a < word.end and word.start < b for a, b in spans)
        }
        report.compare("typed words", sentence.text, typed, words)
