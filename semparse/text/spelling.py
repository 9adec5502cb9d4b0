"""The tables of a language's spelling that token and sentence boundaries depend on."""

import re
from collections import defaultdict
from functools import cache

from semparse.language import Language


class Spelling:
    """word-parts.tsv says what each set holds."""

    def __init__(self, language: Language) -> None:
        self._abbreviations = {row[0]: row[1] for row in language.table("abbreviations.tsv")}
        self.fused_words = {"".join(parts): parts for parts in language.table("fused-words.tsv")}
        parts = defaultdict[str, set[str]](set)
        for part, kind in language.table("word-parts.tsv"):
            parts[kind].add(part)
        self.prefixes, self.suffixes = parts["prefix"], parts["suffix"]
        self.clitics, self.elisions = tuple(sorted(parts["clitic"])), parts["elision"]
        self.endings, self.units, self.domains = parts["ending"], parts["unit"], parts["domain"]
        self.greetings, self.speech_verbs = parts["greeting"], parts["speech"]
        self.statutes = parts["statute"]
        self.capitalised, self.patterns = parts["capitalised"], tuple(sorted(parts["pattern"]))
        self.openings, self.dashes = parts["opening"], parts["dash"]
        self.enclosures = tuple((pair[0], pair[-1]) for pair in sorted(parts["enclosure"]))
        self.letters = "".join(sorted(parts["letter"]))
        composed = "".join(filter(str.isalpha, self.letters))
        self.usual = re.compile(f"[ -~{composed}{composed.upper()}]*+")  # needs no normalising

    def abbreviation_kind(self, word: str) -> str | None:
        """How a word behaves before a stop: a kind of abbreviations.tsv, `initial` or `dotted`."""
        kind = self._abbreviations.get(word.lower())
        if len(word) == 1 and word.isupper():
            return "initial"
        if kind == "citation":
            return kind if word[0].isupper() else None
        if kind == "reference":
            return None if word.isupper() else "numbering"
        if kind in ("title", "name"):
            return ("leading" if kind == "title" else "trailing") if word[0].isupper() else None
        if kind is None and word[-2:-1] == ".":
            dotted = word[::2].isalpha() and not word[1::2].strip(".")
            return "dotted" if dotted else None
        return kind


spelling_of = cache(Spelling)
