"""AnCora's verbs of several words, and the prepositions that its verbs govern."""

from collections import defaultdict
from pathlib import Path

from semparse.lexicon import demands, multiword
from semparse.training.spanish.lexicon.usage import Usage

_ROLES = {"tem": "theme", "pat": "patient", "atr": "attribute", "efi": "result"}
_LEAST_USES, _LEAST_SHARE = 2, 0.5


def write_multiword_verbs(usage: Usage, out: Path) -> None:
    """Write what follows the verb in each unit, such as "a cabo"."""
    rows = defaultdict(set)
    for verb, *rest in (unit.split("_") for unit in usage.words["v"] if "_" in unit):
        if (verb := verb.removesuffix("se")).endswith("r"):
            rows[" ".join(rest)].add(verb)
    _write(out / multiword.TABLE, "what follows, and verbs", rows)


def write_prepositions(usage: Usage, out: Path) -> None:
    """Write the role that a verb mostly gives to a preposition's phrase, if that is no place."""
    rows = defaultdict(set)
    for key, roles in usage.governed.items():
        verb, preposition = key.split(" ", 1)
        role = max(_ROLES, key=roles.__getitem__)
        if roles[role] >= max(_LEAST_USES, _LEAST_SHARE * roles.total()) and "_" not in preposition:
            rows[f"{preposition}\t{_ROLES[role]}"].add(verb)
    _write(
        out / demands.PREPOSITIONS_TABLE,
        "a preposition, the role that it marks, and the verbs",
        rows,
    )


def _write(path: Path, columns: str, rows: dict[str, set[str]]) -> None:
    lines = [f"{key}\t{' '.join(sorted(verbs))}\n" for key, verbs in sorted(rows.items())]
    path.write_text(f"# Computed from AnCora: {columns}.\nversion\t1\n{''.join(lines)}", "utf-8")
