"""The labels of a transcript's turns: `JOHN SMITH:`, `Interviewer:`, `Q.`"""

import re

from msgspec import Struct
from msgspec.structs import replace

from semparse.document.mentions.candidates import Candidate
from semparse.language import Language
from semparse.lexicon.features import is_given_name
from semparse.text.breaks import Break
from semparse.text.words import Words

_WORD = r"[^\W\d_][\w'’.-]{0,24}+"
_TIME = r"[\[(]?\d\d?(?::\d\d){1,2}[\])]?"
_LABEL = re.compile(
    rf"(?:{_TIME}[ \t]+|>>[ \t]*|<[^<>]{{1,80}}>|[*_]{{1,2}})*+"
    rf"(?P<name>{_WORD}(?: {_WORD}){{0,3}}(?: #?\d\d?)?)"
    rf"(?:(?<=[A-Z]{{2}}), [^:\n]{{1,60}})?(?:[ \t]+{_TIME}| ?[(\[][^()\[\]\n]{{1,40}}[)\]])?"
    r"(?:[*_]{1,2}|</\w+>)?:(?:[*_]{1,2}|</\w+>)?(?:\s+|$)"
)
_INITIAL = re.compile(r"(?P<name>[A-Z])\.\s+")
_REACH = 200


class Label(Struct, frozen=True, array_like=True, gc=False):
    """One that is not `sure` counts only in what is already known to be a transcript."""

    start: int
    end: int
    turn: int  # where the speaker's words begin
    sure: bool


def label_of(
    words: Words, opens: Break, candidates: tuple[Candidate, ...], language: Language
) -> Label | None:
    """The label with which a sentence begins."""
    text, classes = words.text, language.words
    if opens and words.forms and words.forms[0].lower() in classes["question label"]:
        found = _INITIAL.match(text)
        first = classes.typical("question label") == words.forms[0].lower()
        return found and Label(*found.span("name"), found.end(), first)
    if ":" not in text or not (found := _LABEL.match(text, 0, _REACH)):
        return None
    name, (start, end) = found["name"], found.span("name")
    parts = [part for part in name.split() if part[0].isalpha()]
    own = [part.lower().rstrip(".") for part in parts]
    is_role = own[-1] in classes["speaker's role"] or (
        own[0] in classes["speaker's role"] and len(own) <= len(("role", "letter"))
    )
    capitalised = parts[0][0].isupper() and parts[-1][0].isupper()
    if not (opens or name.isupper()) or not capitalised:
        return None
    if own[0] in classes["no speaker"] or own[-1] in classes["no speaker"]:
        return None
    if sum(part[0].islower() for part in parts) > 1:
        return None
    if len(name) == 1 and not is_role:
        return Label(start, end, found.end(), sure=False)
    titled = len(own) > 1 and (own[0] in classes["title"] or own[0] in classes["office"])
    person = any(each.type == "person" and start <= each.head < end for each in candidates)
    sure = is_role or titled or person or is_given_name(own[0], language)
    return Label(start, end, found.end(), sure)


def with_label(candidates: tuple[Candidate, ...], label: Label, text: str) -> tuple[Candidate, ...]:
    """The candidates, with one that is the label and none that overlaps it.

    A label that is not known as a name is of the first person, so it means only its speaker.
    """
    start, end = label.start, label.end
    inside = [each for each in candidates if each.start < end and start < each.end]
    names = [each for each in inside if each.form == "name" and each.end == end]
    if names:
        own = replace(names[0], start=start, text=text[start:end])
    else:
        head = max(start, text.rfind(" ", start, end) + 1)
        own = Candidate(start, end, head, text[start:end], "name", person=1, type="person")
    others = [each for each in candidates if each not in inside]
    return tuple(sorted([own, *others], key=lambda each: each.start))
