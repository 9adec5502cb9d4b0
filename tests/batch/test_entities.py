"""The document stage in a run: however the work is divided, the records are the library's."""

import json
import logging
import os
import pickle
import random
import select
import signal
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice
from pathlib import Path

import jsonschema
import pytest

from semparse import Annotator, Concept, Sentence
from semparse.annotator import Pipeline
from semparse.batch import batching, ledger
from semparse.document.coreference.resolution import Resolver
from semparse.text import passages, segments
from semparse.text.sentences import REACH
from semparse.writers import jsonl

RUN = ("annotate", "--frames", "none", "--include", "entities")
SCHEMA = Path(__file__).parents[2] / "data" / "record.schema.json"
PEOPLE = [("Anna Marsh", "she"), ("Mr Okafor", "he"), ("Zoë Lind", "she"), ("Tom Reyes", "he")]
SHAPES = [
    "{name} met {other} in Lisbon.",
    "Later {they} sold the boat.",
    "The buyer thanked {name}, and it rained.",
    "“I have lost my key. Did you see it?” {they} asked.",
    '"You did not pay me," said {name}.',
    "“We waited.\n\n“Nobody came,” {name} said to {other}.",
    "“No.”",
]
forks = pytest.mark.skipif(sys.platform != "linux", reason="a patch reaches workers by a fork")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


def story(seed, length=40):
    chance, parts = random.Random(seed), []
    for _ in range(length):
        (name, they), (other, _) = chance.sample(PEOPLE, 2)
        parts.append(chance.choice(SHAPES).format(name=name, they=they, other=other))
        parts.append(chance.choice([" ", " ", "\n", "\n\n"]))
    return "".join(parts)


@pytest.fixture(scope="module")
def annotator():
    return Annotator(frames=(), include=["entities"])


@pytest.fixture
def cut(monkeypatch):
    """Makes passages of about so many characters, and batches of so many bytes."""

    def patch(passage, batch):
        monkeypatch.setattr(passages, "_UNSETTLED", 100)
        monkeypatch.setattr(passages, "WINDOW", 100 + passage)
        monkeypatch.setattr(batching, "BATCH_BYTES", batch)

    return patch


def files(*texts):
    for number, text in enumerate(texts):
        Path(f"{number}.txt").write_text(text, encoding="utf-8")
    return [f"{number}.txt" for number in range(len(texts))]


def lines(records):
    return "".join(f"{record.to_json()}\n" for record in records).encode()


def texts_in(output):
    return [json.loads(line)["text"] for line in output.splitlines()]


@pytest.mark.parametrize(("seed", "jobs"), [(0, 1), (1, 2), (2, 3)])
def test_any_jobs_and_cuts_give_the_records_of_the_library(cli, annotator, cut, seed, jobs):
    chance = random.Random(seed)
    texts = [story(seed, 60), story(seed + 10, 2), "\n" * 900 + story(seed + 20, 5), story(seed, 9)]
    cut(chance.randrange(100, 400), chance.randrange(1, 4 * REACH))
    names = files(*texts)
    expected = lines(annotator.pipe(zip(names, texts, strict=True)))
    assert cli(*RUN, *names, "--jobs", jobs).stdout_bytes == expected


def test_a_table_has_one_header_and_the_same_bytes_for_any_jobs(cli, cut):
    cut(200, 1)
    words = (*RUN, *files(story(3), story(4, 3)), "-o", "out.csv")
    cli(*words)
    alone = Path("out.csv").read_bytes()
    cli(*words, "--jobs", 2)
    assert Path("out.csv").read_bytes() == alone
    assert alone.startswith(b"doc,sentence,")
    assert alone.count(b"doc,sentence,") == 1


