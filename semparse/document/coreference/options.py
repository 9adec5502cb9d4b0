"""The entities that a mention may mean, by agreement and by its words."""

from collections.abc import Container
from itertools import islice

from semparse.document.coreference.customs import is_kin, without_women_by_surname
from semparse.document.entities import BY_NOUN, BY_PRONOUNS, Entities, Entity
from semparse.document.mentions.candidates import DEFINITE, HE_OR_SHE, IT, NOWHERE, THEY, Candidate
from semparse.document.names.parts import Likeness, Name, likeness

_SEARCHED = 40  # of the latest entities that suit a pronoun
_LATEST, _MOST = 8, 11  # options; those after the latest must have been mentioned:
_OFTEN = 3
_BY_NOUN, _BY_TYPE = 4, 6  # options of a description
_NEAR, _NEAR_FOR_A_NAME, _JUST_NAMED = 12, 2, 2  # sentences
_OTHER_GENDER, _NO_PERSON = 0.08, 0.15  # the ranker has seen too few such rivals to shun them
_ESTABLISHED = 3  # uses of a title and surname, after which a fuller name is a relative's


def for_pronoun(own: Candidate, entities: Entities, barred: int | None) -> list[Entity]:
    """The latest that agree with it, the latest first."""
    known, gender, kind = entities.known, own.gender, own.suits
    options: list[Entity] = []
    for number in islice(reversed(entities.pools[kind]), _SEARCHED):
        entity = known[number]
        if number == barred or (len(options) >= _LATEST and entity.count < _OFTEN):
            continue
        if (
            entity.gender_by >= BY_PRONOUNS
            and entity.gender != gender
            and (gender or entity.type == "person")
            and not entity.plural
        ):
            continue
        options.append(entity)
        if len(options) == _MOST:
            break
    return options


def with_agreement(own: Candidate, rivals: list[Entity], chances: list[float]) -> list[float]:
    """Lower the chances of things for "he" or "she", and of the other gender if one agrees."""
    other = _OTHER_GENDER if any(each.gender == own.gender for each in rivals) else 1.0
    return [
        chance if each.gender == own.gender
        else chance * other if each.gender
        else chance if each.type == "person" or each.name else chance * _NO_PERSON
        for chance, each in zip(chances, rivals, strict=True)
    ]  # fmt: skip


def for_description(own: Candidate, entities: Entities) -> list[Entity]:
    """Those with its noun and, if it is definite, the latest of its type."""
    known = entities.known
    sharing = [known[number] for number in reversed(entities.by_word.get(own.lemma, ()))]
    options = [each for each in sharing if agrees(own, each) and not _contrasts(own, each)]
    del options[_BY_NOUN:]
    if own.opening >= DEFINITE:
        taken = [each.number for each in options]
        options += [each for each in _of_type(own, entities, _NEAR) if each.number not in taken]
    return options


def just_named(own: Candidate, entities: Entities, nouns: Container[str]) -> Entity | None:
    """The bearer of a name that has this noun in it, or for one of `nouns`, an organisation."""
    known, since = entities.known, entities.sentence - _JUST_NAMED
    for number in reversed(entities.by_word.get(own.lemma, ())):
        entity = known[number]
        if entity.sentence >= since:
            named = entity.name and entity.type in ("organisation", "place")
            return entity if named else None
    if own.lemma not in nouns:
        return None
    bodies = []
    for number in reversed(entities.pools[IT]):
        if known[number].sentence < since:
            break
        if known[number].name and known[number].type == "organisation":
            bodies.append(known[number])
    return max(bodies, key=lambda each: (each.subject_in, each.salience), default=None)


def _contrasts(own: Candidate, entity: Entity) -> bool:
    """As "the waiting room" and "the dining room" do. A person may be called many things."""
    if own.type == "person" or not own.wording or not entity.wording:
        return False
    return set(own.wording.split()).isdisjoint(entity.wording.split())


def unnamed(own: Candidate, entities: Entities) -> list[Entity]:
    """Those just described that a new name may belong to."""
    if own.type != "person":
        return []
    return [each for each in _of_type(own, entities, _NEAR_FOR_A_NAME) if not each.name]


