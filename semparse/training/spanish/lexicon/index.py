"""Write the Spanish words of WordNet's synsets, with the names that AnCora knows."""

from collections import Counter, defaultdict
from itertools import takewhile
from pathlib import Path

from semparse.lexicon import wordnet
from semparse.support.archive import save_archive
from semparse.training.lexicon.database import Address, Database
from semparse.training.lexicon.synsets import pack_index
from semparse.training.spanish.lexicon.senses import (
    Word,
    file_of,
    synset_named,
    unaccented,
)
from semparse.training.spanish.lexicon.usage import Usage

_NAME_TYPES = {
    "person": "person.n.01",
    "location": "location.n.01",
    "organization": "organization.n.01",
}
_NAMED_FILES = ("noun.location", "noun.group")
_PLACES, _SPECIES = "noun.location", ("noun.plant", "noun.animal")
_CONCRETE = (*_NAMED_FILES, "noun.person", "noun.artifact", "noun.object")
_KNOWN_NAME, _KNOWN_NOUN = 2, 5  # uses
_LONGEST_ROW = 255
_STEM = 4  # letters that a noun shares with its verb


def in_use(
    members: dict[Address, list[str]], usage: Usage, database: Database
) -> dict[Address, list[str]]:
    """Less the Latin names of species, and the phrases other than places, that AnCora lacks."""
    used = {name.lower() for name in usage.names}.union(*usage.words.values())
    kept = {}
    for at, lemmas in members.items():
        file, is_place = file_of(at, database), _is_named_place(at, database)
        is_taxon = file in _SPECIES and _is_capitalised(at, database)
        kept[at] = [
            word for word in lemmas if word in used or is_place or not (is_taxon or "_" in word)
        ]
    return kept


def write_index(
    ranked: dict[Word, list[tuple[Address, int]]],
    members: dict[Address, list[str]],
    usage: Usage,
    database: Database,
    out: Path,
) -> None:
    """Write the Spanish words of the shared synsets."""
    ids = {address: at for at, address in enumerate(database.synsets)}
    capital = 1 << wordnet.CAPITAL_SHIFT
    senses: dict[str, list[tuple[int, int]]] = defaultdict(list)
    named = _names(ranked, usage, database)
    for (lemma, pos), each in ranked.items():
        usual = each[0][0] if lemma in usage.senses else None  # "el sol" needs no capital
        for at, count in each:
            if at not in named.get(lemma, ()):
                is_name = pos == "n" and _is_name(at, database) and at != usual
                senses[lemma].append((ids[at] | capital * is_name, count))
    for lemma, counts in named.items():  # after the plain senses, and before the other names
        first = [(ids[at] | capital, count) for at, count in counts.most_common()]
        senses[lemma] = sorted(first + senses[lemma], key=lambda sense: sense[0] & capital)
    uses = {(lemma, at): count for (lemma, _), each in ranked.items() for at, count in each}
    rows = [
        sorted(members.get(at, ()), key=lambda word: -uses[word, at]) for at in database.synsets
    ]
    verbs = {
        lemma: _related_verbs(lemma, each, members, usage, database)
        for (lemma, pos), each in ranked.items()
        if pos == "n"
    }
    arrays = pack_index({word: each[:_LONGEST_ROW] for word, each in senses.items()}, rows, verbs)
    save_archive(out / wordnet.FILE, wordnet.KIND, wordnet.VERSION, {}, arrays)


def _is_name(address: Address, database: Database) -> bool:
    """English also gives capitals to months, languages and peoples, as Spanish does not."""
    is_body = _is_capitalised(address, database) and file_of(address, database) in _NAMED_FILES
    return is_body or bool(database.synsets[address].targets("@i"))


def _is_capitalised(address: Address, database: Database) -> bool:
    return not any(form.islower() for form in database.synsets[address].forms)


def _names(
    ranked: dict[Word, list[tuple[Address, int]]], usage: Usage, database: Database
) -> dict[str, Counter[Address]]:
    """What AnCora's names are: a named sense of that type, or else the type itself.

    A name of several words counts only as a place, since the first word tells of any other.
    """
    named: dict[str, Counter[Address]] = defaultdict(Counter)
    for name, types in usage.names.items():
        lemma, usual = name.lower(), types.most_common(1)[0][0]
        senses = [at for at, _ in ranked.get((lemma, "n"), ())]
        known = [at for at in senses if _is_name(at, database)]
        if usual not in _NAME_TYPES or ("_" in name and usual != "location"):
            continue
        is_noun = senses and usage.words["n"][lemma] >= _KNOWN_NOUN
        if is_noun and file_of(senses[0], database) in _CONCRETE:
            continue  # the noun says more: "el Gobierno"
        for kind, count in types.items():
            own = [at for at in known if _type_of(at, database) == kind]
            if kind in _NAME_TYPES and (known or types.total() >= _KNOWN_NAME):
                named[lemma][own[0] if own else synset_named(_NAME_TYPES[kind], database)] += count
    for (lemma, pos), each in ranked.items():  # "Lima" is the city sooner than a file
        places = [at for at, _ in each if pos == "n" and _is_named_place(at, database)]
        is_rare = usage.words["n"][lemma] < _KNOWN_NOUN and lemma not in named
        if is_rare and places and not all(_is_name(at, database) for at, _ in each):
            named[lemma][places[0]] = 1
    return named


def _is_named_place(address: Address, database: Database) -> bool:
    return bool(database.synsets[address].targets("@i")) and file_of(address, database) == _PLACES


def _type_of(address: Address, database: Database) -> str:
    file = file_of(address, database)
    return {"noun.person": "person", "noun.group": "organization"}.get(file, "location")


def _related_verbs(
    noun: str,
    senses: list[tuple[Address, int]],
    members: dict[Address, list[str]],
    usage: Usage,
    database: Database,
) -> list[str]:
    """The verbs with a noun's stem in the synsets that English derives from its senses."""
    derived = (to for at, _ in senses for to in database.synsets[at].targets("+") if to[0] == "v")
    verbs = {verb for to in derived for verb in members.get(to, ()) if verb.endswith("r")}
    shared = {verb: _shared_letters(noun, verb) for verb in verbs if "_" not in verb}
    alike = [verb for verb, letters in shared.items() if letters >= min(_STEM, len(verb) - 2)]
    return sorted(alike, key=lambda verb: (-shared[verb], -usage.words["v"][verb], verb))


def _shared_letters(one: str, other: str) -> int:
    pairs = zip(unaccented(one), unaccented(other), strict=False)
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
