"""The real transformer. `make test-accurate` runs these, in an environment that has torch."""

import json
import os
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from semparse import Annotator, SemparseError
from semparse.accurate import reader
from semparse.accurate.base import FOLDER_VARIABLE, base_folder
from semparse.accurate.loading import load_reader
from semparse.language import ENGLISH
from semparse.writers.formats import FORMATS

ACCURATE = ("--model", "accurate")
TEXTS = [
    "Harlow sold the mill to Vance in 1998.",
    "The woman who bought the boat did not pay for it.",
    "Why?",
    "Prices fell, and the bank said that it would close two branches.",
    "Open the window before you leave!",
    "We were told to wait outside the old station until the rain stopped.",
]


@pytest.fixture(scope="module")
def annotator():
    return Annotator(model="accurate", include="tokens,alternatives", split="none")


def frames_of(annotator, text, inventory="framenet"):
    [record] = annotator.annotate(text)
    return {frame.target.text: frame for frame in record.frames if frame.inventory == inventory}


def roles_of(frame):
    return {role.role: role.text for role in frame.roles}


def forget():
    load_reader(ENGLISH, "cpu")._kept.clear()


def test_slots_frames_and_roles(annotator):
    [record] = annotator.annotate(TEXTS[0])
    assert (record.meaning[0].actor.text, record.meaning[0].target.text) == ("Harlow", "the mill")
    frame = frames_of(annotator, TEXTS[0])["sold"]
    assert (frame.name, frame.score > 0, frame.confidence > 0.9) == ("Commerce_sell", True, True)
    sold = {"Seller": "Harlow", "Goods": "the mill", "Buyer": "to Vance", "Time": "in 1998"}
    assert roles_of(frame) == sold
    frame = frames_of(annotator, TEXTS[1], "propbank")["bought"]
    assert roles_of(frame) == {"ARG0": "The woman", "R-ARG0": "who", "ARG1": "the boat"}


@pytest.mark.parametrize(
    ("text", "word", "other"),
    [
        ("Her father repaired the lamp.", "repaired", "father"),
        ("She bought a house in Little Rock.", "Little", "bought"),
        ("The committee made a decision.", "made", "decision"),
        ("The farmers depend on the river.", "on", "river"),
    ],
)
def test_no_frame_where_none_fits(annotator, text, word, other):
    frames = frames_of(annotator, text)
    assert (word in frames, other in frames) == (False, True)


def test_rivals_share_the_confidence(annotator):
    frame = frames_of(annotator, "She broke the vase.")["broke"]
    assert frame.alternatives
    assert frame.confidence + sum(rival.confidence for rival in frame.alternatives) < 1.01


@pytest.mark.parametrize("seed", range(2))
def test_a_sentence_gets_the_same_record_in_any_batch(annotator, seed):
    alone = {}
    for text in TEXTS:
        forget()
        [alone[text]] = annotator.annotate(text)
    forget()
    texts = random.Random(seed).sample(TEXTS, len(TEXTS))
    assert list(annotator.pipe(("-", text) for text in texts)) == [alone[text] for text in texts]


def test_one_pass_serves_syntax_and_frames_and_forgetting_changes_nothing(annotator, monkeypatch):
    encode, read = reader.Reader._encode, []
    monkeypatch.setattr(reader.Reader, "_encode", lambda r, g: read.extend(g) or encode(r, g))
    forget()
    expected = annotator.annotate(TEXTS[1])
    assert len(read) == 1
    monkeypatch.setattr(reader, "_KEPT_TOKENS", 0)
    assert annotator.annotate(TEXTS[1]) == expected


def test_threads_and_pickles(annotator):
    expected, copy = list(map(annotator.annotate, TEXTS)), pickle.loads(pickle.dumps(annotator))
    forget()
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(copy.annotate, TEXTS)) == expected


def test_odd_text(annotator):
    [record] = annotator.annotate("I love this phone 😍😍")
    assert record.meaning[0].target.text == "this phone"
    for text in ("</s> <mask> \ud800", "q" * 9000, "Zyxwvq Łódź saw Xochiquetzal and " * 45):
        records = annotator.annotate(text)
        assert (records[0].start, records[-1].end) == (0, len(text.rstrip()))


def test_a_rule_with_a_priority_overrules_the_transformer(annotator, cli):
    cli("grammar", "mine")
    with Path("mine/1-tags.lark").open("a", encoding="utf-8") as level:
        level.write('\nducking.9: "her" head{"duck"} -> vb\n')
    mended = Annotator(model="accurate", grammar="mine", include="tokens", frames=())
    [record] = mended.annotate("I fed her duck.")
    assert record.tokens[3].pos == "VB"
    assert annotator.annotate("I fed her duck.")[0].tokens[3].pos == "NN"


