"""Digests of what decides a run's output: inputs, options, and the installed models."""

import hashlib
from collections.abc import Container, Mapping
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

from semparse import __version__
from semparse.language import ENGLISH, language_named
from semparse.support.files import DEFAULT_LANGUAGE, GRAMMARS, language_codes

_CHANGES = (  # one for each word of `installation`
    "the release has changed from {} to {}",
    "the shipped grammar has changed",
    "the models have changed",
)
_AS_IF_UNSAID = (("model", "fast"), ("device", "cpu"), ("language", DEFAULT_LANGUAGE))


def files_under(path: Path) -> list[tuple[str, Path]]:
    """A file, named "", or a folder's files that are not hidden, named by their paths in it."""
    if not path.is_dir():
        return [("", path)]
    found = ((each.relative_to(path).as_posix(), each) for each in path.rglob("*"))
    return sorted((name, each) for name, each in found if "/." not in f"/{name}" and each.is_file())


def content_digest(path: Path, without: Container[str] = ()) -> str:
    """A digest of a file or folder. Pipes, which can be read only once, all have the same.

    `without` names folders in it that do not count.
    """
    digest = hashlib.sha256()
    try:
        for name, each in files_under(path):
            if name.partition("/")[0] not in without and each.is_file():
                with each.open("rb") as file:
                    digest.update(
                        f"{name!r}{hashlib.file_digest(file, 'sha256').hexdigest()}".encode()
                    )
    except OSError:
        return "unreadable"
    return digest.hexdigest()[:32]


def options_digest(options: Mapping[str, Any]) -> dict[str, str]:
    """Each option as a string. A Path stands for its content."""
    told = (option for option in sorted(options.items()) if option not in _AS_IF_UNSAID)
    return {name: _described(value) for name, value in told}


@cache
def installation(code: str | None = None) -> str:
    """This release, with a language's grammars and models. Each uses the English WordNet too."""
    language = language_named(code)
    grammars = content_digest(GRAMMARS, without=set(language_codes()) - {language.code})
    models = "+".join(map(content_digest, dict.fromkeys([ENGLISH.data, language.data])))
    return f"{__version__} {grammars} {models}"


def installation_changes(before: str, after: str) -> str:
    """In words, which parts of two installations differ."""
    words = (each.split(maxsplit=len(_CHANGES) - 1) for each in (before, after))
    parts = zip_longest(_CHANGES, *words, fillvalue="")
    return " and ".join(change.format(old, new) for change, old, new in parts if old != new)


def _described(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_described, value))}]"
    return content_digest(value) if isinstance(value, Path) else ascii(value)
