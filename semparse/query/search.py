"""Finds the clauses or frames that meet the terms of a search."""

from collections.abc import Iterator

from semparse.query.hits import Hit, HitPart, all_hits
from semparse.query.terms import SearchTerms, has_any, name_test
from semparse.record.sentence import Sentence


class Searcher:
    """Finds the hits of one search."""

    def __init__(self, search: SearchTerms) -> None:
        self._search = search
        self._is_action, self._is_frame = name_test(search.actions), name_test(search.frames)

    def hits(self, sentence: Sentence) -> Iterator[Hit]:
        """The clauses or frames of a sentence that meet the search."""
        return filter(self._has_factuality, self._candidates(sentence))

    def casts(self, sentence: Sentence) -> Iterator[list[Hit]]:
        """For each hit, those of its casts that meet the search: "Ann or Bo" is no fact of Ann.

        A search for two members of one list is met by no cast alone, and gets them all.
        """
        for hit in self._candidates(sentence):
            casts = hit.casts()
            if casts[0] is not hit:
                casts = [each for each in map(self._matched, casts) if each] or casts
            if casts := list(filter(self._has_factuality, casts)):
                yield casts

    def _candidates(self, sentence: Sentence) -> Iterator[Hit]:
        if self._search.kept and not self._search.kept.fits(sentence.meta):
            return
        for hit in all_hits(sentence, self._search.of_frames):
            if self._is_wanted(hit) and (found := self._matched(hit)):
                yield found

    def _has_factuality(self, hit: Hit) -> bool:
        return not self._search.factualities or hit.factuality in self._search.factualities

    def _is_wanted(self, hit: Hit) -> bool:
        search, frame = self._search, hit.frame
        return not (
            (frame and self._is_frame and not self._is_frame(frame.name))
            or (frame and search.inventories and frame.inventory not in search.inventories)
            or (self._is_action and not (hit.clause and self._is_action(hit.action)))
            or (search.negated is not None and hit.negated != search.negated)
            or (search.modalities and hit.modality not in search.modalities)
            or (search.dates and not any(test(hit.date) for test in search.dates))
            or (search.speakers and not has_any(hit.speaker, search.speakers))
        )

    def _matched(self, hit: Hit) -> Hit | None:
        """The hit with the parts that meet the conditions, or None if one is not met."""
        search, sentence = self._search, hit.sentence
        matched: list[HitPart] = []
        shared = search.filler
        for is_role, asked, own, is_column in search.conditions:
            name = hit.column_slot(asked) if is_column else asked
            wanted = own or search.filler
            parts = [
                part
                for part in (hit.roles() if is_role else hit.slots())
                if part.name.casefold() == name.casefold()
                and (not wanted or wanted.fits(part, sentence))
            ]
            if not parts:
                return None
            matched += parts
            shared = shared if own else None
        if shared:
            parts = hit.roles() if hit.frame else hit.slots()
            if not (parts := [part for part in parts if shared.fits(part, sentence)]):
                return None
            matched += parts
        return hit._replace(matched=tuple(dict.fromkeys(matched))) if matched else hit
