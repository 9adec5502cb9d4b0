"""Builds frames.model and the three inventories. The tagger and the grammar must be built first."""

import logging
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from semparse.frames import inventory as inventories
from semparse.frames import network
from semparse.frames.tokens import KINDS
from semparse.meaning.analysis import Analyser, Analysis
from semparse.support.archive import Array, save_archive
from semparse.text.tokens import split_tokens
from semparse.training.corpora import framenet, propbank, semlink, verbnet
from semparse.training.frames import borrowing, illustrations
from semparse.training.frames.alternations import alternations
from semparse.training.frames.builder import InventoryBuilder
from semparse.training.frames.catalogue import Catalogue, framenet_catalogue, propbank_catalogue
from semparse.training.frames.extraction import useful_patterns
from semparse.training.frames.fitting import Task, fit
from semparse.training.frames.instances import feature_index, indexed
from semparse.training.frames.kinship import abstention_tables
from semparse.training.frames.thematic import AGENT_MARKER, verbnet_catalogue
from semparse.training.frames.vectors import word_vectors

log = logging.getLogger(__name__)

_WORDS, _FEATURES = 26_000, 40_000
_SENTENCES = 500  # parsed at a time
# An epoch's share of annotated running text, of its other words and of the examples; and the share
# of targets whose word is hidden.
_SHARES = {
    "framenet": (1.0, 0.4, 0.9, 0.5),
    "propbank": (1.0, 0.6, 0.7, 0.1),
    "verbnet": (0.3, 0.0, 0.7, 0.1),
}
# How likely a word must be to evoke a frame: as a verb, and otherwise. FrameNet's documents
# leave many true targets unmarked, so they give low chances.
_LEAST_EVOKING = {"framenet": (0.01, 0.02), "propbank": (0.0, 0.4), "verbnet": (0.0, 0.0)}
_LEAST_ROLE = {"framenet": 0.3, "propbank": 0.47, "verbnet": 0.3}


def build(sources: Path, out: Path) -> None:
    """Write the frame models into `out`."""
    classes = verbnet.read_classes(sources)
    catalogues = read_catalogues(sources, classes)
    texts = [example.text for catalogue in catalogues for example in catalogue.examples]
    analyses = parse_all([*texts, *illustrations.verbnet_texts(classes)])
    words = word_vectors(vocabulary(catalogues, analyses))
    builders, useful = extract_rules(catalogues, classes, analyses)
    tasks, index = tasks_of(builders, useful, words)
    model, heads, temperatures = fit(tasks, _FEATURES, words[1])
    shared = {"useful": useful, "index": index, "word_keys": words[0], "word_vectors": words[1]}
    save_network({**shared, **model.export()}, out)
    tables = inventory_tables(builders, classes, wordnet_verbs(sources))
    tables[0][1].update(abstention_tables(sources, inventories.Inventory(*tables[0])))  # FrameNet
    for (meta, arrays), head, temperature in zip(tables, heads, temperatures, strict=True):
        save_inventory({**meta, "temperature": temperature}, {**arrays, **head.export()}, out)


def read_catalogues(sources: Path, classes: Sequence[verbnet.VerbClass]) -> list[Catalogue]:
    """FrameNet, PropBank and VerbNet, with their training sentences."""
    rolesets = propbank.read_rolesets(sources)
    frames = framenet_catalogue(
        framenet.read_frames(sources),
        framenet.read_relations(sources),
        framenet.read_documents(sources, "train"),
        framenet.read_exemplars(sources),
    )
    senses = propbank_catalogue(rolesets, propbank.read_propositions(sources, "train"))
    links = semlink.read_links(sources)
    return [frames, senses, verbnet_catalogue(classes, rolesets, links, senses.examples)]


def parse_all(texts: Iterable[str]) -> dict[str, Analysis]:
    """The analysis of each distinct text."""
    analyser, distinct = Analyser(), list(dict.fromkeys(texts))
    log.info("frames: parsing %d sentences", len(distinct))
    analyses: dict[str, Analysis] = {}
    for at in range(0, len(distinct), _SENTENCES):
        some = distinct[at : at + _SENTENCES]
        analyses.update(zip(some, analyser.analyse(list(map(split_tokens, some))), strict=True))
    return analyses


