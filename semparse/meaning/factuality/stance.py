"""How a text stands towards a clause, and how one more operator changes that."""

from typing import TYPE_CHECKING, Final, Literal

from msgspec import Struct

from semparse.record.nodes import Factuality

if TYPE_CHECKING:
    from semparse.meaning.sharing import Participant

Truth = Literal["fact", "hypothetical", "negated"]
FACT: Final = "fact"
REPORTED: Final = "reported"
HYPOTHETICAL: Final = "hypothetical"
NEGATED: Final = "negated"
QUOTATION, QUESTION, COMMAND = "a quotation", "?", "a command"  # cues that are no word
SUBJUNCTIVE, RUMOUR = "a subjunctive", "a conditional"


class Report(Struct, frozen=True, gc=False):
    """The word that shows a clause to be someone else's, and that someone."""

    cue: str
    source: "Participant | None" = None


class Stance(Struct, frozen=True, gc=False):
    """Whether a clause holds for the writer, or else for the source of its `report`."""

    truth: Truth = FACT
    cue: str = ""  # the word that keeps it from being a fact
    report: Report | None = None
    own: bool = False  # only the clause's own negation, modality or tense keeps it from that
    ended: bool = False  # it held once, and no longer does

    @property
    def factuality(self) -> Factuality:
        """The record's value. What a source only plans, asks or supposes stays hypothetical."""
        is_stated = self.own or self.truth != HYPOTHETICAL
        return REPORTED if self.report and is_stated else self.truth

    @property
    def status(self) -> Factuality:
        """What the writer is committed to, which is nothing inside a report."""
        return REPORTED if self.report else self.truth

    @property
    def reason(self) -> str:
        """The words behind `status`."""
        return " … ".join(filter(None, (self.report.cue if self.report else "", self.cue)))

    def under(self, truth: Truth, cue: str, own: bool = False) -> "Stance":
        """With one more operator. The outermost doubt stays, and a double denial is a doubt."""
        if self.truth == FACT:
            return Stance(truth, cue, self.report, own)
        both = f"{self.cue} … {cue}"
        if self.truth == HYPOTHETICAL:
            cue = both if truth == NEGATED else self.cue
        elif truth == NEGATED:
            cue = both
        return Stance(HYPOTHETICAL, cue, self.report, own and self.own)

    def reported(self, cue: str, source: "Participant | None" = None) -> "Stance":
        """For what is someone's word."""
        return Stance(self.truth, self.cue, Report(cue, source), self.own)

    def passed_on(self) -> "Stance":
        """For what holds just if this does."""
        return Stance(self.truth, self.cue, self.report) if self.own or self.ended else self

    def entailed(self, cue: str = "") -> "Stance":
        """For what holds if this does, and is otherwise open."""
        return self.passed_on() if self.truth == FACT else self.under(HYPOTHETICAL, cue or self.cue)

    def excluded(self, cue: str) -> "Stance":
        """For what does not hold if this does, and is otherwise open."""
        return self.under(NEGATED if self.truth == FACT else HYPOTHETICAL, cue)

    def granted(self) -> "Stance":
        """For what is presupposed: it escapes denial and doubt, but not another's report."""
        return Stance(report=self.report) if self.report else ASSERTED


ASSERTED = Stance()
