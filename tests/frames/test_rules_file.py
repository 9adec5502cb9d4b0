import json
import random
import re
from pathlib import Path

import pytest

from semparse import Annotator
from semparse.frames.rulefile import parse_rules, read_rules
from semparse.support.errors import SemparseError

MANUAL = Path(__file__).parents[2] / "docs" / "frames.md"
EXAMPLE = re.search(r'my.rules"\n(.*?)```', MANUAL.read_text(encoding="utf-8"), re.S)[1]
FRAME = "version 1\nframe F\nwords see.v\nrole A\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_manuals_example(tmp_path, encoding):
    path = tmp_path / "my.rules"
    path.write_bytes(EXAMPLE.replace("\n", "\r\n").encode(encoding))
    [sentence] = Annotator(frames=(), rules=path).annotate("The court fined him for speeding.")
    [frame] = sentence.frames
    assert (frame.inventory, frame.name) == ("user", "Sanction")
    assert [role.role for role in frame.roles] == ["Authority", "Offender", "Offence"]


def test_a_default_rule_reaches_the_meaning(tmp_path):
    path = tmp_path / "my.rules"
    path.write_text(EXAMPLE)
    [sentence] = Annotator(frames=(), rules=path).annotate("They acted under the law.")
    assert [modifier.relation for modifier in sentence.meaning[0].modifiers] == ["authority"]


def test_a_restriction_replaces_a_shipped_one(with_rules):
    def score(restriction):
        rules = f"restrict propbank eat.01 ARG1: {restriction}"
        return with_rules(rules, "She ate the table.", ["propbank"])[0].score

    assert (score("furniture"), score("person")) == (6, 5)


def test_a_hyphenated_word_is_found_however_it_is_cut(with_rules):
    rules = "frame F\nwords follow-up.n, e-mail.n\nrule active:"
    frames = with_rules(rules, "I read the follow-up and the e-mail.")
    assert [frame.target.text for frame in frames] == ["follow-up", "e-mail"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: a rules file starts with the line 'version 1'"),
        ("# mine\nversion 2", "2: format version '2'"),
        ("version 1\nframes F", "2: a line starts with one of frame, words"),
        ("version 1\nrole A", "2: a 'role' line belongs under a 'frame' line"),
        (FRAME, "2: the frame F has no 'rule' line"),
        (FRAME + "rule active: ext np B", "5: the frame F has no role B"),
        (FRAME + "rule middle: ext np A", "5: the voice is one of active, passive"),
        (FRAME + "rule active: subj np A", "5: the function is one of"),
        (FRAME + "rule active: comp pp A", "5: 'comp pp A' needs a preposition"),
        (FRAME + "rule active: ext np A obj np A", "5: 'A obj np' is out of place"),
        (FRAME + "rule active: ext np A [persn]", "5: WordNet has no noun 'persn'"),
        (FRAME + "role A", "5: the frame already has the role A"),
        (FRAME + "words look", "5: 'look' must be a lemma with one of .v"),
        (FRAME + "words look.v watch.v", "5: put commas between"),
        (FRAME + "rule active:\nframe F", "6: the frame F is already defined on line 2"),
        ("version 1\nrestrict framenet Eating A: food", "2: framenet has no frame 'Eating'"),
        ("version 1\nrestrict propbank eat.01 ARG7: food", "2: a role of eat.01 to restrict is"),
        ("version 1\ndefault on: food", "2: no '->' here"),
    ],
)
def test_a_mistake_is_shown_by_line(text, message):
    with pytest.raises(SemparseError) as raised:
        parse_rules(text, "my.rules")
    assert str(raised.value).startswith(f"my.rules:{message}")


def test_all_mistakes_are_shown_at_once():
    with pytest.raises(SemparseError) as raised:
        parse_rules("version 1\nfoo\n\nbar", "f")
    assert [line[:4] for line in str(raised.value).split("\n")] == ["f:2:", "f:4:"]


def test_unreadable_files(tmp_path):
    with pytest.raises(SemparseError, match="No such file"):
        read_rules(tmp_path / "absent")
    (tmp_path / "latin").write_bytes(b"version 1\n# caf\xe9\n")
    with pytest.raises(SemparseError, match="latin:2: this is not UTF-8"):
        read_rules(tmp_path / "latin")


def test_a_damaged_file_is_read_or_refused_by_line():
    chance, refused = random.Random(0), 0
    for _ in range(150):
        at = chance.randrange(len(EXAMPLE))
        text = EXAMPLE[:at] + chance.choice(":,[]|&!#.\n\0 x") + EXAMPLE[at + chance.randrange(9) :]
        try:
            parse_rules(text, "f")
        except SemparseError as error:
            assert all(re.match(r"f:\d+: ", line) for line in str(error).split("\n"))
            refused += 1
    assert 50 < refused < 150


def test_the_frames_command_lists_roles_and_patterns(cli):
    output = cli("frames", "sold", "--frames", "framenet").stdout
    assert "framenet  Commerce_sell  sell.v\n" in output
    assert "  rule active: ext np before Seller, obj np after Goods" in output
    lines = cli("frames", "give", "up.v", "--format", "jsonl").stdout.splitlines()
    assert {json.loads(line)["inventory"] for line in lines} == {"framenet", "propbank", "verbnet"}
    assert "(via verbnet:vehicle-51.4.1)" in cli("frames", "bobsled").stdout


def test_the_frames_command_reads_a_users_rules(cli, tmp_path):
    (tmp_path / "my.rules").write_text(EXAMPLE)
    output = cli("frames", "fine", "--frames", "none", "--rules", "my.rules").stdout
    assert output.startswith("user  Sanction  fine.v\n  role Authority: ")


def test_the_frames_command_suggests_a_spelling(cli):
    result = cli("frames", "purchaze")
    assert result.exit_code == 1
    assert "did you mean purchase" in result.stderr
    assert cli("frames", "buy", "--frames", "amr").exit_code == 2
