import io
import json
import random
import sys
import textwrap

import docx
import pytest
from PIL import Image
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate, Paragraph, Table

WRAPPED = [
    ["The Harbour Sale"],
    [
        "In the spring of that year the council pur-",
        "chased the old harbour from a well-",
        "known merchant, who had inherited it from Mr.",
        "Smith and had never repaired its walls or the",
        "warehouses behind them. The fishermen pro-",
        "tested, but nobody answered their letters.",
    ],
    [
        "A committee later examined the accounts of",
        "Northbridge Holdings and sent its report to the",
        "mayor, who promised a state-of-the-",
        "art crane.",
    ],
]
PARAGRAPHS = [
    "The Harbour Sale",
    "In the spring of that year the council purchased the old harbour from a well-known merchant, "
    "who had inherited it from Mr. Smith and had never repaired its walls or the warehouses behind "
    "them. The fishermen protested, but nobody answered their letters.",
    "A committee later examined the accounts of Northbridge Holdings and sent its report to the "
    "mayor, who promised a state-of-the-art crane.",
]
TEXT = "\n\n".join(PARAGRAPHS)
W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:mc="urn:mc"'


def text_of(found):
    assert (found.problems, found.remarks) == ([], [])
    [(_, text)] = found.documents
    return text


def pages_of(rows, columns=1):
    """The wrapped lines, drawn across the columns row by row, under a head and over a number."""
    lines = [line for paragraph in WRAPPED for line in [*paragraph, ""]][:-1]
    for number, start in enumerate(range(0, len(lines), rows * columns), 1):
        page = [(72, 760, "Town Records"), (290, 90, f"- {number} -")]
        places = sorted(enumerate(lines[start : start + rows * columns]), key=lambda p: p[0] % rows)
        yield page + [(72 + at // rows * 220, 720 - at % rows * 12, line) for at, line in places]


def test_the_same_paragraphs_in_any_file_give_the_same_meanings(cli, spawn, drawn, tmp_path):
    word = docx.Document()
    word.sections[0].header.paragraphs[0].text = "Town Records"
    for paragraph in PARAGRAPHS:
        word.add_paragraph(paragraph[:9]).add_run(paragraph[9:]).bold = True
    word.save(tmp_path / "a.docx")
    body = "".join(
        f"<p>{textwrap.fill(paragraph, break_on_hyphens=False)}" for paragraph in PARAGRAPHS
    )
    (tmp_path / "a.html").write_text(
        f"<!DOCTYPE html><nav>Go home.</nav>{body}<script>f()</script>"
    )
    (tmp_path / "a.md").write_text(f"# {TEXT}\n\n```\nprint(1)\n```\n")
    (tmp_path / "a.pdf").write_bytes(drawn(pages_of(3)))
    (tmp_path / "a.txt").write_text(TEXT)

    def meanings(output):
        def bare(node):
            return {key: value for key, value in node.items() if key not in ("start", "end")}

        return [json.loads(line, object_hook=bare)["meaning"] for line in output.splitlines()]

    wanted = meanings(cli("annotate", "a.txt").stdout)
    assert len(wanted) == 4
    for name in ("a.md", "a.html", "a.docx", "a.pdf"):
        assert meanings(cli("annotate", name).stdout) == wanted, name
    piped, _ = spawn("annotate").communicate((tmp_path / "a.pdf").read_bytes())
    assert meanings(piped) == wanted


@pytest.mark.parametrize(("rows", "columns"), [(2, 1), (3, 1), (4, 1), (3, 2)])
def test_pdf_paragraphs_cross_columns_and_pages(read, drawn, rows, columns):
    assert text_of(read("a", drawn(pages_of(rows, columns)))).split() == TEXT.split()


@pytest.mark.parametrize("seed", range(6))
def test_typeset_pdf_gives_its_words_in_order(read, prose, seed):
    pick, out = random.Random(seed).choice, io.BytesIO()
    paragraphs = [prose(pick([60, 300, 900]), [" "], seed + n).strip() for n in range(30)]
    width = 480 / (columns := 1 + seed % 3)
    frames = [
        Frame(50 + at * width, 70, width, 400 + 300 * (columns == 1)) for at in range(columns)
    ]
    style = ParagraphStyle("", alignment=pick([0, 4]), firstLineIndent=pick([0, 15]), spaceAfter=6)
    page = PageTemplate(frames=frames, onPage=lambda c, d: c.drawString(280, 30, f"Page {d.page}"))
    BaseDocTemplate(out, pageTemplates=[page]).build([Paragraph(p, style) for p in paragraphs])
    assert text_of(read("a.pdf", out.getvalue())).split() == " ".join(paragraphs).split()


def test_a_pdf_footnote_follows_the_paragraph_that_it_interrupts(read, drawn):
    first = [(72, 700, "Ann left."), (109, 704, "1", 6), (115, 700, "Then her brother sold the")]
    pages = [[*first, (72, 100, "She came back.", 8)], [(72, 700, "house to Bo.")]]
    wanted = "Ann left. Then her brother sold the house to Bo.\n\nShe came back."
    assert text_of(read("a.pdf", drawn(pages))) == wanted


def test_a_pdf_table_is_read_row_by_row(read):
    out, rows = io.BytesIO(), [["Name", "Remark"], ["Ann", "She paid."], ["Bo", "He did not."]]
    page = PageTemplate(frames=[Frame(50, 50, 500, 700)])
    BaseDocTemplate(out, pageTemplates=[page]).build([Table(rows, 100)])
    cells = [cell for row in rows for cell in row]
    assert text_of(read("a.pdf", out.getvalue())).split("\n\n") == cells


def test_a_turned_page_is_read_and_a_watermark_is_not(read, drawn):
    def page(canvas):
        canvas.rotate(45)
        canvas.drawString(300, 0, "DRAFT")
        canvas.rotate(45)
        return [(100, -300, "Ann sold the old house to"), (100, -312, "her brother.")]

    assert text_of(read("a.pdf", drawn([page]))) == "Ann sold the old house to her brother."


def test_pdf_files_that_cannot_be_read_say_why(read, drawn, monkeypatch):
    def scan(canvas):
        canvas.drawImage(ImageReader(Image.new("L", (9, 9))), 0, 0, 590, 840)
        return [(290, 30, "7")]

    words = [(72, 700, "Ann left.")]
    assert "is a scan" in read("a.pdf", drawn([scan])).problems[0]
    assert "password" in read("a.pdf", drawn([words], encrypt="secret")).problems[0]
    assert "damaged or cut short" in read("a.pdf", drawn([words])[:600]).problems[0]
    assert "limit of 5,000" in read("a.pdf", drawn([[]] * 5001)).problems[0]
    mixed = read("a.pdf", drawn([words, scan]))
    assert mixed.documents == [("a.pdf", "Ann left.")]
    assert mixed.remarks[0].startswith("a.pdf: page 2 is not read: a scan")
    monkeypatch.setitem(sys.modules, "pypdfium2", None)
    assert "semparse-annotator[pdf]" in read("a.pdf", drawn([words])).problems[0]


def test_word_is_read_as_it_shows_with_changes_accepted(read, zipped):
    def run(text, style=""):
        return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"

    box = f"<w:txbxContent><w:p>{run('In a box.')}</w:p></w:txbxContent>"
    body = f"""
    <w:p><w:pPr><w:pStyle w:val="TOC1"/></w:pPr>{run("Sales 3")}</w:p>
    <w:p>{run("Ann ")}<w:del>{run("kept")}</w:del><w:ins>{run("sold")}</w:ins>
      {run(" never", "<w:vanish/>")}<w:moveFrom>{run(" moved")}</w:moveFrom>
      <w:r><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r>
      <w:r><w:instrText>PAGE</w:instrText><w:tab/></w:r>{run("the o&#xfb03;ce.")}</w:p>
    <w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run("Two became")}</w:p><w:p>{run(" one.")}</w:p>
    <w:tbl><w:tr><w:tc><w:p>{run("A cell")}</w:p></w:tc></w:tr></w:tbl>"""
    parts = {
        "word/footnotes.xml": f"<w:footnotes {W}><w:p>{run('A note.')}</w:p></w:footnotes>",
        "word/document.xml": f"<w:document {W}>{body}</w:document>",
    }
    wanted = ["Ann sold the office.", "In a box.", "Two became one.", "A cell", "A note."]
    assert text_of(read("a", zipped(parts))).split("\n\n") == wanted


@pytest.mark.parametrize(
    ("xml", "reason"),
    [
        (f"<w:document {W}><w:p>", "damaged"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        ("<a>" * 2000, "limit of 1,000 levels"),
    ],
    ids=range(3),
)
def test_word_files_that_cannot_be_read_say_why(read, zipped, xml, reason):
    [problem] = read("a.docx", zipped({"word/document.xml": xml})).problems
    assert reason in problem


@pytest.mark.parametrize(
    "page",
    [
        "<title>Site</title><style>p{}</style><header>Site</header>@<footer>Legal.</footer>",
        "<p>Welcome to the site, and to all that it offers.</p><main>@</main>",
        "<div>Other news</div><article>@<aside>Read this too.</aside></article>",
        "<ul><li><a href=/>Home</a><li><a href=/a>About us</a></ul>@<p hidden>No.</p>",
        "<div class='cookie-notice'>Accept.</div><form><div class=has-sidebar>@</div></form>",
        "<!-- <p>No.</p> --><div role=navigation>Go.</div>@<pre><code>f(x)</code></pre>",
    ],
)
def test_html_gives_its_main_text(read, page):
    body = "<h1>Sale</h1>Ann &amp; <a href=b>Bo</a>\n so<b>ld</b> it.<sup>[1]</sup><br><br>Cy paid."
    found = read("a", "<html>" + page.replace("@", f"<div>{body}</div>"))
    assert text_of(found) == "Sale\n\nAnn & Bo sold it.\n\nCy paid."


@pytest.mark.parametrize("encoding", ["iso-8859-2", "utf-8", "utf-16"])
def test_html_is_decoded_as_it_says_unless_it_was_saved_again(read, encoding):
    page = "<html><meta charset=iso-8859-2><p>Łódź grew."
    assert text_of(read("a", page.encode(encoding))) == "Łódź grew."


def test_html_that_gives_nothing_says_why(read):
    assert "limit of 10,000" in read("a.html", "<div>" * 200_000).problems[0]
    assert "no text" in read("a.html", "<script>draw()</script>").remarks[0]
