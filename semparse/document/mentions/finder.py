"""The phrases of a sentence that may refer to something."""

from collections.abc import Sequence
from pathlib import Path

from semparse.document.mentions.candidates import Candidate, Found
from semparse.document.mentions.encoder import ContextReader, Encoder, inputs_of
from semparse.document.mentions.network import load_network
from semparse.document.mentions.phrases import PhraseReader
from semparse.document.names.aliases import Aliases
from semparse.document.names.chunks import NameChunker, tagged_names
from semparse.language import Language
from semparse.meaning.analysis import Analysis

__all__ = ["Candidate", "MentionFinder"]


class MentionFinder:
    """Finds candidates, sentence by sentence."""

    def __init__(
        self, language: Language, aliases: Path | None = None, reader: ContextReader | None = None
    ) -> None:
        chunker = NameChunker(language, Aliases(aliases, language) if aliases else None)
        self._phrases = PhraseReader(language, chunker)
        self._language, self._reader = language, reader

    def find(self, analyses: Sequence[Analysis]) -> list[tuple[Candidate, ...]]:
        """The candidates of each sentence, in order of their starts."""
        found, parses = self.phrases(analyses), [analysis.parse for analysis in analyses]
        encoder = Encoder(load_network(self._language), accurate=self._reader is not None)
        return encoder.encoded(found, inputs_of(parses, found, self._reader))

    def phrases(self, analyses: Sequence[Analysis]) -> list[list[Found]]:
        """The same, before the network has seen them."""
        tagged = tagged_names([analysis.parse for analysis in analyses]) if analyses else []
        return list(map(self._phrases.read, analyses, tagged))
