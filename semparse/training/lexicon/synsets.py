"""Write the WordNet table that `semparse.lexicon.wordnet` reads."""

from collections import Counter
from pathlib import Path

import numpy as np

from semparse.lexicon import wordnet
from semparse.lexicon.tables import pack_rows, pack_strings
from semparse.support.archive import Array, save_archive
from semparse.training.lexicon.database import Address, Database

_PARTS = {"noun": "n", "verb": "v", "adj": "a", "adv": "r"}


def write_wordnet(database: Database, out: Path) -> None:
    """Pack the database, less its glosses, into one file in `out`."""
    ids = {address: i for i, address in enumerate(database.synsets)}
    synsets = list(database.synsets.values())
    senses = {
        word: [
            (ids[at] | _marks(database, at, word), count)
            for known in parts.values()
            for at, count in known
        ]
        for word, parts in database.senses.items()
    }
    parents = [[ids[at] for at in above] for above in _parents(database)]
    antonyms = [[ids[at] for at in dict.fromkeys(s.targets("!"))] for s in synsets]
    verbs = {word: _related_verbs(database, word) for word in senses}
    arrays = {
        **pack_index(senses, [synset.lemmas for synset in synsets], verbs),
        **pack_rows("parents", parents),
        **pack_rows("antonyms", antonyms),
        "lexfiles": np.array([s.lexfile for s in synsets], np.uint8),
        "instances": np.packbits([bool(s.targets("@i")) for s in synsets], bitorder="little"),
    }
    parts = [_PARTS[name.partition(".")[0]] for name in database.lexnames]
    second_keys = {
        f"{lemma}:{synset.lexfile}:{lexical_id}": number
        for number, synset in enumerate(synsets)
        for lemma, lexical_id in zip(synset.lemmas, synset.lexical_ids, strict=True)
        if synset.lemmas.count(lemma) > 1 and not synset.satellite
    }
    meta = {"lexnames": database.lexnames, "parts": parts, "second_keys": second_keys}
    save_archive(out / wordnet.FILE, wordnet.KIND, wordnet.VERSION, meta, arrays)


def pack_index(
    senses: dict[str, list[tuple[int, int]]], members: list[list[str]], verbs: dict[str, list[str]]
) -> dict[str, Array]:
    """One language's words: their stored senses with counts, each synset's, each noun's verbs."""
    words = sorted(senses)
    ids = {word: i for i, word in enumerate(words)}
    word_type = np.min_scalar_type(len(words)).str
    counts = [[count for _, count in senses[word]] for word in words]
    for tagged in counts:
        while tagged and not tagged[-1]:
            tagged.pop()
    return {
        **pack_strings("words", words),
        **pack_rows("senses", [[code for code, _ in senses[word]] for word in words]),
        **pack_rows("counts", counts, "<u2"),
        **pack_rows(
            "members", [[ids[word] for word in dict.fromkeys(row)] for row in members], word_type
        ),
        **pack_rows(
            "verbs", [[ids[verb] for verb in verbs.get(word, ())] for word in words], word_type
        ),
    }


def _marks(database: Database, address: Address, lemma: str) -> int:
    synset = database.synsets[address]
    place = synset.forms.index(lemma) if lemma in synset.forms else synset.lemmas.index(lemma)
    capitalised = synset.forms[place] != lemma
    return synset.lexical_ids[place] << wordnet.ID_SHIFT | capitalised << wordnet.CAPITAL_SHIFT


def _parents(database: Database) -> list[list[Address]]:
    """Each synset's hypernyms or head, less any link that closes a cycle (one release has one)."""
    kept: dict[Address, list[Address]] = {}

    def visit(address: Address, path: tuple[Address, ...]) -> None:
        if address not in kept:
            synset = database.synsets[address]
            above = synset.targets("&") if synset.satellite else synset.targets("@", "@i")
            kept[address] = [parent for parent in above if parent not in path]
            for parent in kept[address]:
                visit(parent, (*path, address))

    for address in database.synsets:
        visit(address, ())
    return [kept[address] for address in database.synsets]


def _related_verbs(database: Database, noun: str) -> list[str]:
    weights: Counter[str] = Counter()
    for address, count in database.senses[noun].get("n", ()):
        links = database.synsets[address].links("+", lemma=noun)
        verbs = [
            database.synsets[link.target].lemmas[link.target_lemma - 1]
            for link in links
            if link.target[0] == "v"
        ]
        weights.update(dict.fromkeys(verbs, count + 1))
    return [verb for verb, _ in weights.most_common()]
