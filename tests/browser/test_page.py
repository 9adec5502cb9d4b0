import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from msgspec.structs import replace
from playwright.sync_api import expect

from semparse.writers import html
from semparse.writers.formats import FORMATS, Layout
from tests.browser.reading import shown

BOUGHT = "Mara Okafor bought the old lighthouse from the council in 2019."
PHONE = {"viewport": {"width": 320, "height": 640}, "is_mobile": True, "has_touch": True}
OPEN_ALL = "document.querySelectorAll('details').forEach((each) => (each.open = true))"

# The lowest WCAG contrast of any visible text with the backgrounds behind it, laid on each other.
LOWEST_CONTRAST = """() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const lightAfter = (colour) => {
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((byte) => byte / 255)
      .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (e) => (e.parentElement && behind(e.parentElement),
    lightAfter(getComputedStyle(e).backgroundColor));
  const hasText = (e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
  return Math.min(...[...document.body.querySelectorAll("*")]
    .filter((e) => e.checkVisibility() && hasText(e))
    .map((e) => behind(e) / lightAfter(getComputedStyle(e).color))
    .map((ratio) => Math.max(ratio, 1 / ratio)));
}"""


def test_the_switch_changes_frames_and_targets(visit, sample):
    page = visit(sample, "Sentences")
    assert shown(page) == [" ".join(each.text.split()) for each in sample]
    assert shown(page, ".switch span") == ["FrameNet", "PropBank", "VerbNet", "All"]
    for title in ("FrameNet", "PropBank", "VerbNet", "All"):
        page.get_by_role("radio", name=title, exact=True).check()
        chosen = [[f for f in s.frames if title.lower() in (f.inventory, "all")] for s in sample]
        assert sorted(shown(page, ".frame")) == sorted(f.name for frames in chosen for f in frames)
        underlined = page.locator(".sentence u").evaluate_all(
            "all => all.filter((u) => getComputedStyle(u).textDecorationLine != 'none').length"
        )
        assert underlined == sum(len({f.target for f in frames}) for frames in chosen)


def test_the_filter_finds_words_lemmas_phrases_and_frames(visit, sample, annotator):
    extra = "Her 🎉 and Zoë’s café are new."
    page = visit([*sample, *annotator.annotate(extra)])
    for query, expected in {
        "COUNC": [BOUGHT],
        "okafor reef": [sample[2].text.replace("\n", " ")],
        "kafor": [],
        "buy": [BOUGHT],
        "commerce_buy": [BOUGHT],
        "buy.01 council": [BOUGHT],
        "buy.01 nephew": [],
        '"old lighthouse"': [BOUGHT],
        '"lighthouse old"': [],
        "frame:Commerce": [],
        "frame:commerce_buy": [BOUGHT],
        "(.*[\\": [],
        "🎉": [extra],
        "zoe's cafe": [extra],
    }.items():
        page.get_by_role("searchbox").fill(query)
        assert shown(page) == expected, query
        assert page.get_by_role("status").inner_text() == f"{len(expected)} of 9 sentences"
    lit = "[...CSS.highlights.get('found')].map((r) => r.endContainer.data.slice(r.startOffset, r.endOffset))"  # noqa: E501
    assert page.evaluate(lit) == ["Zoë", "’", "s", "café"]


def test_a_click_on_a_frame_filters_by_it(visit, sample):
    page = visit(sample, "Sentences")
    page.get_by_text("Commerce_buy", exact=True).click()
    assert (shown(page), shown(page, ".found")) == ([BOUGHT], ["Commerce_buy"])


def test_the_keyboard_alone_is_enough(visit, sample):
    page = visit(sample)
    keys = page.keyboard
    keys.press("/")
    keys.type("council")
    assert (shown(page), shown(page, ".outline"), shown(page, ".parse")) == ([BOUGHT], [], [])
    for key in ("Tab", "ArrowRight", "Tab", "Enter", "Tab", "Space"):
        keys.press(key)
    assert "buy.01" in shown(page, ".frame")
    assert "ACTOR: Mara Okafor" in page.locator(".outline").inner_text()
    assert "".join(shown(page, ".parse i")).split() == BOUGHT.replace(".", " .").split()
    assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
    keys.press("Escape")
    assert len(shown(page)) == len(sample)


def test_light_and_dark_both_have_enough_contrast(visit, sample):
    papers = set()
    for scheme in ("light", "dark"):
        page = visit(sample, color_scheme=scheme)
        assert 4.5 <= page.evaluate(LOWEST_CONTRAST) <= 21
        page.locator("#totals .count").last.click()
        page.get_by_role("radio", name="All", exact=True).check()
        assert shown(page, ".hits")
        page.evaluate(OPEN_ALL)
        assert 4.5 <= page.evaluate(LOWEST_CONTRAST) <= 21
        papers.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
    assert len(papers) == 2


