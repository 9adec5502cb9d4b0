"""The parts of a proper name, and how two names may be one bearer's."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Literal
from unicodedata import normalize

from msgspec import Struct
from msgspec.structs import replace

from semparse.document.conventions import conventions_of
from semparse.document.names.comparison import is_role
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.features import is_given_name, noun_features
from semparse.support.caching import Memo

Gender = Literal["male", "female"]
_MOST_NAMES = 8000
_SHORTEST_NICKNAME = 3


class Name(Struct, frozen=True, array_like=True, gc=False):
    """A name as one mention gives it."""

    shown: str
    words: tuple[str, ...]  # in lower case, less titles and company suffixes
    title: str = ""
    standing: int = 0  # the row of a title that tells people apart, from 1
    wife: bool = False  # the title is one that goes with a husband's name
    gender: Gender | None = None  # by the title
    usual_gender: Gender | None = None  # by the given name
    initials: str = ""  # of several words; or the one word, if it is in capitals
    younger: bool = False
    coined: bool = False  # it is one word with no title, and not in the lexicon
    fixed: bool = False  # the user gave it
    surname: str = ""  # the first of two, where people have two


class Likeness(IntEnum):
    """How a name matches an earlier one. More is closer."""

    NONE = 0
    CLASH = 1  # they share a word, but cannot be one bearer's
    OVERLAP = 2
    SURNAME = 3
    FIRST_WORDS = 4
    ACRONYM = 5
    FULL = 6
    SAME = 7


class NameReader:
    """Takes names apart."""

    def __init__(self, language: Language) -> None:
        self._language, words = language, language.words
        self._genders: dict[str, Gender] = dict.fromkeys(words["male title"], "male")
        self._genders |= dict.fromkeys(words["female title"], "female")
        rows = enumerate(words.rows("distinct title"), 1)
        self._standings = {title: number for number, row in rows for title in row}
        self._titles = words["title"] | words["short title"] | self._genders.keys()
        self._titles |= self._standings.keys()
        self._conventions = conventions_of(language)
        lowered = self._conventions.titles_in_lower_case
        self._lowered = words["title in lower case"] if lowered else frozenset[str]()
        self._names = Memo(self._read, _MOST_NAMES)

    def is_listed_title(self, form: str) -> bool:
        """Whether a word is a title, written with its capital if it needs one."""
        return _plain(form) in (self._titles if form[0].isupper() else self._lowered)

    def is_before_a_name(self, form: str, untyped: bool) -> bool:
        """Whether a word shows that a person's name follows."""
        return (untyped and self.is_listed_title(form)) or form.lower() in self._language.words[
            "endearment"
        ]

    def is_title(self, form: str) -> bool:
        """Whether a word before a person's name is a title or an office."""
        return _plain(form) in self._titles or is_role(_plain(form), self._language)

    def given(self, text: str, person: bool) -> Name:
        """A name that the user gave."""
        forms = text.split()
        return replace(self.read(forms, [True] * len(forms), 0, person), shown=text, fixed=True)

    def read(self, forms: Sequence[str], spaced: Sequence[bool], own: int, person: bool) -> Name:
        """A name from its tokens, and whether a space is before each. Titles end before `own`."""
        return self._names[tuple(forms), tuple(spaced), own, person]

    def _read(self, key: tuple[tuple[str, ...], tuple[bool, ...], int, bool]) -> Name:
        forms, spaced, own, person = key
        classes, plain = self._language.words, [_plain(form) for form in forms]
        while person and own < len(forms) - 1 and plain[own] in self._titles:
            own += 1
        if person and not own and len(forms) > 1 and plain[0] in classes["endearment"]:
            return self._read((forms[1:], spaced[1:], 0, person))
        words = [word for word in plain[own:] if word and word not in classes["idle in a name"]]
        initials = "".join(word[0] for word in words) if len(words) > 1 else ""
        younger = person and len(words) > 1 and words[-1] in classes["younger namesake"]
        while not person and len(words) > 1 and words[-1] in classes["company suffix"]:
            words.pop()
        words = words[: len(words) - younger] or plain[-1:]
        if len(words) == 1 and len(words[0]) > 1 and forms[own].isupper():
            initials = words[0]
        if self._conventions.loose_acronyms and _is_doubled(letters := "".join(forms)):
            words, person = [initials := _plain(letters)[::2]], False
        title = plain[own - 1] if own else ""
        gender = next((self._genders[word] for word in plain[:own] if word in self._genders), None)
        standing, first = self._standings.get(title, 0), own - bool(own)
        first = first if standing or len(words) == 1 or younger else own
        shown = "".join(" " * gap + form for gap, form in zip(spaced, forms, strict=True))
        shown = shown[sum(spaced[:first]) + sum(map(len, forms[:first])) :].lstrip()
        if person and len(words) > 1 and shown.isupper():
            shown = shown.title()  # as in a signature or a heading
        usual = None
        if len(words) > 1 or not title:
            tag = self._language.tags.typical("name")
            usual = noun_features(words[0], tag, self._language).gender
        wife = title in classes["title of a wife"]
        coined = len(words) == 1 and not (
            title or usual or wordnet.senses(words[0], "n", self._language)
        )
        return Name(
            shown, tuple(words), title, standing, wife, gender, usual, initials, younger, coined,
            surname=self._first_surname(words) if person else "",
        )  # fmt: skip

    def _first_surname(self, words: Sequence[str]) -> str:
        if not self._conventions.two_surnames or len(words) <= 2 or len(words[-2]) == 1:
            return ""
        is_given = len(words) == 3 and is_given_name(words[-2], self._language)
        return "" if is_given else words[-2]


