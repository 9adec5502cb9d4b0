"""The page's numbers are those of the tables, and each leads to just what it counts."""

import json
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest
from msgspec.structs import replace
from playwright.sync_api import expect

from semparse import Sentence
from semparse.writers import graphml
from semparse.writers.events import event_rows
from semparse.writers.formats import Layout
from semparse.writers.triples import triple_rows
from tests.browser import harbour
from tests.browser.reading import shown

STANCES = {"Facts": "fact", "Negated": "negated", "Reported": "reported"}
STANCES |= {"Hypothetical": "hypothetical", "All": None}

# For every number: what it says, what the status then says, and what all its pages then list.
FOLLOW_ALL = """async () => {
  const one = (selector) => document.querySelector(selector);
  const results = [];
  for (const count of document.querySelectorAll("#overview .count")) {
    count.click();
    const stated = parseInt(one("#status").textContent);
    for (var listed = 0; ; one("#next").click()) {
      while (one("#shown").ariaBusy === "true") await new Promise((done) => setTimeout(done));
      const isOfSentences = /^[\\d,]+ sentences?:/.test(count.ariaLabel);
      listed += document.querySelectorAll(isOfSentences ? "article" : ".hits li").length;
      if (one("#next").disabled) break;
    }
    const figure = Number(count.querySelector("data").textContent);
    results.push([count.ariaLabel, figure, stated, listed]);
  }
  return results;
}"""


@pytest.fixture(scope="module")
def news(annotator):
    return [
        replace(sentence, meta={"paper": "Tide", "year": year})
        for year, text in harbour.YEARS.items()
        for sentence in annotator.annotate(text, f"{year}.txt")
    ]


def choose(page, title):
    page.get_by_role("radio", name=title, exact=True).check()


def table(page, section, cell="td, th"):
    rows = f"rows => rows.map((r) => [...r.querySelectorAll('{cell}')].map((c) => c.textContent))"
    return page.locator(f"#{section} tbody tr").evaluate_all(rows)


def figure(text):
    return 0 if text == "–" else int(text)


def test_it_opens_on_the_facts_of_the_main_actors(visit, news):
    page = visit(news)
    assert (shown(page), shown(page, "#actors tbody th")[0]) == ([], "Mara Okafor")
    assert table(page, "triples")[0] == ["Mara Okafor", "paid", "Tom Reed", "3"]
    page.get_by_role("button", name="Tom Reed → repair (fact)").click()
    assert shown(page) == ["He repaired the lamp.", *["Tom Reed repaired the lamp."] * 2]
    name = "(pronoun) => getComputedStyle(pronoun, '::after').content"
    assert "Tom Reed" in page.locator(".sentence [data-name]").first.evaluate(name)
    page.go_back()
    choose(page, "Negated")
    page.get_by_role("button", name="Tom Reed → repair (negated)").click()
    assert shown(page) == ["He did not repair the roof."]


def test_the_numbers_are_those_of_the_tables(visit, news):
    page = visit(news)
    for title, stance in STANCES.items():
        choose(page, title)

        def kept(rows_of, stance=stance):
            return [r for s in news for r in rows_of(s) if stance in (None, r.factuality)]

        events = [row for row in kept(event_rows) if row.type == "EVENT"]
        assert shown(page, "#totals data") == [str(len(news)), str(len(events))]
        acts = Counter(row.actor_name or row.actor_head for row in events)
        undergoes = Counter(row.target_name or row.target_head for row in events)
        actors = table(page, "actors", "th, .total")
        assert actors
        for who, does, suffers in actors:
            assert (figure(does), figure(suffers)) == (acts[who], undergoes[who])
        parts = (
            (r.subject_name or r.subject, r.relation, r.object_name or r.object)
            for r in kept(triple_rows)
        )
        triples = Counter(str(each).lower() for each in parts)
        for *triple, times in table(page, "triples"):
            assert int(times) == triples[str(tuple(triple)).lower()]
        for year, sentences, count, first, *_ in table(page, "fields"):
            own = [row.actor_name or row.actor_head for row in events if row.doc == f"{year}.txt"]
            assert int(sentences) == sum(each.doc == f"{year}.txt" for each in news)
            assert (figure(count), figure(first)) == (len(own), own.count(actors[0][0]))
        ties = Counter((t.actor, t.target) for t in kept(lambda s: graphml.rows(s, Layout())))
        edges = page.locator(".edge .count").evaluate_all("all => all.map((e) => e.ariaLabel)")
        assert bool(edges) == bool(ties)
        for edge in edges:
            weight, pair = edge.partition(" (")[0].split(": ")
            assert int(weight.split()[0]) == ties[tuple(pair.split(" → "))]


