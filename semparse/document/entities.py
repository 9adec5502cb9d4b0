"""The entities of one document, in bounded memory."""

from msgspec import Struct, field

from semparse.document.mentions.candidates import HE_OR_SHE, IT, NOWHERE, THEY
from semparse.document.names.parts import Gender, Name
from semparse.record.entities import EntityType

# What shows an entity's gender. Each overrules those before it.
UNKNOWN, BY_GIVEN_NAME, BY_PRONOUN, BY_PRONOUNS, BY_NOUN = range(5)
LONG_AGO = -1000

MOST_ENTITIES = 900  # at this many, all are forgotten but:
_LATEST, _LATEST_NAMED, _MAIN = 200, 100, 300
_BY_WORD = 12  # how many entities a word recalls


class Entity(Struct, array_like=True, gc=False):
    """What the document has shown of someone or something so far."""

    number: int
    name: str | None = None
    type: EntityType | None = None
    gender: Gender | None = None
    plural: bool = False
    suits: int = 0  # the kinds of pronoun that may stand for it
    sentence: int = LONG_AGO  # of its last mention
    count: int = 0  # of its mentions
    gender_by: int = UNKNOWN
    maleness: int = 0  # its male pronouns less its female ones
    type_lead: int = 0  # of its type over the others, in votes
    names: tuple[Name, ...] = ()  # the fullest first
    uses: tuple[int, ...] = ()  # of each of those
    named_count: int = 0
    nouns: tuple[str, ...] = ()  # the heads of its descriptions
    wording: str = ""  # these two are of the last description
    owner: int = NOWHERE
    introduced: int = 0  # how its first mention opened
    subject_count: int = 0
    pronoun: int = 0  # the kind of its last pronoun
    trust: float = 1.0  # the chance that its last mention other than a pronoun means the one named
    run: float = 1.0  # the chance that its pronouns since that mention have kept to it
    salience: float = 0.0  # as it was at the last mention; this fades quickly
    presence: float = 0.0  # and this slowly
    subject_in: int = LONG_AGO  # the last sentence with such a mention
    narrated_in: int = LONG_AGO
    anchored_in: int = LONG_AGO  # by a name or a description
    last_at: int = NOWHERE  # by the clock
    anchor_at: int = NOWHERE
    last: bytes = b""  # the vectors of those two mentions
    anchor: bytes = b""
    role: str = ""  # these are of the last mention
    verb: str = ""
    word: int = 0
    governor: int = NOWHERE
    quoted: bool = False
    paragraph: int = 0
    # Only where pronouns agree with nouns:
    concord: Gender | None = None  # the grammatical gender of its last noun
    kind: int = 0  # of its last mention
    subject_at: int = NOWHERE  # by the clock
    said_at: int = NOWHERE  # as the subject of a verb of saying
    topic_at: int = NOWHERE  # and of a main clause
    topic_in: int = LONG_AGO


def _pools() -> dict[int, dict[int, None]]:
    return {HE_OR_SHE: {}, IT: {}, THEY: {}}


class Entities(Struct):
    """Those that may be mentioned again."""

    known: dict[int, Entity] = {}
    count: int = 0
    sentence: int = 0
    paragraph: int = 0
    paragraph_from: int = 0  # its first sentence
    clock: int = 0  # counts the candidates of the third person
    pools: dict[int, dict[int, None]] = field(default_factory=_pools)  # by pronoun; the latest last
    by_word: dict[str, list[int]] = {}  # of a name, or the head of a description; the latest last
    spoke_in: tuple[int, int] = (LONG_AGO, LONG_AGO)  # the last "I" outside quotations, and inside

    def new(self) -> Entity:
        """An entity of which nothing is known. It is forgotten no sooner than one with a name."""
        entity = self.known[self.count] = Entity(self.count, sentence=self.sentence)
        self.count += 1
        return entity

    def get(self, number: int) -> Entity | None:
        """None if it has been forgotten."""
        return self.known.get(number)

    def keep(self, number: int) -> None:
        """Count a mention in the first or second person, so that a speaker is not forgotten."""
        if entity := self.known.get(number):
            entity.named_count += 1

    def file_under(self, word: str, entity: Entity) -> None:
        """Let a word recall an entity."""
        numbers = self.by_word.get(word)
        if numbers is None:
            self.by_word[word] = [entity.number]
        elif numbers[-1] != entity.number:
            if entity.number in numbers:
                numbers.remove(entity.number)
            elif len(numbers) >= _BY_WORD:
                numbers.remove(min(numbers, key=lambda each: self.known[each].named_count))
            numbers.append(entity.number)

    def forget_minor(self) -> None:
        """Make room, if there are too many."""
        if len(self.known) < MOST_ENTITIES:
            return
        latest = sorted(self.known.values(), key=lambda each: -each.sentence)
        named = [each for each in latest if each.name or each.named_count or not each.count]
        main = sorted(named, key=lambda each: -each.named_count)
        kept = {e.number for e in (*latest[:_LATEST], *named[:_LATEST_NAMED], *main[:_MAIN])}
        self.known = {number: each for number, each in self.known.items() if number in kept}
        for kind, pool in self.pools.items():
            self.pools[kind] = dict.fromkeys(filter(kept.__contains__, pool))
        current = {(word, each.number) for each in self.known.values() for word in _words(each)}
        filed, self.by_word = self.by_word, {}
        for word, numbers in filed.items():
            if numbers := [number for number in numbers if (word, number) in current]:
                self.by_word[word] = numbers


def _words(entity: Entity) -> list[str]:
    names = entity.names
    return [*entity.nouns, *(word for name in names for word in (*name.words, name.initials))]
