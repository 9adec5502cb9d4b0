"""Lends frames to the verbs that an inventory lacks: through VerbNet's classes, then WordNet."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from semparse.frames.compiler import LexicalUnit
from semparse.frames.targets import UnitCue
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.training.corpora.verbnet import VerbClass
from semparse.training.frames.thematic import frequency

_SENSES = 2  # of a verb, whose synonyms are tried
_LEAST_VOTES = 0.25  # of a class's verbs must have a frame for the class to lend it


class Loan(NamedTuple):
    """A sense of another verb, and how it was reached."""

    sense: LexicalUnit
    route: str


class Lender:
    """`popularity` tells how often each sense was seen, and breaks ties."""

    def __init__(
        self,
        senses: Iterable[LexicalUnit],
        classes: Sequence[VerbClass],
        popularity: Counter[LexicalUnit],
    ) -> None:
        self._popularity = popularity
        self.known: dict[str, list[LexicalUnit]] = defaultdict(list)
        for sense in dict.fromkeys(senses):
            if sense.pos == "v":
                self.known[sense.lemma].append(sense)
        self._families: dict[str, list[str]] = defaultdict(list)
        self._classes: dict[str, list[str]] = defaultdict(list)
        listed = [(member, c.top) for c in classes for member in c.members]
        for member, top in sorted(listed, key=lambda pair: -frequency(pair[0])):
            self._families[top].append(member.lemma)
            self._classes[member.lemma].append(top)

    def lend(self, verb: str) -> Loan | None:
        """The best sense of any other verb."""
        return self._by_class(verb) or self._by_synonym(verb)

    def _by_class(self, verb: str) -> Loan | None:
        synonyms = {word.replace("_", " ") for word in wordnet.synonyms(verb, "v", ENGLISH)}
        for top in self._classes.get(verb, ()):
            others = [word for word in self._families[top] if word != verb and word in self.known]
            senses = [sense for word in others for sense in self.known[word]]
            votes = Counter(sense.frame for sense in senses)
            fitting = [
                sense
                for sense in senses
                if votes[sense.frame] >= max(2, _LEAST_VOTES * len(others))
                or sense.lemma in synonyms
            ]
            if fitting:
                best = max(
                    fitting,
                    key=lambda s: (votes[s.frame], s.lemma in synonyms, self._popularity[s]),
                )
                return Loan(best, f"verbnet:{top}")
        return None

    def _by_synonym(self, verb: str) -> Loan | None:
        for synset in wordnet.senses(verb, "v", ENGLISH)[:_SENSES]:
            votes, senses = Counter[str](), []
            for word in (lemma.replace("_", " ") for lemma in wordnet.lemmas(synset, ENGLISH)):
                rank = wordnet.senses(word, "v", ENGLISH).index(synset)
                if word != verb and rank < _SENSES:  # else it is known in some other sense
                    for sense in self.known.get(word, ()):
                        votes[sense.frame] += 2 - rank
                        senses.append(sense)
            if senses:
                best = max(senses, key=lambda sense: (votes[sense.frame], self._popularity[sense]))
                return Loan(best, f"wordnet:{best.lemma.replace(' ', '_')}")
        return None


def borrowed_cues(lender: Lender, verbs: Iterable[str]) -> list[tuple[UnitCue, LexicalUnit]]:
    """A cue for each single verb that has no frame and can borrow one."""
    return [
        (UnitCue((verb,), "v", 0, loan.route), loan.sense)
        for verb in verbs
        if verb not in lender.known and " " not in verb and (loan := lender.lend(verb))
    ]


def trust(lender: Lender) -> dict[str, float]:
    """For each kind of route, how often it leads a known verb to one of that verb's own frames."""
    tried, right = Counter[str](), Counter[str]()
    for verb, senses in list(lender.known.items()):
        if loan := lender.lend(verb):
            kind = loan.route.partition(":")[0]
            tried[kind] += 1
            right[kind] += any(sense.frame == loan.sense.frame for sense in senses)
    return {kind: right[kind] / count for kind, count in tried.items()}
