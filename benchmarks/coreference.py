"""Scores names and coreference on the development parts of Universal NER, GUM, LitBank and GAP.

Usage: python benchmarks/coreference.py SOURCES [MODEL [CORPUS...]]

Our mentions are paired with the gold's by their share of common characters. The measures:

  names     a name has the right type
  pronouns  the last name or description before a third-person pronoun, in its entity, is right
  named     a pronoun of any person whose entity has been named has one of its names
  chains    B-cubed, on people, organisations and places that are mentioned more than once
  gap       a pronoun is linked to the right one of two names, or to neither
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

from msgspec.structs import replace

from semparse.annotator import Pipeline
from semparse.evaluation.tally import percent
from semparse.language import ENGLISH
from semparse.training.corpora import coreference as corpora

LEAST_SHARE, LEAST_SHARE_OF_A_NAME = 0.3, 0.1


class Score(Counter):
    """What is `found` and `wanted`, and how much of each is right."""

    def count(self, right, found, wanted, recalled=None):
        """Add some answers."""
        recalled = right if recalled is None else recalled
        self.update(right=right, found=found, wanted=wanted, recalled=recalled)

    def __str__(self):
        p, r = percent(self["right"], self["found"]), percent(self["recalled"], self["wanted"])
        return f"precision {p}, recall {r}, F {2 * p * r / (p + r or 1):.1f}"


def paired(ours, gold, least):
    """Each of our mentions' gold one, the greatest overlaps first."""
    shares = [
        (
            (min(a.end, b.end) - max(a.start, b.start))
            / (max(a.end, b.end) - min(a.start, b.start)),
            i,
            j,
        )
        for i, a in enumerate(ours)
        for j, b in enumerate(gold)
        if a.start < b.end and b.start < a.end
    ]
    pairs, taken = {}, set()
    for share, i, j in sorted(shares, reverse=True):
        if share >= least and ours[i] not in pairs and j not in taken:
            pairs[ours[i]] = gold[j]
            taken.add(j)
    return pairs


def names(ours, document, scores):
    """Count a document's names."""
    ours = [each for each in ours if each.form == "name" and each.type]
    pairs = paired(ours, document.mentions, LEAST_SHARE_OF_A_NAME)
    right = sum(own.type == gold.type for own, gold in pairs.items())
    scores["names"].count(right, len(ours), len(document.mentions))


def gap(ours, document, scores):
    """Count a passage's pronoun. A name is the shortest mention that has its last letter."""

    def entity(gold):
        over = [(m.end - m.start, m.entity) for m in ours if m.start < gold.end <= m.end]
        return min(over)[1] if over else None

    pronoun, *rivals = document.mentions
    for name in rivals:
        linked = entity(pronoun) is not None and entity(pronoun) == entity(name)
        right = name.entity == pronoun.entity
        scores["gap"].count(linked and right, linked, right)


def coreference(ours, document, scores):
    """Count a document's pronouns and chains."""
    pairs = paired(ours, document.mentions, LEAST_SHARE)
    mates, earlier = {gold: own for own, gold in pairs.items()}, defaultdict(list)
    for gold in document.mentions:
        before, own = earlier[gold.entity], mates.get(gold)
        if gold.form == "pronoun":
            count_name(own and own.name, gold, before, document, scores["named"])
            third = document.text[gold.start : gold.end].lower() in ENGLISH.words["OTHER"]
            if third and any(each.form != "pronoun" for each in before):
                chain = [m for m in ours if own and m.entity == own.entity and m.start < own.start]
                given = [pairs.get(m) for m in chain if m.form != "pronoun"][-1:]
                right = any(each and each.entity == gold.entity for each in given)
                scores["pronouns"].count(right, len(given), 1)
        before.append(gold)
    found = [[pairs.get(each, each) for each in chain] for chain in chains(ours)]
    wanted = chains(document.mentions)
    sizes = sum(map(len, found)), sum(map(len, wanted))
    scores["chains"].count(shared(found, wanted), *sizes, shared(wanted, found))


def count_name(name, gold, before, document, score):
    """A name is right if it holds one of the entity's, or one of those holds it."""
    wanted = any(each.form == "name" for each in before)
    own = (m for m in document.mentions if m.entity == gold.entity and m.form == "name")
    texts = (document.text[m.start : m.end].lower() for m in own)
    right = bool(name) and any(name.lower() in text or text in name.lower() for text in texts)
    score.count(wanted and right, bool(name), wanted)


def chains(mentions):
    """The mentions of each entity that has a type and more than one."""
    found = defaultdict(list)
    for mention in mentions:
        found[mention.entity].append(mention)
    return [each for each in found.values() if len(each) > 1 and any(m.type for m in each)]


def shared(ones, others):
    """The sum over mentions of the share of their chain that is with them on the other side."""
    home = {mention: number for number, chain in enumerate(others) for mention in chain}
    counts = [(Counter(home[m] for m in chain if m in home), len(chain)) for chain in ones]
    return sum(count**2 / size for own, size in counts for count in own.values())


CORPORA = {
    "names": (corpora.read_names, names),
    "gum": (corpora.read_gum, coreference),
    "litbank": (corpora.read_litbank, coreference),
    "gap": (corpora.read_gap, gap),
}


def main(sources, model="fast", *chosen):
    """Print the figures."""
    pipeline = Pipeline(frames=(), include=["entities"], model=model)
    for corpus in chosen or CORPORA:
        (read, count), scores, found = CORPORA[corpus], defaultdict(Score), defaultdict(list)
        documents = list(read(Path(sources), "dev"))
        for record in pipeline.pipe((each.name, each.text) for each in documents):
            at = record.start
            found[record.doc] += [
                replace(m, start=at + m.start, end=at + m.end) for m in record.mentions
            ]
        for document in documents:
            count(found[document.name], document, scores)
        for measure, score in sorted(scores.items()):
            print(f"{corpus} {measure}: {score}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
