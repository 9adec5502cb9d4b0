"""The factuality of a clause, and how one more operator changes it."""

from typing import Final, Literal, NamedTuple

Status = Literal["fact", "reported", "hypothetical", "negated"]
FACT: Final = "fact"
REPORTED: Final = "reported"
HYPOTHETICAL: Final = "hypothetical"
NEGATED: Final = "negated"
QUOTATION = "a quotation"  # the cue of what stands between quotation marks


class Factuality(NamedTuple):
    """How the text puts a clause forward, and the word that shows it."""

    status: Status = FACT
    cue: str = ""
    presupposed: bool = False  # it is taken for granted, whatever the sentence does with the rest
    ended: bool = False  # it held once, and no longer does
    modal: bool = False  # nothing but the clause's own modality leaves it open

    @property
    def is_settled(self) -> bool:
        """Whether the text itself says that it holds, or that it does not."""
        return self.status in (FACT, NEGATED)

    def under(self, status: Status, cue: str) -> "Factuality":
        """With one more operator. The outermost doubt stays, and a double denial is a doubt."""
        if not self.is_settled:
            return self._replace(cue=f"{self.cue} … {cue}") if status == NEGATED else self
        if status == self.status == NEGATED:
            return Factuality(HYPOTHETICAL, f"{self.cue} … {cue}")
        return self._replace(status=status, cue=cue)

    def entailed(self, cue: str) -> "Factuality":
        """For what holds if this does, and is otherwise open."""
        return self if self.status == FACT else self.under(HYPOTHETICAL, cue)

    def excluded(self, cue: str) -> "Factuality":
        """For what does not hold if this does, and is otherwise open."""
        return self.under(NEGATED if self.status == FACT else HYPOTHETICAL, cue)

    def granted(self) -> "Factuality":
        """For what is presupposed: it escapes denial and doubt, but not another's report."""
        return self if self.status == REPORTED else Factuality(presupposed=True)