def interrupt(monkeypatch, cli, words, batches):
    """Stop a run after so many batches, each of which is noted."""
    enter, entered = ledger.Ledger.enter, count()

    def stopping(*arguments):
        if next(entered) == batches:
            raise KeyboardInterrupt
        return enter(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(ledger, "_NOTE_SECONDS", 0)
        patch.setattr(ledger.Ledger, "enter", stopping)
        assert cli(*words).exit_code


def test_a_run_resumes_anywhere_in_a_document(cli, annotator, cut, monkeypatch):
    cut(150, 1)
    texts = [story(5, 50), story(6, 10)]
    names = files(*texts)
    words = (*RUN, *names, "-o", "out.jsonl", "--resume")
    Path("out.jsonl").touch(0o600)
    for batches in (2, 3, 4):
        interrupt(monkeypatch, cli, words, batches)
    assert stat.S_IMODE(Path("out.jsonl.resume").stat().st_mode) == 0o600
    assert "resuming after" in cli(*words).stderr
    assert Path("out.jsonl").read_bytes() == lines(annotator.pipe(zip(names, texts, strict=True)))


def test_a_note_whose_document_is_damaged_is_refused(cli, cut, monkeypatch):
    cut(150, 1)
    words = (*RUN, *files(story(7, 20)), "-o", "out.jsonl", "--resume")
    interrupt(monkeypatch, cli, words, 2)
    note = json.loads(Path("out.jsonl.resume").read_text())
    note["position"]["document"] = note["position"]["document"][:40]
    Path("out.jsonl.resume").write_text(json.dumps(note))
    result = cli(*words)
    assert (result.exit_code, "out.jsonl.resume is damaged" in result.stderr) == (2, True)


ALIASES = "alias,name,type\nMr Okafor,Chidi Okafor,person\n"


def test_a_resume_refuses_other_aliases(cli, cut, monkeypatch):
    cut(150, 1)
    Path("who.csv").write_text(ALIASES)
    words = (*RUN[:3], "--aliases", "who.csv", *files(story(7, 20)), "-o", "out.jsonl", "--resume")
    interrupt(monkeypatch, cli, words, 2)
    Path("who.csv").write_text(ALIASES.replace("Chidi", "Emeka"))
    assert "options have changed (--aliases)" in cli(*words).stderr
    Path("who.csv").write_text(ALIASES)
    assert "resuming after" in cli(*words).stderr
    assert '"name":"Chidi Okafor"' in Path("out.jsonl").read_text("utf-8")


def test_a_cluster_gives_the_same_bytes(cli, cut, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(logging, "disable", lambda level: None)
    cut(300, 1)
    Path("who.csv").write_text(ALIASES)
    words = (*RUN, "--aliases", "who.csv", *files(story(7, 30)))
    places = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, processes=False, **places) as own:
        there = cli(*words, "--scheduler", own.scheduler_address).stdout_bytes
    assert b"Chidi Okafor" in there
    assert there == cli(*words).stdout_bytes


def test_aliases_travel_in_a_pickle(tmp_path):
    (tmp_path / "who.csv").write_text(ALIASES)
    stored = pickle.dumps(Annotator(frames=(), aliases=tmp_path / "who.csv"))
    (tmp_path / "who.csv").unlink()
    [record] = pickle.loads(stored).annotate("Mr Okafor left.")
    assert record.meaning[0].actor.name == "Chidi Okafor"


def test_no_link_crosses_documents_even_of_one_name(cli, annotator):
    texts = [story(8, 6), "“It is late, and I am", "She left him. You stayed.", story(8, 6)]
    apart = [record for text in texts for record in annotator.annotate(text, "same")]
    assert list(annotator.pipe(("same", text) for text in texts)) == apart
    rows = (json.dumps({"id": "same", "text": text}) for text in texts)
    Path("in.jsonl").write_text("\n".join(rows))
    assert cli(*RUN, "in.jsonl").stdout_bytes == lines(apart)


def test_the_sentences_of_a_conllu_document_are_linked_together(cli, cut):
    cut(100, 1)
    said = ["Anna Marsh left.", "Tom Reyes stayed.", "Anna Marsh returned."]
    Path("a.conllu").write_text("# newdoc id = a\n" + "".join(f"# text = {s}\n\n" for s in said))
    output = cli(*RUN, "a.conllu", "--id-field", "newdoc id").stdout
    anna, tom, again = (json.loads(line)["mentions"][0]["entity"] for line in output.splitlines())
    assert anna == again != tom


def test_records_index_their_text_and_fit_the_schema(annotator):
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
    text = story(9, 25)
    records = annotator.annotate(text)
    assert any(each.mentions for each in records)
    assert any(each.quotes for each in records)
    for record in records:
        assert text[record.start : record.end] == record.text
        assert all(record.text[each.start : each.end] == each.text for each in record.mentions)
        assert all(0 <= each.start < each.end <= len(record.text) for each in record.quotes)
        known = {(each.entity, each.name) for each in record.mentions}
        for node in record.nodes():
            if isinstance(node, Concept) and node.entity is not None:
                assert (node.entity, node.name) in known
        assert Sentence.from_json(record.to_json()) == record
        validator.validate(record.to_dict())


def test_a_pipe_of_texts_is_read_as_needed(annotator, monkeypatch):
    monkeypatch.setattr(segments, "BATCH_TOKENS", 20)
    read = count()
    endless = (f"Anna Marsh sold {number} boats." for number in read)
    assert [record.doc for record in islice(annotator.pipe(endless), 3)] == ["0", "1", "2"]
    assert next(read) < 10


@pytest.mark.usefixtures("eager_switching")
def test_threads_and_copies_give_the_same_links(annotator):
    texts = [story(seed, 6) for seed in range(6)]
    copy = pickle.loads(pickle.dumps(annotator))
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(copy.annotate, texts)) == list(map(annotator.annotate, texts))


