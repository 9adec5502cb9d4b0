"""Runs the examples of each page, in order, in a folder that holds `sample.txt`.

A `console` block holds commands after `$ `, each with its output, where `...` stands for anything.
A `pycon` block is a doctest. A block that opens with `title="NAME"` is saved as that file.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+)")?\n((?s:.*?))^```$', re.MULTILINE)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def read(page):
    return page.read_text(encoding="utf-8")


def run_console(block):
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        done = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        if expected:
            same = doctest.OutputChecker().check_output(expected, done.stdout, FLAGS)
            assert same, f"{command}\n{done.stdout}"
        else:
            assert done.returncode == 0, f"{command}\n{done.stdout}"


def run_python(block, names):
    test = doctest.DocTestParser().get_doctest(block, names, "example", None, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
    names.update(test.globs)


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if re.search("^```(console|pycon)", read(p), re.M)],
    ids=lambda p: p.name,
)
def test_examples(page, tmp_path, monkeypatch):
    tools = Path(sys.executable).parent
    if not shutil.which("jq"):  # jaq, which pip can install, speaks the same language
        (tmp_path / "jq").symlink_to(tools / "jaq")
    monkeypatch.setenv("PATH", os.pathsep.join([str(tools), os.environ["PATH"], str(tmp_path)]))
    monkeypatch.setenv("MPLBACKEND", "agg")  # a plot opens no window
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "data" / "sample.txt", tmp_path)
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    if 'add_pipe("semparse"' in read(page):  # as the entry point does, where it is installed
        import_module("semparse.integrations.spacy")
    names = {}
    for kind, title, block in BLOCK.findall(read(page)):
        if title:
            (tmp_path / title).write_text(block, encoding="utf-8")
        elif kind == "console":
            run_console(block)
        elif kind == "pycon":
            run_python(block, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", read(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
