"""Reads a user's own frames, restrictions and default rules. docs/frames.md has the format."""

import re
from collections.abc import Callable
from pathlib import Path

import numpy as np
from msgspec import Struct

from semparse.frames import rules
from semparse.frames.columns import pack_lines
from semparse.frames.compiler import LexicalUnit, RoleSpec, compile_inventory
from semparse.frames.inventory import Inventory, load_inventory
from semparse.frames.listing import inventories_of
from semparse.frames.network import load_network
from semparse.frames.rules import FrameRule, Realisation, Valence
from semparse.frames.targets import LONGEST_UNIT, unit_cue
from semparse.language import ENGLISH, Language
from semparse.lexicon.defaults import DefaultRule, parse_default_rule
from semparse.lexicon.restrictions import ANY, parse_restriction
from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.text.tokens import split_tokens

VERSION = 1
USER = "user"  # the inventory of a user's frames

_PARTS_OF_SPEECH = ("v", "n", "a", "adv", "prep")
_NAME = re.compile(r"\w[\w.-]*")
_ENTRY = re.compile(r"([^\[\]]*)(?:\[([^\[\]]*)\])?")
_OF_THE_MATCHER = ("frame", "words", "role", "rule", "restrict")
_MOST_ERRORS = 20
_LONGEST_QUOTE = 60


class UserRules(Struct, frozen=True):
    """What a rules file adds."""

    inventory: Inventory | None = None
    overrides: dict[str, dict[int, str]] = {}  # new restrictions for an inventory's role rows
    defaults: tuple[DefaultRule, ...] = ()

    @property
    def restrictions(self) -> list[str]:
        """Every restriction that the frames and overrides state."""
        changed = [text for roles in self.overrides.values() for text in roles.values()]
        return [*changed, *(self.inventory.restrictions if self.inventory else ())]

    def applied_to(self, inventory: Inventory) -> Inventory:
        """A shipped inventory with the user's restrictions in place of its own."""
        if not (changes := self.overrides.get(inventory.name)):
            return inventory
        texts = [*inventory.restrictions, *changes.values()]
        numbers = inventory.role_restrictions.astype(np.int64)
        numbers[list(changes)] = [texts.index(text) for text in changes.values()]
        changed = {"restrictions": pack_lines(texts), "role_restrictions": numbers}
        return Inventory(inventory.meta, {**inventory.arrays, **changed})


def read_rules(path: Path, language: Language = ENGLISH) -> UserRules:
    """Read a rules file. The error lists its mistakes, each as `file:line: cause`."""
    return parse_rules(read_text(path), str(path), language)


def parse_rules(text: str, source: str = "<rules>", language: Language = ENGLISH) -> UserRules:
    """Read the text of a rules file."""
    lines = [line.partition("#")[0].split() for line in re.split(r"\r\n?|\n", text)]
    filled = [(number, words) for number, words in enumerate(lines, 1) if words]
    number, first = filled[0] if filled else (1, [])
    if first != ["version", str(VERSION)]:
        if len(first) == 2 and first[0] == "version":
            cause = f"format version {_quoted(first[1])}; this semparse reads version {VERSION}"
        else:
            cause = f"a rules file starts with the line 'version {VERSION}'"
        raise SemparseError(f"{source}:{number}: {cause}")
    reader = _RuleReader(source, language)
    for number, words in filled[1:]:
        if words[0] in _OF_THE_MATCHER and not inventories_of(language).matched:
            cause = f"a rules file for {language.name} can only have 'default' lines"
            raise SemparseError(f"{source}:{number}: {cause}, not '{words[0]}'")
        reader.read(number, words[0], " ".join(words[1:]))
    return reader.finish()


class _FrameDraft(Struct):
    line: int
    units: list[tuple[str, str]] = []
    roles: dict[str, str] = {}
    rules: list[tuple[int, FrameRule]] = []
    faulty: bool = False


