import io
import zipfile
from typing import NamedTuple

import pytest

from semparse.readers.formats import read_inputs
from semparse.readers.items import Reading, Remark
from semparse.text.passages import Passage


class Read(NamedTuple):
    documents: list
    meta: list
    problems: list
    remarks: list


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Writes a file and reads it back as documents, their kept fields, and messages."""
    monkeypatch.chdir(tmp_path)

    def run(name, content, **reading):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        found = Read([], [], [], [])
        for item in read_inputs([name], Reading(**reading)):
            if not isinstance(item, Passage):
                (found.remarks if isinstance(item, Remark) else found.problems).append(str(item))
                continue
            before = "" if item.opens else found.documents.pop()[1]
            found.documents.append((item.doc, before + item.text[item.start : item.end]))
            found.meta.append(item.meta)
        return found

    return run


@pytest.fixture(scope="session")
def zipped():
    """Makes a zip archive of names and contents."""

    def pack(files, method=zipfile.ZIP_DEFLATED):
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", method) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return out.getvalue()

    return pack


@pytest.fixture(scope="session")
def drawn():
    """Makes a PDF. A page is a list of x, y, text and perhaps a size, or else a function."""
    from reportlab.pdfgen.canvas import Canvas

    def draw(pages, **options):
        out = io.BytesIO()
        canvas = Canvas(out, **options)
        for page in pages:
            for x, y, text, *size in page(canvas) or [] if callable(page) else page:
                canvas.setFont("Times-Roman", *size or [10])
                canvas.drawString(x, y, text)
            canvas.showPage()
        canvas.save()
        return out.getvalue()

    return draw
