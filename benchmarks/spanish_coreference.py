"""Scores Spanish names and coreference on AnCora's development documents, from raw text.

Usage: python benchmarks/spanish_coreference.py SOURCES

A mention of ours is paired with a gold one whose head it holds. The measures:

  names       a name has the right type
  found       an unspoken subject is found
  antecedent  the last name or description before a pronoun or an unspoken subject, in its entity,
              is right; those of the first and second person are left out
  name        one of any person, or a description, whose entity has been named has one of its
              names; a name given to an unspoken subject that AnCora does not have is wrong
  chains      B-cubed, on people, organisations and places that are mentioned more than once

Where AnCora has an unspoken subject and we share that of an earlier clause ("Ana llegó y cenó"),
the shared one is our answer, as it is in the tables.

The baseline has our mentions. It joins names with the same last word and descriptions with the
same text, and gives pronouns and unspoken subjects the latest person or organisation named.
"""

import sys
from collections import defaultdict
from pathlib import Path

from coreference import Score, chains, names, shared
from msgspec.structs import replace

from semparse.annotator import Pipeline
from semparse.record.access import verb_span
from semparse.record.entities import Mention
from semparse.record.nodes import Concept
from semparse.training.corpora.ancora import read_documents
from semparse.training.corpora.ancora.chains import chains_in, names_in
from semparse.writers.clauses import clauses_of
from semparse.writers.predicates import surface_subject

ANAPHORS = ("pronoun", "unspoken")


def paired(ours, gold):
    """Each of our mentions' gold one, the greatest overlaps first."""
    shares = []
    for i, own in enumerate(ours):
        for j, other in enumerate(gold):
            if own.unspoken != (other.form == "unspoken"):
                continue
            common = min(own.end, other.end) - max(own.start, other.start)
            if common > 0 and (own.unspoken or own.start <= other.head < own.end):
                whole = max(own.end, other.end) - min(own.start, other.start)
                shares.append((own.form == other.form, bool(own.text), common / whole, i, j))
    pairs, taken = {}, set()
    for *_, i, j in sorted(shares, reverse=True):
        if ours[i] not in pairs and j not in taken:
            pairs[ours[i]] = gold[j]
            taken.add(j)
    return pairs


def is_its_name(name, gold, document):
    """Whether a name holds one of the entity's, or one of those holds it."""
    own = (m for m in document.mentions if m.entity == gold.entity and m.form == "name")
    texts = (document.text[m.head : m.end].lower() for m in own)
    return bool(name) and any(name.lower() in text or text in name.lower() for text in texts)


def coreference(ours, deictic, document, scores):
    """Count a document. `deictic` has the offsets of the first and second person."""
    pairs = paired(ours, document.mentions)
    ours = [own for own in ours if own.text or own in pairs]
    mates = {gold: own for own, gold in pairs.items()}
    for gold in document.mentions:
        own, same = mates.get(gold), [m for m in document.mentions if m.entity == gold.entity]
        if gold.form == "unspoken":
            scores["unspoken subjects, found"].count(bool(own), bool(own), 1)
        if gold.form in (*ANAPHORS, "description"):
            wanted = any(m.form == "name" and m.start < gold.end for m in same)
            right = is_its_name(own and own.name, gold, document)
            named = bool(own and own.name)
            scores[f"{gold.form}, name"].count(right, named, wanted, right and wanted)
        anchored = any(m.form not in ANAPHORS and m.start < gold.start for m in same)
        if gold.form in ANAPHORS and anchored and deictic.isdisjoint(range(gold.start, gold.end)):
            chain = [m for m in ours if own and m.entity == own.entity and m.start < own.start]
            given = [pairs.get(m) for m in chain if m.form != "pronoun"][-1:]
            right = any(each and each.entity == gold.entity for each in given)
            scores[f"{gold.form}, antecedent"].count(right, len(given), 1)
    for own in ours:
        if own.unspoken and own not in pairs:
            scores["unspoken subjects, found"].count(0, 1, 0)
            scores["unspoken, name"].count(0, bool(own.name), 0)
    found = [[pairs.get(each, each) for each in chain] for chain in chains(ours)]
    wanted = chains(document.mentions)
    sizes = sum(map(len, found)), sum(map(len, wanted))
    scores["chains"].count(shared(found, wanted), *sizes, shared(wanted, found))


def baseline(ours):
    """The same mentions, linked by the simplest rules."""
    firsts, latest, linked = {}, None, []
    for number, own in enumerate(ours):
        first = replace(own, entity=number, name=own.text if own.form == "name" else None)
        if own.form == "pronoun":
            first = latest or first
        else:
            first = firsts.setdefault(
                own.text.split()[-1] if first.name else own.text.lower(), first
            )
        if own.form == "name" and own.type in ("person", "organisation"):
            latest = first
        linked.append(replace(own, entity=first.entity, name=first.name))
    return linked


def shared_subjects(record):
    """As unspoken mentions with no text, the subjects that an earlier clause has too."""
    seen = set()
    for clause in clauses_of(list(record.nodes())):
        own = surface_subject(clause)
        if isinstance(own, Concept) and own.entity is not None:
            if (own.start, own.entity) in seen:
                yield Mention(*verb_span(clause), "", own.entity, "pronoun", own.name, None, True)
            seen.add((own.start, own.entity))


def annotated(documents):
    """By document, our mentions and where the first and second person stand."""
    pipeline = Pipeline(frames=(), include=["entities", "tokens"], language="es")
    words = pipeline.language.words
    pronouns = words["pronoun of the first person"] | words["pronoun of the second person"]
    found, deictic = defaultdict(list), defaultdict(set)
    for record in pipeline.pipe((each.name, each.text) for each in documents):
        at = record.start
        found[record.doc] += [
            replace(m, start=at + m.start, end=at + m.end)
            for m in sorted([*record.mentions, *shared_subjects(record)], key=lambda m: m.start)
        ]
        deictic[record.doc].update(
            at + each.start
            for each in record.tokens
            if each.text.lower() in pronouns or each.pos[-2:] in ("1S", "1P", "2S", "2P")
        )
    return found, deictic


def main(sources):
    """Print the figures."""
    documents = list(read_documents(Path(sources), "dev"))
    named = list(names_in(documents))
    (found, deictic), scores, simple = annotated(named), defaultdict(Score), defaultdict(Score)
    for document in named:
        names(found[document.name], document, scores)
    for document in chains_in(documents):
        ours = found[document.name]
        coreference(ours, deictic[document.name], document, scores)
        coreference(baseline(ours), deictic[document.name], document, simple)
    for measure, score in sorted(scores.items()):
        beside = f"; baseline {simple[measure]}" if measure in simple else ""
        print(f"{measure} ({score['wanted']}): {score}{beside}")


if __name__ == "__main__":
    main(*sys.argv[1:])
