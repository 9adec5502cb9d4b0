"""What can be told of a question however it is parsed: what it wants, and the words round that."""

from collections.abc import Mapping
from typing import NamedTuple

from semparse.language import Language
from semparse.query.gaps import kind_asked
from semparse.query.graph import EQUAL, OWNER, Tie, WordGraph
from semparse.query.likeness import is_content, likes_of, weight_of
from semparse.query.words import language_of
from semparse.record.access import is_name, is_pronoun
from semparse.record.nodes import Concept, Event, Link
from semparse.record.sentence import Sentence
from semparse.text.stems import stem, verb_lemma

_PHRASE_WORDS = 5  # between a question word and its noun, at most
_LIGHT = 0.3  # the weight of a verb that says little


class Clue(NamedTuple):
    """A word of the question that a sentence should have."""

    word: str
    likes: Mapping[str, float]
    weight: float
    distance: float  # from what is asked for, in the question's meaning
    is_focus: bool  # it says what kind of thing the answer is, so the text may lack it
    is_optional: bool  # that, or a verb that says little
    goes_on: bool  # it is a later word of one name
    place: str = ""  # that of the answer under this word, if it depends on it
    own: tuple[tuple[str, str], ...] = ()  # each word that this one depends on, and its place there


class Outline(NamedTuple):
    """The kind of answer wanted, and the clues to it.

    The kinds are those of a `Gap`, and: kind ("what kind of"), deed ("what did she do"), and the
    first or last of a name.
    """

    kind: str
    noun: str  # as in "which city" and "what is the city that", or the adjective of "how long"
    marker: str
    clues: tuple[Clue, ...]
    equates: bool  # it asks what or who something is


def outline_of(question: Sentence) -> Outline | None:
    """None for a question with no question word, or one that asks for a yes or no."""
    language = language_of(question)
    graph = WordGraph(question)
    words = [word.lower() for word in graph.words]
    if (asking := _question_word(graph, words)) is None:
        return None
    kind, gap, focus, spent = _wanted(graph, words, asking)
    equal = _other_side(graph, gap)
    if equal is not None and focus is None and kind in ("thing", "anything", "person"):
        kind, focus, more = _described(graph, words, kind, equal)
        spent |= more
        gap = focus if more and focus is not None else gap
    noun = "" if focus is None else stem(words[focus], language)
    if kind in ("which", "thing", "anything"):
        named = (each for each in ("time", "reason") if noun in language.words[f"{each} noun"])
        kind = "count" if noun in language.words["number noun"] else next(named, kind)
    if kind == "thing" and (deed := _deed(graph, words, gap)) is not None:
        kind, gap, spent = "deed", deed, {*spent, deed}
    ties = {tie.governor: tie for tie in graph.ties[gap]}
    clues = {
        stem(word, language): _clue(graph, at, gap, at == focus, ties.get(at))
        for at, word in enumerate(graph.words)
        if at not in spent and is_content(word, language)
    }
    marker = _marker(words, asking, graph.ties[gap], language)
    return Outline(kind, noun, marker, tuple(clues.values()), equal is not None)


def _question_word(graph: WordGraph, words: list[str]) -> int | None:
    """The first, unless it opens a relative or a time clause and another follows."""
    language = graph.language
    found = [
        at for at, word in enumerate(words) if kind_asked(word, language) or _amount(word, language)
    ]
    found = [at for at in found if at == 0 or not graph.words[at].istitle()] or found
    if not found or words[0] in language.words["opens a polar question"]:
        return None
    sure = [at for at in found if words[at] not in language.words["relative pronoun"]]
    opens = found[0] <= 1 and words[found[0]] not in language.words["asks time"]
    set_off = [at for at in sure if graph.sentence.text[: graph.spans[at][0]].rstrip()[-1:] == ","]
    last = [at for at in sure if at == len(words) - 1]
    return (found if opens else set_off or last or (found if found[0] == 0 else sure or found))[0]