def vocabulary(catalogues: Sequence[Catalogue], analyses: Mapping[str, Analysis]) -> list[str]:
    """The most frequent lemmas, and the words of the inventories."""
    counts = Counter(lemma.lower() for each in analyses.values() for lemma in each.parse.lemmas)
    counts.update(2 * [word for c in catalogues for cue, _ in c.cues for word in cue.words])
    return [word for word, _ in counts.most_common(_WORDS)]


def extract_rules(
    catalogues: Sequence[Catalogue],
    classes: Sequence[verbnet.VerbClass],
    analyses: Mapping[str, Analysis],
) -> tuple[list[InventoryBuilder], Array]:
    """Each inventory's rules and restrictions, and the patterns of candidates worth offering."""
    catalogues[-1].examples += illustrations.verbnet_examples(classes, analyses)
    rewritten = alternations(catalogues, classes, analyses)
    analyses = {**analyses, **parse_all(example.text for some in rewritten for example in some)}
    for catalogue, some in zip(catalogues, rewritten, strict=True):
        catalogue.examples += some
    builders = [InventoryBuilder(catalogue, analyses) for catalogue in catalogues]
    useful = useful_patterns(each.corpus for each in builders)
    for each in builders:
        each.extract(useful)
    return builders, useful


def tasks_of(
    builders: Sequence[InventoryBuilder], useful: Array, words: tuple[Array, Array]
) -> tuple[list[Task], Array]:
    """What the network learns from, and the index of its features."""
    instances = [each.instances(useful, words) for each in builders]
    index = feature_index(instances[:-1], _FEATURES)  # VerbNet's sentences are PropBank's again
    return [
        Task(indexed(some, index), each.traits(), *_SHARES[each.catalogue.name])
        for each, some in zip(builders, instances, strict=True)
    ], index


def wordnet_verbs(sources: Path) -> list[str]:
    """Every verb in WordNet's index."""
    lines = next((sources / "wordnet").rglob("index.verb")).read_text(encoding="utf-8").splitlines()
    return [line.split()[0].replace("_", " ") for line in lines if not line.startswith(" ")]


def inventory_tables(
    builders: Sequence[InventoryBuilder], classes: Sequence[verbnet.VerbClass], verbs: Sequence[str]
) -> list[tuple[dict[str, object], dict[str, Array]]]:
    """Each inventory's settings and tables, with borrowed frames but without weights."""
    verbs = sorted({*verbs, *(member.lemma for c in classes for member in c.members)})
    tables, trust = [], dict[str, float]()
    for each in builders:
        catalogue, name = each.catalogue, each.catalogue.name
        senses = [sense for cue, sense in each.cues if cue.kind == "v"]
        lender = borrowing.Lender(senses, classes if catalogue.silent else (), each.popularity())
        if (
            not catalogue.exhaustive
        ):  # no two PropBank verbs share a sense: FrameNet's figures serve
            trust = borrowing.trust(lender)
        taken = {sense.lemma for _, sense in catalogue.cues if sense.pos == "v"}
        borrowed = borrowing.borrowed_cues(lender, (verb for verb in verbs if verb not in taken))
        log.info(
            "frames: %s: %d verbs borrow; right for known verbs: %s", name, len(borrowed), trust
        )
        inventory, priors = each.finish(borrowed)
        trusted = [trust[route.partition(":")[0]] if route else 1.0 for route in inventory.routes]
        verb, other = _LEAST_EVOKING[name]
        meta = {
            "name": name,
            "prefixed": catalogue.prefixed,
            "exhaustive": catalogue.exhaustive,
            "least_evoking": [verb if kind == "v" else other for kind in KINDS],
            "least_role": _LEAST_ROLE[name],
        }
        extra = {"cue_priors": priors, "route_trust": np.array(trusted)}
        tables.append((meta, {**inventory.arrays, **extra}))
    return tables


def save_network(arrays: Mapping[str, Array], out: Path) -> None:
    """Write the shared layers."""
    meta = {"agent_marker": AGENT_MARKER}
    save_archive(out / network.FILE, network.KIND, network.VERSION, meta, arrays)


def save_inventory(meta: dict[str, object], arrays: Mapping[str, Array], out: Path) -> None:
    """Write one inventory."""
    save_archive(out / f"{meta['name']}.model", inventories.KIND, inventories.VERSION, meta, arrays)
