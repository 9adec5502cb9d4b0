"""One page that needs no other file and no network; and the same view for a notebook.

Each sentence is a <noscript> element, whose attributes hold its rows and its compressed card. The
page's script counts the rows, and unpacks a screenful of cards at a time. A viewer that runs no
script, such as a phone's preview, shows the elements' content, which is the sentences' text.
"""

import base64
import hashlib
import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from string import Template

from semparse.record.nodes import Concept, Event
from semparse.record.sentence import Sentence
from semparse.writers.card import INVENTORY_TITLES, card, fields_of, inventories_of, paragraph
from semparse.writers.formats import FORMATS, Layout
from semparse.writers.markup import as_data, escaped, readable
from semparse.writers.overview import counted

_STYLES = ("card", "page", "overview")
_SCRIPTS = (
    "elements", "store", "cards", "filter", "counts", "actors", "triples", "fields", "placement",
    "network", "overview", "sentences", "page",
)  # fmt: skip
_WINDOW_BITS, _MEMORY_LEVEL = 14, 6  # small, since each card needs a compressor of its own


def header(layout: Layout) -> bytes:
    """The page up to its first sentence. Its policy admits only its own style and script."""
    style = "".join(_asset(f"{name}.css") for name in _STYLES)
    parts = "".join(_asset(f"{name}.js") for name in _SCRIPTS)
    script = f'"use strict";\n(() => {{\n{parts}}})();\n'
    page = Template(_asset("head.html")).substitute(
        style=style,
        style_digest=_digest(style),
        script=script,
        script_digest=_digest(script),
        switch=_switch(list(INVENTORY_TITLES), "all"),
        limit=FORMATS["html"].limit,
        limit_in_words=f"{FORMATS['html'].limit:,}",
        dictionary=base64.b64encode(_dictionary()).decode(),
    )
    return page.encode()


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A line for each sentence: what the filter looks through, what is counted, and its card."""
    return "".join(_line(each, layout) for each in sentences).encode()


def footer(layout: Layout) -> bytes:
    """The end of the page."""
    return b"</div>\n</main>\n</body>\n</html>\n"


def notebook_view(sentence: Sentence) -> str:
    """A card with no script and no id, whose style reaches nothing around it."""
    present = inventories_of(sentence)
    switch = _switch(present, present[0]) if len(present) > 1 else ""
    classes = "semparse tex2jax_ignore mathjax_ignore"  # or "$5 and $6" is set as mathematics
    style = f"<style>{_asset('card.css')}</style>"
    return f'<div class="{classes}">{style}{switch}{card(sentence)}</div>'


def _line(sentence: Sentence, layout: Layout) -> str:
    fields = [(readable(name), readable(value)) for name, value in fields_of(sentence).items()]
    data = as_data([readable(sentence.doc), fields, *counted(sentence, layout)])
    frames = " ".join(dict.fromkeys(frame.name for frame in sentence.frames))
    return (
        f'<noscript data-words="{escaped(_words(sentence))}" data-frames="{escaped(frames)}"'
        f' data-inventories="{escaped(" ".join(inventories_of(sentence)))}"'
        f" data-rows='{data}' data-card=\"{_packed(card(sentence))}\">"
        f"{paragraph(sentence, escaped(sentence.text))}</noscript>\n"
    )


def _packed(markup: str) -> str:
    """Raw DEFLATE in Base64, which may refer back to the dictionary."""
    packer = zlib.compressobj(wbits=-_WINDOW_BITS, memLevel=_MEMORY_LEVEL, zdict=_dictionary())
    return base64.b64encode(packer.compress(markup.encode()) + packer.flush()).decode()


@cache
def _dictionary() -> bytes:
    """Markup that most cards have. Any text would work, but less well."""
    return _asset("dictionary.txt").replace("\n", "").encode()


def _words(sentence: Sentence) -> str:
    """The text, and the lemmas and names that it does not spell out: "buy" finds "bought"."""
    lemmas = dict.fromkeys(each.name for each in sentence.mentions if each.name)
    for node in sentence.nodes():
        if isinstance(node, Event) and node.action:
            lemmas[node.action.lemma] = None
        elif isinstance(node, Concept) and node.head:
            lemmas[node.head] = None
    text = f" {sentence.text.lower()}"
    return " ".join([sentence.text, *(each for each in lemmas if f" {each.lower()}" not in text)])


def _switch(inventories: Sequence[str], chosen: str) -> str:
    """Radio buttons, in a form of their own so that they are a group apart from any other."""
    titles = {name: INVENTORY_TITLES.get(name, name) for name in inventories} | {"all": "All"}
    buttons = "".join(
        f'<label><input type="radio" name="inventory" value="{escaped(name)}"'
        f"{' checked' * (name == chosen)}><span>{escaped(title)}</span></label>"
        for name, title in titles.items()
    )
    group = f'<div role="radiogroup" aria-label="Inventory">{buttons}</div>'
    return f'<form class="switch">{group}</form>'


@cache
def _asset(name: str) -> str:
    return (Path(__file__).parent / "page" / name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
