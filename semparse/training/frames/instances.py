"""A corpus as arrays from which the network learns: features, and the right answers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from semparse.frames import features, network
from semparse.frames.columns import find
from semparse.frames.features import NOTHING, Offers
from semparse.frames.inventory import Inventory
from semparse.frames.matcher import match_rules
from semparse.support.archive import Array
from semparse.training.frames.alignment import Aligned, place_fillers, target_batch

UNSURE = -1  # an answer that the corpus does not give


class Instances(NamedTuple):
    """Targets own candidates and readings; a candidate that fills a role owns options."""

    target_features: Array
    target_words: Array
    sentence: Array  # the mean vector
    running: Array
    fold: Array
    frame: Array  # the right one, or -1
    candidate_counts: Array
    reading_counts: Array

    candidate_features: Array
    candidate_word: Array
    state: Array
    status: Array
    option_counts: Array

    sense: Array
    evidence: Array
    right_reading: Array

    role: Array
    agreement: Array
    right_option: Array


def instances_of(
    aligned: Aligned,
    inventory: Inventory,
    restrictions: Array,
    priors: Array,
    useful: Array,
    words: tuple[Array, Array],
) -> Instances:
    """The inventory's rules and the priors must come from other folds than the batch's."""
    batch, readings = target_batch(aligned, useful), aligned.readings
    size, candidates = len(batch.anchors), batch.candidates
    matches = match_rules(inventory, batch, readings, restrictions)
    chosen = np.array(list(aligned.right), np.int64)
    frame = np.full(size, -1)
    frame[batch.target_at[readings.anchor[chosen]]] = inventory.sense_frames[readings.sense[chosen]]
    right_reading = np.zeros(len(readings.anchor), bool)
    right_reading[chosen] = True

    offers = features.offers_for(inventory, batch, readings, matches, chosen)
    state, status = np.zeros(len(candidates.head), np.int8), np.full(len(candidates.head), UNSURE)
    state[offers.candidate], status[offers.candidate] = offers.state, NOTHING
    numbers, label = {name: n for n, name in enumerate(inventory.labels)}, np.full_like(status, -1)
    for _, span, at, _ in place_fillers(aligned, batch):
        if at >= 0:
            label[at] = numbers.get(span.label, -1)
            status[at] = span.status if span.label in numbers else UNSURE
    filling = Offers(*(column[label[offers.candidate] >= 0] for column in offers))
    frames = frame[candidates.target[filling.candidate]]
    options = features.options_for(inventory, batch, restrictions, frames, filling)
    owners = filling.candidate[options.owner]
    right_option = inventory.role_labels[options.role] == label[owners]
    kept = np.isin(owners, owners[right_option])

    word = find(words[0], batch.tokens.lemma)
    heads = features.head_features(batch.tokens)[:, candidates.head]
    return Instances(
        features.target_features(batch).T,
        word[np.stack(features.neighbours(batch), axis=1)],
        network.sentence_means(words[1][word], batch).astype(np.int8),
        np.full(size, aligned.batch.running),
        np.full(size, aligned.batch.fold),
        frame,
        np.diff(batch.candidate_starts),
        np.bincount(batch.target_at[readings.anchor], minlength=size),
        np.vstack([heads, features.candidate_features(batch)]).T,
        word[candidates.head],
        state,
        status,
        np.bincount(owners[kept], minlength=len(status)),
        readings.sense,
        features.reading_evidence(inventory, priors, readings, matches).T,
        right_reading,
        options.role[kept],
        options.agreement[kept],
        right_option[kept],
    )


def joined(parts: Sequence[Instances]) -> Instances:
    """Several batches as one."""
    return Instances(*map(np.concatenate, zip(*parts, strict=True)))


def feature_index(corpora: Sequence[Instances], size: int) -> Array:
    """Rows for the `size` most frequent features. Running text counts for more than examples."""
    found, weights = [], []
    for instances in corpora:
        weight = np.where(instances.running, np.where(instances.frame >= 0, 1.0, 0.4), 0.3)
        spread = weight.repeat(instances.candidate_counts)
        tables = instances.target_features, instances.candidate_features
        for codes, each in zip(tables, (weight, spread), strict=True):
            for column in codes.T:
                distinct, places = np.unique(column, return_inverse=True)
                found.append(distinct)
                weights.append(np.bincount(places, each))
    distinct, places = np.unique(np.concatenate(found), return_inverse=True)
    ranked = distinct[(-np.bincount(places, np.concatenate(weights))).argsort(kind="stable")]
    slots, checks = network.index_places(ranked[: 2 * size])
    first = np.sort(np.unique(slots, return_index=True)[1])[: size - 1]
    index = np.zeros(1 << network.INDEX_BITS, "<u4")
    index[slots[first]] = checks[first] << network.ROW_BITS | np.arange(1, len(first) + 1)
    return index


def indexed(instances: Instances, index: Array) -> Instances:
    """The same instances with rows of the embedding table in place of feature codes."""
    tables = instances.target_features, instances.candidate_features
    targets, candidates = (network.embedding_rows(index, t).astype(np.uint16) for t in tables)
    return instances._replace(target_features=targets, candidate_features=candidates)
