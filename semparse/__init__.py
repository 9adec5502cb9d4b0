"""Turn English or Spanish text into who did what to whom.

>>> import semparse
>>> [sentence] = semparse.annotate("You broke my car.")
>>> sentence.meaning[0].action.lemma
'break'
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

from semparse.record import VIEWS
from semparse.support.errors import SemparseError

if TYPE_CHECKING:
    from semparse.annotator import Annotator, annotate
    from semparse.integrations.dataframes import dataframe
    from semparse.lexicon.lexicon import AttributeHook, CategoryHook
    from semparse.record.entities import Mention, Quote
    from semparse.record.frames import Frame, Role, Target
    from semparse.record.nodes import (
        Action,
        And,
        Concept,
        Confirm,
        Copula,
        Event,
        Explain,
        Link,
        Meaning,
        Modifier,
        Operation,
        Or,
        Quantify,
    )
    from semparse.record.sentence import Ambiguity, Attachment, Notice, Sentence, Token
    from semparse.record.terms import Argument, Term

__version__ = "1.1.0"

# ONNX Runtime reads this as it loads, and would otherwise report its use to its maker.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

__all__ = [
    "Action",
    "Ambiguity",
    "And",
    "Annotator",
    "Argument",
    "Attachment",
    "AttributeHook",
    "CategoryHook",
    "Concept",
    "Confirm",
    "Copula",
    "Event",
    "Explain",
    "Frame",
    "Link",
    "Meaning",
    "Mention",
    "Modifier",
    "Notice",
    "Operation",
    "Or",
    "Quantify",
    "Quote",
    "Role",
    "SemparseError",
    "Sentence",
    "Target",
    "Term",
    "Token",
    "__version__",
    "annotate",
    "dataframe",
]

# Where the public names live, lightest first: a name is imported when it is first used.
_HOMES = (
    "record.nodes", "record.frames", "record.terms", "record.entities", "record.sentence",
    "lexicon.lexicon", "annotator", "integrations.dataframes",
)  # fmt: skip


def _notebook_view(sentence: "Sentence") -> str:
    from semparse.writers.html import notebook_view

    return notebook_view(sentence)


VIEWS["html"] = _notebook_view


def __getattr__(name: str) -> Any:
    if name in __all__:
        for home in _HOMES:
            if value := vars(import_module(f"semparse.{home}")).get(name):
                globals()[name] = value
                return value
    raise AttributeError(f"module 'semparse' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