@pytest.mark.parametrize(("title", "names_only"), [("Facts", False), ("All", True)])
def test_every_number_leads_to_just_that_many(visit, news, title, names_only):
    page = visit(news)
    choose(page, title)
    page.get_by_label("Names only").set_checked(names_only)
    assert ("council" in shown(page, ".node, #actors tbody th")) != names_only
    results = page.evaluate(FOLLOW_ALL)
    assert len(results) > 40
    assert [each for each in results if len(set(each[1:])) > 1] == []


def test_the_overview_is_of_what_the_filter_keeps(visit, news):
    page = visit(news)
    page.get_by_role("searchbox").fill("reed lamp")
    assert "He repaired the lamp." in shown(page)
    page.get_by_role("button", name="Overview").click()
    assert shown(page, "#totals data")[0] == "4"
    page.get_by_role("combobox").select_option("document")
    assert shown(page, "#fields tbody th") == ["2019.txt", "2020.txt", "2021.txt"]
    assert shown(page, "#field") == ["yeardocument"]


def test_the_keyboard_follows_a_number_and_comes_back(visit, news):
    page = visit(news)
    count = page.get_by_role("button", name="Mara Okafor → sue (fact)")
    count.press("Enter")
    assert shown(page) == ["Mara Okafor sued the council."] * 2
    page.keyboard.press("Escape")
    expect(count).to_be_focused()


@pytest.mark.parametrize("width", [340, 1100])
def test_no_label_of_the_network_covers_another(visit, news, width):
    page = visit(news, viewport={"width": width, "height": 700})
    measure = "all => all.map((each) => each.getBoundingClientRect().toJSON())"
    boxes = page.locator(".node, .edge").evaluate_all(measure)
    assert len(boxes) > 15
    for a, b in combinations(boxes, 2):
        sides = (("left", "right"), ("top", "bottom"))
        assert any(a[end] <= b[start] or b[end] <= a[start] for start, end in sides)


def test_records_without_entities_or_factuality_still_give_an_overview(visit, news):
    def stripped(value):
        if isinstance(value, dict):
            later = ("factuality", "attributed_to", "entity", "mentions", "quotes", "tree")
            is_later = lambda key: key in later or (key == "name" and "type" in value)  # noqa: E731
            return {key: stripped(each) for key, each in value.items() if not is_later(key)}
        return [*map(stripped, value)] if isinstance(value, list) else value

    page = visit([Sentence.from_dict(stripped(each.to_dict())) for each in news])
    expect(page.get_by_role("radio", name="All", exact=True)).to_be_checked()
    expect(page.get_by_text("Some records have no factuality")).to_be_visible()
    actors = shown(page, "#actors tbody th")
    assert {"Mara Okafor", "Tom Reed", "council"} <= set(actors)
    assert not {"he", "she"} & {each.lower() for each in actors}
    assert any("¬fine" in each for each in shown(page, ".verbs"))
    assert "Mara Okafor" in shown(page, ".node")


def test_odd_names_and_fields_stay_text(visit, cli):
    name = "</script><img src=x> & 'O\"𝒜\u202e"
    Path("names.csv").write_text('alias,name\nAnn,"' + name.replace('"', '""') + '"\n', "utf-8")
    values = ["__proto__", "a\x00\u2028b", None, {"x": "'"}]
    records = [{"text": "Ann paid Bo.", "constructor": each} for each in values]
    Path("a.jsonl").write_text("\n".join(map(json.dumps, records)))
    flags = ["--aliases", "names.csv", "--keep-field", "constructor"]
    assert cli("annotate", "a.jsonl", *flags, "-o", "a.html").exit_code == 0
    page = visit(Path("a.html").read_bytes())
    expected = name.replace("\u202e", "\\u202e")
    assert shown(page, "#actors tbody th") == [expected]
    assert expected in shown(page, ".node")
    assert set(shown(page, "#fields tbody th")) == {"__proto__", "a\\x00 b", "(none)", '{"x":"\'"}'}
    assert all(len(set(each[1:])) == 1 for each in page.evaluate(FOLLOW_ALL))
