"""The document stage. Read this file first.

`Observer` reads sentences apart, in any process. `Linker` then takes one document's observations
in order. All that it remembers is in a `Memory`, which is bounded and can be stored.
"""

from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct, field

from semparse.document.blocks import Draft
from semparse.document.coreference.ranker import Ranker
from semparse.document.coreference.resolution import Resolver
from semparse.document.dialogue.following import Conversation, Dialogue
from semparse.document.entities import Entities
from semparse.document.links import Links
from semparse.document.mentions.encoder import ContextReader
from semparse.document.mentions.finder import MentionFinder
from semparse.document.mentions.network import load_network
from semparse.document.observations import Observation, observed
from semparse.language import Language
from semparse.meaning.analysis import Analysis
from semparse.record.entities import Mention
from semparse.text.segments import Segment


class Observer:
    """The part that needs no other sentence."""

    def __init__(
        self, language: Language, aliases: Path | None = None, reader: ContextReader | None = None
    ) -> None:
        self._finder = MentionFinder(language, aliases, reader)

    def observe(self, batch: Sequence[Segment], analyses: Sequence[Analysis]) -> list[Observation]:
        """What each sentence shows."""
        found = zip(batch, analyses, self._finder.find(analyses), strict=True)
        return [observed(segment, each, own) for segment, each, own in found]


class Memory(Struct):
    """Of one document, so far."""

    waiting: list[Observation] = []  # sentences whose links depend on those to come
    entities: Entities = field(default_factory=Entities)
    conversation: Conversation = field(default_factory=Conversation)


class Linker:
    """The part that goes through a document in order. Threads may share it."""

    def __init__(self, language: Language, *, dialogue: Dialogue | None = None) -> None:
        self._resolver = Resolver(language, Ranker(load_network(language)))
        self._dialogue = dialogue or Dialogue(language)

    def take(self, memory: Memory, observation: Observation, traced: bool = False) -> list[Links]:
        """Add a sentence. Return the links of those, oldest first, that are now settled."""
        memory.waiting.append(observation)
        return self._link(memory, self._dialogue.settled(memory.waiting), traced)

    def finish(self, memory: Memory, traced: bool = False) -> list[Links]:
        """The links of the sentences that still wait when the document ends."""
        return self._link(memory, len(memory.waiting), traced)

    def _link(self, memory: Memory, count: int, traced: bool) -> list[Links]:
        if not count:
            return []
        block = [_draft(observation, traced) for observation in memory.waiting[:count]]
        del memory.waiting[:count]
        self._dialogue.mark(block, memory.conversation)
        self._resolver.resolve(block, memory.entities)
        self._dialogue.attribute(block, memory.conversation, memory.entities)
        return [_links(draft, memory.entities) for draft in block]


def _draft(observation: Observation, traced: bool) -> Draft:
    count = len(observation.candidates)
    return Draft(observation, [None] * count, [False] * count, [], [] if traced else None)


def _links(draft: Draft, entities: Entities) -> Links:
    mentions, heads, seen = [], [], draft.observation
    for own, above, referent in zip(seen.candidates, seen.governors, draft.referents, strict=True):
        if referent:
            entity = entities.get(referent.entity)
            kind = (entity.type if entity else None) or own.type
            about = own.start, own.end, own.text, referent.entity, own.form
            mentions.append(Mention(*about, referent.name, kind, own.unspoken))
            heads.append((own.head, above))
    reasons = tuple(draft.reasons or ())
    return Links(tuple(mentions), tuple(heads), tuple(draft.quotes), reasons, seen.slots)
