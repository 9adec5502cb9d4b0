"""The transformer's advice to the frame matcher, pooled with that of the small network."""

from collections.abc import Iterator

import numpy as np

from semparse.accurate.confidence import Calibration, Opinions, clues, enough
from semparse.accurate.labels import FRAMENET, NONE, PROPBANK, Target, unit_key
from semparse.accurate.reader import Encoded, Reader
from semparse.accurate.roles import Tagging, pooled_roles
from semparse.frames.abstention import abstains
from semparse.frames.columns import first_best, run_sizes, softmax
from semparse.frames.network import Encoding, Ranker
from semparse.frames.ranking import (
    Filled,
    Matched,
    Ranks,
    fill_by_weights,
    rank_by_weights,
    ranks_of,
    weigh_readings,
    weigh_roles,
)
from semparse.frames.targets import Contiguity
from semparse.frames.tokens import VERB
from semparse.language import Language
from semparse.support.archive import Array

# What the scores of the transformer, and of the small network, count for.
_SENSE_WEIGHTS = {FRAMENET: (0.7, 0.6), PROPBANK: (0.6, 0.5)}
_LEAST_FILLER = 0.0  # the transformer may want any phrase
_LIGHT = ".LV"  # how PropBank's name for a light verb ends
_PROBABLE = 0.5


class TransformerRanking:
    """A `FrameAdviser`. An inventory that the transformer has no head for is left as it is."""

    def __init__(self, reader: Reader, language: Language) -> None:
        self._reader, self._calibration = reader, Calibration(language)

    def rank(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
        """Rank by both models' scores. FrameNet's words may also be found to have no frame."""
        inventory, _, batch, readings, _ = matched
        if inventory.name not in self._reader.heads:
            return rank_by_weights(matched, ranker, encoding)
        if inventory.name != FRAMENET:
            small, evoking = weigh_readings(matched, ranker, encoding)
            scores = _pooled(inventory.name, self._weigh(matched)[0], small)
            return ranks_of(matched, scores, evoking)
        opinions = self.opinions(matched, ranker, encoding)
        best = first_best(opinions.score, readings.anchor).repeat(run_sizes(readings.anchor)[1])
        fits = self._calibration.fits(clues(matched, opinions))[best]
        wanted = enough(fits, batch.tokens.kind[readings.anchor]) & ~opinions.refused
        return Ranks(opinions.score, opinions.share * fits, wanted)

    def opinions(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Opinions:
        """What the models and the rules say of FrameNet's readings."""
        inventory, _, batch, readings, _ = matched
        small, evoking = weigh_readings(matched, ranker, encoding)
        large, among_all, in_name, light = self._weigh(matched)
        refused = (np.maximum(in_name, light) > _PROBABLE) & (readings.form == Contiguity.WORD)
        refused |= abstains(inventory, batch.tokens, readings, guessing=False)
        scores = _pooled(inventory.name, large, small)
        shares, small_shares = (softmax(own, readings.anchor) for own in (scores, small))
        return Opinions(scores, shares, large, among_all, small_shares, evoking, refused)

    def fill(self, matched: Matched, chosen: Array, ranker: Ranker, encoding: Encoding) -> Filled:
        """Choose roles among the parser's phrases and the transformer's own, by both models."""
        name = matched.inventory.name
        if name not in self._reader.heads or not len(chosen):
            return fill_by_weights(matched, chosen, ranker, encoding)
        taggings, labels = list[Tagging](), self._reader.heads[name].inventory
        for start, sentence, targets in self._sentences(matched, chosen):
            tags = self._reader.role_tags(name, sentence, targets)
            taggings += [
                Tagging(start, labels.roles_of(target.sense), own)
                for target, own in zip(targets, tags, strict=True)
            ]
        weighed = weigh_roles(matched, chosen, ranker, encoding, _LEAST_FILLER)
        return pooled_roles(matched, chosen, weighed, taggings)

    def _weigh(self, matched: Matched) -> Array:
        """Four rows over the readings: log odds against no frame, log probability among all the
        inventory's frames, and the chances of being part of a name and of being a light verb.
        """
        name, tokens = matched.inventory.name, matched.batch.tokens
        head, rows = self._reader.heads[name], []
        every = np.arange(len(matched.readings.anchor))
        for start, sentence, targets in self._sentences(matched, every):
            places = sorted({target.at for target in targets})
            scores = dict(
                zip(places, self._reader.sense_scores(name, sentence, places), strict=True)
            )
            verbs = (at for at in places if name == FRAMENET and tokens.kind[start + at] == VERB)
            light = {at: self._light(sentence, at, tokens.lemmas[start + at]) for at in verbs}
            for target in targets:
                own, known = scores[target.at], head.candidates(target)
                score = own[head.senses[target.sense]]
                rank = known.index(target.sense) if target.sense in known[1:] else len(known)
                odds = score - np.log(rank) - own[head.senses[NONE]]
                in_name = 1 - np.exp(sentence.name_scores[target.at, 0])
                rows.append((odds, score, in_name, light.get(target.at, 0)))
        return np.array(rows, float).T

    def _light(self, sentence: Encoded, at: int, lemma: str) -> float:
        """The chance that PropBank takes a verb for a light one."""
        head = self._reader.heads[PROPBANK]
        senses = head.inventory.units.get(lemma, [])
        if lemma + _LIGHT not in senses:
            return 0.0
        [scores] = self._reader.sense_scores(PROPBANK, sentence, [at])
        own = scores[[head.senses[sense] for sense in senses]] - np.log1p(np.arange(len(senses)))
        return float(softmax(own, np.zeros(len(own)))[senses.index(lemma + _LIGHT)])

    def _sentences(
        self, matched: Matched, rows: Array
    ) -> Iterator[tuple[int, Encoded, list[Target]]]:
        """Some readings as the transformer's targets, with each sentence and where it starts."""
        inventory, _, batch, readings, _ = matched
        tokens, known = batch.tokens, self._reader.heads[inventory.name].senses
        places = readings.first if inventory.name == FRAMENET else readings.anchor  # as trained
        numbers = tokens.sentence[readings.anchor[rows]]
        begins, sizes = run_sizes(numbers)
        sentences = self._reader.encoded([tokens.parses[n].words.forms for n in numbers[begins]])
        for begin, size, sentence in zip(begins, sizes, sentences, strict=True):
            start, targets = int(tokens.sentence_starts[numbers[begin]]), []
            for row in rows[begin : begin + size]:
                lemma, _, pos = inventory.units[readings.sense[row]].rpartition(".")
                frame = inventory.frames[inventory.sense_frames[readings.sense[row]]]
                unit = unit_key(inventory.name, lemma, pos)
                sense = frame if frame in known else NONE
                targets.append(Target(int(places[row]) - start, unit, sense))
            yield start, sentence, targets


def _pooled(inventory: str, large: Array, small: Array) -> Array:
    of_large, of_small = _SENSE_WEIGHTS[inventory]
    return of_large * large + of_small * small
