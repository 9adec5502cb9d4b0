"""The page as markup. What it does in a browser is tested in tests/browser."""

import base64
import gzip
import hashlib
import json
import random
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import TreeBuilder

import pytest
from msgspec.structs import replace

import semparse
from semparse import Frame, Notice, Role, Target
from semparse.batch import batching, ledger
from semparse.support.files import DATA
from semparse.writers.formats import FORMATS
from semparse.writers.notation import notation
from tests.writers.cards import cards_in

SAMPLE = DATA / "sample.txt"
TRAP = "</script></noscript><!-- \"'><img src=x onerror=alert(1)> &amp;"


class _Reader(HTMLParser):
    """Reads markup into a tree, and insists that every element is closed in order."""

    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in ("meta", "input", "wbr"):
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def read(markup):
    reader = _Reader()
    reader.feed(markup)
    return reader.tree.close()


def of_class(root, name):
    return root.findall(f".//*[@class='{name}']")


def words(element):
    return "".join(element.itertext())


def roles(row):
    """Each role's label and words, joined again if another role's edge cut it."""
    found = {}
    for mark in row.iter("mark"):
        own = re.sub(r"[A-Z]\w+\xa0", "", words(mark))
        found[mark[0].text] = found.get(mark[0].text, "") + own
    return found


@pytest.fixture(scope="module")
def sentence():
    annotator = semparse.Annotator(include="tree", split="none")
    return annotator.annotate("Yesterday 🎉 Zoë bought a car (a red one).")[0]


def test_a_page_has_every_sentence_frame_and_role(cli):
    records = [json.loads(line) for line in cli("annotate", SAMPLE).stdout.splitlines()]
    assert cli("annotate", SAMPLE, "-o", "a.html").exit_code == 0
    page = Path("a.html").read_text(encoding="utf-8")
    cards = [read(each) for each in cards_in(page)]
    plain = [words(each) for each in of_class(read(page), "sentence")]
    assert plain == [" ".join(record["text"].split()) for record in records]
    assert len(cards) == 8
    for record, card in zip(records, cards, strict=True):
        assert words(of_class(card, "sentence")[0]) == " ".join(record["text"].split())
        assert [words(each) for each in card.iter("summary")][:2] == ["Meaning", "Parse"]
        shown = [(words(row[0]), sorted(roles(row))) for row in card.findall("section/div[span]")]
        frames = [(f["name"], sorted({r["role"] for r in f["roles"]})) for f in record["frames"]]
        assert sorted(shown) == sorted(frames)


def test_verbs_frames_come_first(sentence):
    spans = {"Time": (0, 9), "Buying": (16, 22), "Vehicle": (25, 28)}
    frames = tuple(Frame("user", name, 1, 1.0, Target(*at, ""), ()) for name, at in spans.items())
    view = read(replace(sentence, frames=frames)._repr_html_())
    assert [words(each) for each in of_class(view, "frame")] == ["Buying", "Time", "Vehicle"]


def test_a_pronoun_has_its_name_in_the_sentence_and_in_its_role(cli):
    Path("a.txt").write_text("Anna Marsh came home. She sold the boat.")
    card = read(cards_in(cli("annotate", "a.txt", "--format", "html").stdout)[1])
    for part in (of_class(card, "sentence")[0], of_class(card, "roles")[0]):
        named = [(words(each), each.get("data-name")) for each in part.findall(".//*[@data-name]")]
        assert named == [("She", "Anna Marsh")]


def test_the_policy_admits_the_pages_own_style_and_script_and_nothing_else(cli):
    page = read(cli("annotate", SAMPLE, "--format", "html").stdout)
    policy = page.find(".//meta[@http-equiv='Content-Security-Policy']").get("content")
    allowed = dict(rule.split(maxsplit=1) for rule in policy.split("; "))
    for tag in ("style", "script"):
        [element] = page.iter(tag)
        digest = base64.b64encode(hashlib.sha256(element.text.encode()).digest()).decode()
        assert allowed.pop(f"{tag}-src") == f"'sha256-{digest}'"
    assert allowed == dict.fromkeys(("default-src", "base-uri", "form-action"), "'none'")
    assert not any({"src", "href", "style"} & set(each.attrib) for each in page.iter())


def test_users_text_names_and_fields_stay_text(cli):
    text = f"Ann bought {TRAP} today."
    Path("a.jsonl").write_text(json.dumps({"id": TRAP, "text": text, TRAP: [TRAP]}))
    flags = ["--keep-field", TRAP, "--split", "none", "--include", "tokens,alternatives"]
    output = cli("annotate", "a.jsonl", *flags, "--format", "html").stdout
    assert [output.count(each) for each in ("<img", "<!--", "</script", "</nos")] == [0, 0, 1, 2]
    page = read(output)
    assert words(of_class(page, "sentence")[0]) == text
    [card] = map(read, cards_in(output))
    assert [words(each) for each in card.iter("bdi")][:2] == [TRAP, json.dumps([TRAP])]
    line = page.find(".//noscript[@data-words]")
    assert line.get("data-words").startswith(text)
    assert json.loads(line.get("data-rows"))[:2] == [TRAP, [[TRAP, json.dumps([TRAP])]]]


