"""Which verbs of a text can answer for the verb of a question, and how their places line up."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from semparse.frames.inventory import load_inventory
from semparse.frames.lookup import UnitEntry, look_up
from semparse.frames.rules import FrameRule
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import verb_category
from semparse.query.claims import ACTOR, OBJECT
from semparse.query.words import link_verb, plain_frames
from semparse.support.errors import SemparseError
from semparse.text.stems import alike

RELATIONS, VERSION = "frame-relations.tsv", "1"
_SYNONYM, _SPECIFIC, _FRAME, _CONVERSE = 0.92, 0.85, 0.85, 0.82
_MOST_SENSES = 3
_USUAL = 0.2  # the share of a place's uses that makes a role one of its own

_framenet = cache(lambda: load_inventory("framenet"))


class Bridge(NamedTuple):
    """One way from a verb of the text to the question's."""

    score: float
    note: str = ""
    # For each place of the question's verb, those of the text's. `@to` is a preposition's.
    # None: they are the same. A place that is left out is the same too, if it is a circumstance.
    places: Mapping[str, frozenset[str]] | None = None
    frame: str | None = None  # the frame that the text's verb must evoke
    partial: bool = False  # the question's verb says more than the text's


@lru_cache(1 << 16)
def bridges(asked: str, found: str, language: Language) -> tuple[Bridge, ...]:
    """The ways in which a clause with the verb `found` may answer one with `asked`."""
    own = [Bridge(1.0)] if asked == found else []
    if link_verb(language) in (asked, found):
        return tuple(own)
    note = f'"{found}" is taken as "{asked}"'.replace("_", " ")
    turned = [*_converses(asked, found, note * (asked != found), language)]
    if own or (
        are_opposed(asked, found, language)
        and not (turned or _frames(asked, found, note, language))
    ):
        return (*own, *turned)
    turned += _frames(asked, found, note, language)
    if found in alike("like verbs", asked, language):
        return (Bridge(_SYNONYM, note), *turned)
    if any(bridge.places and ACTOR not in bridge.places.get(ACTOR, ACTOR) for bridge in turned):
        return tuple(turned)  # WordNet has "sell" under "give", but the sides differ
    wanted, senses, vague = (
        _senses(asked, language),
        _senses(found, language),
        language.words["vague"],
    )
    is_loose = language.facts["synonyms"] != ["sure"]
    if wanted & senses:
        turned.append(Bridge(_SYNONYM, note, partial=is_loose))
    elif asked not in vague and any(
        wanted & wordnet.ancestors(s) for s in _senses(found, language, 1)
    ):
        turned.append(Bridge(_SPECIFIC, note, partial=is_loose))
    elif found not in vague and any(
        senses & {*wordnet.hypernyms(s)} for s in _senses(asked, language, 1)
    ):
        turned.append(Bridge(_SPECIFIC, f'the text says only "{found}"', partial=True))
    return tuple(turned)


def _senses(verb: str, language: Language, most: int = _MOST_SENSES) -> frozenset[int]:
    found = verb_category(verb, language)
    if "_" in verb and not wordnet.senses(verb, "v", language):
        return frozenset(found.senses[:1])
    return frozenset(
        found.senses[: 1 if verb in language.words["vague"] else min(most, found.common)]
    )


def are_opposed(one: str, other: str, language: Language) -> bool:
    """Whether WordNet gives two verbs as opposites."""
    opposites = {each for s in wordnet.senses(one, "v", language) for each in wordnet.antonyms(s)}
    return not opposites.isdisjoint(wordnet.senses(other, "v", language))


def _converses(asked: str, found: str, note: str, language: Language) -> Iterator[Bridge]:
    is_open = found in language.words.optional("has two recipients")
    return (
        Bridge(_CONVERSE, note, places, partial=is_open)
        for places in _converse_places(language).get((asked, found), ())
    )


@cache
def _converse_places(language: Language) -> dict[tuple[str, str], list[dict[str, frozenset[str]]]]:
    found = defaultdict(list)
    for first, *others in language.words.rows("converse"):
        for pair in ((first, other) for other in others):
            for one, other in (pair, pair[::-1]):
                (verb, places), (its_verb, its_places) = one.split(":"), other.split(":")
                lined = zip(places.split(","), its_places.split(","), strict=False)
                found[verb, its_verb].append({own: frozenset([its]) for own, its in lined})
    return dict(found)