class _RuleReader:
    def __init__(self, source: str, language: Language) -> None:
        self._source, self._line, self._language = source, 0, language
        self._frames: dict[str, _FrameDraft] = {}
        self._current: _FrameDraft | None = None
        self._overrides: dict[str, dict[int, str]] = {}
        self._defaults: list[DefaultRule] = []
        self._errors: list[tuple[int, str]] = []
        self._statements: dict[str, Callable[[str], None]] = {
            "frame": self._frame, "words": self._words, "role": self._role, "rule": self._rule,
            "restrict": self._restrict, "default": self._default,
        }  # fmt: skip

    def read(self, line: int, keyword: str, rest: str) -> None:
        self._line = line
        try:
            self._statements[_one_of(keyword, tuple(self._statements), "a line starts with")](rest)
        except SemparseError as error:
            self._errors.append((line, str(error).removeprefix(f"{self._source}:{line}: ")))
            if self._current:
                self._current.faulty = True

    def finish(self) -> UserRules:
        for name, draft in self._frames.items():
            if not draft.faulty:
                self._check(name, draft)
        if self._errors:
            lines = [f"{self._source}:{line}: {cause}" for line, cause in sorted(self._errors)]
            more = [f"and {len(lines) - _MOST_ERRORS} more"] if len(lines) > _MOST_ERRORS else []
            raise SemparseError("\n".join(lines[:_MOST_ERRORS] + more))
        inventory = _compile(self._frames, self._language) if self._frames else None
        return UserRules(inventory, self._overrides, tuple(self._defaults))

    def _check(self, name: str, draft: _FrameDraft) -> None:
        for keyword, given in (("words", draft.units), ("rule", draft.rules)):
            if not given:
                self._errors.append((draft.line, f"the frame {name} has no '{keyword}' line"))
        self._errors += [
            (line, f"the frame {name} has no role {entry.role}; add the line 'role {entry.role}'")
            for line, rule in draft.rules
            for entry in rule.entries
            if entry.role not in draft.roles
        ]

    def _draft(self, keyword: str) -> _FrameDraft:
        if self._current is None:
            raise SemparseError(f"a '{keyword}' line belongs under a 'frame' line")
        return self._current

    def _frame(self, name: str) -> None:
        self._current = _FrameDraft(self._line)
        if earlier := self._frames.get(_name(name, "frame")):
            raise SemparseError(f"the frame {name} is already defined on line {earlier.line}")
        self._frames[name] = self._current

    def _words(self, text: str) -> None:
        draft = self._draft("words")
        for unit in map(str.strip, text.split(",")):
            lemma, _, pos = unit.lower().replace("_", " ").rpartition(".")
            if not lemma.strip() or pos not in _PARTS_OF_SPEECH:
                endings = ", ".join(f".{ending}" for ending in _PARTS_OF_SPEECH)
                raise SemparseError(f"{_quoted(unit)} must be a lemma with one of {endings}")
            if len(lemma.split()) > LONGEST_UNIT:
                raise SemparseError(f"{_quoted(unit)} has more than {LONGEST_UNIT} words")
            if re.search(r"\.(v|n|a|adv|prep) ", lemma):
                raise SemparseError(f"put commas between the words in {_quoted(unit)}")
            draft.units.append((" ".join(lemma.split()), pos))

    def _role(self, text: str) -> None:
        draft, (label, colon, restriction) = self._draft("role"), text.partition(":")
        if (label := _name(label.strip(), "role")) in draft.roles:
            raise SemparseError(f"the frame already has the role {label}")
        draft.roles[label] = _restriction(restriction, self._language) if colon else ANY

    def _rule(self, text: str) -> None:
        draft, (voice, colon, entries) = self._draft("rule"), text.partition(":")
        if not colon:
            raise SemparseError("a rule is 'rule VOICE: ENTRY, ENTRY, ...'")
        voice = _one_of(voice.strip(), rules.VOICES, "the voice is")
        written = entries.split(",") if entries else ()
        parsed = tuple(_entry(entry.strip(), self._language) for entry in written)
        draft.rules.append((self._line, FrameRule(voice, parsed)))

    def _restrict(self, text: str) -> None:
        self._current = None
        place, colon, restriction = text.partition(":")
        if not colon or len(place.split()) != 3:
            raise SemparseError("write 'restrict INVENTORY FRAME ROLE: RESTRICTION'")
        name, frame, label = place.split()
        known = inventories_of(self._language).matched
        inventory = load_inventory(_one_of(name, known, "the inventory is"), self._language)
        if frame not in inventory.frames:
            raise SemparseError(f"{name} has no frame {_quoted(frame)}; see 'semparse frames WORD'")
        rows = inventory.roles_of(inventory.frames.index(frame))
        shared = np.bincount(inventory.frame_roles) > 1
        labels = {inventory.labels[inventory.role_labels[r]]: r for r in rows if not shared[r]}
        row = labels[_one_of(label, tuple(labels), f"a role of {frame} to restrict is")]
        self._overrides.setdefault(name, {})[row] = _restriction(restriction, self._language)

    def _default(self, text: str) -> None:
        self._current = None
        self._defaults.append(parse_default_rule(text, self._source, self._line, self._language))


