"""What a mention adds to its entity."""

from semparse.document.coreference.concord import note_concord
from semparse.document.coreference.customs import adds_nothing
from semparse.document.entities import (
    BY_GIVEN_NAME,
    BY_NOUN,
    BY_PRONOUN,
    BY_PRONOUNS,
    Entities,
    Entity,
)
from semparse.document.mentions.candidates import HE_OR_SHE, IT, THEY, Candidate
from semparse.document.mentions.network import ANCHOR, LAST
from semparse.document.names.parts import Name, fullness

FAR = 64  # sentences; all distances from this one on are alike
QUICK_FADE = tuple(0.6**distance for distance in range(FAR + 1))
SLOW_FADE = tuple(0.93**distance for distance in range(FAR + 1))
_SUBJECT_WEIGHT = 2.0
_MOST_NAMES, _MOST_NOUNS = 8, 6
_NAME_VOTES = 2  # a description has one
_FIXED_VOTES = 1000
_KINDS = tuple(tuple(k for k in (HE_OR_SHE, IT, THEY) if k & bits) for bits in range(8))


def note(entities: Entities, entity: Entity, own: Candidate, quoted: bool, owner: int) -> None:
    """Record a mention. `owner` is the entity of its possessor."""
    now = entities.sentence
    weight = 1.0
    if own.role == "subject":
        weight, entity.subject_in = _SUBJECT_WEIGHT, now
        entity.subject_count += 1
    if entity.count:
        distance = min(now - entity.sentence, FAR)
        entity.salience *= QUICK_FADE[distance]
        entity.presence *= SLOW_FADE[distance]
    else:
        entity.plural, entity.introduced = own.plural, own.opening
    entity.salience += weight
    entity.presence += weight
    entity.count += 1
    entity.sentence, entity.last_at, entity.last = now, entities.clock, own.vector[LAST]
    entity.role, entity.verb, entity.word, entity.quoted = own.role, own.verb, own.word, quoted
    entity.paragraph, entity.governor = entities.paragraph, own.ties.governor
    if not quoted:
        entity.narrated_in = now
    if own.form == "pronoun":
        _note_pronoun(entity, own)
    else:
        entity.anchored_in, entity.anchor_at, entity.anchor = (
            now,
            entities.clock,
            own.vector[ANCHOR],
        )
        if own.gender and entity.gender_by < BY_NOUN:
            entity.gender, entity.gender_by = own.gender, BY_NOUN
        if own.name:
            _note_name(entities, entity, own, own.name)
        else:
            entity.wording, entity.owner = own.wording, owner
            if own.type and not entity.names:
                _vote(entity, own, 1)
        if own.lemma:
            if own.lemma not in entity.nouns:
                entity.nouns = (*entity.nouns[1 - _MOST_NOUNS :], own.lemma)
            entities.file_under(own.lemma, entity)
    if own.concord:
        note_concord(entities, entity, own, own.concord)
    if not (own.concord and own.form == "pronoun" and entity.suits):  # those suit too much to tell
        entity.suits |= own.suits
    for kind in _KINDS[entity.suits]:
        pool = entities.pools[kind]
        pool.pop(entity.number, None)
        pool[entity.number] = None


def pronoun_kind(own: Candidate) -> int:
    """What a pronoun suits. One of either number counts as singular."""
    return own.suits & (HE_OR_SHE | IT) or own.suits


def _note_pronoun(entity: Entity, own: Candidate) -> None:
    entity.pronoun = pronoun_kind(own)
    if not own.gender:
        return
    if not entity.type and (entity.names or not entity.nouns):
        entity.type = "person"
    elif entity.type == "organisation" and entity.names and entity.named_count == 1:
        entity.type, entity.type_lead = "person", _NAME_VOTES  # the tagger did not know the name
    entity.maleness += 1 if own.gender == "male" else -1
    if entity.gender_by < BY_NOUN and entity.maleness:
        gender = "male" if entity.maleness > 0 else "female"
        agreed = abs(entity.maleness) > 1 or (entity.gender_by and entity.gender == gender)
        entity.gender_by = BY_PRONOUNS if agreed else BY_PRONOUN
        entity.gender = "male" if entity.maleness > 0 else "female"


def _note_name(entities: Entities, entity: Entity, own: Candidate, name: Name) -> None:
    entity.named_count += 1
    if own.type:
        _vote(entity, own, _FIXED_VOTES if name.fixed else _NAME_VOTES)
    uses = dict(zip(entity.names, entity.uses, strict=True))
    uses[name] = uses.get(name, 0) + 1
    if name not in entity.names:
        names = [*entity.names]
        if len(names) == _MOST_NAMES:
            names.remove(min(names[1:], key=uses.__getitem__))
        names = sorted((*names, name), key=fullness, reverse=True)
        if not adds_nothing(names[0], entity):
            entity.name = names[0].shown
        entity.names = tuple(names)
        if name.usual_gender and not entity.gender and own.type == "person":
            entity.gender, entity.gender_by = name.usual_gender, BY_GIVEN_NAME
        for word in (*name.words, name.initials) if name.initials else name.words:
            entities.file_under(word, entity)
    entity.uses = tuple([uses[each] for each in entity.names])


def _vote(entity: Entity, own: Candidate, votes: int) -> None:
    """The type that most mentions give wins."""
    entity.type_lead += votes if own.type == entity.type else -votes
    if entity.type_lead < 0:
        entity.type, entity.type_lead = own.type, -entity.type_lead
