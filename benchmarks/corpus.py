"""English text for the benchmarks. No sentence repeats until the source runs out."""

import ast
import random
import re
import sysconfig
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from semparse.language import ENGLISH, Language
from semparse.text.tokens import split_tokens
from semparse.training.corpora.framenet import training_texts

_PROSE = re.compile(r"[A-Z][A-Za-z0-9 ,.;:'\"()-]{40,}[.]")


def _corpus_paragraphs(sources: Path) -> Iterator[str]:
    """The web treebank's training sentences and FrameNet's, mixed, five to a paragraph."""
    treebank = (sources / "UD_English-EWT" / "en_ewt-ud-train.conllu").read_text(encoding="utf-8")
    web = re.findall(r"^# text = (.*)", treebank, re.MULTILINE)
    books = sorted(training_texts(sources))
    random.Random(0).shuffle(books)
    for sentences in (web, books):
        yield from (" ".join(sentences[at : at + 5]) for at in range(0, len(sentences), 5))


def _docstring_paragraphs() -> Iterator[str]:
    """The prose in the docstrings of Python and its packages, which every machine has."""
    for folder in dict.fromkeys(sysconfig.get_path(name) for name in ("stdlib", "purelib")):
        for path in sorted(Path(folder).rglob("*.py")):
            try:
                tree = ast.parse(path.read_bytes())
            except (SyntaxError, ValueError):
                continue
            for node in ast.walk(tree):
                if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                    blocks = (ast.get_docstring(node) or "").split("\n\n")
                    yield from filter(_PROSE.fullmatch, (" ".join(b.split()) for b in blocks))


def paragraphs(sources: Path | None) -> list[str]:
    """Distinct paragraphs, from a folder of corpora if there is one."""
    return list(dict.fromkeys(_corpus_paragraphs(sources) if sources else _docstring_paragraphs()))


def novel_paragraphs(sources: Path | None) -> list[str]:
    """Those of LitBank's novels, one book after another, as they are wrapped. There may be none."""
    books = sorted(sources.glob("litbank/original/*.txt")) if sources else []
    texts = (book.read_text(encoding="utf-8-sig") for book in books)
    return [each.strip("\n") for text in texts for each in text.split("\n\n") if each.strip()]


def write_text(path: Path, source: list[str], tokens: int, language: Language = ENGLISH) -> int:
    """Write at least this many tokens, with a blank line after each paragraph. Return how many."""
    written = 0
    with path.open("w", encoding="utf-8") as file:
        for paragraph in cycle(source):
            if written >= tokens:
                break
            written += len(split_tokens(paragraph, language).forms)
            file.write(paragraph + "\n\n")
    return written
