"""Records pass through the document stage in order, and each waits there for its links."""

from collections.abc import Iterable, Iterator

import msgspec
from msgspec import Struct, field

from semparse.document.links import Links
from semparse.document.observations import Observation
from semparse.document.records import with_links
from semparse.document.stage import Linker, Memory
from semparse.record.sentence import Sentence

Observed = tuple[Sentence, Observation]


class Document(Struct):
    """One that is being linked."""

    memory: Memory = field(default_factory=Memory)
    waiting: list[Sentence] = []  # the records of `memory.waiting`

    def take(self, linker: Linker, record: Sentence, observation: Observation) -> list[Sentence]:
        """Add a sentence. Return the records, oldest first, that now have their links."""
        self.waiting.append(record)
        return self._released(linker.take(self.memory, observation))

    def finish(self, linker: Linker) -> list[Sentence]:
        """The records that still wait when the document ends."""
        return self._released(linker.finish(self.memory))

    def abandon(self) -> list[Sentence]:
        """The records that wait, without links. Later sentences can still be taken."""
        records, self.waiting, self.memory.waiting = self.waiting, [], []
        return records

    def stored(self) -> bytes:
        """All that is needed to go on in another process."""
        records = [record.to_json() for record in self.waiting]  # `meta` may hold any JSON
        return msgspec.msgpack.encode((self.memory, records))

    @classmethod
    def restored(cls, stored: bytes) -> "Document":
        """The inverse of `stored`."""
        memory, records = msgspec.msgpack.decode(stored, type=tuple[Memory, list[str]])
        return cls(memory, [msgspec.json.decode(each, type=Sentence) for each in records])

    def _released(self, links: list[Links]) -> list[Sentence]:
        records = list(map(with_links, self.waiting, links))
        del self.waiting[: len(records)]
        return records


class Documents:
    """One document after another, each of which begins with its sentence 0."""

    def __init__(self, linker: Linker) -> None:
        self._linker, self._document = linker, Document()

    def take(self, sentences: Iterable[Observed]) -> Iterator[Sentence]:
        """Add sentences. Give the records that now have their links."""
        for record, observation in sentences:
            if not record.sentence:
                yield from self.finish()
            yield from self._document.take(self._linker, record, observation)

    def finish(self) -> list[Sentence]:
        """End the document."""
        document, self._document = self._document, Document()
        return document.finish(self._linker)
