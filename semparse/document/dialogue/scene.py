"""A block's mentions of people and its verbs, each placed in the narration or in a quotation."""

from collections.abc import Sequence
from typing import NamedTuple

from semparse.document.blocks import Draft, Referent
from semparse.document.dialogue.quotations import Place, Quotation
from semparse.document.entities import Entities
from semparse.document.links import Reason
from semparse.document.mentions.candidates import Candidate

NARRATION = -1  # in place of the number of a quotation


class Phrase(NamedTuple):
    """A candidate in its block."""

    place: Place
    draft: Draft
    at: int
    candidate: Candidate

    @property
    def referent(self) -> Referent | None:
        """Who it means, as far as that is settled."""
        return self.draft.referents[self.at]

    @property
    def is_vocative(self) -> bool:
        """Whether it calls on someone."""
        return self.at in self.draft.observation.speech.vocatives

    def refer(self, referent: Referent, why: str) -> None:
        """Settle who it means."""
        self.draft.referents[self.at] = referent
        if (reasons := self.draft.reasons) is not None:
            span = self.candidate.start, self.candidate.end
            reasons[:] = [each for each in reasons if (each.start, each.end) != span]
            reasons.append(Reason(*span, why))


class Verb(NamedTuple):
    """A `Subject` in its block."""

    place: Place
    actor: Phrase | None
    told: Phrase | None
    says: bool
    main: bool


class Scene:
    """The tables are by the number of the innermost quotation, or NARRATION."""

    def __init__(
        self, block: Sequence[Draft], quotations: Sequence[Quotation], entities: Entities
    ) -> None:
        self.block, self.quotations, self.entities = block, quotations, entities
        numbers = range(NARRATION, len(quotations))
        self.phrases: dict[int, list[Phrase]] = {number: [] for number in numbers}
        self.vocatives: dict[int, list[Phrase]] = {number: [] for number in numbers}
        self.verbs: dict[int, list[Verb]] = {number: [] for number in numbers}
        self.own_names: dict[int, Phrase] = {}
        self._crossing: list[list[int]] = [[] for _ in block]
        self.narrated = [True] * len(block)  # no one speaks in the sentence
        for number, quotation in enumerate(quotations):
            for sentence in range(quotation.start[0], quotation.end[0] + 1):
                self._crossing[sentence].append(number)
                self.narrated[sentence] &= not (quotation.spoken and quotation.whole)
        for sentence, draft in enumerate(block):
            self._add(sentence, draft)

    def around(self, place: Place, depth: int | None = None) -> int:
        """The innermost quotation at a place, or the one at that depth."""
        for number in reversed(self._crossing[place[0]]):
            quotation = self.quotations[number]
            if quotation.start <= place < quotation.end and depth in (None, quotation.depth):
                return number
        return NARRATION

    def referent_at(self, sentence: int, at: int | None) -> Referent | None:
        """That of a candidate, if there is one and it lies in no quotation."""
        draft = self.block[sentence]
        return None if at is None or draft.quoted[at] else draft.referents[at]

    def named(self, phrase: Phrase) -> Referent | None:
        """Its referent, with a name that comes later in the sentence: "the mayor, Ann Lee,"."""
        own = phrase.referent
        if own is None or own.name or phrase.candidate.form != "description":
            return own
        same = (each for each in phrase.draft.referents if each and each.entity == own.entity)
        return next((each for each in same if each.name), own)

    def is_person(self, phrase: Phrase) -> bool:
        """Whether it has a referent that could speak."""
        if (referent := phrase.referent) is None:
            return False
        entity = self.entities.get(referent.entity)
        kind = phrase.candidate.type or (entity.type if entity else None)
        return kind == "person" or (kind is None and bool(entity and entity.gender))

    def _add(self, sentence: int, draft: Draft) -> None:
        speech, candidates = draft.observation.speech, draft.observation.candidates
        start, quoting = speech.label.turn if speech.label else 0, self._crossing[sentence]
        for at in speech.people:
            if (candidate := candidates[at]).start < start:
                continue
            phrase = Phrase((sentence, candidate.head), draft, at, candidate)
            number = self.around(phrase.place) if quoting else NARRATION
            self.phrases[number].append(phrase)
            if at == speech.own_name:
                self.own_names[number] = phrase
            elif at in speech.vocatives:
                self.vocatives[number].append(phrase)
        for subject in speech.subjects:
            number = self.around((sentence, subject.verb)) if quoting else NARRATION
            actor = self._phrase(sentence, subject.actor, number)
            if actor or subject.says:
                told = self._phrase(sentence, subject.told, number)
                place = sentence, subject.verb
                self.verbs[number].append(Verb(place, actor, told, subject.says, subject.main))

    def _phrase(self, sentence: int, at: int | None, number: int) -> Phrase | None:
        """A candidate, if it lies in the same quotation as its verb."""
        if at is None:
            return None
        candidate = (draft := self.block[sentence]).observation.candidates[at]
        place = sentence, candidate.head
        return Phrase(place, draft, at, candidate) if self.around(place) == number else None
