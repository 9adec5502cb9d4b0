"""Gathers the corpora into sentences, and draws each epoch's batches from them."""

import random
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from semparse.accurate.labels import FRAMENET, PROPBANK, Inventory, unit_key
from semparse.training.corpora.examples import Example
from semparse.training.corpora.framenet import read_documents, read_exemplars, read_frames
from semparse.training.corpora.gum import gum_documents
from semparse.training.corpora.names import read_gum_names, read_litbank_names, read_uner
from semparse.training.corpora.propbank import read_propositions, read_rolesets
from semparse.training.tagger.labels import batches
from semparse.training.teacher.abstention import add_inferred_frames
from semparse.training.teacher.sentences import Sentence, targets_of
from semparse.training.treebank import read_treebank

Corpora = dict[str, list[Sentence]]

BATCH_WORDS = 320
_DRAWN = {"litbank": 700, "roleset examples": 1200, "exemplars": 6000}  # sentences an epoch
_LONGEST_EXAMPLE = 20  # an example labels one target, so a long one teaches little for its cost
_LONGEST_NOVEL_SENTENCE = 35
_LEAST_ROLE_USES = 5
_WORD = re.compile(r"\w+(?=-\w)|(?<=\w)-(?=\w)|\S+")


def read_split(sources: Path, split: str) -> Corpora:
    """The running text of a split: train or dev."""
    names = {tuple(forms): spans for forms, spans in read_uner(sources, split)}
    propositions = {"".join(e.text.split()): e for e in read_propositions(sources, split)}
    web = []
    for tree in read_treebank(sources / "UD_English-EWT" / f"en_ewt-ud-{split}.conllu"):
        web.append(Sentence(tree.forms, tree, names.get(tuple(tree.forms))))
        if found := propositions.get("".join(tree.forms)):
            targets = targets_of(PROPBANK, found.text, tree.forms, found.annotations)
            web[-1].targets[PROPBANK] = targets
    return {
        "ewt": web,
        "gum": [
            Sentence(tree.forms, tree, spans)
            for path in gum_documents(sources, split)
            for tree, (_, spans) in zip(read_treebank(path), read_gum_names(path), strict=True)
        ],
        "full text": _sentences(FRAMENET, read_documents(sources, split)),
        "litbank": [
            Sentence(forms, names=spans)
            for forms, spans in read_litbank_names(sources, split)
            if spans and len(forms) <= _LONGEST_NOVEL_SENTENCE
        ],
    }


def read_training(sources: Path) -> tuple[Corpora, dict[str, Inventory]]:
    """All the training sentences, and the labels of each resource."""
    corpora = read_split(sources, "train")
    rolesets, frames = read_rolesets(sources), read_frames(sources)
    examples = _sentences(PROPBANK, (e for roleset in rolesets for e in roleset.examples))
    exemplars = _sentences(FRAMENET, read_exemplars(sources))
    for name, group in (("roleset examples", examples), ("exemplars", exemplars)):
        corpora[name] = [s for s in group if len(s.forms) <= _LONGEST_EXAMPLE]
    verbs = [
        s for s in corpora["exemplars"] if any(t.unit[-2:] == ".v" for t in s.targets[FRAMENET])
    ]
    corpora["exemplars"] += verbs  # drawn twice as often: they have the most elements

    def ranked(resource: str, listed: list[tuple[str, str]], text: str) -> dict[str, list[str]]:
        uses = Counter(
            (t.unit, t.sense) for s in corpora[text] for t in s.targets.get(resource, ())
        )
        units: dict[str, list[str]] = {}
        for unit, sense in sorted({*listed, *uses}, key=lambda p: (-uses[p], "_" in p[1], p)):
            units.setdefault(unit, []).append(sense)
        return units

    aliases = [
        (unit_key(PROPBANK, lemma, pos), roleset.name)
        for roleset in rolesets
        for lemma, pos in (*roleset.units, (roleset.name.rpartition(".")[0], ""))
    ]
    units = [(unit_key(FRAMENET, *unit), frame.name) for frame in frames for unit in frame.units]
    propositions = (t for s in corpora["ewt"] for t in s.targets.get(PROPBANK, ()))
    uses = Counter(role.label for target in propositions for role in target.roles or ())
    roles = sorted(role for role, count in uses.items() if count >= _LEAST_ROLE_USES)
    elements = {frame.name: list(frame.elements) for frame in frames}
    inventories = {
        PROPBANK: Inventory(ranked(PROPBANK, aliases, "ewt"), {}, roles),
        FRAMENET: Inventory(ranked(FRAMENET, units, "full text"), elements, []),
    }
    trees = corpora["ewt"] + corpora["gum"]
    add_inferred_frames(trees, corpora["full text"], rolesets, inventories[FRAMENET])
    return corpora, inventories


def epoch_batches(corpora: Corpora, epoch: int) -> list[list[Sentence]]:
    """All the running text, and a fresh sample of the rest. The epoch's number fixes the order."""
    chance = random.Random(epoch)
    drawn = [
        sentence
        for name, group in corpora.items()
        for sentence in chance.sample(group, min(len(group), _DRAWN.get(name, len(group))))
    ]
    return batches(drawn, [len(sentence.forms) for sentence in drawn], BATCH_WORDS, chance)


def _sentences(resource: str, examples: Iterable[Example]) -> list[Sentence]:
    sentences = []
    for example in examples:
        forms = _WORD.findall(example.text)
        if targets := targets_of(resource, example.text, forms, example.annotations):
            sentences.append(Sentence(forms, targets={resource: targets}))
    return sentences
