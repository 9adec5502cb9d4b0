"""The code asks its `Language` for classes of tags, and holds none itself."""

import ast
import re
from pathlib import Path

import semparse
from semparse.language import ENGLISH
from semparse.syntax.tree import TAGS
from semparse.text.tagger import load_tagger

PACKAGE = Path(semparse.__file__).parent
OF_ENGLISH_CORPORA = ("training", "evaluation")
# POS and SYM are also tags of the grammar's nodes, and a tag of punctuation is also a mark.
PENN = {tag for tag in load_tagger(ENGLISH).penn if tag[0].isalpha()} - set(TAGS)


def tags_in(source):
    """The line and the tag, for each that stands in a string other than a docstring."""
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    return [
        (node.lineno, word)
        for node in nodes
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings
        for word in re.findall(r"[\w$-]+", node.value)
        if word in PENN
    ]


def test_a_tag_is_found_alone_in_a_list_or_in_a_pattern():
    source = '"""As NN is."""\nx = pos == "VBD" or pos in "JJ PRP$".split() or match("RB|MD", pos)'
    assert {tag for _, tag in tags_in(source)} == {"VBD", "JJ", "PRP$", "RB", "MD"}


def test_no_penn_tag_stands_in_the_code():
    paths = [path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py")]
    found = [
        f"{path}:{line}: {tag}"
        for path in paths
        if path.parts[0] not in OF_ENGLISH_CORPORA
        for line, tag in tags_in((PACKAGE / path).read_text(encoding="utf-8"))
    ]
    assert paths
    assert found == []