def _plain(form: str) -> str:
    return form.casefold().replace(".", "")


def _is_doubled(letters: str) -> bool:
    """As the initials of a plural may be: EE. UU."""
    plain = _plain(letters)
    return letters.isupper() and len(plain) > len("EE") and plain[::2] == plain[1::2]


def likeness(name: Name, other: Name) -> Likeness:
    """How far the words of two names agree, and whether their titles allow one bearer."""
    short, long, surname = name.words, other.words, other.surname
    if len(short) > len(long):
        short, long, surname = long, short, name.surname
    if short == long:
        same = name.title == other.title or (name.standing and name.standing == other.standing)
        found = Likeness.SAME if same else Likeness.FULL if len(short) > 1 else Likeness.SURNAME
    elif len(short) == 1 and name.initials == other.initials == short[0]:
        return Likeness.ACRONYM
    elif short == long[: len(short)]:
        found = Likeness.FIRST_WORDS
    elif short == long[-len(short) :]:
        found = Likeness.SURNAME if len(short) == 1 else Likeness.FULL
    elif short == (surname,):
        found = Likeness.SURNAME
    elif short[-1] in (long[-1], surname):
        if not any(_same_given(short[0], word) for word in long[:-1]):
            return Likeness.CLASH
        found = Likeness.FULL
    else:
        return Likeness.NONE if set(short).isdisjoint(long) else Likeness.OVERLAP
    if name.standing and other.standing and name.standing != other.standing:
        return Likeness.CLASH
    if name.younger != other.younger and len(short) > 1:
        return Likeness.CLASH
    return found


def abbreviates(short: Name, long: Name) -> bool:
    """Whether one word has the first letter of a longer name, and others of it in their order."""
    if len(short.words) > 1 or len(long.words) == 1 or short.words[0][0] != long.words[0][0]:
        return False
    letters = iter(normalize("NFD", long.shown.casefold()))
    return all(each in letters for each in normalize("NFD", short.words[0]) if each.isalpha())


def _same_given(one: str, other: str) -> bool:
    """An initial, or a clipped form such as Ben, stands for the whole."""
    short, long = sorted((one, other), key=len)
    return long.startswith(short) and (len(short) == 1 or len(short) >= _SHORTEST_NICKNAME)


def fullness(name: Name) -> tuple[bool, int, bool, int, bool]:
    """Sorts the names of one bearer, the fullest last."""
    runs_on = name.shown[0].isupper() and name.shown.split()[-1].islower()  # "Jane smiled"
    spelt = 0 if runs_on else sum(len(word) > 1 for word in name.words)
    titled = spelt == 1 and bool(name.title)
    return name.fixed, spelt, titled, len(name.words), not name.shown.isupper()
