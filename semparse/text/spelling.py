"""The tables of English spelling that token and sentence boundaries depend on."""

from semparse.language import ENGLISH

ABBREVIATIONS = {row[0]: row[1] for row in ENGLISH.table("abbreviations.tsv")}
FUSED_WORDS = {"".join(parts): parts for parts in ENGLISH.table("fused-words.tsv")}

_PARTS = ENGLISH.table("word-parts.tsv")


def _parts(kind: str) -> frozenset[str]:
    return frozenset(row[0] for row in _PARTS if row[1] == kind)


PREFIXES = _parts("prefix")
SUFFIXES = _parts("suffix")
CLITICS = _parts("clitic")
ELISIONS = _parts("elision")
ENDINGS = _parts("ending")
UNITS = _parts("unit")
DOMAINS = _parts("domain")
GREETINGS = _parts("greeting")
SPEECH_VERBS = _parts("speech")


def abbreviation_kind(word: str) -> str | None:
    """How a word behaves before a full stop: a kind of abbreviations.tsv, `initial` or `dotted`."""
    kind = ABBREVIATIONS.get(word.lower())
    if len(word) == 1 and word.isupper():
        return "initial"
    if kind in ("title", "name"):
        return ("leading" if kind == "title" else "trailing") if word[0].isupper() else None
    if kind is None and word[-2:-1] == ".":
        dotted = word[::2].isalpha() and not word[1::2].strip(".")
        return "dotted" if dotted else None
    return kind
