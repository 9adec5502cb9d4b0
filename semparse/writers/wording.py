"""The words of a sentence's phrases as a cell should hold them: on one line, and without markup."""

from semparse.language import Language
from semparse.record.access import AFTERTHOUGHTS
from semparse.record.nodes import Concept, Meaning
from semparse.text.masks import squeezed
from semparse.text.mending import mended

SETTING_OFF = ",;:([—–"  # the marks before an afterthought
_BEFORE_AN_AFTERTHOUGHT = ' \t\r\n"“‘'


class Wording:
    """Reads stretches of one sentence, as the analysis read them."""

    __slots__ = ("_plain", "mask")

    def __init__(self, text: str, language: Language) -> None:
        self.mask = mended(text, language)
        self._plain = self.mask.isprintable() and "  " not in self.mask

    def between(self, start: int, end: int) -> str:
        """The words from one offset to another."""
        words = self.mask[start:end]
        return words.strip() if self._plain else " ".join(squeezed(words).split())

    def of(self, node: Meaning) -> str:
        """A node's words less its afterthoughts, or the keyword of one that has no words."""
        if node.start is None:
            return getattr(node, "keyword", None) or ""
        return self.between(node.start, self.end(node))

    def end(self, node: Meaning) -> int:
        """Where a node ends, or else what a mark sets off after it: "Ann| , who left"."""
        start, end = node.start or 0, node.end or 0
        if type(node) is Concept:
            for each in node.modifiers:
                if each.relation in AFTERTHOUGHTS and start < (at := each.value.start or 0) < end:
                    before = self.mask[start:at].rstrip(_BEFORE_AN_AFTERTHOUGHT)
                    if len(kept := before.rstrip(SETTING_OFF)) < len(before):
                        end = start + len(kept.rstrip())
        return end
