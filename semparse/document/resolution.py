"""Coreference of names, descriptions and pronouns of the third person."""

from collections.abc import Sequence

from semparse.document.blocks import Draft, Referent
from semparse.document.entities import Entities
from semparse.language import Language


class Resolver:
    """Chooses each mention's entity. All that it remembers of a document is in `Entities`."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def resolve(self, block: Sequence[Draft], entities: Entities) -> None:
        """Fill in the referents of the third person."""
        for draft in block:
            for at, candidate in enumerate(draft.observation.candidates):
                if candidate.form == "name":
                    same = (e for e in entities.known.values() if e.name == candidate.text)
                    entity = next(same, None) or entities.new()
                    entity.name, entity.type = candidate.text, entity.type or candidate.type
                    draft.referents[at] = Referent(entity.number, entity.name)
