"""How the teacher does on development sentences, given their gold words and targets."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import torch
from msgspec.structs import replace

from semparse.accurate.labels import NONE
from semparse.accurate.model import NAMES, SYNTAX, Teacher
from semparse.text.spans import NAME_TYPES, Span, best_spans
from semparse.training.tagger.labels import agreement, batches, trees_from
from semparse.training.teacher.sentences import Sentence

_BATCH_WORDS = 1000


@torch.no_grad()
def report(teacher: Teacher, sentences: list[Sentence]) -> str:
    """One line of figures. Spans get an F1, and roles are found under the sense that was chosen."""
    teacher.eval()
    trees, wanted = [], []
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    lengths = [len(sentence.forms) for sentence in sentences]
    for batch in batches(sentences, lengths, _BATCH_WORDS, random.Random(0)):
        forms = [sentence.forms for sentence in batch]
        states = teacher.states(forms)
        scores = teacher.syntax(states[SYNTAX])
        names = teacher.names(states[NAMES]).log_softmax(-1).numpy()
        for sentence, tree, tags in zip(batch, trees_from(forms, scores), names, strict=True):
            if sentence.tree:
                trees.append(tree)
                wanted.append(sentence.tree)
            if sentence.names is not None:
                counts[NAMES] += _matches(best_spans(tags, NAME_TYPES), sentence.names)
        for figure, own in _predicates(teacher, batch, states, scores[1]):
            counts[figure] += own
    shares = [f"{name} {c['right'] / max(c['all'], 1):.2%}" for name, c in sorted(counts.items())]
    return ", ".join([agreement(trees, wanted), *shares] if trees else shares)


def _matches(found: Iterable[Span], wanted: Iterable[Span], count: bool = True) -> Counter[str]:
    ours, gold = set(found), set(wanted)
    return Counter(right=2 * len(ours & gold) * count, all=len(ours) + len(gold))


def _predicates(
    teacher: Teacher, batch: list[Sentence], states: dict[str, torch.Tensor], arcs: torch.Tensor
) -> Iterator[tuple[str, Counter[str]]]:
    for resource, head in teacher.predicates.items():
        placed = [(row, t) for row, s in enumerate(batch) for t in s.targets.get(resource, ())]
        if not placed:
            continue
        scores = head.sense_scores(states[resource], placed)
        chosen = []
        for (row, target), own in zip(placed, scores, strict=True):
            senses = head.candidates(target)
            best = senses[int(own[1:].argmax()) + 1] if senses[1:] else NONE
            chosen.append((row, replace(target, sense=best)))
        tags = head.role_scores(states[resource], arcs, chosen).numpy()
        for (row, gold), (_, ours), own, first in zip(
            placed, chosen, tags, scores.argmax(-1), strict=True
        ):
            tree, right = batch[row].tree, ours.sense == gold.sense
            verb = tree.pos[gold.at].startswith("VB") if tree else gold.unit.endswith(".v")
            group = f"{resource} {'verb' if verb else 'other'}"
            spans = best_spans(own, head.inventory.roles_of(ours.sense))
            counted = right or not head.inventory.own_roles  # an element belongs to its frame
            yield f"{group} senses", Counter(right=right, all=1)
            yield f"{group} spans", _matches(spans, gold.roles or (), counted)
            yield f"{group} abstentions", Counter(right=int(first == 0), all=1)
