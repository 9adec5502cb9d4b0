"""Builds attachment's model file from trees."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from semparse.language import Language
from semparse.support.archive import save_archive
from semparse.syntax.attachment import Evidence
from semparse.syntax.knowledge import FORMAT_VERSION, MODEL_FILE, Knowledge
from semparse.syntax.loader import load_grammar
from semparse.syntax.parser import Parser
from semparse.text.lemmas import lemmas_of
from semparse.training.attachment.counts import Attached, lexical_tables, type_tables
from semparse.training.attachment.examples import examples_of
from semparse.training.attachment.subcategorisation import model_tables
from semparse.training.attachment.weights import learn_weights
from semparse.training.treebank import Tree

_LEMMAS = 10_000
_HANDLES = 60
_BATCH = 500


def _inventory(trees: Sequence[Tree], language: Language) -> dict[str, Any]:
    """The commonest lemmas and prepositions. The first handle stands for all the rare ones."""
    lemmas: Counter[str] = Counter()
    handles: Counter[str] = Counter()
    for tree in trees:
        for lemma, pos in zip(lemmas_of(tree.forms, tree.pos, language), tree.pos, strict=True):
            lemmas[lemma] += 1
            handles[lemma] += pos == language.tags.typical("preposition")
    return {
        "lemmas": "\n".join(lemma for lemma, _ in lemmas.most_common(_LEMMAS)),
        "handles": ["", *(handle for handle, _ in handles.most_common(_HANDLES))],
        "weights": {},
    }


def build_attachment(
    trees: list[Tree],
    unseen: list[Tree],
    language: Language,
    out: Path,
    listed: Iterable[tuple[str, int]] = (),
    beside_advice: float = 1.0,
) -> None:
    """Count the tables from `trees`, and learn the weights from `unseen`.

    The tagger must not have trained on `unseen`: on its own training text its advice is too good,
    and the other constraints would get no weight. `listed` holds the models that a lexicon gives to
    verbs, and `beside_advice` is a factor on all weights but the advice's.
    """
    grammar, meta = load_grammar(language.grammar), _inventory(trees, language)
    knowledge = Knowledge(meta, {})
    parser = Parser(grammar, language, knowledge=knowledge)
    batches = (trees[at : at + _BATCH] for at in range(0, len(trees), _BATCH))
    corpus = Attached.of(examples_of(parser, batch) for batch in batches)
    penn, handles = parser.chunker.tagger.penn, len(meta["handles"]) + 1
    is_verb = np.array([pos in language.tags["verb or modal"] for pos in penn], np.intp)
    knowledge.tables |= {
        "is_verb": is_verb,
        **type_tables(corpus, len(penn), handles),
        **lexical_tables(corpus, list(knowledge.lemmas), handles, is_verb, language),
        **model_tables(corpus, knowledge.lemmas, is_verb, listed),
    }
    fits = (True, unseen, beside_advice), (False, unseen[: len(unseen) // 5], 1.0)
    for advice, sample, factor in fits:
        parser = Parser(grammar, language, Evidence(advice=advice), knowledge)
        learn_weights(parser.attacher, examples_of(parser, sample), factor)
    save_archive(out / MODEL_FILE, "attachment", FORMAT_VERSION, meta, knowledge.tables)
