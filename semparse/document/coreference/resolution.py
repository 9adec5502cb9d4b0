"""Coreference of names, descriptions and pronouns of the third person."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from semparse.document.blocks import Draft, Referent
from semparse.document.conventions import conventions_of
from semparse.document.coreference import concord, options
from semparse.document.coreference.customs import usual_bearer
from semparse.document.coreference.noting import note
from semparse.document.coreference.ranker import Chooser, Scene, features_of
from semparse.document.coreference.reasons import why
from semparse.document.entities import Entities, Entity
from semparse.document.links import Reason
from semparse.document.mentions.candidates import (
    DEFINITE,
    GROUP,
    HE_OR_SHE,
    INDEFINITE,
    IT,
    NOWHERE,
    STEP,
    THEY,
    Candidate,
    in_turn,
)
from semparse.document.names.parts import Likeness, Name, abbreviates
from semparse.language import Language
from semparse.text.breaks import Break

SURE = 0.75  # the chance from which a mention is given its entity's name
_SURE_PRONOUN, _SURE_RUN = 0.6, 0.4  # the same for a pronoun, and for the run of them that it ends
_SURE_BY_CONCORD = 0.55  # for any mention, where pronouns agree with nouns; chosen on AnCora
_FRESH_START = 0.1  # the chance that a pronoun is right though the one before it was wrong
_LEAST_ODDS = {HE_OR_SHE: 0.2, IT: 0.5, THEY: 0.3}  # of a pronoun's best entity against a new one
_LEAST_ODDS_BY_CONCORD = 0.5
_LEAST_ODDS_OF_ANOTHER_NOUN = 2.0
_SAME_THING = 12  # sentences


class Link(NamedTuple):
    """A mention's entity, or None for a new one; how likely that is; and on what grounds."""

    entity: Entity | None
    chance: float = 1.0
    grounds: str = ""


_NEW = Link(None)


