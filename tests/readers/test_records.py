import csv
import io
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from semparse.readers.formats import read_content
from semparse.readers.items import Reading

CLEAN = 'id,text,stars\na,"One, ""two"".",5\nb,"Three\nfour.",1\n'
DOCUMENTS = [("a", 'One, "two".'), ("b", "Three\nfour.")]
QUICK = settings(
    derandomize=True, max_examples=60, deadline=None, suppress_health_check=list(HealthCheck)
)


@pytest.mark.parametrize(
    "table",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        'id;text;stars\na;"One, ""two"".";5\nb;"Three\nfour.";1',
        'id\ttext\tstars\na\t"One, ""two""."\t5\nb\t"Three\nfour."\t1\n',
        'id, text, stars\na, "One, ""two"".", 5\nb, "Three\nfour.", 1\n',
        CLEAN.replace("id,text,stars", " ID ,Text\xa0,STARS"),
        "Survey of 2024, with text,,\n\n" + CLEAN,
        "sep=,\n" + CLEAN,
        CLEAN.replace("5\n", "5,,\n,,\n\nid,text,stars\n") + ",,\n",
    ],
)
def test_tables_as_people_save_them(read, table):
    found = read("a.csv", table, keep_fields=("stars",))
    assert found == (DOCUMENTS, [{"stars": "5"}, {"stars": "1"}], [], [])


def test_a_missing_column_lists_those_that_exist(read):
    [problem] = read("a.csv", "A title\nid;body\n1;Hello, all, of, you\n").problems
    assert problem == "a.csv: no column 'text'; choose with --text-field among 'id', 'body'"
    assert "--keep-field among 'id', " in read("a.csv", CLEAN, keep_fields=("x",)).problems[0]
    assert "--id-field among 'id', " in read("a.csv", CLEAN, id_field="x").problems[0]
    assert "2 columns" in read("a.csv", "text,text\na,b\n").problems[0]


def test_a_broken_row_costs_only_itself(read):
    found = read("a.csv", 'n,text\n1,"Open\n2,Fine\n3,Too, many\n4\n5,"Also fine"\n6,"Open\n7,End')
    assert found.documents == [("a.csv:3", "Fine"), ("a.csv:6", "Also fine"), ("a.csv:8", "End")]
    assert [problem.split(": ")[0] for problem in found.problems] == [
        f"a.csv:{line}" for line in (2, 4, 5, 7)
    ]


def test_unquoted_tables_keep_their_quotes_and_commas(read):
    texts = ['"Hi," she said.', '"Open', "Plain, too", 'Shut"']
    for table in (["id\ttext", *(f"x\t{text}" for text in texts)], ["text", *texts[::2]]):
        found = read("a.tsv", "\n".join(table))
        assert [text for _, text in found.documents] == [row.split("\t")[-1] for row in table[1:]]


@QUICK
@given(st.lists(st.text('ab ,;"\n\té', min_size=1).filter(str.strip)), st.sampled_from(",;"))
def test_what_the_csv_module_writes_is_read_back(read, texts, delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([("n", "text"), *enumerate(texts)])
    assert [text for _, text in read("a.csv", out.getvalue()).documents] == texts


def test_jsonl_names_and_keeps(read):
    lines = [
        {"id": 7, "text": "One\r\n.", "user": {"name": "Bo"}, "tags": [1]},
        {"Text": "Two\u2028."},
    ]
    content = "\n\n".join(json.dumps(line, ensure_ascii=False) for line in lines)
    found = read("a", content, keep_fields=("user.name", "tags", "nowhere"))
    assert found.documents == [("7", "One\r\n."), ("a:3", "Two\u2028.")]
    assert found.meta == [{"user.name": "Bo", "tags": [1]}, None]
    assert found.remarks == ["a: no record has the field 'nowhere'"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ('{"text": "cut', "not valid JSON"),
        ('{"body": "x", "n": 1}', "--text-field among 'body', 'n'"),
        ('{"text": 5}', "is a number, not a string"),
        ('[{"text": "x"}]', "is an array, not a JSON object"),
        ('{"text": "x", "a": ' + "[" * 100_000 + "]" * 100_000 + "}", "limit of 100 levels"),
        ('{"text": "x", "n": ' + "9" * 5000 + "}", "digits"),
    ],
    ids=range(6),
)
def test_a_bad_json_line_costs_only_itself(read, line, reason):
    found = read("a.jsonl", f'{{"text": "{"[" * 200}"}}\n{line}\n{{"text": "B"}}')
    assert found.documents == [("a.jsonl:1", "[" * 200), ("a.jsonl:3", "B")]
    [problem] = found.problems
    assert problem.startswith("a.jsonl:2: ")
    assert reason in problem


def test_json_as_programs_really_write_it(read):
    found = read("a.jsonl", '{"text": "cut\t\\ud83d", "n": NaN}', keep_fields=("n",))
    assert (found.documents, found.meta) == ([("a.jsonl:1", "cut\t\ufffd")], [{"n": None}])


