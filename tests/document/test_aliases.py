"""The user's table of names."""

import pytest

from semparse import Annotator, SemparseError

TABLE = "alias,name,type\nthe Iron Lady,Margaret Thatcher,person\nbig blue,IBM,organisation\n"


@pytest.fixture
def named(tmp_path):
    def annotate(table, text, encoding="utf-8"):
        (path := tmp_path / "aliases.csv").write_text(table, encoding=encoding)
        records = Annotator(frames=["none"], aliases=path).annotate(text)
        return {m.text: m for record in records for m in record.mentions}

    return annotate


def test_an_alias_joins_its_name_and_its_pronouns(named):
    found = named(TABLE, "Margaret Thatcher won. The Iron Lady said that she would stay.")
    own = [found[each] for each in ("Margaret Thatcher", "The Iron Lady", "she")]
    assert {(m.entity, m.name) for m in own} == {(own[0].entity, "Margaret Thatcher")}


def test_an_alias_need_not_look_like_a_name(named):
    found = named(TABLE, "We bought the servers from big blue.")["big blue"]
    assert (found.name, found.type, found.form) == ("IBM", "organisation", "name")


def test_the_table_parts_what_would_be_joined(named):
    table = "alias,name\nMiss Bennet,Jane Bennet\nLizzy,Elizabeth Bennet\n"
    found = named(table, "Elizabeth Bennet laughed. Miss Bennet smiled at Lizzy.")
    assert found["Miss Bennet"].name == "Jane Bennet"
    assert found["Lizzy"].entity == found["Elizabeth Bennet"].entity != found["Miss Bennet"].entity


def test_an_alias_leaves_longer_names_and_common_words_alone(named):
    found = named("alias,name\nBill,William Gates\n", "Bill Clinton signed the bill.")
    assert [m.name for m in found.values()] == ["Bill Clinton", None]


@pytest.mark.parametrize(
    ("table", "encoding"),
    [
        ("Name;Alias\r\nZoë Hale;Zo\r\n", "utf-8-sig"),
        ("alias\tname\ttype\n\nZo\tZoë Hale\n", "utf-16"),
        ('alias, name, note\n"Zo", "Zoë Hale", a friend\n,,\n', "utf-8"),
    ],
)
def test_tables_as_spreadsheets_save_them(named, table, encoding):
    assert named(table, "We met Zo.", encoding)["Zo"].name == "Zoë Hale"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", ":1: the first row must name the columns"),
        ("Liz,Elizabeth\n", ":1: the first row must name the columns"),
        ("alias,name\nLiz,\n", ":2: the name is empty"),
        ("alias,name\nAcme,Acme, Inc.\n", ":2: more cells than columns"),
        ('alias,name\n"Liz,Elizabeth\nBob,Robert\n', ":2: cannot read this row"),
        ("alias,name,type\nRex,Rex,dog\n", ":2: the type 'dog' is not"),
        ("alias,name\nLiz,Elizabeth\nLiz,Lisa\n", ":3: 'Liz' already stands for 'Elizabeth'"),
        ("alias,name,type\nA,Avon,place\nB,Avon,person\n", ":3: 'Avon' already has the type"),
    ],
)
def test_a_bad_table_is_one_line_with_its_place(named, table, message):
    with pytest.raises(SemparseError, match=f"aliases.csv{message}"):
        named(table, "")