class Resolver:
    """Chooses each mention's entity. All that it remembers of a document is in `Entities`."""

    def __init__(self, language: Language, chooser: Chooser) -> None:
        self._chooser, self._bodies = chooser, language.words["organisation noun"]
        self._conventions = conventions_of(language)

    def resolve(self, block: Sequence[Draft], entities: Entities) -> None:
        """Fill in the referents of the third person."""
        entities.forget_minor()
        for draft in block:
            candidates, at_word = draft.observation.candidates, dict[int, int]()
            if draft.observation.speech.opens >= Break.LINE:
                entities.paragraph += 1
                entities.paragraph_from = entities.sentence
            scenes = Scene(entities, at_word, False), Scene(entities, at_word, True)
            if self._conventions.grammatical_gender:
                concord.note_speakers(entities, candidates, draft.quoted)
            for at in in_turn(candidates):
                scene = scenes[draft.quoted[at]]
                draft.referents[at] = self._referent(candidates[at], scene, draft.reasons)
                entities.clock += 1
            entities.sentence += 1

    def _referent(
        self, own: Candidate, scene: Scene, reasons: list[Reason] | None
    ) -> Referent | None:
        entities, at_word, quoted = scene
        if own.name:
            entity, chance, grounds = self._by_name(own, own.name, scene)
        elif own.form == "pronoun":
            entity, chance, grounds = self._by_pronoun(own, scene)
            if entity is None and own.may_be_empty:
                return None
        else:
            entity, chance, grounds = self._by_description(own, scene)
        if entity is None:
            entity = entities.new()
        elif grounds == "ranked" and concord.is_ambiguous(own, entity, entities, quoted):
            chance /= 2
        if own.form == "pronoun":
            entity.run = chance * (_FRESH_START + (1 - _FRESH_START) * entity.run)
        if not own.name:
            chance *= entity.trust
        if reasons is not None:
            reasons.append(Reason(own.start, own.end, why(own, entity, scene, grounds, chance)))
        note(entities, entity, own, quoted, at_word.get(own.ties.owner, NOWHERE))
        sure = _SURE_PRONOUN if own.form == "pronoun" else SURE
        sure = _SURE_BY_CONCORD if own.concord else sure
        if own.form == "pronoun":
            is_sure = chance >= sure and entity.run * entity.trust >= _SURE_RUN
        else:
            entity.trust = 1.0 if own.name or not entity.name else chance
            entity.run, is_sure = 1.0, chance >= sure
        at_word[own.word] = entity.number
        if own.opening == GROUP:
            at_word[own.ties.partner] = entity.number
        if is_sure:
            return Referent(entity.number, entity.name)
        return Referent(entity.number, own.name.shown if own.name else None)

    def _by_pronoun(self, own: Candidate, scene: Scene) -> Link:
        barred = scene.at_word.get(own.ties.disjoint)
        if own.concord:
            if binding := _entity_at(own.ties.binder, scene):
                is_reflexive = own.ties.binder == own.ties.subject
                return Link(binding, binding.run, "reflexive" if is_reflexive else "doubled")
            return self._ranked(own, concord.options_of(own, scene.entities, barred), scene, {})
        rivals = options.for_pronoun(own, scene.entities, barred)
        if own.ties.binder != NOWHERE:
            binder = scene.at_word.get(own.ties.binder)
            if bound := [each for each in rivals if each.number == binder]:
                return Link(bound[0], 1.0, "reflexive")
        link = self._ranked(own, rivals, scene, {})
        doubtful = own.plural and (link is _NEW or link.chance < SURE)
        return (doubtful and _singular_they(own, rivals, scene)) or link

    def _by_name(self, own: Candidate, name: Name, scene: Scene) -> Link:
        found, partner = options.namesakes(own, name, scene.entities), _partner(own, scene)
        spelt = partner and any(name.initials == each.initials for each in partner.names)
        if partner and partner.names and self._conventions.loose_acronyms and not name.fixed:
            one, other = sorted((name, partner.names[0]), key=lambda each: len(each.words))
            if own.type != "person" and partner.type != "person" and abbreviates(one, other):
                return Link(partner, 1.0, "acronym")
        if spelt and name.initials and not name.fixed and len(name.words) == 1:
            return Link(partner, 1.0, "acronym")
        if not found:
            return self._first_naming(own, name, scene, partner)
        like, entity = found[0]
        if options.is_plain(own, name, found):
            return Link(entity, 1.0, "acronym" if like == Likeness.ACRONYM else "name")
        if name.fixed:
            return _NEW
        if usual := usual_bearer(name, [each for _, each in found], scene.entities.sentence):
            return Link(usual, 1.0, "habit")
        likes = {each.number: int(like) for like, each in found}
        rivals = sorted((each for _, each in found), key=lambda each: -each.last_at)
        link = self._ranked(own, rivals, scene, likes)
        return Link(entity, 1.0, "name") if link is _NEW and like == Likeness.SAME else link

    def _first_naming(
        self, own: Candidate, name: Name, scene: Scene, partner: Entity | None
    ) -> Link:
        """A new name may be that of someone who has only been described."""
        partner = None if partner and partner.name else partner
        if partner and own.role == "apposition":
            return Link(partner, 1.0, "apposition")
        rivals = [] if name.fixed else options.unnamed(own, scene.entities)
        likes = {each.number: int(Likeness.OVERLAP) for each in rivals if own.lemma in each.nouns}
        return self._ranked(own, _with(rivals, partner), scene, likes)

    def _by_description(self, own: Candidate, scene: Scene) -> Link:
        if own.opening == GROUP:
            return _NEW
        entities = scene.entities
        if own.turn > STEP * own.word and (bearer := _entity_at(own.ties.partner, scene)):
            people = [own.type, bearer.type].count("person")  # it has waited for its name
            if people > 1 or (not people and own.ties.binder != NOWHERE):
                return Link(bearer, 1.0, "apposition")
            return self._ranked(own, [bearer], scene, {})
        partner = _partner(own, scene) if own.ties.partner != NOWHERE else None
        if partner and own.role == "apposition" and own.type == partner.type == "person":
            return Link(partner, 1.0, "apposition")
        short = own.opening == DEFINITE and not own.wording and not own.plural
        short &= own.type != "person"
        named = options.just_named(own, entities, self._bodies) if short else None
        if own.concord and own.opening != INDEFINITE:  # its corpus has chains of every type
            rivals = _with(_with(options.for_description(own, entities), named), partner)
            return self._ranked(own, rivals, scene, {})
        if named:
            return Link(named, 1.0, "just named")
        if own.opening == INDEFINITE or not own.type:
            if partner:
                return self._ranked(own, [partner], scene, {})
            return _NEW if own.opening == INDEFINITE else _same_thing(own, scene)
        return self._ranked(own, _with(options.for_description(own, entities), partner), scene, {})

    def _ranked(
        self, own: Candidate, rivals: list[Entity], scene: Scene, likes: Mapping[int, int]
    ) -> Link:
        if not rivals:
            return _NEW
        features = features_of(own, rivals, scene, likes)
        chances = self._chooser.chances(own, rivals, features, scene.entities.clock)
        if own.concord and own.concord.kind:
            chances = concord.with_sense(own.concord, rivals, chances)
        *chances, new = chances
        if own.gender and own.form == "pronoun" and not own.concord:
            chances = options.with_agreement(own, rivals, chances)
        best = max(chances)
        entity, least = rivals[chances.index(best)], 1.0
        if own.form == "pronoun":
            least = _LEAST_ODDS_BY_CONCORD if own.concord else _LEAST_ODDS[own.suits]
        elif not own.name and own.lemma not in entity.nouns:
            least = _LEAST_ODDS_OF_ANOTHER_NOUN
        return Link(entity, best / (new + sum(chances)), "ranked") if best > new * least else _NEW


