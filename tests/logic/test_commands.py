import json
import os
import subprocess
import sys
from pathlib import Path

import penman
import pytest

from semparse.evaluation.logic.gold import parse_expressions
from semparse.logic import cache, source

AWKWARD = 'She typed "a|b\\c" and (x:y) at http://e.org/#a ::id ~ AT&T\'s \x1b[0m office.'
DEEP = "a box " + "in a box " * 64


@pytest.fixture
def annotate(cli, lexicon):
    def run(text, *flags):
        Path("in.txt").write_text(text, encoding="utf-8")
        done = cli("annotate", "in.txt", "--frames", "none", "--split", "none", *flags)
        assert done.exit_code == 0, done.stderr
        return done.stdout

    return run


def test_the_term_form(annotate):
    assert annotate("The man tried to leave.", "--format", "lf").splitlines() == [
        ";; The man tried to leave.",
        "(SPEECHACT v1 ONT::SA_TELL :CONTENT v2)",
        "(F v2 (:* ONT::TRY W::TRY) :AGENT v3 :FORMAL v4 :TENSE PAST)",
        "(THE v3 (:* ONT::MALE-PERSON W::MAN))",
        "(F v4 (:* ONT::DEPART W::LEAVE) :AGENT v3)",
        "",
    ]


@pytest.mark.parametrize("text", ["Ann Lee tried to leave.", AWKWARD, DEEP, "..."])
def test_the_three_notations_hold_the_same_graph(annotate, text):
    terms = json.loads(annotate(text, "--include", "lf"))["lf"]
    edges = {(t["variable"], r["role"], r["variable"]) for t in terms for r in t.get("roles", ())}
    written = annotate(text, "--format", "penman")
    [graph] = penman.loads(written)
    assert "\x1b" not in written and set(graph.metadata) == {"id", "snt"}
    assert {(a, role[1:].upper(), b) for a, role, b in graph.edges()} == edges
    assert {(a, f"ONT::{b}") for a, _, b in graph.instances()} == {
        (t["variable"], t["type"]) for t in terms
    }
    read = parse_expressions(annotate(text, "--format", "lf"), "out")
    assert [(each[0], each[1].lower(), len(each)) for each in read] == [
        (t["specifier"], t["variable"], 3 + 2 * len([*t.get("roles", ()), *t.get("features", ())]))
        for t in terms
    ]


@pytest.mark.parametrize("colons", [":::", "::::", ":::::"])
def test_colons_begin_no_key_in_penman(annotate, colons):
    [graph] = penman.loads(annotate(f"Ann left {colons}id today.", "--format", "penman"))
    assert graph.metadata == {"id": "in.txt.0", "snt": f"Ann left {' '.join(colons)}id today."}


def test_the_text_format_shows_the_terms(annotate):
    written = annotate("The man left.", "--include", "lf", "--format", "text")
    assert "lf: (THE v3 (:* ONT::MALE-PERSON W::MAN))" in written.splitlines()


def test_the_flags_of_a_domain(annotate):
    Path("names.tsv").write_text("Ras\tprotein\n")
    flags = ("--format", "lf", "--names", "names.tsv", "--prefer-types", "chart")
    written = annotate("Ras is in the table.", *flags)
    assert "ONT::PROTEIN" in written and "ONT::CHART" in written


def test_without_the_extra_one_line_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setattr(source, "find_spec", lambda name: None)
    Path("in.txt").write_text("How about John?")
    done = cli("annotate", "in.txt", "--format", "lf")
    assert done.exit_code == 2 and done.stderr == f"semparse: {source.NEEDS_EXTRA}\n"
    assert json.loads(cli("annotate", "in.txt").stdout)["act"] == "request-comment"


def test_with_forms_off_none_of_their_code_is_imported():
    code = "import semparse, sys; semparse.annotate('It fell.'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    ours = {name for name in loaded if name.startswith(("semparse.logic.", "penman", "jsontrips"))}
    assert ours == set()


def test_two_processes_compile_once_and_a_damaged_cache_is_not_used(tmp_path):
    code = "from semparse.logic.cache import *; load_lexicon(print)"
    options = {"env": os.environ | {"XDG_CACHE_HOME": str(tmp_path)}, "stdout": subprocess.PIPE}
    both = [subprocess.Popen([sys.executable, "-c", code], **options) for _ in range(2)]
    reports = sorted(len(process.communicate()[0].split()) for process in both)
    assert [process.returncode for process in both] == [0, 0]
    assert reports[0] <= 1 < reports[1]
    [path] = (tmp_path / "semparse").glob("trips-*")
    assert cache._read(path).listed("eat", "v")
    content, damaged = path.read_bytes(), tmp_path / "damaged"
    for changed in (content[:-100], content[:999] + b"damage" + content[1005:], b""):
        damaged.write_bytes(changed)
        assert cache._read(damaged) is None


def score(cli, gold, name="gold.sexp"):
    Path(name).write_text(gold)
    done = cli("evaluate", "lf", name, "--format", "jsonl")
    assert done.exit_code == 0, done.stderr
    return {row["measure"]: row for row in map(json.loads, done.stdout.splitlines())}


OLDER = """((sentence :text "The men tried to leave." :terms (
  (F a (:* DEPART LEAVE) :AGENT men) ; a comment
  (THE men (SET-OF man) :COREF elsewhere) (KIND man (:* MALE-PERSON MAN))
  (F b (:* ONT::TRY W::TRY) :CAUSE men :EFFECT a :tense past)
  (SPEECHACT s SA_TELL :CONTENT b))))"""


def test_older_gold_is_scored_through_the_table(cli, lexicon):
    graph = score(cli, OLDER)["graph"]
    assert (graph["F"], graph["COR"]) == (100, 16)


def test_each_wrong_fact_counts(cli, lexicon):
    rows = score(cli, OLDER.replace("DEPART", "MOTION").replace(":AGENT men", ":AGENT s"))
    assert [rows[name]["MIS"] for name in ("graph", "types", "roles", "words")] == [2, 1, 1, 0]
    assert (rows["graph"]["SPU"], rows["graph"]["F"]) == (2, 87.5)


def test_coverage_of_a_treebank(cli, lexicon):
    words = [("The", "DET", 2), ("snarfle", "NOUN", 3), ("melted", "VERB", 0)]
    rows = [f"{n}\t{w}\t{w}\t{u}\t_\t_\t{h}\tdep\t_\t_\n" for n, (w, u, h) in enumerate(words, 1)]
    found = score(cli, "# text = The snarfle melted\n" + "".join(rows), "gold.conllu")
    assert (found["well formed"]["recall"], found["typed words"]["recall"]) == (100, 50)


@pytest.mark.parametrize(
    ("gold", "cause"),
    [("\n((a)", ":2: this ( is never"), ('(a "b)', ':1: this " is'), ("(a)", ": no gold sentence")],
)
def test_bad_gold_gets_one_line(spawn, tmp_path, lexicon, gold, cause):
    (tmp_path / "gold.sexp").write_text(gold)
    [line] = spawn("evaluate", "lf", "gold.sexp").communicate()[1].decode().splitlines()
    assert f"gold.sexp{cause}" in line
