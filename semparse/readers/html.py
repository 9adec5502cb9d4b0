"""Web pages: the main text, without scripts, menus and what else surrounds it."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from selectolax.lexbor import LexborHTMLParser, LexborNode

from semparse.readers.decoding import BAD_BYTES, UNDECODED, read_text
from semparse.readers.extracted import read_paragraphs
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.whole import limited
from semparse.support.errors import SemparseError
from semparse.text.passages import well_formed

MAX_SIZE = 50 * 10**6  # bytes
MAX_UNCLOSED = 10_000  # elements; building the tree takes time by the square of its depth


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


_NEVER_TEXT = _names(
    "audio button canvas datalist dialog head iframe map menu nav noembed noframes noscript object"
    " rp rt script select style svg template textarea title video annotation del"
)
_BLOCKS = _names(
    "address article aside blockquote body caption center dd details div dl dt fieldset figcaption"
    " figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main ol p pre section summary"
    " table td th tr ul"
)
_SELF_CLOSING = _names(
    "area base br col colgroup dd dt embed hr img input li link meta option p param source tbody"
    " td th thead tr track wbr"
)
_OTHER_ROLES = _names(
    "alertdialog banner complementary contentinfo dialog doc-backlink doc-noteref doc-pagebreak"
    " menu menubar navigation search toolbar"
)
# What site builders call the parts around the text, in `class` and `id`.
_SURROUNDINGS = _names(
    "ad ads advert advertisement banner breadcrumb breadcrumbs comments consent cookie cookies"
    " editsection footer masthead menu nav navbar navbox navfooter navheader navigation newsletter"
    " pagination popup promo related share sharing sidebar social subscribe toc"
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_NAME_PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")
_TAG = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9-]*+)(?:[^<>]*+(?<=/)>)?")
_CHARSET = re.compile(rb"<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*[\"']?([\w-]+)", re.I)
_HEAD = 4096
_NOTE_MARK = re.compile(r"\[\w{1,3}\]|[\d*†‡]{1,3}")
_ENDS_SENTENCE = re.compile(r"[.?!][\"'”’)]*\s*$")
_MOSTLY_LINKS = 0.7  # of a block's characters
_LEAST_ARTICLE = 0.3  # of the page's text; less is a teaser for another page
_MOST_SURROUNDING = 0.5  # of the text; a part with more is the text, whatever it is called


class _Place(NamedTuple):
    """What the elements around a piece of text say of it."""

    main: bool = False
    article: bool = False
    link: bool = False
    preformatted: bool = False
    suspects: tuple[int, ...] = ()  # those that look like surroundings


class _Block(NamedTuple):
    pieces: list[tuple[str, _Place]]
    place: _Place

    @property
    def weight(self) -> int:
        """Characters outside links."""
        return sum(len(text.strip()) for text, place in self.pieces if not place.link)


def read(content: Iterator[bytes], source: str, reading: Reading) -> Iterator[Item]:
    """The file is one document."""
    data, remarks = b"".join(limited(content, MAX_SIZE, "an HTML file")), list[str]()
    page = "".join(read_text(iter([data]), reading.encoding or _declared(data), remarks.append))
    if bad := UNDECODED.search(page):
        yield Problem(source, f"this line {BAD_BYTES}", page.count("\n", 0, bad.start()) + 1)
    _check_depth(page)
    body = LexborHTMLParser(well_formed(page)).body
    yield from read_paragraphs(_main_text(list(_blocks(body))) if body else [], source, reading)
    yield from (Remark(source, remark) for remark in remarks)


def _declared(data: bytes) -> str | None:
    """The page's own word for its encoding, unless it has been saved again as UTF-8."""
    try:
        data.decode()
    except UnicodeError:
        try:
            name = (
                codecs.lookup(found[1].decode()).name
                if (found := _CHARSET.search(data[:_HEAD]))
                else ""
            )
            "".encode(name)
        except (LookupError, ValueError):
            return None
        if not name.startswith("utf"):
            return "cp1252" if name in ("ascii", "iso8859-1") else name
    return None


def _check_depth(page: str) -> None:
    unclosed: Counter[str] = Counter()
    depth = 0
    for tag in _TAG.finditer(page):
        name = tag[2].lower()
        if name in _SELF_CLOSING or (tag[0].endswith(">") and name not in _BLOCKS):
            continue
        step = -min(1, unclosed[name]) if tag[1] else 1
        unclosed[name] += step
        if (depth := depth + step) > MAX_UNCLOSED:
            raise SemparseError(f"this page is nested past the limit of {MAX_UNCLOSED:,} elements")


