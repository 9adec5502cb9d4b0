"""A block's mentions and verbs, each placed in the narration or in a quotation."""

from collections.abc import Sequence
from typing import NamedTuple

from semparse.document.blocks import Draft, Referent
from semparse.document.entities import Entities
from semparse.document.links import Reason
from semparse.document.mentions import Candidate
from semparse.document.quotations import Place, Quotation
from semparse.document.subjects import Subject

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
        for number, quotation in enumerate(quotations):
            for sentence in range(quotation.start[0], quotation.end[0] + 1):
                self._crossing[sentence].append(number)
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
        speech, own = draft.observation.speech, []
        for at, candidate in enumerate(draft.observation.candidates):
            phrase = Phrase((sentence, candidate.head), draft, at, candidate)
            own.append(phrase)
            if speech.label and candidate.start < speech.label.turn:
                continue
            number = self.around(phrase.place)
            self.phrases[number].append(phrase)
            if at in speech.vocatives:
                self.vocatives[number].append(phrase)
            elif at == speech.own_name:
                self.own_names[number] = phrase
        for subject in speech.subjects:
            self._add_verb((sentence, subject.verb), subject, own)

    def _add_verb(self, place: Place, subject: Subject, own: list[Phrase]) -> None:
        number = self.around(place)
        actor, told = (
            own[at] if at is not None and self.around(own[at].place) == number else None
            for at in (subject.actor, subject.told)
        )
        if actor or subject.says:
            self.verbs[number].append(Verb(place, actor, told, subject.says, subject.main))
