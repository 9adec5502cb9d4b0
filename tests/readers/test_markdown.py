import random

import pytest

import semparse
from semparse.readers import markdown
from semparse.readers.items import Reading
from semparse.text.segments import segments_of


def sentences(source, size=7):
    chunks = (source[at : at + size] for at in range(0, len(source), size))
    passages = markdown.read(chunks, "a.md", Reading())
    found = [segment for passage in passages for segment in segments_of(passage)]
    assert all(source.startswith(each.words.text, each.start) for each in found)
    return [each.words.text for each in found]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "block",
    [
        "```python\nShe ran.\n\n~~~\n```",
        "````\n```\nShe ran.\n```\n````",
        "~~~\nShe ran.\n~~~",
        "> ```\n> She ran.\n> ```",
        "\n    She ran.\n\n\tHe ran.",
        "| Who | What |\n|:--|--:|\n| She | ran. |\n",
        "Who | What\n--- | ---\nShe | ran.\n",
        "<!-- She ran.\n\nHe ran. -->",
        "<table>\n<tr><td>She ran.</td></tr>\n</table>",
        '\n[guide]: https://a.org "She ran."',
        "$$\nx = 1.\n$$",
        "* * *",
        "=====",
    ],
)
def test_only_prose_has_sentences(block, newline):
    source = f"It began\n{block}\nand it ended.\n".replace("\n", newline)
    assert sentences(source) == ["It began", "and it ended."]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("---\ntitle: She ran.\ntags:\n  - a\n---\nIt began.", ["It began."]),
        ("+++\ntitle = 'She ran.'\n+++\nIt began.", ["It began."]),
        ("---\nIt began.\n\n---\nIt ended.", ["It began.", "It ended."]),
        ("---\ntitle: never closed\n\nIt began.", ["It began."]),
        ("1. It began.\n\n    It went on.\n\n        code\n", ["1. It began.", "It went on."]),
        ("It began\n    and went on.", ["It began\n    and went on."]),
        ("Use a | b here.\n```x``` ran.\n", ["Use a | b here.", "```x``` ran."]),
        ("It began.\n```\nnever closed", ["It began."]),
    ],
)
def test_edges(source, expected):
    assert sentences(source) == expected


def test_offsets_index_the_file_however_it_arrives():
    chance = random.Random(0)
    bits = [
        "It ran.",
        "```",
        "---",
        "a: b",
        "|",
        "|-|",
        "    ",
        "- ",
        "> ",
        "<!--",
        "-->",
        *"\n\n\n",
    ]
    for _ in range(300):
        source = "".join(chance.choices(bits, k=25))
        assert sentences(source, 1) == sentences(source, 1000)


@pytest.mark.parametrize(("name", "asked"), [("a.md", "auto"), ("a.txt", "markdown")])
def test_the_suffix_or_the_flag_chooses_it(read, name, asked):
    [(_, text)] = read(name, "It ran.\n```\nx\n```\n", input_format=asked).documents
    assert text == "It ran.\n   \n \n   \n"


def test_the_same_paragraphs_mean_the_same_as_text():
    plain = (
        "The sale\n\nThe mayor sold the old library to Acme. Parents did not protest.\n\nWe left."
    )
    marked = (
        "# The sale\nThe *mayor* **sold** [the old\nlibrary](http://a.org) to `Acme`. Parents did"
        " _not_ protest.[^1]\n\n```\nsell()\n```\n> We left.\n"
    )

    def meaning(value):
        if isinstance(value, dict):
            return {k: meaning(v) for k, v in value.items() if k not in ("start", "end", "text")}
        return list(map(meaning, value)) if isinstance(value, list) else value

    def meanings(texts):
        records = [each.to_dict() for text in texts for each in semparse.annotate(text)]
        return [meaning([record["meaning"], record["frames"]]) for record in records]

    assert meanings(sentences(marked)) == meanings([plain])