@pytest.mark.skipif(sys.platform == "win32", reason="it cannot detect pauses")
def test_a_line_in_a_slow_pipe_is_answered_at_once(spawn):
    process = spawn(*RUN, "--input-format", "lines")
    process.stdin.write(b"Anna Marsh left.\n")
    process.stdin.flush()
    assert select.select([process.stdout], [], [], 120)[0]
    assert json.loads(process.stdout.readline())["mentions"][0]["name"] == "Anna Marsh"


def test_nothing_of_the_stage_is_loaded_unless_it_is_asked_for(cli):
    program = (
        "import sys; from semparse.cli.main import semparse as run\n"
        "try: run(['annotate', '--frames', 'none', '0.txt'])\n"
        "finally: print([name for name in sys.modules if name.startswith('semparse.document')])"
    )
    files("Ann left.")
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert done.stdout.endswith(b"}\n[]\n")


POISONED = "\n\n".join(["Anna Marsh left."] * 12 + ["Poison came."] + ["Anna Marsh returned."] * 20)


def poison(monkeypatch, owner, name, is_poisoned, fault=lambda: 1 / 0):
    usual = getattr(owner, name)

    def faulty(*arguments, **named):
        if is_poisoned(*arguments):
            fault()
        return usual(*arguments, **named)

    monkeypatch.setattr(owner, name, faulty)


def holds_poison(pipeline, batch):
    return any("Poison" in segment.words.text for segment in batch)


@pytest.mark.parametrize(
    "stage",
    [
        (Pipeline, "observed", holds_poison),
        (jsonl, "render", lambda records, layout: any("Poison" in each.text for each in records)),
    ],
)
def test_a_sentence_that_fails_costs_no_other(cli, cut, monkeypatch, stage):
    cut(100, 1)
    poison(monkeypatch, *stage)
    result = cli(*RUN, *files(POISONED))
    assert texts_in(result.stdout) == [s for s in POISONED.split("\n\n") if "Poison" not in s]
    [line] = result.stderr.splitlines()
    assert line.startswith("semparse: 0.txt:")
    assert f"the sentence at character {POISONED.index('Poison')} met a fault" in line
    assert result.exit_code == 1


@forks
def test_a_passage_that_kills_its_workers_ends_no_document(cli, cut, monkeypatch):
    cut(100, 1)
    poison(
        monkeypatch,
        Pipeline,
        "observed",
        holds_poison,
        lambda: os.kill(os.getpid(), signal.SIGKILL),
    )
    result = cli(*RUN, *files("Tom Reyes slept.\n\n" + POISONED), "--jobs", 2)
    tom, *annas = map(Sentence.from_json, result.stdout.splitlines())
    assert "each of them died" in result.stderr
    assert [each.sentence for each in annas] == list(range(1, len(annas) + 1))
    assert {each.text for each in annas} == {"Anna Marsh left.", "Anna Marsh returned."}
    assert len({each.mentions[0].entity for each in (tom, *annas)}) == 2


def test_a_fault_in_linking_gets_one_line_and_loses_no_record(cli, cut, monkeypatch):
    cut(100, 1)
    calls = count()
    poison(monkeypatch, Resolver, "resolve", lambda *arguments: next(calls) in (1, 15))
    result = cli(*RUN, *files(POISONED))
    assert texts_in(result.stdout) == POISONED.split("\n\n")
    [line] = result.stderr.splitlines()
    assert "have no entities: linking met a fault in semparse (ZeroDivisionError" in line
    assert json.loads(result.stdout.splitlines()[-1])["mentions"]
    assert result.exit_code == 1