@cache
def _relations(language: Language) -> dict[tuple[str, str], dict[str, str]]:
    header, *lines = language.table(RELATIONS) or [[]]
    if header != ["version", VERSION] or any(len(line) != 3 for line in lines):
        raise SemparseError(f"{RELATIONS}: not a table of version {VERSION}, with three columns")
    return {
        (frame, implied): {pair.partition(":")[0]: pair.partition(":")[2] for pair in roles.split()}
        for frame, implied, roles in lines
    }


@cache
def _verbs(language: Language) -> dict[str, list[str]]:
    """Each verb of the frames that can join two verbs, with those frames."""
    if not plain_frames(language):
        return {}
    inventory, verbs = _framenet(), defaultdict(list)
    for unit, frame in zip(inventory.units, inventory.sense_frames.tolist(), strict=True):
        if unit.endswith(".v") and inventory.frames[frame] in plain_frames(language):
            verbs[unit.removesuffix(".v").replace(" ", "_")].append(inventory.frames[frame])
    return dict(verbs)


@lru_cache(1 << 10)
def _entries(verb: str, language: Language) -> list[UnitEntry]:
    found = look_up(_framenet(), verb, "v") if verb in _verbs(language) else []
    return [each for each in found if not each.via]


def is_usual_frame(verb: str, frame: str, language: Language) -> bool:
    """Whether a verb may be taken to evoke a frame when a record does not say."""
    return (
        verb in plain_frames(language)[frame]
        or len(_entries(verb, language)) == 1
        or _is_under(verb, frame, language)
    )


def _is_under(verb: str, frame: str, language: Language) -> bool:
    general = frozenset().union(
        *(_senses(verb, language) for verb in plain_frames(language)[frame])
    )
    return any(general & wordnet.ancestors(sense) for sense in _senses(verb, language))


def _frames(asked: str, found: str, note: str, language: Language) -> list[Bridge]:
    """By a frame that both verbs evoke, or one that holds whenever the text's does."""
    joined = []
    for wanted in _entries(asked, language):
        if wanted.name not in plain_frames(language) or not is_usual_frame(
            asked, wanted.name, language
        ):
            continue
        near = (
            f == wanted.name or (f, wanted.name) in _relations(language)
            for f in _verbs(language).get(found, ())
        )
        for entry in _entries(found, language) if any(near) else ():
            roles = _relations(language).get((entry.name, wanted.name))
            if entry.name == wanted.name and not are_opposed(asked, found, language):
                places = None
            elif roles:
                its = {p: {roles.get(r) for r in rs} for p, rs in _linking(entry, language).items()}
                places = {
                    place: frozenset(p for p, theirs in its.items() if theirs & own)
                    for place, own in _linking(wanted, language).items()
                }
            else:
                continue
            partial = asked not in plain_frames(language)[wanted.name]
            said = f'the text says only "{found}"' if partial else f"{note}, by {entry.name}"
            joined.append(Bridge(_FRAME, said, places, entry.name, partial))
    return joined


def _linking(entry: UnitEntry, language: Language) -> dict[str, set[str]]:
    """The core roles that each place of a verb usually has, from the patterns it was seen in."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    peripheral = language.words["circumstantial role"]
    for pattern in entry.patterns:
        for place, role in _places(pattern.rule, language):
            counts[place][role] += pattern.count
    linking = {}
    for place, roles in counts.items():
        least = roles.most_common(1)[0][1] if place == ACTOR else _USUAL * roles.total()
        usual = {role for role, count in roles.items() if count >= least}
        if usual - peripheral:
            linking[place] = usual - peripheral
    return linking


def _places(rule: FrameRule, language: Language) -> Iterator[tuple[str, str]]:
    objects = [e for e in rule.entries if e.slot.function == "obj" and e.slot.phrase == "np"]
    passive = rule.voice == "passive"
    for entry in rule.entries:
        slot = entry.slot
        if slot.function == "ext" and not (passive and objects):
            yield OBJECT if passive else ACTOR, entry.role
        elif entry in objects[-1:]:
            yield OBJECT, entry.role
        elif entry in objects:
            yield f"@{language.words.typical('indirect marker')}", entry.role
        elif slot.phrase == "pp":
            is_agent = passive and slot.preposition in language.words["agent marker"]
            yield ACTOR if is_agent else f"@{slot.preposition}", entry.role
