"""The stage that writes ancora.model."""

import logging
import random
from collections.abc import Sequence
from pathlib import Path

from semparse.frames.caseroles.advice import Network
from semparse.frames.caseroles.constraints import KINDS, Constrainer
from semparse.frames.caseroles.labeller import scene_of, weights_name
from semparse.frames.caseroles.models import KIND, VERSION
from semparse.frames.caseroles.relaxation import Weights
from semparse.frames.caseroles.sentences import Describer
from semparse.language import load_language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser
from semparse.support.archive import save_archive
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
    seen, unseen = read_sentences(sources, "seen"), read_sentences(sources, "unseen")
    lemmas = {
        verb.lemma.lower() for each in seen for verb in each.predicates if not verb.adjectival
    }
    units = sorted(lemma for lemma in lemmas if "_" in lemma)
    meta = {"name": NAME, "models": MODELS, "roles": ROLES, "core": CORE, "units": units}
    language, catalogue = load_language("es"), Catalogue()
    analyser = Analyser(Lexicon(language))
    describer = Describer(language, analyser.lexicon.category, units)

    def examples(gold: Sequence[AncoraSentence]) -> Examples:
        words = [split_tokens(each.text, language) for each in gold]
        parses = [analysis.parse for analysis in analyser.analyse(words)]
        found = examples_of(gold, scene_of(parses, describer))
        catalogue.add(found, parses)
        return found

    random.Random(0).shuffle(seen)
    batches = [examples(seen[start : start + _BATCH]) for start in range(0, len(seen), _BATCH)]
    held_out = examples(unseen)
    logging.info("parsed %d sentences", len(seen) + len(unseen))
    arrays = train(batches)
    constrainer = Constrainer(meta, count(batches), load_knowledge(language))
    weights = _weights(constrainer, Network(arrays), held_out)
    arrays |= count([*batches, held_out]) | {"entries": catalogue.packed(NAME)}
    save_archive(out / f"{NAME}.model", KIND, VERSION, meta | {"weights": weights}, arrays)


def _weights(constrainer: Constrainer, network: Network, held_out: Examples) -> dict[str, Weights]:
    """Those for each choice of constraints."""
    scene = held_out.scene
    plain, advised = (constrainer.problem(scene, each) for each in (None, network.opinion(scene)))
    return {
        weights_name(kinds): learn_weights(advised if "advice" in kinds else plain, held_out, kinds)
        for kinds in _CHOICES
    }
