import csv
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
from lark import Lark

from semparse import Annotator, SemparseError

UNSEEN = {
    "switch the attic fan on": "on(fan, room(attic))",
    "Set the garage to -3.5 degrees": "heat(room(garage), -3.5)",
    "Heat the guest room to 12 degrees in 90 minutes": "after(90, heat(room(guest_room), 12))",
    'Play "Turn Off the Lights" in the hall': 'play("Turn Off the Lights", room(hall))',
    "Turn on the lights in the Cellar": "on(lights, room(cellar))",
    "Stop the radio and start the attic fan": "all(off(radio, everywhere), on(fan, room(attic)))",
}


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.fixture(scope="module")
def annotator(house_model):
    return Annotator(domain=house_model, frames=(), split="none")


@pytest.mark.parametrize("flags", [(), ("--input-format", "lines")])
def test_each_line_gets_its_meaning(cli, tmp_path, house_model, flags):
    (tmp_path / "in.txt").write_text("\n".join(UNSEEN))
    found = records(cli("annotate", "--domain", house_model, "in.txt", *flags))
    assert {record["text"]: record["mr"] for record in found} == UNSEEN
    assert all(0.5 < record["mr_confidence"] <= 1 for record in found)


def test_doubt_and_length_give_a_warning_and_no_mr(house_model):
    annotator = Annotator(domain=house_model, frames=(), min_confidence=0.8)
    sure, odd, long = annotator.pipe(["Turn off the attic fan", "Who wrote Hamlet?", "fan " * 81])
    assert (sure.mr, sure.warnings) == ("off(fan, room(attic))", ())
    assert (odd.mr, odd.mr_confidence, odd.warnings[-1].code) == (None, None, "uncertain-mr")
    assert long.mr is None
    assert "80 tokens" in long.warnings[-1].message


def test_every_mr_parses_under_the_grammar(annotator, house):
    lark, pick = Lark((house / "house.lark").read_text()), random.Random(0)
    words = [*" ".join(UNSEEN).split(), '"', ",", "(", "Zoë", "1e9", "٣", "\\", "'"]
    texts = [" ".join(pick.choices(words, k=pick.randint(1, 14))) for _ in range(40)]
    meanings = [record.mr for record in annotator.pipe(texts) if record.mr]
    assert len(meanings) > 30
    for mr in meanings:
        lark.parse(mr)


def test_a_table_has_a_row_for_the_mr(cli, tmp_path, house_model):
    (tmp_path / "in.txt").write_text("attic fan on")
    table = cli("annotate", "--domain", house_model, "in.txt", "--format", "csv").stdout
    row = list(csv.DictReader(table.splitlines()))[-1]
    assert (row["inventory"], row["frame"]) == ("domain", "on(fan, room(attic))")
    assert row["sentence_text"] == "attic fan on"


def test_a_model_of_the_first_format_still_works():
    """Never rebuild this file: it stands for the models that users have."""
    annotator = Annotator(domain=Path(__file__).with_name("house-1.model"), frames=())
    assert [record.mr for record in annotator.pipe(UNSEEN)] == list(UNSEEN.values())


def test_explain_shows_the_tree(cli, house_model):
    shown = cli("explain", "--domain", house_model, "Turn off the fan in the attic").stdout
    assert "Domain tree" in shown
    assert "DT-null the" in shown
    assert "mr: off(fan, room(attic))" in shown


def test_learning_is_seeded_and_shows_progress(cli, tmp_path, house, house_model):
    files = ("--grammar", house / "house.lark", "--lexicon", house / "names.jsonl")
    result = cli("learn", house / "pairs.jsonl", *files, "-o", "again.model")
    assert "100%" in result.stderr
    assert (tmp_path / "again.model").read_bytes() == house_model.read_bytes()


def test_all_bad_pairs_are_reported_before_training(cli, tmp_path, house, write_pairs):
    good = ("fan on", "on(fan, everywhere)")
    path = write_pairs([good, ("fan", "on(fan)"), ("x", 3), (" ", good[1]), ("a " * 81, good[1])])
    path.write_text(path.read_text() + '{"text": "x"}\n{"text"\n')
    result = cli("learn", "pairs.jsonl", "--grammar", house / "house.lark", "-o", "m")
    places = [line.removeprefix("semparse: ").split(": ")[0] for line in result.stderr.splitlines()]
    assert places == [f"pairs.jsonl:{line}" for line in range(2, 8)]
    assert result.exit_code == 2
    assert not (tmp_path / "m").exists()


@pytest.mark.parametrize("output", ["pairs.jsonl", "absent/m", "."])
def test_a_bad_output_is_refused_at_once(cli, house, write_pairs, output):
    write_pairs([("fan on", "on(fan, everywhere)")])
    result = cli("learn", "pairs.jsonl", "--grammar", house / "house.lark", "-o", output)
    assert result.exit_code == 2
    assert "learning" not in result.stderr


def test_a_model_that_cannot_take_its_name_is_kept(cli, house, write_pairs, tmp_path, monkeypatch):
    def refuse(*paths):
        raise PermissionError(13, "Access is denied")

    write_pairs([("fan on", "on(fan, everywhere)")])
    (tmp_path / "m.gz").touch(0o600)
    monkeypatch.setattr("pathlib.Path.replace", refuse)
    result = cli("learn", "pairs.jsonl", "--grammar", house / "house.lark", "-o", "m.gz")
    [kept] = tmp_path.glob("*.part")
    assert "m.gz: the suffix is that of another format" in result.stderr
    assert (result.exit_code, f"is in {kept.name}" in result.stderr) == (1, True)
    assert kept.stat().st_mode & 0o777 == 0o600
    Path("in.txt").write_text("fan on")
    assert cli("annotate", "in.txt", "--domain", kept).exit_code == 0


def test_any_damage_to_a_model_is_refused(house_model, tmp_path):
    whole, pick = house_model.read_bytes(), random.Random(0)
    places = [*range(0, whole.index(b"}}"), 9), *pick.sample(range(256, len(whole)), 10)]
    damaged = [whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :] for at in places]
    for number, content in enumerate([*damaged, whole[:-1], whole[:100], b""]):
        (tmp_path / f"{number}.model").write_bytes(content)
        with pytest.raises(SemparseError, match=rf"{number}\.model: "):
            Annotator(domain=tmp_path / f"{number}.model", frames=())


def test_cross_validation_tests_each_pair_once(cli, house):
    files = ("--grammar", house / "house.lark", "--lexicon", house / "names.jsonl")
    flags = ("--folds", 2, "--curve", "--errors", 50, "--format", "jsonl")
    rows = records(cli("evaluate", "domain", house / "pairs.jsonl", *files, *flags))
    trade = [row for row in rows if row.get("measure") == "confidence"]
    curve = [row for row in rows if row.get("measure") == "curve"]
    assert trade[0]["correct"] + sum("gold" in row for row in rows) == 50
    assert 50 < trade[0]["recall"] == 2 * trade[0]["correct"] < 100
    assert trade[0]["answered"] > trade[-1]["answered"]
    assert [row["pairs"] for row in curve] == [2, 6, 12, 25]
    assert curve[0]["recall"] < curve[-1]["recall"]


def test_annotation_imports_no_learning_code(house_model):
    code = (
        f"import semparse, sys; semparse.Annotator(domain={str(house_model)!r}).annotate('fan on');"
        "print([name for name in sys.modules if 'domain.learning' in name or 'training' in name])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
