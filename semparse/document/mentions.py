"""The phrases of a sentence that may refer to something."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.record.entities import EntityType, Form
from semparse.text.spans import NAME_TYPES, best_spans


class Candidate(Struct, frozen=True, array_like=True, gc=False):
    """A mention before it has an entity. Offsets are of characters in the sentence."""

    start: int
    end: int
    head: int  # where its head word starts
    text: str
    form: Form
    person: int = 3  # 1 and 2 are for the pronouns of the speaker and of the one addressed
    plural: bool = False
    type: EntityType | None = None


class MentionFinder:
    """Finds candidates, sentence by sentence."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def find(self, analyses: Sequence[Analysis]) -> list[tuple[Candidate, ...]]:
        """The candidates of each sentence, in order of their starts."""
        return list(map(self._candidates, analyses))

    def _candidates(self, analysis: Analysis) -> tuple[Candidate, ...]:
        parse, words = analysis.parse, analysis.parse.words
        found = []
        for kind, first, after in best_spans(parse.name_scores, NAME_TYPES):
            start, end, head = words.starts[first], words.ends[after - 1], words.starts[after - 1]
            found.append(Candidate(start, end, head, words.text[start:end], "name", type=kind))  # type: ignore[arg-type]
        for at, pos in enumerate(parse.pos):
            if pos in self._language.tags["pronoun"]:
                own = analysis.lexicon.features[parse.lemmas[at], pos]
                person = {"first": 1, "second": 2}.get(own.person or "", 3)
                start, end, plural = words.starts[at], words.ends[at], own.number == "plural"
                text = words.text[start:end]
                found.append(Candidate(start, end, start, text, "pronoun", person, plural))
        return tuple(sorted(found, key=lambda each: each.start))
