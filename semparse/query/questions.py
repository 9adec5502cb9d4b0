"""A question as a claim with a gap in it."""

from typing import TYPE_CHECKING, NamedTuple

from semparse.language import Language
from semparse.query.asking import as_question
from semparse.query.claims import ACTOR, OBJECT, Claim, ClaimPart
from semparse.query.gaps import CIRCUMSTANCES, has_gap
from semparse.query.implied import SentenceClaims
from semparse.query.outline import Outline, outline_of
from semparse.query.restatements import denominalised, restated
from semparse.query.words import language_of
from semparse.record.access import head_of, is_pronoun, members
from semparse.record.nodes import Concept, Confirm, Explain
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.text.segments import Segment, segments
from semparse.text.stems import words_in

if TYPE_CHECKING:
    from semparse.annotator import Pipeline


class Question(NamedTuple):
    """The parsed question, and the claims that a text may match to answer it."""

    text: str
    language: Language
    clauses: dict[int, Claim]  # by the `id` of their nodes
    readings: tuple[Claim, ...]
    is_polar: bool
    outline: Outline | None  # for guesses, which a yes-no question does not get
    is_negated: bool = False
    doc: str | None = None  # the one document to search


def read_question(text: str, pipeline: "Pipeline") -> Question:
    """Parse a question. Raise SemparseError if it is not one that can be matched."""
    [sentence] = pipeline.records([segment_of(text, pipeline.language)])
    return question_of(sentence)


def segment_of(text: str, language: Language) -> Segment:
    """A question's words, ready to be parsed. Raise SemparseError unless they are one question."""
    written = as_question(text, language)
    found = list(segments(written, "", False, language)) if words_in(written) else []
    asking = (each.words.text.endswith("?") for each in segments(written, "", True, language))
    if len(found) != 1 or sum(asking) > 1:
        raise SemparseError(f'give one question, such as "{_example(language)}"')
    return found[0]


def question_of(sentence: Sentence) -> Question:
    """What a parsed question asks. Raise SemparseError if that cannot be told."""
    language = language_of(sentence)
    written, clauses = sentence.text.rstrip("?"), SentenceClaims(sentence).clauses
    main, outline = _main_clause(sentence, clauses), outline_of(sentence)
    if main and any(isinstance(top, Explain) for top in sentence.meaning):
        main = main._replace(
            arguments=(*main.arguments, ClaimPart("reason", _gap("reason", language)))
        )
    main = main and _tidied(main)
    is_polar = not (main and any(has_gap(each.node) for each in main.arguments))
    is_negated = bool(main and getattr(main.node, "negated", False))
    if outline and (main is None or is_polar or _is_beyond(main, outline)):
        if not outline.clues:
            raise SemparseError(f'cannot tell what "{written}" asks for; try other words')
        return Question(sentence.text, language, clauses, (), False, outline, is_negated)
    if main is None:
        raise SemparseError(
            f'cannot find the verb of "{written}"; ask in full, as in "{_example(language)}"'
        )
    readings = (main, *restated(main), *_named(main))
    if outline and outline.kind in CIRCUMSTANCES:
        readings += tuple(denominalised(main))
    return Question(sentence.text, language, clauses, readings, is_polar, outline, is_negated)


def _example(language: Language) -> str:
    return language.facts["question"][0]


def _gap(kind: str, language: Language) -> Concept:
    return Concept(head=language.words.typical(f"asks {kind}"), keyword="UNKNOWN")


def _is_beyond(main: Claim, outline: Outline) -> bool:
    """Whether a match of claims would mislead.

    No claim holds a part of a name. Any link would match "What kind of mill is it?", and the wrong
    one "What is she head of?" if the parse has lost the preposition.
    """
    gaps = [each for each in main.arguments if has_gap(each.node)]
    is_bare = all(not each.marker and getattr(each.node, "keyword", None) for each in gaps)
    if main.is_link and outline.marker and outline.equates and is_bare:
        return True
    given = [each.node for each in main.arguments if not has_gap(each.node)]
    is_vague = all(
        is_pronoun(each) or head_of(each) in main.language.words["anything"] for each in given
    )
    is_open = main.is_link and is_vague and bool(outline.clues) and outline.equates
    return is_open or outline.kind in ("first", "last")


def _main_clause(sentence: Sentence, clauses: dict[int, Claim]) -> Claim | None:
    tops = [top.content if isinstance(top, Confirm | Explain) else top for top in sentence.meaning]
    found = [clauses[id(c)] for top in tops if top for c in members(top) if id(c) in clauses]
    return max(found, key=lambda claim: has_gap(claim.node), default=None)


def _tidied(claim: Claim) -> Claim:
    """Less the words that change nothing or count twice, and with "by whom" as the actor."""
    language = claim.language
    kept = []
    for each in claim.arguments:
        if (
            each.marker in language.words["agent marker"]
            and has_gap(each.node)
            and not claim.at(ACTOR)
        ):
            each = each if each.place in ("extent", "time") else ClaimPart(ACTOR, each.node)
        if not each.loose and head_of(each.node).lower() not in language.words["idle adverb"]:
            kept.append(each)
    return claim._replace(arguments=tuple(kept))


def _named(claim: Claim) -> list[Claim]:
    """ "What is the name of the mayor?" as "Who is the mayor?"."""
    language = claim.language
    sides = [claim.at(ACTOR), claim.at(OBJECT)]
    for gap, other in (sides, sides[::-1]):
        is_naming = other and head_of(other) in language.words["naming noun"]
        if claim.is_link and gap and is_naming and (named := getattr(other, "of", None)):
            link = claim._replace(
                arguments=(ClaimPart(ACTOR, _gap("anything", language)), ClaimPart(OBJECT, named))
            )
            return [link, *restated(link)]
    return []
