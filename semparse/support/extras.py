"""Libraries that only an optional part of the installation brings."""

from importlib import import_module
from types import ModuleType

from semparse.support.errors import SemparseError

DISTRIBUTION = "semparse-annotator"


def require(module: str, extra: str, purpose: str) -> ModuleType:
    """The module, or else an error that says how to install it. `purpose` begins that sentence."""
    try:
        return import_module(module)
    except ImportError as error:
        raise SemparseError(
            f"{purpose} needs the {extra} extra: pip install '{DISTRIBUTION}[{extra}]'"
        ) from error
