"""The words of a sentence's phrases as a cell should hold them: on one line, and without markup."""

from semparse.language import Language
from semparse.record.access import AFTERTHOUGHTS
from semparse.record.nodes import Concept, Meaning
from semparse.text.masks import GONE, squeezed
from semparse.text.mending import mended

_SETTING_OFF = ",;:([—–-"  # the marks before an afterthought
OPENING = ' \t\r\n"“‘`' + GONE  # what may stand between a word and the one before it


def marker_in(words: str, marker: str, language: Language) -> str:
    """A marker as a phrase opens with it, which may be in one word with the article; else ""."""
    lower = words.lower()
    if lower.startswith(f"{marker} "):
        return marker
    written = " ".join(lower.split()[: marker.count(" ") + 1])
    is_fused = written.rpartition(" ")[2] in language.words.optional("holds an article")
    return written if is_fused and written[:-1] == marker else ""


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

    def end(self, node: Meaning, before: int | None = None) -> int:
        """Where a node ends, less what a mark sets off after it and all from `before` on."""
        start, end = node.start or 0, node.end or 0
        if before is not None and start < before < end:
            end = start + len(self.mask[start:before].rstrip(OPENING + _SETTING_OFF))
        if type(node) is Concept:
            for each in node.modifiers:
                if each.relation in AFTERTHOUGHTS and start < (at := each.value.start or 0) < end:
                    head = self.mask[start:at].rstrip(OPENING)
                    if len(kept := head.rstrip(_SETTING_OFF)) < len(head):
                        end = start + len(kept.rstrip())
        return end
