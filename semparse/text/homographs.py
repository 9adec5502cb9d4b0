"""Forms of two verbs, told apart by their neighbours, in a language that has a table of them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from semparse.language import Language

TABLE = "lemmas-in-context.tsv"


class _Setting(NamedTuple):
    lemma: str
    precedes: bool
    runs: list[list[str]]  # of words or tags


def lemmas_in_context(
    forms: list[str], pos: list[str], language: Language
) -> Iterator[tuple[int, str]]:
    """The place and lemma of each verb whose neighbours decide it."""
    settings = _settings(language)
    if not settings or settings.keys().isdisjoint(forms):
        return
    for at, form in enumerate(forms):
        if form in settings and pos[at] in language.tags["verb"]:
            for lemma, precedes, runs in settings[form]:
                if any(_stands(r, at - len(r) if precedes else at + 1, forms, pos) for r in runs):
                    yield at, lemma
                    break


def _stands(run: list[str], start: int, forms: list[str], pos: list[str]) -> bool:
    return 0 <= start <= len(forms) - len(run) and all(
        wanted in (forms[at].lower(), pos[at]) for at, wanted in enumerate(run, start)
    )


@cache
def _settings(language: Language) -> dict[str, list[_Setting]]:
    settings: dict[str, list[_Setting]] = {}
    forms: list[str] = []
    rows = language.rows(TABLE, 4) if (language.data / TABLE).exists() else []
    for listed, lemma, side, runs in rows:
        forms = listed.split() or forms
        setting = _Setting(lemma, side == "before", [run.split("_") for run in runs.split()])
        for form in (*forms, *map(str.capitalize, forms)):
            settings.setdefault(form, []).append(setting)
    return settings