def _wanted(graph: WordGraph, words: list[str], at: int) -> tuple[str, int, int | None, set[int]]:
    """The kind, the word that stands for the answer, its noun, and the words that only ask."""
    language = graph.language
    kind, after = kind_asked(words[at], language) or "", words[at + 1 : at + 3]
    noun = _noun_after(graph, words, at)
    if amount := _amount(words[at], language):
        return amount, at if noun is None else noun, noun, {at}
    if at and kind_asked(" ".join(words[at - 1 : at + 1]), language) == "reason" and noun is None:
        return "reason", at, None, {at - 1, at}
    if kind == "manner" and after and after[0] in language.words["asks amount"]:
        noun = _noun_after(graph, words, at + 1)
        kind = "amount" if after[0] in language.words["mass quantifier"] else "count"
        return kind, at + 1 if noun is None else noun, noun, {at, at + 1}
    if kind == "manner" and after and is_content(after[0], language):
        return "measure", at + 1, at + 1, {at}
    if words[at] in language.words["asks owner"]:
        return "owner", at, None, {at}
    if kind not in ("thing", "anything") or noun is None:
        return kind, at, None, {at}
    is_owned = words[noun + 1 : noun + 2] == [language.words.typical("owner marker")]
    if is_owned and stem(words[noun], language) in language.words["kind noun"]:
        inner = _noun_after(graph, words, noun + 1)
        return "kind", noun, inner, {at, noun}
    return "which", noun, noun, {at}


def _amount(word: str, language: Language) -> str | None:
    """The kind of answer, if one word asks how many or how much."""
    if word in language.words.optional("asks count"):
        return "count"
    return "amount" if word in language.words.optional("asks quantity") else None


def _noun_after(graph: WordGraph, words: list[str], at: int) -> int | None:
    """The head of the noun phrase that goes on right after a word."""
    found = None
    for word in range(at + 1, min(len(words), at + 1 + _PHRASE_WORDS)):
        node = graph.nodes.get(word)
        if not is_content(words[word], graph.language) or (
            found is not None and isinstance(node, Event | Link)
        ):
            break
        if isinstance(node, Event | Link) and not graph.ties[word]:
            break
        if isinstance(node, Concept) and node.person:
            found = word
            if node.keyword == "UNKNOWN":
                break
    return found


def _other_side(graph: WordGraph, gap: int) -> int | None:
    """The word that a link equates with the gap."""
    links = {tie.governor for tie in graph.ties[gap] if tie.place == EQUAL}
    sides = (
        at
        for at, ties in enumerate(graph.ties)
        if at != gap and any(tie.place == EQUAL and tie.governor in links for tie in ties)
    )
    return next(sides, None)


def _described(
    graph: WordGraph, words: list[str], kind: str, side: int
) -> tuple[str, int | None, set[int]]:
    """ "What is the X" asks for an X, and "the name of the X" or "the kind of X" for that X."""
    language = graph.language
    node, noun = graph.nodes.get(side), stem(words[side], language)
    owner = next((at for at, ties in enumerate(graph.ties) if Tie(side, OWNER, "") in ties), None)
    for part in ("first", "last"):
        is_name_noun = (
            noun in language.words["naming noun"]
            and words[side - 1] in language.words[f"{part} of a name"]
        )
        if is_name_noun or (noun in language.words[f"{part} of a name"] and owner is not None):
            return part, None, {side, side - 1} if is_name_noun else {side}
    if owner is not None and noun in language.words["naming noun"]:
        return "name", owner, {side}
    if noun in language.words["naming noun"]:  # "the term for"
        return "thing", None, {side}
    if owner is not None and noun in language.words["kind noun"]:
        return "kind", owner, {side}
    if isinstance(node, Concept) and node.person and not is_name(node) and not is_pronoun(node):
        return kind, side, set()
    return kind, None, set()


def _deed(graph: WordGraph, words: list[str], gap: int) -> int | None:
    """The verb of "What did she do?" or "What happened?"."""
    language = graph.language
    verbs = language.words["any action"] | language.words["any event"]
    found = [
        tie.governor
        for tie in graph.ties[gap]
        if verb_lemma(words[tie.governor], language) in verbs
    ]
    return next((at for at in found if at > gap + 1 or is_content(words[at], language)), None)


def _clue(graph: WordGraph, at: int, gap: int, is_focus: bool, tie: Tie | None) -> Clue:
    language = graph.language
    word = graph.words[at] if at else graph.words[at].lower()
    is_light = any(
        verb_lemma(word, language) in language.words[kind]
        for kind in ("naming verb", "vague", "any event")
    )
    weight = _LIGHT if is_light else weight_of(word, language)
    own = tuple((graph.words[each.governor], each.place) for each in graph.ties[at])
    place = tie.place if tie and not tie.marker else ""
    distance = graph.distances(gap)[at]
    goes_on = at > 1 and word[0].isupper() and graph.words[at - 1][0].isupper()
    marks = is_focus, is_focus or is_light, goes_on
    return Clue(word, likes_of(word, language), weight, distance, *marks, place, own)


def _marker(words: list[str], asking: int, ties: list[Tie], language: Language) -> str:
    """The preposition of the answer: before the question word, or left at the end."""
    near = (words[asking - 1] if asking else "", words[-1], *(tie.marker for tie in ties))
    return next((word for word in near if word in language.words["gap marker"]), "")
