"""The stage that writes ancora.model."""

import logging
import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from semparse.frames.caseroles.advice import Network
from semparse.frames.caseroles.constraints import KINDS, Constrainer
from semparse.frames.caseroles.labeller import scene_of, weights_name
from semparse.frames.caseroles.models import KIND, VERSION
from semparse.frames.caseroles.sentences import Describer
from semparse.language import Language, load_language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser
from semparse.support.archive import Array, save_archive
from semparse.syntax.knowledge import load_knowledge
from semparse.text.tokens import split_tokens
from semparse.training.corpora.ancora import AncoraSentence, read_sentences
from semparse.training.spanish.roles.counting import Catalogue, count
from semparse.training.spanish.roles.examples import CORE, MODELS, ROLES, Examples, examples_of
from semparse.training.spanish.roles.network import train
from semparse.training.spanish.roles.weights import learn_weights

NAME = "ancora"
_BATCH = 64  # sentences
# All kinds, all but each, and the advice alone. The first two serve `--ranking`.
_CHOICES = [[k for k in KINDS if k != out] for out in ("", *reversed(KINDS))] + [["advice"]]


def build(sources: Path, out: Path) -> None:
    """Count and train on the sentences that the tagger saw, and fit the weights on the others."""
    language = load_language("es")
    analyser = Analyser(Lexicon(language))
    describer, catalogue = Describer(language, analyser.lexicon.category), Catalogue()

    def examples(gold: Sequence[AncoraSentence]) -> Examples:
        words = [split_tokens(each.text, language) for each in gold]
        parses = [analysis.parse for analysis in analyser.analyse(words)]
        found = examples_of(gold, scene_of(parses, describer))
        catalogue.add(found, parses)
        return found

    seen = read_sentences(sources, "seen")
    random.Random(0).shuffle(seen)
    batches = [examples(seen[start : start + _BATCH]) for start in range(0, len(seen), _BATCH)]
    unseen = examples(read_sentences(sources, "unseen"))
    logging.info("parsed %d sentences", len(seen))
    arrays = train(batches)
    meta = fitted(arrays | count(batches), unseen, language)
    arrays |= count([*batches, unseen]) | {"entries": catalogue.packed(NAME)}
    save_archive(out / f"{NAME}.model", KIND, VERSION, meta, arrays)


def fitted(arrays: dict[str, Array], unseen: Examples, language: Language) -> dict[str, Any]:
    """The model's metadata, with weights for each choice of constraints."""
    meta: dict[str, Any] = {"name": NAME, "models": MODELS, "roles": ROLES, "core": CORE}
    constrainer, scene = Constrainer(meta, arrays, load_knowledge(language)), unseen.scene
    plain, advised = (constrainer.problem(scene, o) for o in (None, Network(arrays).opinion(scene)))
    meta["weights"] = {
        weights_name(kinds): learn_weights(advised if "advice" in kinds else plain, unseen, kinds)
        for kinds in _CHOICES
    }
    return meta
