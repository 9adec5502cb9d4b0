"""Counts of right and wrong answers, and the measures that follow from them."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

# What is asked, such as a verb's actor, and the answer.
Response = tuple[Hashable, Hashable]
Table = dict[str, dict[str, float]]  # the measures of each row


def percent(part: float, whole: float) -> float:
    """Rounded to one place; zero of nothing is zero."""
    return round(100 * part / whole, 1) if whole else 0.0


@dataclass
class Tally:
    """MUC's four counts, and how many sentences were wholly right."""

    correct: int = 0
    incorrect: int = 0  # asked on both sides, but answered differently
    missing: int = 0
    spurious: int = 0
    sentences: int = 0
    exact: int = 0

    def add(self, found: Iterable[Response], wanted: Iterable[Response]) -> None:
        """Count one sentence. Exact match leaves out those with nothing to find."""
        ours, gold = set(found), set(wanted)
        extra = Counter(question for question, _ in ours - gold)
        lacking = Counter(question for question, _ in gold - ours)
        swapped = (extra & lacking).total()
        self.correct += len(ours & gold)
        self.incorrect += swapped
        self.missing += lacking.total() - swapped
        self.spurious += extra.total() - swapped
        self.sentences += bool(gold)
        self.exact += bool(gold) and ours == gold

    def measures(self) -> dict[str, float]:
        """Precision, recall, F and exact match, then MUC's counts and rates."""
        answered = self.correct + self.incorrect
        possible, actual = answered + self.missing, answered + self.spurious
        wrong = self.incorrect + self.missing + self.spurious
        return {
            "precision": percent(self.correct, actual),
            "recall": percent(self.correct, possible),
            "F": percent(2 * self.correct, actual + possible),
            "exact": percent(self.exact, self.sentences),
            "COR": self.correct,
            "INC": self.incorrect,
            "MIS": self.missing,
            "SPU": self.spurious,
            "UND": percent(self.missing, possible),
            "OVR": percent(self.spurious, actual),
            "SUB": percent(self.incorrect, answered),
            "ERR": percent(wrong, wrong + self.correct),
        }


@dataclass
class Report:
    """Named tallies, and a description of each sentence that went wrong."""

    tallies: dict[str, Tally] = field(default_factory=dict)
    errors: list[tuple[str, list[str], list[str]]] = field(default_factory=list)

    def add(self, name: str, found: Iterable[Response], wanted: Iterable[Response]) -> None:
        """Count one sentence under a name."""
        self.tallies.setdefault(name, Tally()).add(found, wanted)

    def compare(
        self, name: str, text: str, found: dict[Response, str], wanted: dict[Response, str]
    ) -> None:
        """As `add`, with a description of each answer, to list what is missed and spurious."""
        self.add(name, found, wanted)
        missed = [words for answer, words in wanted.items() if answer not in found]
        spurious = [words for answer, words in found.items() if answer not in wanted]
        if missed or spurious:
            self.errors.append((text, missed, spurious))