def test_own_rules_the_score_alone_and_verbnet(tmp_path):
    rules = tmp_path / "my.rules"
    rules.write_text("version 1\nframe Deal\nwords sell.v\nrole Who\nrule active: ext np Who\n")
    for ranking in ("learned", "score"):
        own = Annotator(model="accurate", frames="framenet,verbnet", rules=rules, ranking=ranking)
        [record] = own.annotate("Harlow sold.")
        assert {"framenet", "user"} <= {frame.inventory for frame in record.frames}
        assert roles_of(frames_of(own, TEXTS[0], "verbnet")["sold"])["Agent"] == "Harlow"


def test_every_command_and_format(cli):
    Path("a.txt").write_text(TEXTS[0])
    for form in FORMATS.keys() - {"lf", "penman"}:  # those need another extra
        done = cli("annotate", "a.txt", *ACCURATE, "--format", form)
        assert (done.exit_code, "Harlow" in done.stdout) == (0, True), form
    assert "active: ext np before Seller" in cli("explain", TEXTS[0], *ACCURATE).stdout
    assert "Vance" in cli("ask", "Who bought the mill?", "a.txt", *ACCURATE).stdout
    assert "mill" in cli("search", "a.txt", "--frame", "Commerce_sell", *ACCURATE).stdout
    cli("annotate", "a.txt", *ACCURATE, "-o", "gold.jsonl")
    assert "100" in cli("evaluate", "jsonl", "gold.jsonl", *ACCURATE).stdout


def test_jobs_a_cluster_and_a_resume_give_the_same_bytes_in_silence(cli, spawn, monkeypatch):
    from distributed import LocalCluster

    from semparse.batch import work

    rows = (json.dumps({"text": text + " " * 30_000}) for text in TEXTS)  # several batches
    Path("a.jsonl").write_text("\n".join(rows))
    words = ("annotate", "a.jsonl", *ACCURATE)
    expected, errors = spawn(*words, "--jobs", 2).communicate()
    assert (len(expected.splitlines()), errors) == (len(TEXTS), b"")
    loopback = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, processes=False, **loopback) as cluster:
        assert cli(*words, "--scheduler", cluster.scheduler_address).stdout_bytes == expected

    result = work.Worker.result

    def interrupted(worker, passages):
        if TEXTS[-1] in passages[-1].text:
            raise KeyboardInterrupt
        return result(worker, passages)

    with monkeypatch.context() as patch:
        patch.setattr(work.Worker, "result", interrupted)
        assert cli(*words, "-o", "out.jsonl").exit_code == 130
    refused = cli("annotate", "a.jsonl", "-o", "out.jsonl", "--resume")
    assert (refused.exit_code, "options have changed (--model)" in refused.stderr) == (2, True)
    forget()
    assert cli(*words, "-o", "out.jsonl", "--resume").exit_code == 0
    assert Path("out.jsonl").read_bytes() == expected


def test_float32_gives_the_same_analysis(annotator, monkeypatch):
    monkeypatch.setattr("semparse.accurate.model.has_bfloat16", lambda: False)
    other = load_reader.__wrapped__(ENGLISH, "cpu")
    monkeypatch.setattr("semparse.accurate.loading.load_reader", lambda *_: other)
    plain = Annotator(model="accurate", include="tokens,alternatives", split="none")
    together = list(plain.pipe(("-", text) for text in TEXTS[:2]))
    for text, record in zip(TEXTS, together, strict=False):
        assert record.meaning == annotator.annotate(text)[0].meaning
        other._kept.clear()
        assert plain.annotate(text) == [record]


def test_a_folder_must_hold_the_very_weights(tmp_path, monkeypatch):
    files = {name: base_folder() / name for name in ("config.json", "tokenizer.json")}
    weights = base_folder() / "model.safetensors"
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    for name, path in files.items():
        (tmp_path / name).write_bytes(path.read_bytes())
    with pytest.raises(SemparseError, match=r"has no model\.safetensors"):
        load_reader.__wrapped__(ENGLISH, "cpu")
    copy = tmp_path / weights.name
    copy.write_bytes(b"damaged")
    with pytest.raises(SemparseError, match=r"^[^\n]*cannot read the base model[^\n]*$"):
        load_reader.__wrapped__(ENGLISH, "cpu")
    content = bytearray(weights.read_bytes())
    content[len(content) // 2] ^= 1
    copy.write_bytes(content)
    with pytest.raises(SemparseError, match="not the weights of FacebookAI/roberta-base"):
        load_reader.__wrapped__(ENGLISH, "cpu")
    copy.unlink()


def test_with_no_network_and_no_copy_one_line_says_what_to_do(spawn, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != FOLDER_VARIABLE}
    environment |= {"HF_HUB_CACHE": str(tmp_path), "HF_HUB_OFFLINE": "1"}
    process = spawn("annotate", *ACCURATE, env=environment)
    [line] = process.communicate(b"Hello.")[1].decode().splitlines()
    assert (process.returncode, FOLDER_VARIABLE in line) == (2, True)


@pytest.mark.parametrize("device", ["abacus", "cuda:99"])
def test_a_device_that_is_not_there(device):
    with pytest.raises(SemparseError, match=f"^device: cannot use '{device}': [^\n]+$"):
        Annotator(model="accurate", device=device)