def _of_type(own: Candidate, entities: Entities, reach: int) -> list[Entity]:
    pool = entities.pools[THEY if own.plural else HE_OR_SHE if own.type == "person" else IT]
    known, since, found = entities.known, entities.sentence - reach, list[Entity]()
    for number in islice(reversed(pool), _SEARCHED):
        entity = known[number]
        if entity.sentence < since or len(found) == _BY_TYPE:
            break
        if entity.sentence == entities.sentence and entity.governor == own.ties.governor != NOWHERE:
            continue  # two parts of one phrase
        if (
            entity.type == own.type
            and (entity.name or own.type == "person")
            and agrees(own, entity)
        ):
            found.append(entity)
    return found


def agrees(own: Candidate, entity: Entity) -> bool:
    """In number, and in gender where the text has shown it."""
    if own.gender and entity.gender_by >= BY_PRONOUNS and own.gender != entity.gender:
        return False
    return own.plural == entity.plural or entity.type == "organisation"


def namesakes(own: Candidate, name: Name, entities: Entities) -> list[tuple[Likeness, Entity]]:
    """Those whose names are like this one, and how; the likest and then the latest first."""
    by_word, words = entities.by_word, name.words
    numbers = [*by_word.get(words[0], ())]
    if len(words) > 1:
        numbers += [*by_word.get(words[-1], ()), *by_word.get(name.initials, ())]
    if name.surname:
        numbers += by_word.get(name.surname, ())
    found = []
    for number in dict.fromkeys(numbers):
        entity = entities.known[number]
        if entity.names and (like := _likeness(own, name, entity)) > Likeness.OVERLAP:
            found.append((like, entity))
    found = without_women_by_surname(name, found)
    if len(words) > 1 and not name.title and by_word.get(words[0]):
        # Someone else has this given name, so it is no news about a Mrs of that surname.
        found = [(like, e) for like, e in found if like != Likeness.SURNAME or not e.names[0].wife]
    return sorted(found, key=lambda each: (-each[0], -each[1].last_at))[:_MOST]


def is_plain(own: Candidate, name: Name, found: list[tuple[Likeness, Entity]]) -> bool:
    """Whether a name is surely that of the first of its namesakes."""
    like, entity = found[0]
    people = own.type == entity.type == "person"
    if len(found) > 1 and people and len(name.words) == 1 and not (name.title or name.fixed):
        return False  # several people bear it
    if like >= Likeness.ACRONYM:
        return like != Likeness.FULL or people or own.type == entity.type == "organisation"
    if name.coined and len(found) == 1 and entity.type in ("person", "organisation"):
        return True
    return people and (len(found) == 1 or found[1][0] < like)


def _likeness(own: Candidate, name: Name, entity: Entity) -> Likeness:
    fullest = entity.names[0]
    if name.fixed and fullest.fixed:
        return Likeness.SAME if name.shown == fullest.shown else Likeness.CLASH
    if name in entity.names:
        return Likeness.SAME
    likes = [likeness(name, other) for other in entity.names]
    best = max(likes)
    if best in (Likeness.SAME, Likeness.ACRONYM):
        return best
    if Likeness.CLASH in likes or own.plural != entity.plural or is_kin(own, name, entity, best):
        return Likeness.CLASH
    if len(name.words) > 1 and len(fullest.words) > 1 and likes[0] <= Likeness.OVERLAP:
        return likes[0]  # two full names that only share a short form
    return Likeness.CLASH if _is_relative(name, entity, best) else best


def _is_relative(name: Name, entity: Entity, like: Likeness) -> bool:
    """Whether gender or titles show that a like name is someone else's."""
    is_surname = like == Likeness.SURNAME and len(name.words) == 1  # whatever else it may be
    gender = name.gender or (None if is_surname else name.usual_gender)
    shown = name.gender or entity.gender_by == BY_NOUN or len(name.words) > 1
    if gender and entity.gender and gender != entity.gender and shown:
        return True
    titled = next((other for other in entity.names if other.title), None)
    if not titled or not name.title:
        return False
    if name.wife != titled.wife and not (entity.gender if name.wife else gender):
        return True
    fuller = bool(name.standing) and len(name.words) > len(entity.names[0].words)
    return fuller and like == Likeness.SURNAME and entity.named_count >= _ESTABLISHED
