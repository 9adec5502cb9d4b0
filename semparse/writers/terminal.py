"""Users' text, made safe to show on a terminal; and colour."""

import os
import re
from collections.abc import Callable
from typing import TextIO

Paint = Callable[[str, str], str]

# Control characters, and those that reverse the direction of what follows.
_STEERING = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def harmless(text: str) -> str:
    """The text with each character that could steer a terminal written as an escape."""
    return text if text.isprintable() else _STEERING.sub(lambda c: ascii(c[0])[1:-1], text)


def one_line(text: str) -> str:
    """As `harmless`, after each run of white space has become one space."""
    return text if text.isprintable() else harmless(" ".join(text.split()))


def wants_colour(stream: TextIO) -> bool:
    """Whether this is a terminal with colours that its user has not turned off."""
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def painter(colour: bool) -> Paint:
    """A function of a text and a rich style, such as "bold cyan". It never reads markup."""
    if not colour:
        return lambda text, style: text
    from rich.color import ColorSystem
    from rich.style import Style

    return lambda text, style: Style.parse(style).render(text, color_system=ColorSystem.STANDARD)
