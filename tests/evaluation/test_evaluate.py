import json

import pytest

from semparse import Annotator

# Model-labelled. The second tree is wrong on purpose: it makes the dog the subject and Ann nothing.
TREEBANK = """\
# newdoc id = one
# text = Jack helped John.
1	Jack	Jack	PROPN	NNP	_	2	nsubj	_	_
2	helped	help	VERB	VBD	VerbForm=Fin	0	root	_	_
3	John	John	PROPN	NNP	_	2	obj	_	_
4	.	.	PUNCT	.	_	2	punct	_	_

# text = Ann fed the dog.
1	Ann	Ann	PROPN	NNP	_	2	vocative	_	_
2	fed	feed	VERB	VBD	VerbForm=Fin	0	root	_	_
3	the	the	DET	DT	_	4	det	_	_
4	dog	dog	NOUN	NN	_	2	nsubj	_	_
5	.	.	PUNCT	.	_	2	punct	_	_
"""


def measures(result):
    assert result.exit_code == 0, result.output
    rows = map(json.loads, result.stdout.splitlines())
    return {row.pop("measure"): row for row in rows if "measure" in row}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_treebank_gives_the_muc_table(cli, tmp_path, encoding):
    (tmp_path / "gold.conllu").write_text(TREEBANK, encoding=encoding, newline="\r\n")
    table = measures(cli("evaluate", "conllu", "gold.conllu", "--format", "jsonl"))
    assert {table[name]["F"] for name in ("sentences", "tokens", "tags", "lemmas")} == {100}
    assert table["slots"] == {
        "precision": 50, "recall": 66.7, "F": 57.1, "exact": 50,
        "COR": 2, "INC": 1, "MIS": 0, "SPU": 1, "UND": 0, "OVR": 25, "SUB": 33.3, "ERR": 50,
    }  # fmt: skip


def test_errors_are_listed(cli, tmp_path):
    (tmp_path / "gold.conllu").write_text(TREEBANK)
    output = cli(
        "evaluate", "conllu", "gold.conllu", "--errors", 5, "--without", "attachment"
    ).stdout
    assert "missed fed actor: dog" in " ".join(output.split())
    assert "Jack helped" not in output


def test_corrected_records(cli, tmp_path):
    first, second = (s.to_dict() for s in Annotator().annotate("Ann sold the boat. Bo left."))
    second["act"] = "question"
    first["frames"][0]["roles"][0]["role"] = "Buyer"
    del first["meaning"][0]["target"]
    (tmp_path / "gold.jsonl").write_text(f"{json.dumps(first)}\n\n{json.dumps(second)}\n")
    table = measures(cli("evaluate", "jsonl", "gold.jsonl", "--format", "jsonl"))
    assert (table["acts"]["INC"], table["slots"]["SPU"], table["roles"]["INC"]) == (1, 1, 1)
    assert table["frames"]["F"] == 100


def test_propbank_in_its_own_format(cli, tmp_path):
    (tmp_path / "UD_English-EWT").mkdir()
    tree = TREEBANK.split("\n\n")[0].replace("newdoc id = one", "sent_id = web-one-0001")
    (tmp_path / "UD_English-EWT" / "en_ewt-ud-dev.conllu").write_text(tree)
    (folder := tmp_path / "propbank-release" / "web" / "00").mkdir(parents=True)
    rows = ["NNP * - - (ARG0*)", "VBD * help help.01 (V*)", "NNP * - - (ARG4*)", ". * - - *"]
    (folder / "one.xml.gold_skel").write_text("".join(f"d 0 0 [WORD] {row}\n" for row in rows))
    table = measures(cli("evaluate", "propbank", ".", "--format", "jsonl"))
    assert table["senses of verbs"]["F"] == 100
    assert (table["roles of verbs"]["COR"], table["roles of verbs"]["INC"]) == (1, 1)


def test_framenet_in_its_own_format(cli, tmp_path):
    (folder := tmp_path / "framenet_v17" / "fulltext").mkdir(parents=True)
    (tmp_path / "framenet-splits.json").write_text('{"dev": ["one.xml"], "test": []}')
    (folder / "one.xml").write_text(
        '<sentence ID="1"><text>Ann bought a boat .</text>'
        '<annotationSet luName="buy.v" frameName="Commerce_buy">'
        '<layer rank="1" name="Target"><label end="9" start="4" name="Target"/></layer>'
        '<layer rank="1" name="FE"><label end="2" start="0" name="Buyer"/></layer>'
        "</annotationSet></sentence>"
    )
    table = measures(cli("evaluate", "framenet", ".", "--format", "jsonl"))
    assert table["frames of verbs"]["F"] == table["labels of located roles"]["F"] == 100
    assert (table["roles of verbs"]["COR"], table["roles of verbs"]["SPU"]) == (1, 1)


@pytest.mark.parametrize(
    ("kind", "content", "message"),
    [
        ("conllu", "1\tJack\n", "gold:1: 2 columns"),
        ("conllu", TREEBANK.replace("\t2\tobj", "\t9\tobj"), "gold:5: the head '9'"),
        ("conllu", "", "no gold sentence"),
        ("jsonl", '{"text": 1}\n', "gold:1: not a semparse record"),
        ("framenet", "", "gold/framenet-splits.json"),
    ],
)
def test_bad_gold_gets_one_line(cli, tmp_path, kind, content, message):
    (tmp_path / "gold").write_text(content)
    result = cli("evaluate", kind, "gold")
    assert result.exit_code != 0
    assert message in result.stderr
    assert result.stderr.count("\n") == 1