def test_conllu_sentences_come_from_comments_or_tokens(read):
    def row(number, form, misc="_"):
        return "\t".join([number, form, *"_" * 7, misc])

    rows = [row("1-2", "Don't"), row("1", "Do"), row("2", "n't"), row("2.1", "x")]
    rows += [row("3", "go", "SpaceAfter=No"), row("4", "!")]
    blocks = ["# sent_id = s1\n# text = A = b.\n" + row("1", "A"), "\n".join(rows), "1 broken"]
    found = read("a", "\n\n".join(blocks), keep_fields=("sent_id",))
    assert found.documents == [("s1", "A = b."), ("a:5", "Don't go!")]
    assert found.meta[0] == {"sent_id": "s1"}
    assert found.problems == ["a:12: line 12 has 1 columns between tabs; CoNLL-U has 10"]


@QUICK
@given(
    st.sampled_from([b"", b"text,id\n", b'{"text":', b"\xff\xfe", b"\x1f\x8b", b"# text = "]),
    st.binary() | st.text('ab"\n\r\t,{}[]\\#\0').map(str.encode),
    st.sampled_from(["auto", "text", "lines", "jsonl", "csv", "conllu"]),
)
def test_any_bytes_give_writable_text_or_a_message(read, head, body, form):
    found = read("a", head + body, input_format=form)
    assert all(doc.encode() and text.encode().decode() == text for doc, text in found.documents)
    assert all(problem.encode().startswith(b"a:") for problem in found.problems)


@pytest.mark.parametrize(
    "table",
    [
        'id,"Rating\n(1-5)",text\na,5,One.\nb,1,Two.\n',
        'id;"Rating,\ntext,\n(1-5)";text\na;5;One.\nb;1;Two.\n',
        "Text,,\nid,stars,text\na,5,One.\nb,1,Two.\n",
        "Text\nMade in May\n\nid,stars,text\na,5,One.\nb,1,Two.\n",
        "Survey, text\nid;text\na;One.\nb;Two.\n",
        "sep=;\nid;text;x,text,y,z\na;One.;1,2,3,4\nb;Two.;5,6,7,8\n",
        '\ufeff"id","text"\na,One.\n\ufeff"id","text"\nb,Two.\n',
        "id,text\na,One.\nText,ID\nTwo.,b\n",
        "id,text\na,One.\n\ufeffA title\nn;text;id\n1;Two.;b\n",
        "sep=,\nid,text\na,One.\nsep=;\nid;text\nb;Two.\n",
    ],
)
def test_the_true_header_is_found(read, table):
    found = read("a.csv", table)
    assert (found.documents, found.problems) == ([("a", "One."), ("b", "Two.")], [])


def test_a_value_is_not_taken_for_the_header(read):
    [problem] = read("a.csv", "id,type,body\n1,text,Hello\n2,image,Bye\n").problems
    assert problem.endswith("among 'id', 'type', 'body'")
    found = read("a.csv", ",text\n0,text\n1,More.\n")
    assert [text for _, text in found.documents] == ["text", "More."]
    found = read("a.csv", "Made by,Ann\nid,text\na,One.\n")
    assert found.documents == [("a", "One.")]
    assert "line 2 is taken for the header" in found.remarks[0]


def test_tabs_that_are_asked_for_are_not_overruled(read):
    table = "text\ta,text,b,c\nOne, two.\tx\n"
    assert read("a", table, input_format="tsv").documents == [("a:2", "One, two.")]
    assert "no column" in read("a", "id,text\n1,One.\n", input_format="tsv").problems[0]


def test_a_conllu_document_lasts_until_the_next(read, cli):
    heads = ["# newdoc id = A\n", "", "# newdoc id = B\n", "# newdoc\n"]
    content = "".join(f"{head}# text = Go.\n\n" for head in heads)
    found = read("a.conllu", content, keep_fields=("newdoc id",))
    assert found.meta == [{"newdoc id": "A"}, {"newdoc id": "A"}, {"newdoc id": "B"}, None]
    records = map(
        json.loads, cli("annotate", "a.conllu", "--id-field", "newdoc id").stdout.splitlines()
    )
    places = [(record["doc"], record["sentence"], record["start"]) for record in records]
    assert places == [("A", 0, 0), ("A", 1, 4), ("B", 0, 0), ("a.conllu:9", 0, 0)]
    mistyped = read("a.conllu", content, text_field="txet")
    assert mistyped.documents == []
    assert ["no field 'txet'" in problem for problem in mistyped.problems] == [True] * 4


@QUICK
@given(st.lists(st.text('a"\\[]{},\né')), st.sampled_from([None, 1]), st.integers(1, 9))
def test_a_json_array_is_read_however_it_arrives(texts, indent, step):
    data = json.dumps([{"n": [{}], "text": text} for text in texts], indent=indent).encode()
    data = data[:1] + b" " * 3000 + data[1:]  # past what is read at once to tell the format
    chunks = (data[at : at + step] for at in range(0, len(data), step))
    found = [(item.doc, item.text) for item in read_content("a.json", chunks, Reading())]
    assert found == [(f"a.json:{n}", text) for n, text in enumerate(texts, 1)]


def test_a_bad_element_costs_only_itself(read):
    found = read("a.json", '[{"text": "A"},\n5, {"text": oops},\n{"text": "B"}')
    assert found.documents == [("a.json:1", "A"), ("a.json:4", "B")]
    assert [problem.split(": ")[:2] for problem in found.problems] == [
        ["a.json:2", "item 2"],
        ["a.json:2", "item 3"],
        ["a.json", "the JSON array is cut short"],
    ]