def _singular_they(own: Candidate, rivals: list[Entity], scene: Scene) -> Link | None:
    """Where nothing plural is in sight, "they" is a recent subject whose gender is not known."""
    since, subject = scene.entities.sentence - 1, scene.at_word.get(own.ties.subject)
    people = [each for each in rivals if each.type == "person" and each.subject_in >= since]
    if len(people) != 1 or any(_is_several(e) for e in rivals if e.sentence >= since):
        return None
    bound = own.role == "owner" and people[0].number == subject
    return Link(people[0], SURE, "singular they") if bound or not people[0].gender else None


def _is_several(entity: Entity) -> bool:
    return entity.plural or entity.type == "organisation"


def _entity_at(word: int, scene: Scene) -> Entity | None:
    return scene.entities.get(scene.at_word.get(word, NOWHERE))


def _partner(own: Candidate, scene: Scene) -> Entity | None:
    entity = _entity_at(own.ties.partner, scene)
    return entity if entity and options.agrees(own, entity) else None


def _with(rivals: list[Entity], other: Entity | None) -> list[Entity]:
    return rivals if other is None or any(each is other for each in rivals) else [other, *rivals]


def _same_thing(own: Candidate, scene: Scene) -> Link:
    """A thing is the latest with its noun, if their owners and modifiers allow."""
    entities, owner = scene.entities, scene.at_word.get(own.ties.owner, NOWHERE)
    for number in reversed(entities.by_word.get(own.lemma, ())):
        entity = entities.known[number]
        if entity.sentence < entities.sentence - _SAME_THING:
            break
        if entity.plural == own.plural and own.lemma in entity.nouns and not entity.type:
            if own.opening == DEFINITE and not own.wording:
                return Link(entity, 1.0, "noun")
            if own.wording == entity.wording and owner == entity.owner:
                return Link(entity, 1.0, "noun")
    return _NEW
