import pytest

import semparse
from semparse.support.files import DATA
from semparse.writers import html
from semparse.writers.formats import Layout
from tests.browser.chromium import chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def annotator():
    return semparse.Annotator(frames="framenet,propbank,verbnet", include="tree,entities")


@pytest.fixture(scope="session")
def sample(annotator):
    return annotator.annotate((DATA / "sample.txt").read_text(), "sample.txt")


@pytest.fixture
def visit(browser, tmp_path):
    """Opens sentences, or ready bytes, as a file. The test fails if the page errs or loads more."""
    pages, trouble = [], []

    def open_page(content, view=None, **settings):
        if not isinstance(content, bytes):
            layout = Layout()
            content = html.header(layout) + html.render(content, layout) + html.footer(layout)
        file = tmp_path / f"{len(pages)}.html"
        file.write_bytes(content)
        page = browser.new_page(**settings)
        pages.append(page)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: r.url == file.as_uri() or trouble.append(r.url))
        page.on("console", lambda message: trouble.append(message.text))
        page.goto(file.as_uri())
        if view:
            page.get_by_role("button", name=view, exact=True).click()
        return page

    open_page.trouble = trouble
    yield open_page
    for page in pages:
        page.close()
    assert not trouble
