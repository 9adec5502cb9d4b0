"""A question as a claim with a gap in it."""

from typing import TYPE_CHECKING, NamedTuple

from semparse.query.claims import ACTOR, BE, OBJECT, Argument, Claim, Claims, is_clause
from semparse.query.fillers import head_of, members, words_in
from semparse.query.implied import restated
from semparse.query.words import listed
from semparse.record.nodes import Concept, Confirm, Explain, Meaning, Quantify
from semparse.record.sentence import Sentence
from semparse.record.walk import walk
from semparse.support.errors import SemparseError

if TYPE_CHECKING:
    from semparse.annotator import Annotator

_WHY = Concept(head=min(listed("seeks reason")), keyword="UNKNOWN")
_WHICH = Concept(head=min(listed("seeks anything")), keyword="UNKNOWN")


class Question(NamedTuple):
    """The parsed question, and the claims that a text may match to answer it."""

    sentence: Sentence
    claims: Claims
    readings: tuple[Claim, ...]
    is_polar: bool


def has_gap(node: Meaning) -> bool:
    """Whether what is asked for lies in this node."""
    return any(
        isinstance(each, Quantify) or (isinstance(each, Concept) and each.keyword == "UNKNOWN")
        for each in walk([node])
    )


def read_question(text: str, annotator: "Annotator") -> Question:
    """Parse a question. Raise SemparseError if it is not one that can be matched."""
    written = " ".join(text.split()).rstrip("?.! ")
    sentences = annotator.annotate(f"{written[:1].upper()}{written[1:]}?") if written else []
    if len(sentences) != 1:
        raise SemparseError('give one question, such as "Who bought the mill?"')
    sentence = sentences[0]
    claims = Claims(sentence)
    main = _main_clause(sentence, claims)
    if main is None:
        raise SemparseError(
            f'cannot find the verb of "{written}"; ask in full, as in "Who bought the mill?"'
        )
    if any(isinstance(top, Explain) for top in sentence.meaning):
        main = main._replace(arguments=(*main.arguments, Argument("reason", _WHY)))
    main = _tidied(main)
    is_polar = not any(has_gap(each.node) for each in main.arguments)
    if is_polar and words_in(written)[0].lower() in listed("question word"):
        raise SemparseError(f'cannot tell what "{written}" asks for; try other words')
    readings = (main, *restated(main), *_named(main))
    return Question(sentence, claims, readings, is_polar)


def _main_clause(sentence: Sentence, claims: Claims) -> Claim | None:
    tops = [top.content if isinstance(top, Confirm | Explain) else top for top in sentence.meaning]
    clauses = [each for top in tops if top and is_clause(top) for each in members(top)]
    found = [claims.of_node[id(each)] for each in clauses if id(each) in claims.of_node]
    return max(found, key=lambda claim: has_gap(claim.node), default=None)


def _tidied(claim: Claim) -> Claim:
    """Without the words that change nothing, and with no phrase counted twice."""
    kept = (
        each
        for each in claim.arguments
        if not each.loose and head_of(each.node).lower() not in listed("idle adverb")
    )
    return claim._replace(arguments=tuple(kept))


def _named(claim: Claim) -> list[Claim]:
    """ "What is the name of the mayor?" as "Who is the mayor?"."""
    sides = [claim.at(ACTOR), claim.at(OBJECT)]
    for gap, other in (sides, sides[::-1]):
        named = (
            other.of if isinstance(other, Concept) and other.head in listed("naming noun") else None
        )
        if claim.verb == BE and gap and named:
            link = claim._replace(arguments=(Argument(ACTOR, _WHICH), Argument(OBJECT, named)))
            return [link, *restated(link)]
    return []
