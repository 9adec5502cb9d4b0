"""Where pronouns agree with nouns, anything may be meant: who the options are, and their features.

An unspoken subject shows only its number, so it is found by who has lately been a subject.
"""

from collections.abc import Sequence
from itertools import islice

from semparse.document.entities import BY_PRONOUNS, LONG_AGO, Entities, Entity
from semparse.document.mentions.candidates import (
    ANYTHING,
    DIRECT,
    HE_OR_SHE,
    NOWHERE,
    UNSPOKEN,
    Candidate,
    Concord,
)

FEATURES = 11  # of an option, before the ranker's own
_SEARCHED = 80  # of the latest entities
_LATEST, _MOST = 5, 12  # options; those after the latest must stand out
_LATE_SUBJECT = 3  # sentences
_LATE_SPEAKER = 2  # sentences since the first person, in which an ending may be the speaker's
_UNLIKELY = 0.05
_CLAUSE_ODDS = (
    4.0  # by which its verb makes it likelier or less likely that an object means no phrase
)
_KINDS = UNSPOKEN + 1  # of pronoun, with none
_NAME = _KINDS  # as the kind of a last mention
_ROLES = ("subject", "object", "recipient", "modifier", "oblique", "owner", "apposition", "agent")
_ROLE_NUMBERS = {role: number for number, role in enumerate(_ROLES, 1)}
_TYPES = {None: 0, "person": 1, "organisation": 2, "place": 3}


def options_of(own: Candidate, entities: Entities, barred: int | None) -> list[Entity]:
    """The latest that agree with a pronoun, and earlier subjects and people; the latest first."""
    known, since = entities.known, entities.sentence - _LATE_SUBJECT
    options: list[Entity] = []
    for number in islice(reversed(entities.pools.get(ANYTHING, {})), _SEARCHED):
        entity = known[number]
        if number == barred or not _may_mean(own, entity):
            continue
        is_person = entity.type == "person"
        stands_out = entity.subject_in >= since or (is_person and (entity.name or entity.count > 1))
        if len(options) < _LATEST or stands_out or entity.subject_count > 1:
            options.append(entity)
            if len(options) == _MOST:
                break
    return options


def _may_mean(own: Candidate, entity: Entity) -> bool:
    if own.suits != ANYTHING and own.plural != entity.plural:
        return (
            own.plural
            and (entity.type == "organisation" or not entity.suits & HE_OR_SHE)
            and (entity.subject_count > 0)
        )
    if own.suits == HE_OR_SHE and not entity.suits & HE_OR_SHE:
        return False
    gender = own.concord and own.concord.gender
    if gender and entity.concord and not entity.suits & HE_OR_SHE and not own.unspoken:
        return gender == entity.concord
    is_known = entity.gender_by >= BY_PRONOUNS and entity.type == "person" and not entity.plural
    return not (gender and is_known and gender not in (entity.gender, entity.concord))


def with_sense(own: Concord, rivals: Sequence[Entity], chances: list[float]) -> list[float]:
    """Correct the ranker where news has taught it too little. The last chance is a new entity's."""
    *known, new = chances
    for at, entity in enumerate(rivals):
        is_other_sex = own.gender and entity.gender and own.gender != entity.gender
        if entity.type == "person" and (own.of_things or (is_other_sex and not entity.plural)):
            known[at] *= _UNLIKELY
    if own.kind == DIRECT:
        new *= _CLAUSE_ODDS if own.may_be_clause else 1 / _CLAUSE_ODDS
    return [*known, new]


def is_ambiguous(own: Candidate, entity: Entity, entities: Entities, quoted: bool) -> bool:
    """Whether a pronoun may as well mean the speaker, the listener, or the last one to act."""
    concord = own.concord
    if concord is None:
        return False
    if concord.may_be_listener or (concord.asks and quoted and not entity.quoted):
        return True
    if entity.sentence == entities.sentence and entity.quoted == quoted:
        return False
    return _may_be_speaker(concord, entities, quoted) or (
        own.unspoken and not quoted and _has_rival(own, entity, entities)
    )


