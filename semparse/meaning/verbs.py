"""The whole verb of an event: its head, with its particles and a preposition that belongs to it."""

from typing import NamedTuple

from semparse.lexicon.lexicon import Lexicon
from semparse.lexicon.multiword import OBJECT, is_literal, multiword_verbs
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with, position

_OBJECTS = frozenset({"object", "recipient", "complement", "controlled"})
_JOINING = frozenset({"particle", "adverb", "oblique", "stranded", "adjunct"})


class Verb(NamedTuple):
    """A lemma such as `put_up_with`, and the parts of the clause that it stands for."""

    lemma: str
    taken: tuple[int, ...] = ()  # their heads
    phrase: Node | None = None  # the one with its preposition, whose noun is then its object


def verb_of(node: Node, parse: Parse, lexicon: Lexicon, passive: bool) -> Verb:
    """The longest verb that the words of a clause make."""
    at, lemmas = node.head, parse.lemmas
    after = [part for part in node.parts if part.role in _JOINING and part.head > at]
    known = multiword_verbs(lexicon.language).get(lemmas[at]) if after else None
    if not (known or part_with(node, "particle")):
        return Verb(lemmas[at])
    clitics = lexicon.tags.optional("clitic pronoun")  # that of a pronominal verb adds nothing
    particles = [p for p in node.parts if p.role == "particle" and parse.pos[p.head] not in clitics]
    particles.sort(key=position)
    if known:
        after = sorted((part for part in after if part.role != "particle"), key=position)
        if not particles and after and after[0].role == "adverb" and not after[0].parts:
            word = lemmas[after[0].head]
            if word in known or _joins(node, after[1:], [word], known, parse, lexicon, passive):
                particles.append(after.pop(0))
    words, taken = [lemmas[part.head] for part in particles], [part.head for part in particles]
    if clitics:  # its particles are words of an idiom, which may be phrases: "poner en duda"
        forms = parse.words.forms
        words = [forms[at].lower() for p in particles for at in range(p.first, p.last + 1)]
        if particles and parse.pos[particles[-1].last] in lexicon.tags["preposition"]:
            words = []
    if known and (phrase := _joins(node, after, words, known, parse, lexicon, passive)):
        words += (phrase.marker or lemmas[phrase.head]).split()
        return Verb("_".join([lemmas[at], *words]), (*taken, phrase.head), phrase)
    return Verb("_".join([lemmas[at], *words]), tuple(taken))


def _joins(
    node: Node,
    after: list[Node],
    particles: list[str],
    known: set[str],
    parse: Parse,
    lexicon: Lexicon,
    passive: bool,
) -> Node | None:
    """The phrase that comes next, if its preposition completes the verb."""
    part = next((part for part in after if part.role != "adverb" or part.marker), None)
    if part is None or (passive and part.role != "stranded"):
        return None
    marker = parse.lemmas[part.head] if part.role == "stranded" else part.marker
    if " ".join([*particles, marker, OBJECT]) not in known or not marker:
        return None
    if part.role == "stranded":
        return None if any(p.role in _OBJECTS and p.head > node.head for p in node.parts) else part
    if any(other.role in _OBJECTS for other in node.parts) or part.role == "adverb":
        return None
    if part.tag in CLAUSES:  # "looks forward to seeing", but not "came back to see"
        return part if parse.pos[part.head] in lexicon.tags["gerund"] and particles else None
    noun = lexicon.category(parse.lemmas[part.head], parse.pos[part.head])
    return None if is_literal(parse.lemmas[node.head], marker, noun, lexicon.language) else part