def _quoted(text: str) -> str:
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def _one_of(word: str, allowed: tuple[str, ...], subject: str) -> str:
    if word not in allowed:
        raise SemparseError(f"{subject} one of {', '.join(allowed)}; not {_quoted(word)}")
    return word


def _restriction(text: str, language: Language) -> str:
    return parse_restriction(text.strip(), language).text


def _name(text: str, what: str) -> str:
    if not _NAME.fullmatch(text):
        raise SemparseError(f"the name of a {what} must be one word, not {_quoted(text)}")
    return text


def _entry(text: str, language: Language) -> Valence:
    found = _ENTRY.fullmatch(text)
    if not found or len(found[1].split()) < 3:
        form = "FUNCTION PHRASE [POSITION] [PREPOSITION] ROLE, then a restriction in brackets"
        raise SemparseError(f"an entry is {form}; not {_quoted(text)}")
    function, phrase, *middle, role = found[1].split()
    _one_of(function, rules.FUNCTIONS, "the function is")
    _one_of(phrase, rules.PHRASES, "the phrase type is")
    named = phrase == "pp" and function not in rules.STRICT
    position = rules.usual_position(function)
    if len(middle) > named and middle[0] in rules.POSITIONS:
        position = middle.pop(0)
    if named and not middle:
        raise SemparseError(f"{_quoted(text)} needs a preposition before its role")
    if middle and not named:
        raise SemparseError(f"{_quoted(' '.join(middle))} is out of place in {_quoted(text)}")
    slot = Realisation(function, phrase, position, " ".join(middle).replace("_", " ").lower())
    restriction = "" if found[2] is None else _restriction(found[2], language)
    return Valence(slot, _name(role, "role"), restriction)


def _compile(drafts: dict[str, _FrameDraft], language: Language) -> Inventory:
    frames = {
        name: [RoleSpec(name, label, True, text) for label, text in draft.roles.items()]
        for name, draft in drafts.items()
    }
    senses = [LexicalUnit(name, *unit) for name, draft in drafts.items() for unit in draft.units]
    marker, counted = load_network(language).agent_marker, {}
    for sense in senses:
        written = [rule for _, rule in drafts[sense.frame].rules]
        implied = [variant for rule in written for variant in rules.variants(rule, marker)]
        counted[sense.pool] = dict.fromkeys(written + implied, 1)
    cues = []
    for sense in senses:
        spellings = sense.lemma, " ".join(split_tokens(sense.lemma, language).forms)
        cues += [(unit_cue(words, sense.pos), sense) for words in dict.fromkeys(spellings) if words]
    return compile_inventory(USER, frames, cues, counted, max(map(len, counted.values())))