def _has_rival(own: Candidate, entity: Entity, entities: Entities) -> bool:
    return any(
        each.topic_at > entity.topic_at and each.type == "person" and not each.quoted
        for each in options_of(own, entities, None)
        if each.plural == own.plural and each.topic_in >= entities.sentence - 1
    )


def _may_be_speaker(concord: Concord, entities: Entities, quoted: bool) -> bool:
    since = entities.sentence - entities.spoke_in[quoted]
    return concord.may_be_speaker and since <= _LATE_SPEAKER


def note_speakers(
    entities: Entities, candidates: Sequence[Candidate], quoted: Sequence[bool]
) -> None:
    """Record where a sentence has the first person singular."""
    for own, inside in zip(candidates, quoted, strict=True):
        if own.person == 1 and not own.plural:
            outer, inner = entities.spoke_in
            entities.spoke_in = (outer, entities.sentence) if inside else (entities.sentence, inner)


def note_concord(entities: Entities, entity: Entity, own: Candidate, concord: Concord) -> None:
    """Record what a mention offers to later pronouns."""
    entity.kind = _NAME if own.name else concord.kind
    if concord.gender and (own.form != "pronoun" or not entity.concord):
        entity.concord = concord.gender
    if own.role == "subject":
        entity.subject_at = entities.clock
        if concord.main:
            entity.topic_at, entity.topic_in = entities.clock, entities.sentence
        if concord.says:
            entity.said_at = entities.clock
    pool = entities.pools.setdefault(ANYTHING, {})
    pool.pop(entity.number, None)
    pool[entity.number] = None


def concord_features(
    own: Candidate,
    options: Sequence[Entity],
    entities: Entities,
    quoted: bool,
    ties: Sequence[int],
) -> list[tuple[int, ...]]:
    """A row for each option. `ties` say how the syntax ties each to the mention."""
    concord, now = own.concord, entities.sentence
    assert concord
    kind, gender = concord.kind, concord.gender
    subjects = _ranks([each.subject_at for each in options], 4)
    topics = _ranks([each.topic_at for each in options], 3)
    sayers = _ranks([each.said_at for each in options], 3)
    people = _ranks([each.last_at if each.type == "person" else NOWHERE for each in options], 3)
    crowd = min(sum(each.type == "person" and each.sentence >= now - 1 for each in options), 3)
    deixis = _may_be_speaker(concord, entities, quoted) + 2 * concord.may_be_listener
    deixis += 4 * concord.asks + 8 * (entities.spoke_in[True] >= now - 1)
    words, rows = set(own.wording.split()), list[tuple[int, ...]]()
    for at, entity in enumerate(options):
        gap, known = min(now - entity.sentence, 2), entity.concord or entity.gender
        agrees = 0 if not gender else 1 if not known else 2 + (gender in (known, entity.gender))
        topical = 0 if entity.topic_in == LONG_AGO else 1 + min(now - entity.topic_in, 4)
        in_name = bool(words and entity.names) and not words.isdisjoint(entity.names[0].words)
        alike = bool(words) and not words.isdisjoint(entity.wording.split())
        rows.append((
            1 + kind + _KINDS * (own.plural + 2 * entity.plural),
            1 + agrees + 4 * _TYPES[entity.type],
            1 + kind + _KINDS * subjects[at],
            1 + topics[at] + 4 * topical,
            1 + sayers[at] + 4 * concord.says + 12 * quoted,
            1 + entity.kind + (_NAME + 1) * gap,
            1 + kind + _KINDS * min(ties[at] - 1, 4),
            1 + _ROLE_NUMBERS.get(entity.role, 0) + (len(_ROLES) + 1) * gap,
            1 + people[at] + 4 * crowd,
            1 + deixis if kind else 17 + in_name + 2 * alike,
            1 + kind + _KINDS * _TYPES[entity.type],
        ))  # fmt: skip
    return rows


def _ranks(times: list[int], most: int) -> list[int]:
    """For each time, its place from the latest, from 1 to `most`; 0 for one that never was."""
    order = sorted(times, reverse=True)
    return [0 if time == NOWHERE else min(order.index(time) + 1, most) for time in times]
