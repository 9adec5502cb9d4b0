"""What a batch costs, task by task."""

from collections.abc import Iterator

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy, nll_loss, one_hot

from semparse.accurate.labels import FRAMENET, NONE
from semparse.accurate.model import NAMES, SYNTAX, Teacher
from semparse.accurate.predicates import EXCLUDED, Placed, PredicateHead
from semparse.text.spans import NAME_TYPES, tags_of
from semparse.training.tagger.labels import Gold, loss_of
from semparse.training.teacher.sentences import Sentence

_SENSE_WEIGHT, _ROLE_WEIGHT = 2.0, 0.4  # a target has one sense, but a tag for every word
_HIDDEN_WEIGHT, _OPEN_WEIGHT = 0.3, 0.4


def losses(teacher: Teacher, batch: list[Sentence]) -> Iterator[tuple[str, Tensor, int]]:
    """Each task that has labels here, with its weighted, summed loss and the number of labels."""
    states = teacher.states([sentence.forms for sentence in batch])
    length = len(batch[0].forms)
    if trees := {row: s.tree for row, s in enumerate(batch) if s.tree}:
        gold, words = Gold.of(list(trees.values())), len(trees) * length
        scores = teacher.syntax(states[SYNTAX][list(trees)], gold.governors)
        yield SYNTAX, loss_of(scores, gold) * words, words
    if names := {row: s.names for row, s in enumerate(batch) if s.names is not None}:
        tags = torch.tensor([tags_of(own, NAME_TYPES, length) for own in names.values()])
        found = teacher.names(states[NAMES][list(names)])
        yield NAMES, cross_entropy(found.mT, tags, reduction="sum"), tags.numel()
    with torch.no_grad():
        arcs = teacher.syntax(states[SYNTAX])[1]
    for resource, head in teacher.predicates.items():
        every = ((row, t) for row, s in enumerate(batch) for t in s.targets.get(resource, ()))
        if placed := [(row, t) for row, t in every if t.sense in head.candidates(t)]:
            loss = _sense_loss(head, states[resource], placed, abstains=resource == FRAMENET)
            yield f"{resource} senses", loss, len(placed)
        if placed := [(row, t) for row, t in placed if t.roles is not None]:
            roles_of = head.inventory.roles_of
            tags = torch.tensor(
                [tags_of(t.roles or (), roles_of(t.sense), length) for _, t in placed]
            )
            found = head.role_scores(states[resource], arcs, placed).flatten(0, 1)
            loss = nll_loss(found, tags.flatten(), reduction="sum")
            yield f"{resource} roles", loss * _ROLE_WEIGHT, len(placed)


def _sense_loss(head: PredicateHead, states: Tensor, placed: Placed, abstains: bool) -> Tensor:
    scores = head.sense_scores(states, placed)
    right = torch.tensor([head.candidates(target).index(target.sense) for _, target in placed])
    loss = _SENSE_WEIGHT * cross_entropy(scores, right, reduction="none")
    if abstains:
        # With its frame hidden, a word has none. And the frame must beat those of other units too,
        # or the only frame of a unit would fit every use of it.
        hidden = scores.masked_fill(one_hot(right, scores.shape[1]).bool(), EXCLUDED)
        senses = torch.tensor([head.senses[target.sense] for _, target in placed])
        among_all = cross_entropy(head.open_scores(states, placed), senses, reduction="none")
        extra = _OPEN_WEIGHT * among_all - _HIDDEN_WEIGHT * hidden.log_softmax(-1)[:, 0]
        loss = loss + extra * (senses != head.senses[NONE])
    return loss @ torch.tensor([target.weight for _, target in placed])
