import shutil

import pytest

from semparse import Annotator, SemparseError
from semparse.language import ENGLISH


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(ENGLISH.grammar, tmp_path / "mine")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def first(folder, text):
    return Annotator(grammar=folder, frames=(), include=["tree"]).annotate(text)[0]


def test_without_its_clause_rules_the_grammar_builds_no_event(copy):
    (copy / "6-phrases-clauses.lark").unlink()
    sentence = first(copy, "Jack helped John.")
    assert "EV" not in sentence.tree
    assert "EVENT" not in sentence.to_json()
    assert [node.text for node in sentence.meaning] == ["Jack", "helped", "John"]


def test_a_new_word_in_a_class_changes_the_meaning(copy):
    assert not first(copy, "He hardly slept.").meaning[0].negated
    edit(copy / "terms.lark", '"never"', '"never" | "hardly"')
    assert first(copy, "He hardly slept.").meaning[0].negated


def test_a_new_rule_names_a_new_act(copy):
    with (copy / "8-acts.lark").open("a") as file:
        file.write('\ntoast: "bottoms" "up" -> toast\n')
    assert first(copy, "Bottoms up!").act == "toast"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_read_the_same(copy, encoding):
    for path in copy.iterdir():
        path.write_text(path.read_text(), encoding=encoding, newline="\r\n")
    assert first(copy, "Jack helped John.") == first(None, "Jack helped John.")


@pytest.mark.parametrize(
    ("rule", "pointed", "message"),
    [
        ("mine: head{C} NOSUCH", "NOSUCH", "not defined"),
        ("mine: head{C} ) V", ")", "Unexpected"),
        ("mine: C V -> ev", "mine", "exactly one head"),
        ("mine: head{C}+ -> c", "mine", "exactly one head"),
        ("mine: head{C} -> sentence", "sentence", "not one of the tags"),
        ("mine: head{C} | head{V} -> c", "mine", "brackets"),
        ("_more: P _more?\nmine: head{C} _more", "_more?", "recursive"),
        ("mine: head{C} /(/", "/(/", "regular expression"),
        ("mine: head{C} P~1..9999", "~", "bounds"),
        ("event: head{C} P", "event", "another file"),
    ],
)
def test_a_mistake_is_shown_with_file_line_and_caret(copy, rule, pointed, message):
    (copy / "9-phrases-mine.lark").write_text(f"// My rules\n{rule}\n")
    with pytest.raises(SemparseError, match=message) as caught:
        Annotator(grammar=copy)
    place, line, caret = str(caught.value).split("\n")
    assert "9-phrases-mine.lark:2:" in place
    assert line[caret.index("^") :].startswith(pointed)


def test_a_folder_that_is_no_grammar_is_named(tmp_path):
    with pytest.raises(SemparseError, match="not a grammar folder"):
        Annotator(grammar=tmp_path)


def test_a_newer_format_is_refused(copy):
    edit(copy / "terms.lark", "format 1", "format 2")
    with pytest.raises(SemparseError, match="newer semparse"):
        Annotator(grammar=copy)
