"""Write the tables in order, since each is computed with the help of those before it."""

from pathlib import Path

from semparse.training.corpora.ancora import AncoraDocument, read_documents
from semparse.training.spanish.text.lemmas import inflections, write_lemmas
from semparse.training.spanish.text.sentences import write_cues
from semparse.training.spanish.text.verbs import counted_verbs, verb_forms, write_conjugations
from semparse.training.spanish.text.words import wordnet_words, write_whole_words, write_words


def build(sources: Path, out: Path) -> None:
    """Write the five tables into `out`."""
    write_tables(list(read_documents(sources, "train")), sources, out)


def write_tables(documents: list[AncoraDocument], sources: Path, out: Path) -> None:
    """The same, from documents that have been read."""
    sentences = [sentence for document in documents for sentence in document.sentences]
    listed = wordnet_words(sources)
    verbs = counted_verbs(sentences, listed["v"])
    write_conjugations(out, verbs)
    lemmas = inflections(sentences, listed, verb_forms(verbs))
    write_lemmas(out, lemmas)
    write_whole_words(out, sentences, set(listed["n"]).union(*lemmas.values()))
    write_words(out, sentences, listed, verbs)
    write_cues(out, documents)