def test_no_string_of_a_record_becomes_markup(sentence):
    frame = Frame(TRAP, TRAP, 1, 1.0, Target(0, 3, ""), (Role(TRAP, 4, 9, ""),), via=TRAP)
    strings = dict.fromkeys(("doc", "text", "act"), TRAP)
    for tree in (f"({TRAP} {TRAP})", f"){TRAP}(", "(C " * 300 + TRAP + ")" * 300):
        warnings = (Notice(TRAP, TRAP),)
        record = replace(sentence, **strings, tree=tree, frames=(frame,), warnings=warnings)
        view = read(record._repr_html_())
        assert not {"img", "script"} & {each.tag for each in view.iter()}
        assert words(of_class(view, "frame")[0]) == words(of_class(view, "notice")[0]) == TRAP


def test_roles_keep_their_words_however_they_overlap(sentence):
    chance = random.Random(0)
    text = "a🎉b <c> é𝒜 &d 'e' \"f\" g"
    for _ in range(200):
        spans = [sorted(chance.sample(range(len(text) + 1), 2)) for _ in range(5)]
        given = tuple(Role(f"R{'x' * n}R", *span, "") for n, span in enumerate(spans[1:]))
        frame = Frame("user", "F", 1, 1.0, Target(*spans[0], ""), given)
        view = read(replace(sentence, text=text, frames=(frame,))._repr_html_())
        assert roles(view) == {role.role: text[role.start : role.end] for role in given}
        assert words(view.find(".//u")) == text[slice(*spans[0])]


def test_a_long_gap_between_marks_is_shortened(sentence):
    text = f"Ann, {'who was tired, ' * 9}left."
    frame = Frame("user", "F", 1, 1.0, Target(140, 144, ""), (Role("Who", 0, 3, ""),))
    [row] = of_class(read(replace(sentence, text=text, frames=(frame,))._repr_html_()), "roles")
    assert words(row) == "Who\xa0Ann, who was tired, … who was tired, left"


def test_the_meaning_and_the_parse_are_those_of_the_other_formats(sentence):
    view = read(sentence._repr_html_())

    def lines(block, depth=0):
        for each in block:
            yield from lines(each, depth + 1) if each.get("class") else ["  " * depth + words(each)]

    expected = [line for node in sentence.meaning for line in notation(node, sentence.text)]
    assert list(lines(of_class(view, "outline")[0])) == expected
    [parse] = of_class(view, "parse")
    assert [b.text.strip() for b in parse.iter("b")] == re.findall(r"\((\S+)", sentence.tree)
    assert "".join(i.text.strip() for i in parse.iter("i")) == sentence.text.replace(" ", "")


def test_a_notebooks_view_has_no_script_and_no_id(sentence):
    view = read(sentence._repr_html_())
    assert view.find(".//script") is None
    assert view.find(".//*[@id]") is None
    assert [each.get("value") for each in view.iter("input")] == ["framenet", "propbank", "all"]


def test_a_record_loads_no_writer_until_a_notebook_asks():
    check = "import sys, semparse; semparse.Annotator; assert 'semparse.writers' not in sys.modules"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_workers_compression_and_a_resume_give_the_same_page(cli, prose, monkeypatch):
    Path("a.txt").write_text("\n".join(prose(300, (" ",), n) for n in range(12)), encoding="utf-8")
    monkeypatch.setattr(batching, "BATCH_BYTES", 1000)
    monkeypatch.setattr(ledger, "_NOTE_SECONDS", 0)
    command = ["annotate", "a.txt", "--input-format", "lines", "-o"]
    cli(*command, "one.html")
    cli(*command, "two.html.gz", "--jobs", 2)
    enter = ledger.Ledger.enter

    def interrupted(self, *batch):
        if self.position.batches == 2:
            raise KeyboardInterrupt
        return enter(self, *batch)

    with monkeypatch.context() as patch:
        patch.setattr(ledger.Ledger, "enter", interrupted)
        cli(*command, "three.html")
    assert "resuming after" in cli(*command, "three.html", "--resume").stderr
    expected = Path("one.html").read_bytes()
    assert gzip.decompress(Path("two.html.gz").read_bytes()) == expected
    assert Path("three.html").read_bytes() == expected


@pytest.mark.parametrize(("limit", "warnings"), [(8, 0), (7, 1), (1, 1)])
def test_past_the_limit_all_is_written_with_one_warning(cli, monkeypatch, limit, warnings):
    monkeypatch.setitem(FORMATS, "html", FORMATS["html"]._replace(limit=limit))
    monkeypatch.setattr(batching, "BATCH_BYTES", 1)
    result = cli("annotate", SAMPLE, "--format", "html")
    assert (result.exit_code, len(cards_in(result.stdout))) == (0, 8)
    said = [f"at most {limit} sentences" in line for line in result.stderr.splitlines()]
    assert said == [True] * warnings
