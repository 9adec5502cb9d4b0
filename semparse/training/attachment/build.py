"""Builds attachment's model file from trees."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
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
from semparse.text.tagger import load_tagger
from semparse.training.attachment.counts import Attached, lexical_tables, type_tables
from semparse.training.attachment.examples import examples_of
from semparse.training.attachment.subcategorisation import model_tables
from semparse.training.attachment.weights import learn_weights
from semparse.training.treebank import Tree

_BATCH = 500
# No right tree breaks these, so they are not fitted: a fit would only see them echo the advice.
STRICT = {"role uniqueness": -4.0, "TOP uniqueness": -2.0, "no cycles": -2.0}


@dataclass(frozen=True)
class Settings:
    """What differs from one language's attachment to another's."""

    language: Language
    lemmas: int  # how many have rows in the tables
    handles: int
    costs: Mapping[str, float] = field(default_factory=STRICT.copy)  # weights that are not fitted
    beside_advice: float = 1.0  # a factor on the fitted weights, but for the advice's
    sharpness: float = 1.0  # and one on those of the constraints that hold in any context
    listed: Sequence[tuple[str, int]] = ()  # verbs, with the models that a lexicon gives them


def _inventory(trees: Sequence[Tree], settings: Settings) -> dict[str, Any]:
    """The commonest lemmas and prepositions. The first handle stands for all the rare ones."""
    lemmas, handles, language = Counter[str](), Counter[str](), settings.language
    for tree in trees:
        for lemma, pos in zip(lemmas_of(tree.forms, tree.pos, language), tree.pos, strict=True):
            lemmas[lemma] += 1
            handles[lemma] += pos == language.tags.typical("preposition")
    return {
        "lemmas": "\n".join(lemma for lemma, _ in lemmas.most_common(settings.lemmas)),
        "handles": ["", *(handle for handle, _ in handles.most_common(settings.handles))],
        "weights": {},
    }


def _phrase_types(language: Language, tags: list[str]) -> tuple[list[str], dict[str, Any]]:
    """The tag that stands for each phrase type, and what the model must record of the tags."""
    rows, barriers = (
        language.tags.rows(name) if language.tags.optional(name) else []
        for name in ("same phrase type", "barrier")
    )
    shared = {tag: row[0] for row in rows for tag in row}
    types = [tag for tag in tags if shared.get(tag, tag) == tag]
    facts: dict[str, Any] = {
        "barriers": [[int(tag in row) for tag in tags] for row in barriers],
        "types": [types.index(shared.get(tag, tag)) for tag in tags] if shared else [],
        "doubling": [
            at for at, tag in enumerate(types) if tag in language.tags.optional("clitic pronoun")
        ],
    }
    return types, {name: values for name, values in facts.items() if values}


def build_attachment(trees: list[Tree], unseen: list[Tree], settings: Settings, out: Path) -> None:
    """Count the tables from `trees`, and learn the weights from `unseen`.

    The tagger must not have trained on `unseen`: on its own training text its advice is too good,
    and the other constraints would get no weight.
    """
    language = settings.language
    types, facts = _phrase_types(language, load_tagger(language).penn)
    grammar, meta = load_grammar(language.grammar), _inventory(trees, settings) | facts
    knowledge = Knowledge(meta, {})
    parser = Parser(grammar, language, knowledge=knowledge)
    batches = (trees[at : at + _BATCH] for at in range(0, len(trees), _BATCH))
    corpus = Attached.of(examples_of(parser, batch) for batch in batches)
    handles = len(meta["handles"]) + 1
    is_verb = np.array([pos in language.tags["verb or modal"] for pos in types], np.intp)
    knowledge.tables |= {
        "is_verb": is_verb,
        **type_tables(corpus, len(types), handles),
        **lexical_tables(corpus, list(knowledge.lemmas), handles, is_verb, language),
        **model_tables(corpus, knowledge.lemmas, is_verb, settings.listed),
    }
    fits = (True, unseen, settings.beside_advice), (False, unseen[: len(unseen) // 5], 1.0)
    for advice, sample, factor in fits:
        parser = Parser(grammar, language, Evidence(advice=advice), knowledge)
        learn_weights(parser.attacher, examples_of(parser, sample), settings.costs, factor)
    weights = knowledge.weights["advised"]
    weights["evidence"] = [settings.sharpness * weight for weight in weights["evidence"]]
    save_archive(out / MODEL_FILE, "attachment", FORMAT_VERSION, meta, knowledge.tables)
