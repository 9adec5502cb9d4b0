"""Sentences, tokens and lemmas on AnCora's development documents, from raw text.

    python benchmarks/spanish_text.py SOURCES [--gold-tags] [--errors]

A document is its sentences joined by spaces, with no line breaks and no `_` in multiword units.
A sentence or a token is right if both its offsets are.
"""

import re
from collections import Counter
from functools import cache
from pathlib import Path

import click

from semparse import Annotator
from semparse.language import load_language
from semparse.text.lemmas import lemmas_of
from semparse.text.segments import segments
from semparse.training.corpora.ancora import AncoraDocument, AncoraSentence, read_documents

SPANISH = load_language("es")
Span = tuple[int, int]
CONTEXT = 30  # characters on each side of an error


def joined(document: AncoraDocument) -> tuple[str, list[tuple[int, AncoraSentence]]]:
    """The text, and where each sentence begins."""
    text, placed = "", []
    for sentence in document.sentences:
        placed.append((len(text), sentence))
        text += sentence.text + " "
    return text, placed


def word_class(sentence: AncoraSentence, at: int) -> str | None:
    """None where AnCora's lemma follows another convention, or is that of a multiword unit."""
    tag, lemma = sentence.tree.pos[at], sentence.lemmas[at]
    if "fixed" in sentence.tree.roles[at : at + 2] and not tag.startswith("V"):
        return None
    if tag.startswith("V"):
        return "verbs" if re.search("[aeií]r$", lemma) else None
    return {"NC": "nouns", "AQ": "adjectives"}.get(tag[:2]) if tag != "NC" else None


def tagged_lemmas(text: str) -> dict[Span, str]:
    """The lemma of each token, as the whole pipeline gives it."""
    return {
        (record.start + token.start, record.start + token.end): token.lemma
        for record in annotator().annotate(text)
        for token in record.tokens
    }


@cache
def annotator() -> Annotator:
    """The pipeline, less the frames."""
    return Annotator(language="es", frames=[], include=["tokens"])


@click.command(help=__doc__)
@click.argument("sources", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--gold-tags", is_flag=True, help="Give the lemmatiser AnCora's tokens and tags.")
@click.option("--errors", is_flag=True, help="Print each error too.")
def main(sources: Path, gold_tags: bool, errors: bool) -> None:
    counts = Counter[tuple[str, str]]()
    for document in read_documents(sources, "dev"):
        text, placed = joined(document)
        found = list(segments(text, document.name, True, SPANISH))
        layers = {
            "sentences": (
                {(at, at + len(s.text)) for at, s in placed},
                {(s.start, s.start + len(s.words.text)) for s in found},
            ),
            "tokens": (
                {
                    (at + a, at + b)
                    for at, s in placed
                    for a, b in zip(s.starts, s.ends, strict=True)
                },
                {
                    (s.start + a, s.start + b)
                    for s in found
                    for a, b in zip(s.words.starts, s.words.ends, strict=True)
                },
            ),
        }
        for layer, (gold, given) in layers.items():
            counts[layer, "right"] += len(gold & given)
            counts[layer, "all"] += len(gold) + len(given)
            for end in sorted({b for _, b in gold} ^ {b for _, b in given}) if errors else ():
                fault = "added" if end in {b for _, b in given} else "missed"
                print(
                    layer, fault, f"{text[max(0, end - CONTEXT) : end]}|{text[end : end + CONTEXT]}"
                )
        lemmas = {} if gold_tags else tagged_lemmas(text)
        for offset, sentence in placed:
            tree = sentence.tree
            own = lemmas_of(tree.forms, tree.pos, SPANISH)
            for at, wanted in enumerate(sentence.lemmas):
                if kind := word_class(sentence, at):
                    span = offset + sentence.starts[at], offset + sentence.ends[at]
                    lemma = own[at] if gold_tags else lemmas.get(span, "")
                    counts[kind, "right"] += (is_right := lemma.lower() == wanted.lower())
                    counts[kind, "all"] += 1
                    if errors and not is_right:
                        print(kind, tree.forms[at], tree.pos[at], lemma, "for", wanted)
    for layer in ("sentences", "tokens"):
        print(f"{layer}\tF1 {200 * counts[layer, 'right'] / counts[layer, 'all']:.2f}")
    for kind in ("verbs", "nouns", "adjectives"):
        right, size = counts[kind, "right"], counts[kind, "all"]
        print(f"lemmas of {kind}\t{100 * right / size:.2f}% of {size:,}")


if __name__ == "__main__":
    main()
