"""The public types: the record of a sentence, and all that it holds."""

from collections.abc import Callable
from typing import Any

# How a notebook shows a record. Writers come later than records, so the package's root supplies it.
VIEWS: dict[str, Callable[[Any], str]] = {}
