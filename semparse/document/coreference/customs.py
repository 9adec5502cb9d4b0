"""How a long text keeps apart those who share a name. Excerpts are too short to learn this from."""

from collections.abc import Sequence

from semparse.document.entities import Entity
from semparse.document.mentions.candidates import Candidate
from semparse.document.names.parts import Likeness, Name

HABIT = 3  # uses of one form of a name, from which the text is taken to keep to it

Namesakes = list[tuple[Likeness, Entity]]


def usual_bearer(name: Name, bearers: Sequence[Entity], sentence: int) -> Entity | None:
    """Who far more often than the rest goes by this very form, unless another was just named."""
    ranked = sorted(bearers, key=lambda each: -_uses(each, name))
    usual, *others = ranked
    if _uses(usual, name) < HABIT * max([1, *(_uses(each, name) for each in others)]):
        return None
    is_rival = any(_uses(each, name) and each.anchored_in >= sentence - 1 for each in others)
    return None if is_rival else usual


def without_women_by_surname(name: Name, found: Namesakes) -> Namesakes:
    """Where a Mr and a Mrs or Miss share a surname, the surname alone is his."""
    if name.title or len(name.words) > 1 or len(found) == 1:
        return found
    others = [each for each in found if not _is_titled_woman(each[1], name.words[0])]
    return others if any(each.gender == "male" for _, each in others) else found


def is_kin(own: Candidate, name: Name, entity: Entity, like: Likeness) -> bool:
    """Whether a new form, though like an entity's names, breaks with how it has been called."""
    fullest, known = entity.names[0], entity.named_count >= HABIT
    longer = len(name.words) > len(fullest.words)
    if entity.type != "person":
        return longer and entity.type == "place"  # the Ohio River is not Ohio
    if own.plural and bool(name.title) != bool(fullest.title):
        return True  # the Miss Greys are not the Greys
    if name.wife:  # "Mrs Dashwood" is no one who may be a man, or who goes by "Elinor"
        is_other = entity.gender != "female" or _goes_by_first_name(entity)
        return is_other and not any(each.wife for each in entity.names)
    if longer and fullest.wife and not name.title and name.usual_gender != "female":
        return True
    if not (known and longer):
        return False
    if own.type != "person":
        return own.type is not None
    if like == Likeness.FIRST_WORDS:  # the word after "Mr" is no first name
        return not name.title and fullest.gender == "male" and len(fullest.words) == 1
    if like == Likeness.SURNAME:
        return not name.title and (fullest.wife or _may_be_a_relative(name, entity))
    return like == Likeness.FULL and name.words[0] not in fullest.words and len(fullest.words) > 1


def adds_nothing(name: Name, entity: Entity) -> bool:
    """Whether a form only dresses up a first name in long use: "Miss Lucy", "Naughty Cecil".

    An entity keeps its name then, so that its rows count together.
    """
    shown = next((each for each in entity.names if each.shown == entity.name), None)
    if not shown or name.fixed or not shown.usual_gender or _uses(entity, shown) < HABIT:
        return False
    is_given = len(name.words) > len(shown.words) and name.usual_gender
    return name.words[-len(shown.words) :] == shown.words and not is_given


def _uses(entity: Entity, name: Name) -> int:
    forms = zip(entity.names, entity.uses, strict=True)
    return sum(uses for each, uses in forms if (each.words, each.title) == (name.words, name.title))


def _may_be_a_relative(name: Name, entity: Entity) -> bool:
    """Whether a first name of unknown gender comes to one who is known by title and surname."""
    fullest = entity.names[0]
    return not name.usual_gender and bool(fullest.standing) and _uses(entity, fullest) >= HABIT


def _is_titled_woman(entity: Entity, surname: str) -> bool:
    return any(each.gender == "female" and each.words[-1] == surname for each in entity.names)


def _goes_by_first_name(entity: Entity) -> bool:
    fullest = entity.names[0]
    if len(fullest.words) == 1:
        return bool(fullest.usual_gender) and _uses(entity, fullest) >= HABIT
    return any(each.words == fullest.words[:1] for each in entity.names)
