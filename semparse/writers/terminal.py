"""Users' text, made safe to show on a terminal."""

import re

# Control characters, and those that reverse the direction of what follows.
_STEERING = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def harmless(text: str) -> str:
    """The text with each character that could steer a terminal written as an escape."""
    return text if text.isprintable() else _STEERING.sub(lambda c: ascii(c[0])[1:-1], text)


def one_line(text: str) -> str:
    """As `harmless`, after each run of white space has become one space."""
    return text if text.isprintable() else harmless(" ".join(text.split()))