def test_nothing_is_wider_than_a_phone(visit, sample, annotator):
    texts = [("d" * 200, f"She bought {'x' * 300}."), "(" * 50 + "deep" + ")" * 50]
    texts.append("Ann said that " * 25 + "it rained.")
    page = visit([*annotator.pipe(texts), *sample * 3], **PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    page.get_by_role("button", name="Sentences", exact=True).click()
    assert shown(page)
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_users_text_stays_text(visit, cli):
    traps = ["</script><script>alert(1)</script>", "</noscript><img src=x onerror=alert(2)>"]
    traps += ["<!--<script>", '"><svg onload=alert(3)>', "&lt;b&gt; </style> $style"]
    records = [{"id": t, "text": f"Ann bought {t} today.", "<i>": t} for t in traps]
    Path("a.jsonl").write_text("\n".join(map(json.dumps, records)))
    flags = ["--keep-field", "<i>", "--split", "none", "--include", "tokens,alternatives"]
    assert cli("annotate", "a.jsonl", *flags, "-o", "a.html").exit_code == 0
    for scripts in (False, True):
        page = visit(
            Path("a.html").read_bytes(), scripts and "Sentences", java_script_enabled=scripts
        )
        assert shown(page) == [record["text"] for record in records]
        assert page.locator("img, [onload], [onerror]").count() == 0
        assert page.locator("script").count() == 1
    assert shown(page, ".source bdi") == [trap for trap in traps for _ in "12"]
    page.get_by_role("button", name="Overview").click()
    assert sorted(shown(page, "#fields tbody th")) == sorted(traps)


def test_the_policy_stops_requests_and_other_scripts(visit, sample):
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = visit(sample)
        page.evaluate(
            """async (url) => {
              const script = Object.assign(document.createElement("script"), { text: "ran = 1" });
              document.body.append(script);
              await Object.assign(new Image(), { src: url }).decode().catch(() => {});
              await fetch(url, { mode: "no-cors" }).catch(() => {});
            }""",
            f"http://127.0.0.1:{server.server_port}/",
        )
        server.shutdown()
    assert (asked, page.evaluate("window.ran")) == ([], None)
    assert any("Content Security Policy" in str(each) for each in visit.trouble)
    visit.trouble.clear()


def test_marks_fall_on_the_right_words_after_emoji(visit, annotator):
    page = visit(annotator.annotate("Yesterday 🎉👩‍👩‍👧 𝒜nn bought a car."), "Sentences")
    row = page.locator(".reading", has_text="Commerce_buy")
    assert row.locator("b").inner_text() == "bought"
    assert "Goods\xa0a car" in row.locator("mark").all_text_contents()


@pytest.mark.parametrize("count", [600, 601])
def test_a_long_page_shows_a_screenful_and_states_its_limit(visit, sample, count, monkeypatch):
    monkeypatch.setitem(FORMATS, "html", FORMATS["html"]._replace(limit=600))
    many = [replace(sample[at % len(sample)], sentence=at) for at in range(count)]
    page = visit(many, "Sentences")
    status = page.get_by_role("status")
    expect(status).to_have_text(f"{count:,} sentences, showing 1–25")
    assert page.get_by_text("at most 600 sentences").is_visible() == (count > 600)
    expect(page.locator("article")).to_have_count(25)
    page.get_by_role("spinbutton").fill("999")
    page.keyboard.press("Enter")
    assert f"sentence {count - 1}" in shown(page, ".source")[-1]
    expect(page.get_by_role("button", name="Next")).to_be_disabled()
    page.get_by_role("searchbox").fill("council")
    page.get_by_role("button", name="Next").press("Enter")
    expect(status).to_have_text(f"75 of {count:,} sentences, showing 26–50")
    assert shown(page) == [BOUGHT] * 25


def test_a_page_that_is_empty_unfinished_or_without_frames_opens(visit, sample):
    expect(visit([]).get_by_role("status")).to_have_text("0 sentences")
    unfinished = html.header(Layout()) + html.render(sample, Layout())[:-400]
    assert len(shown(visit(unfinished, "Sentences"))) == len(sample) - 1
    page = visit([replace(sample[1], frames=())], "Sentences")
    assert (shown(page), shown(page, ".switch")) == ([BOUGHT], [])


def test_sentences_in_a_notebook_leave_each_other_and_their_host_alone(visit, sample):
    own = '<p class="sentence frame" id="host">The notebook</p>'
    style = "JSON.stringify({ ...getComputedStyle(host) })"
    start = f'<!doctype html><meta charset="utf-8"><body style="background:#111;color:#fff">{own}'
    page = visit((start + sample[1]._repr_html_() * 2).encode())
    first, second = page.locator(".semparse").all()
    second.get_by_label("PropBank").check()
    assert (shown(first, ".frame")[0], shown(second, ".frame")[0]) == ("Commerce_buy", "buy.01")
    assert first.get_by_label("FrameNet").is_checked()
    assert page.evaluate(LOWEST_CONTRAST) >= 4.5
    assert page.evaluate(style) == visit(start.encode()).evaluate(style)
