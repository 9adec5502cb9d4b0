"""Scores tokens and EVENT/LINK slots against a Universal Dependencies treebank.

A slot is right when the highest word of its filler, in the gold tree, is the gold argument.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from semparse.annotator import Pipeline
from semparse.evaluation.running import annotate_each, filled_slots
from semparse.evaluation.tally import Report, Response
from semparse.language import ENGLISH, Language
from semparse.training.corpora.conllu import GoldSentence, GoldWord

SHORT = 12  # tokens in a short sentence, at most
_ALL_SLOTS = ("actor", "source", "target", "parameter")
_PASSIVE_SUBJECTS = ("nsubj:pass", "nsubj:pass:xsubj", "csubj:pass")
_COMPLEMENTS = (_PASSIVE_SUBJECTS, ("iobj",), ("obj",), ("ccomp", "xcomp"))

# A verb's position and a slot's name; the filler's position, or None where UD leaves it open.
_Slot = tuple[tuple[int, str], int | None]


class _Arguments:
    """The dependents of each word in the enhanced graph. Later conjuncts do not count."""

    def __init__(self, words: Sequence[GoldWord]) -> None:
        self._under: dict[tuple[int, str], list[int]] = {}
        for at, word in enumerate(words):
            for edge in word.edges if word.relation != "conj" else ():
                self._under.setdefault(edge, []).append(at)

    def first(self, head: int, *relations: str) -> int | None:
        return next((at for name in relations for at in self._under.get((head, name), ())), None)

    def subject(self, head: int) -> int | None:
        return self.first(head, "nsubj", "nsubj:xsubj", "csubj", "csubj:xsubj")


def _link_slots(
    words: Sequence[GoldWord], copula: int, graph: _Arguments, language: Language
) -> Iterator[_Slot]:
    predicate = words[copula].head
    outer = graph.first(predicate, "nsubj:outer", "csubj:outer")
    asks = words[predicate].lemma.lower() in language.words["questioned predicate"]
    if asks or graph.first(predicate, "expl") is not None:
        yield from (((copula, "source"), None), ((copula, "target"), None))
    yield (copula, "source"), graph.subject(predicate) if outer is None else outer
    yield (copula, "target"), predicate


def _event_slots(
    word: GoldWord, verb: int, graph: _Arguments, language: Language
) -> Iterator[_Slot]:
    if word.lemma in language.words["copular lemma"]:
        yield from (((verb, slot), None) for slot in _ALL_SLOTS)
    agent = graph.first(verb, "obl:agent")
    actor = graph.subject(verb) if agent is None else agent
    complements = [at for kind in _COMPLEMENTS if (at := graph.first(verb, *kind)) is not None]
    tensed = "VerbForm=Fin" in word.features or graph.first(verb, "aux", "aux:pass") is not None
    if actor is not None or not tensed:
        yield (verb, "actor"), actor
    plain = word.pos in language.tags["infinitive"] | language.tags["past participle"]
    if not tensed and not complements and plain:
        yield (verb, "target"), None
    yield from zip(((verb, "target"), (verb, "parameter")), complements, strict=False)


def _gold_slots(words: Sequence[GoldWord], language: Language) -> Iterator[_Slot]:
    graph = _Arguments(words)
    for at, word in enumerate(words):
        if word.relation == "cop":
            yield from _link_slots(words, at, graph, language)
        if word.upos == "VERB":
            yield from _event_slots(word, at, graph, language)


def _highest(words: Sequence[GoldWord], start: int, end: int) -> int:
    def rank(at: int) -> tuple[bool, int]:
        above, depth = at, 0
        while above >= 0 and depth <= len(words):
            above, depth = words[above].head, depth + 1
        return words[at].upos == "PUNCT", depth

    inside = (at for at, word in enumerate(words) if word.start < end and start < word.end)
    return min(inside, key=rank, default=0)


def _described(
    sentence: GoldSentence, slots: list[_Slot], left: set[object]
) -> dict[Response, str]:
    forms = [word.form for word in sentence.words]
    return {
        (asked, at): f"{forms[asked[0]]} {asked[1]}: {forms[at]}"
        for asked, at in slots
        if at is not None and asked not in left
    }


def score_slots(
    gold: Sequence[GoldSentence], pipeline: Pipeline, report: Report, language: Language = ENGLISH
) -> None:
    """Add the slots of all sentences, and of the short ones. The pipeline must not split."""
    output = annotate_each(pipeline, [sentence.text for sentence in gold])
    for sentence, records in zip(gold, output, strict=True):
        words, ends = sentence.words, [word.end for word in sentence.words[:-1]]
        slots = list(_gold_slots(words, language))
        left_open: set[object] = {asked for asked, filler in slots if filler is None}
        ours: list[_Slot] = [
            ((bisect_right(ends, verb), slot), _highest(words, start, end))
            for verb, slot, start, end in filled_slots(records)
        ]
        found, wanted = (_described(sentence, side, left_open) for side in (ours, slots))
        report.compare("slots", sentence.text, found, wanted)
        if len(words) <= SHORT:
            report.add("slots, short sentences", found, wanted)


def _documents(gold: Sequence[GoldSentence]) -> list[tuple[str, list[tuple[int, GoldSentence]]]]:
    """Each document's running text, and where each sentence starts in it."""
    documents: list[tuple[str, list[tuple[int, GoldSentence]]]] = []
    for sentence in gold:
        text, placed = ("", []) if sentence.opens_document or not documents else documents.pop()
        text += ("\n\n" if sentence.opens_paragraph else " ") if text else ""
        placed.append((len(text), sentence))
        documents.append((text + sentence.text, placed))
    return documents


def score_tokens(gold: Sequence[GoldSentence], pipeline: Pipeline, report: Report) -> None:
    """Add sentences, tokens, tags and lemmas, from whole documents. Records must have tokens."""
    documents = _documents(gold)
    output = annotate_each(pipeline, [text for text, _ in documents])
    for (_, placed), records in zip(documents, output, strict=True):
        report.add(
            "sentences",
            [(record.start, record.end) for record in records],
            [(start, start + len(sentence.text)) for start, sentence in placed],
        )
        ours = [
            ((r.start + t.start, r.start + t.end), t.pos, t.lemma)
            for r in records
            for t in r.tokens
        ]
        theirs = [((at + w.start, at + w.end), w.pos, w.lemma) for at, s in placed for w in s.words]
        report.add("tokens", *([span for span, _, _ in side] for side in (ours, theirs)))
        report.add("tags", *([(span, pos) for span, pos, _ in side] for side in (ours, theirs)))
        report.add(
            "lemmas", *([(s, word.lower()) for s, _, word in side] for side in (ours, theirs))
        )
