"""Says why a mention was given its entity."""

from semparse.document.coreference.ranker import PARTNER, SUBJECT, UPPER_SUBJECT, Scene, ties_of
from semparse.document.entities import BY_GIVEN_NAME, BY_NOUN, Entity
from semparse.document.mentions.candidates import Candidate

_GROUNDS = {
    "": "first mention",
    "name": "a form of the same name",
    "habit": "the one whom the text usually calls so",
    "acronym": "an acronym and its full name",
    "apposition": "in apposition",
    "just named": "describes what was just named",
    "reflexive": "a reflexive, bound by its subject",
    "doubled": "doubles a phrase of its clause",
    "singular they": "the only subject nearby, and nothing plural",
    "noun": "the same noun",
}
_TIES = {
    SUBJECT: "the subject above it",
    UPPER_SUBJECT: "a subject further above it",
    PARTNER: "said to be the same",
}
_GENDER_BY = {BY_GIVEN_NAME: "given name", BY_NOUN: "title or noun"}


def why(own: Candidate, entity: Entity, scene: Scene, grounds: str, chance: float) -> str:
    """In a few words. The entity is as it was before this mention."""
    if own.name and own.name.fixed:
        return "in the table of aliases"
    if grounds in _GROUNDS:
        return _GROUNDS[grounds]
    gap = scene.entities.sentence - entity.sentence
    facts = [f"last mentioned {gap} sentence{'s' * (gap > 1)} back" if gap else "in this sentence"]
    if tie := _TIES.get(ties_of(own, scene.at_word).get(entity.number, 0)):
        facts = [tie]
    elif entity.role == "subject":
        facts[0] += " as a subject"
    if own.name and entity.name:
        facts.append("a like name")
    elif own.lemma in entity.nouns:
        facts.append("the same noun")
    if own.gender and own.gender == entity.gender:
        facts.append(f"{own.gender} by {_GENDER_BY.get(entity.gender_by, 'earlier pronouns')}")
    return f"ranked first ({chance:.0%}): {', '.join(facts)}"