def _blocks(body: LexborNode) -> Iterator[_Block]:
    """The text between one edge of a block and the next, in the order of the page."""
    pieces: list[tuple[str, _Place]] = []
    waiting: list[tuple[LexborNode | None, _Place]] = [(body, _Place())]
    while waiting:
        node, place = waiting.pop()
        tag = node.tag if node else None
        if pieces and (node is None or tag in _BLOCKS):
            yield _Block(pieces, next((p for text, p in pieces if text.strip()), place))
            pieces = []
        if node is None:
            continue
        if tag == "-text":
            text = node.text_content or ""
            pieces.append((text if place.preformatted else text.replace("\n", " "), place))
        elif tag == "br":
            pieces.append(("\n", place))
        elif node.is_element_node and (node is body or _is_shown_text(node)):
            inner = place if node is body else _within(node, place)
            waiting += [(None, place)] * (tag in _BLOCKS)
            waiting += [(child, inner) for child in node.iter(include_text=True)][::-1]


def _is_shown_text(node: LexborNode) -> bool:
    tag, attributes = node.tag, node.attributes
    if tag == "sup":
        mark = node.text().strip()
        if mark[:1] == "[" or (_NOTE_MARK.fullmatch(mark) and node.css_first("a")):
            return False
    return not (
        tag in _NEVER_TEXT
        or attributes.get("hidden", "until-found") != "until-found"
        or attributes.get("role") in _OTHER_ROLES
        or _HIDDEN.search(attributes.get("style") or "")
        or (tag == "pre" and (node.css_first("code") or "highlight" in _labels(node.parent)))
        or (tag == "a" and node.text().strip() in ("¶", "#", "↩", "↩\ufe0e", "↑", "^"))
    )


def _within(node: LexborNode, place: _Place) -> _Place:
    tag, attributes = node.tag, node.attributes
    main = tag == "main" or attributes.get("role") == "main"
    suspect = (
        tag in ("aside", "footer", "form")
        or (tag == "header" and not (place.main or place.article))
        or attributes.get("aria-hidden") == "true"
        or (tag != "article" and not _SURROUNDINGS.isdisjoint(_labels(node)))
    )
    return _Place(
        place.main or main,
        place.article or tag == "article",
        place.link or (tag == "a" and "href" in attributes),
        place.preformatted or tag == "pre",
        () if main else (*place.suspects[-8:], node.mem_id) if suspect else place.suspects,
    )


def _labels(node: LexborNode | None) -> list[str]:
    """The words of an element's classes, and of its id unless that is made from a heading."""
    attributes = node.attributes if node else {}
    named = _NAME_PART.findall(attributes.get("id") or "")
    is_part = node is not None and node.tag in ("div", "ul", "table", "td") and len(named) <= 2
    words = _NAME_PART.findall(attributes.get("class") or "") + named * is_part
    return [word.lower() for word in words]


def _main_text(blocks: list[_Block]) -> list[str]:
    blocks = [block for block in blocks if _is_prose(block)]
    blocks = [block for block in blocks if block.place.main] or blocks
    articles = [block for block in blocks if block.place.article]
    if _weight(articles) > _LEAST_ARTICLE * _weight(blocks) and not _only_suspects(articles):
        blocks = articles
    held: Counter[int] = Counter()
    for block in blocks:
        held.update(dict.fromkeys(block.place.suspects, block.weight))
    most = _MOST_SURROUNDING * _weight(blocks)
    return [
        "".join(text for text, place in block.pieces if all(held[s] > most for s in place.suspects))
        for block in blocks
    ]


def _only_suspects(blocks: list[_Block]) -> bool:
    return all(block.place.suspects for block in blocks)


def _is_prose(block: _Block) -> bool:
    text, weight = "".join(text for text, _ in block.pieces), block.weight
    size = sum(len(text.strip()) for text, _ in block.pieces)
    return weight > (1 - _MOSTLY_LINKS) * size or bool(weight and _ENDS_SENTENCE.search(text[-20:]))


def _weight(blocks: list[_Block]) -> int:
    return sum(block.weight for block in blocks)
