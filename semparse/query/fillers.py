"""What fills a slot or a role: its words, its head and its WordNet category."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize

from semparse.lexicon.categories import PERSON, Category, category_named, category_of
from semparse.lexicon.features import is_given_name
from semparse.lexicon.wordnet import lexname
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or, Quantify
from semparse.record.sentence import Sentence
from semparse.record.walk import walk

_WORD = re.compile(r"\d+(?:[.,:]\d+)+|\w+|[%$£€]")
_PRONOUN_TAGS = ("PRP", "WP", "DT")


def words_in(text: str) -> list[str]:
    """The words, numbers and signs of quantity, as they are written."""
    return _WORD.findall(text if text.isascii() else normalize("NFC", text))


def text_of(node: Meaning, sentence: Sentence) -> str:
    """A node's words, or the keyword of one that has none."""
    if node.start is None:
        return getattr(node, "keyword", None) or ""
    return sentence.text[node.start : node.end]


def bare_text(concept: Concept) -> str:
    """A concept's words, less its preposition and the clauses and appositions after it."""
    text, start = concept.text or "", concept.start or 0
    cuts = [
        (modifier.value.start or 0) - start
        for modifier in concept.modifiers
        if modifier.relation in ("relative", "apposition", "aside", "description")
    ]
    if cuts := [cut for cut in cuts if cut > 0]:
        text = text[: min(cuts)].rstrip(' ,;:(["“—–-\n')
    if concept.marker and text.lower().startswith(f"{concept.marker} "):
        text = text[len(concept.marker) :].lstrip()
    return text


def members(node: Meaning) -> Iterator[Meaning]:
    """The node itself, or each of the things that it lists."""
    if isinstance(node, And | Or):
        for item in node.items:
            yield from members(item)
    elif isinstance(node, Quantify) and node.content:
        yield from members(node.content)
    else:
        yield node


def head_of(node: Meaning) -> str:
    """The lemma of a phrase's head or a clause's verb; a pronoun as it is written."""
    if isinstance(node, Concept):
        return node.head or bare_text(node).lower() or node.keyword or ""
    if isinstance(node, Event):
        return node.action.lemma if node.action else ""
    return "be" if isinstance(node, Link) else ""


def is_name(node: Meaning) -> bool:
    """Whether the head is a proper name, whose lemma alone keeps its capital."""
    return isinstance(node, Concept) and not node.keyword and (node.head or "")[:1].isupper()


def possessor(concept: Concept) -> Meaning | None:
    """The owner in "Ann's car", but not the one in "the car of Ann", which ends the phrase."""
    owner, text = concept.of, concept.text or ""
    if owner is None or owner.start is None:
        return None
    before = text[: owner.start - (concept.start or 0)].lower().removeprefix(concept.marker or "")
    return None if head_of(concept).lower()[:3] in before else owner


def name_of(concept: Concept) -> list[str]:
    """The run of capitalised words that ends in a name's head: Dr, Ann, Vance."""
    run: list[str] = []
    stem = (words_in(concept.head or "") or [""])[-1].lower()
    owner = possessor(concept)
    skip = (owner.end or 0) - (concept.start or 0) if owner else len(concept.marker or "")
    for word in words_in((concept.text or "")[skip:]):
        run = [*run, word] if word[0].isupper() else []
        if run and word.lower().startswith(stem[: max(3, len(stem) - 1)]):
            break
    return run or [concept.head or ""]


def category(node: Meaning) -> Category:
    """What the head may stand for. Records hold no tags, so the head's features stand in."""
    if not isinstance(node, Concept):
        return category_named("clause" if isinstance(node, Event | Link) else "unknown")
    if node.keyword in ("SPEAKER", "LISTENER"):
        return category_named(PERSON)
    head = head_of(node)
    if is_name(node):
        return _name_category(head, tuple(name_of(node)[:-1]))
    if not node.head or (node.keyword == "UNKNOWN" and not node.number):
        found = (category_of(head, tag) for tag in _PRONOUN_TAGS)
        return next((each for each in found if each.kind != "any"), category_named("any"))
    if head[:1].isdigit():
        return category_of(head, "CD")
    if head in ("$", "£", "€"):
        return category_of(head, "$")
    if node.attribute or node.degree:
        return category_named("adjective")
    if not node.person and (adverb := category_of(head, "RB")).kind != "adverb":
        return adverb
    return category_of(head, "NN")


@lru_cache(1 << 12)
def _name_category(head: str, before: tuple[str, ...]) -> Category:
    """After a given name, a surname is a person's, whatever else the word may mean."""
    noun = category_of(head, "NN").senses
    is_body = bool(noun) and lexname(noun[0]) == "noun.group"  # "Morgan Corp"
    if before and is_given_name(before[-1].lower()) and not is_body:
        return category_named(PERSON)
    return category_of(head, "NNP")


def node_at(sentence: Sentence, start: int, end: int) -> Meaning | None:
    """The node that best fills a span, such as that of a role."""
    best, overlap = None, 0.0
    for node in walk(sentence.meaning):
        if node.start is not None and node.end is not None:
            shared = min(end, node.end) - max(start, node.start)
            share = shared / max(1, max(end, node.end) - min(start, node.start))
            if share > overlap and (isinstance(node, Concept) or node.start >= start):
                best, overlap = node, share
    return best
