"""Pronouns that are written on the end of a verb, in a language that has enclitics.tsv."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from unicodedata import normalize

from semparse.language import Language
from semparse.text.characters import ACUTE
from semparse.text.verbs import readings

TABLE = "enclitics.tsv"
WHOLE_WORDS = "whole-words.tsv"

_LONGEST_WORD = 40
_SHORTEST_GUESS = 6  # letters of a host that is no known verb


class Enclitics:
    """enclitics.tsv says what each kind of row holds."""

    def __init__(self, language: Language, whole: frozenset[str]) -> None:
        self._language, self._whole = language, whole
        self._hosts: dict[str, tuple[str, ...]] = {}  # by tag, the endings that need no accent
        self._short: dict[str, str] = {}
        self._elided: dict[tuple[str, str], str] = {}  # by tag and pronoun, the letter lost
        self._guesses: list[tuple[tuple[str, ...], tuple[str, ...]]] = []
        slots = []
        for kind, first, *rest in language.rows(TABLE):
            if kind == "slot":
                slots.append(["", *first.split()])
            elif kind == "host":
                self._hosts.update(dict.fromkeys(first.split(), tuple(" ".join(rest).split())))
            elif kind == "guess":
                self._guesses.append((tuple(first.split()), tuple(rest[0].split())))
            elif kind == "short":
                self._short.update({(f := each.split(":"))[0]: f[-1] for each in first.split()})
            elif kind == "elision":
                self._elided.update({(first, pronoun): rest[0] for pronoun in rest[1].split()})
        self._clusters = {"".join(each): list(filter(None, each)) for each in product(*slots)}
        del self._clusters[""]
        self._longest = max(map(len, self._clusters), default=0)
        self._last = tuple(pronoun for slot in slots for pronoun in slot if pronoun)

    def parted(self, form: str) -> list[str]:
        """The host as it is written alone, then each pronoun. Empty for any other word."""
        word = form.lower()
        if not word.endswith(self._last) or word in self._whole or len(word) > _LONGEST_WORD:
            return []
        for at in range(max(1, len(word) - self._longest), len(word)):
            pronouns = self._clusters.get(word[at:], [])
            for host in self._as_host(word[:at], pronouns, form == word) if pronouns else ():
                if form.isupper():
                    return [each.upper() for each in (host, *pronouns)]
                return [host.capitalize() if form[0].isupper() else host, *pronouns]
        return []

    def _as_host(self, written: str, pronouns: list[str], may_guess: bool) -> Iterator[str]:
        if written in self._short:
            yield self._short[written]
        plain = normalize("NFC", normalize("NFD", written).replace(ACUTE, ""))
        cluster = "".join(pronouns)
        stems = (written, plain if plain != written else normalize("NFC", written + ACUTE))
        lost = (letter for (_, pronoun), letter in self._elided.items() if pronoun == pronouns[0])
        spellings = map("".join, product(stems, {"", *lost}))
        known = {host: found for host in spellings if (found := readings(host, self._language))}
        for (tag, unaccented), stem in product(self._hosts.items(), stems) if known else ():
            host = stem + self._elided.get((tag, pronouns[0]), "")
            fits = any(tag in reading.tags for reading in known.get(host, ()))
            if fits and (plain != written or cluster.endswith(unaccented)):
                yield host
        if may_guess and len(plain) >= _SHORTEST_GUESS:
            yield from (
                plain
                for ends, own in self._guesses
                if plain.endswith(ends) and cluster.endswith(own)
            )


@cache
def enclitics_of(language: Language) -> Enclitics | None:
    """A language's enclitics, if it has any."""
    if not (language.data / TABLE).exists():
        return None
    return Enclitics(language, frozenset[str]().union(*language.rows(WHOLE_WORDS)))
