"""One page that needs no other file and no network; and the same view for a notebook.

Each sentence is written inside <noscript>. A browser that runs the page's script takes that as
plain text, which is quick to load, and the script shows a screenful at a time. A viewer that runs
no script, such as a phone's preview, shows every sentence as it stands.
"""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from string import Template

from semparse.record.nodes import Concept, Event
from semparse.record.sentence import Sentence
from semparse.writers.card import INVENTORY_TITLES, card, inventories_of
from semparse.writers.formats import FORMATS, Layout
from semparse.writers.markup import escaped


def header(layout: Layout) -> bytes:
    """The page up to its first sentence. Its policy admits only its own style and script."""
    style, script = _asset("card.css") + _asset("page.css"), _asset("page.js")
    page = Template(_asset("head.html")).substitute(
        style=style,
        style_digest=_digest(style),
        script=script,
        script_digest=_digest(script),
        switch=_switch(list(INVENTORY_TITLES), "all"),
        limit=FORMATS["html"].limit,
        limit_in_words=f"{FORMATS['html'].limit:,}",
    )
    return page.encode()


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A line for each sentence: its card, and what the filter looks through."""
    return "".join(
        f'<noscript data-words="{escaped(_words(each))}"'
        f' data-frames="{escaped(" ".join(frame.name for frame in each.frames))}"'
        f' data-inventories="{escaped(" ".join(inventories_of(each)))}">{card(each)}</noscript>\n'
        for each in sentences
    ).encode()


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


def _words(sentence: Sentence) -> str:
    """The text, and the lemmas that it does not spell out, so that "buy" finds "bought"."""
    lemmas: dict[str, None] = {}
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
