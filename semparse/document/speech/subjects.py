"""Who says or does something in a sentence. A quotation's speaker is most often one of these."""

from bisect import bisect_left
from collections.abc import Sequence

from msgspec import Struct

from semparse.document.conventions import conventions_of
from semparse.document.mentions.candidates import Candidate
from semparse.document.speech.dashes import Dash
from semparse.document.speech.marks import Mark, Side
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with

_TAG_WORDS = 8  # the verb of a tag comes no later than this after the quotation
_BEFORE_TAG = frozenset(",!?-–—")
_REPORTED = ("complement", "controlled", "object")


class Subject(Struct, frozen=True, array_like=True, gc=False):
    """A verb, with the candidates that are its actor and the one to whom it speaks."""

    verb: int  # where it starts
    actor: int | None
    told: int | None
    says: bool
    main: bool  # its clause is inside no other, unless a quotation's
    start: int | None = None  # of a tag that comes straight after speech: where that ends


def subjects_of(
    analysis: Analysis,
    candidates: Sequence[Candidate],
    marks: Sequence[Mark],
    dashes: Sequence[Dash],
) -> tuple[Subject, ...]:
    """In the order of their verbs. Without marks, only main clauses and verbs of saying count."""
    parse, saying = analysis.parse, analysis.lexicon.words["verb of saying"]
    starts, found = parse.words.starts, {}
    for at, clause in analysis.clauses.items():
        node = parse.nodes[at]
        says = parse.lemmas[at] in saying and clause.predicate is None
        main = node.governor == TOP or node.role in ("conjunct", "aside")
        if says or main or marks:
            who = clause.actor or (None if says else clause.arguments.get("subject"))
            who = who and analysis.antecedents.get(who.head, who)
            actor = _actor(analysis, candidates, who.head) if who and who.head != TOP else None
            if says or actor is not None:
                told = _told(analysis, candidates, node, actor) if says else None
                start = None
                if says and not marks and (bare := _bare_tag(analysis, candidates, node, actor)):
                    start, actor = bare
                found[at] = Subject(starts[at], actor, told, says, main, start)
    closing = [mark for mark in marks if mark.side != Side.OPENS]
    if conventions_of(analysis.lexicon.language).grammatical_gender:
        tags = [_verb_first(analysis, candidates, mark.end, False) for mark in closing]
        tags += [_verb_first(analysis, candidates, each.before, True) for each in dashes]
    else:
        tags = [_tag_after(analysis, candidates, mark) for mark in closing]
    for tag in filter(None, [*tags, _source(analysis, candidates) if marks else None]):
        found[bisect_left(starts, tag.verb)] = tag
    return tuple(found[at] for at in sorted(found))


def _tag_after(analysis: Analysis, candidates: Sequence[Candidate], mark: Mark) -> Subject | None:
    """The tag that follows a mark, by the order of its words, which is surer than its parse."""
    parse, tags = analysis.parse, analysis.lexicon.tags
    forms, starts = parse.words.forms, parse.words.starts
    first = bisect_left(starts, mark.end)
    while first < len(forms) and forms[first][0] in ",-–—(":
        first += 1
    for at in range(first, min(len(forms), first + _TAG_WORDS)):
        says = parse.lemmas[at].lower() in analysis.lexicon.words["verb of saying"]
        if forms[at][0] in "\"',;" and parse.pos[at] not in tags["possessive ending"]:
            return None
        if parse.pos[at] not in tags["verb"] and not (says and at == first):
            continue
        before = at
        while before > first and parse.pos[before - 1] in tags["adverb"]:
            before -= 1
        if before > first:
            actor = _spanning(candidates, starts[first], parse.words.ends[before - 1])
        elif parse.pos[at] in tags["gerund"] or not (says or mark.before in ",!?"):
            return None
        else:
            actor = _inverted(analysis, candidates, at + 1)
        if actor is None:
            return None
        told = _told(analysis, candidates, parse.nodes[at], actor)
        says = says or mark.before == ","
        return Subject(starts[at], actor, told, says, True, mark.end if says else None)
    return None


def _verb_first(
    analysis: Analysis, candidates: Sequence[Candidate], end: int, dashed: bool
) -> Subject | None:
    """The tag after speech that stops at `end`, where only clitics come before its verb."""
    parse, tags = analysis.parse, analysis.lexicon.tags
    forms, starts, pos = parse.words.forms, parse.words.starts, parse.pos
    first = at = bisect_left(starts, end)
    while at < len(forms) and (forms[at][0] in ",-–—―(" or pos[at] in tags["leans on a verb"]):
        at += 1
    if at == len(forms) or not forms[at].islower():
        return None
    verb = parse.nodes[at]
    if verb.role == "auxiliary" and verb.governor > at:
        verb = parse.nodes[verb.governor]
    says = parse.lemmas[verb.head] in analysis.lexicon.words["verb of saying"]
    opens_aside = dashed and forms[first + 1][0].islower() and end < starts[first]
    if not (says or (opens_aside and pos[at] in tags["finite verb"])):
        return None
    after = verb.head + 1
    while after < len(forms) and pos[after] in tags["adverb"]:
        after += 1
    start = starts[after] if after < len(forms) else None
    following = (k for k, own in enumerate(candidates) if own.start == start and not own.unspoken)
    actor = min(following, key=lambda k: candidates[k].role == "owner", default=None)
    if actor is None or candidates[actor].type not in ("person", "organisation"):
        clause = analysis.clauses.get(verb.head)
        who = clause.actor if clause else None
        is_own = who and who.head >= first
        actor = _actor(analysis, candidates, who.head) if who and is_own else actor
    told = _told(analysis, candidates, verb, actor)
    return Subject(starts[verb.head], actor, told, True, True, end)


def _bare_tag(
    analysis: Analysis, candidates: Sequence[Candidate], verb: Node, actor: int | None
) -> tuple[int, int] | None:
    """The start and the actor of a tag that no mark stands before: "Come in, said Ann"."""
    parse, at = analysis.parse, verb.head
    forms, starts, ends = parse.words.forms, parse.words.starts, parse.words.ends
    reported = any(part.head > at and part.role in _REPORTED for part in verb.parts)
    if parse.pos[at] not in analysis.lexicon.tags["PAST"]:
        return None
    if at and forms[at - 1][0] in _BEFORE_TAG:
        inverted = _inverted(analysis, candidates, at + 1)
        return None if inverted is None else (ends[at - 1], inverted)
    if actor is None or candidates[actor].start > starts[at] or candidates[actor].person == 2:
        return None
    first = bisect_left(starts, candidates[actor].start)
    set_off = forms[first - 1][0] in _BEFORE_TAG if first else not reported
    return (ends[first - 1] if first else 0, actor) if set_off else None


def _inverted(analysis: Analysis, candidates: Sequence[Candidate], first: int) -> int | None:
    """The subject that begins at a token, or after a particle there: "put in the girl"."""
    parse = analysis.parse
    for at in range(first, min(first + 2, len(parse.nodes))):
        node = parse.nodes[at]
        while node.role in ("determiner", "attribute", "compound", "owner") and node.governor > at:
            node = parse.nodes[node.governor]
        if parse.pos[node.head] in analysis.lexicon.tags["verb"]:
            node = parse.nodes[at]
        if (found := _actor(analysis, candidates, node.head)) is not None:
            return found
    return None


def _source(analysis: Analysis, candidates: Sequence[Candidate]) -> Subject | None:
    """The one named after "according to"."""
    words = analysis.lexicon.words
    markers, saying = words["before a source"], words["verb of saying"]
    for node in analysis.parse.nodes:
        if node.marker in markers and not (
            node.tag in CLAUSES and analysis.parse.lemmas[node.head] in saying
        ):
            actor = _actor(analysis, candidates, node.head)
            return Subject(analysis.parse.words.starts[node.first], actor, None, True, True)
    return None


def _told(
    analysis: Analysis, candidates: Sequence[Candidate], verb: Node, actor: int | None
) -> int | None:
    markers = analysis.lexicon.words["before the one told"]
    for part in verb.parts:
        if part.head < verb.head:
            continue
        if part.role in ("recipient", "object") or part.marker in markers:
            found = _actor(analysis, candidates, part.head)
            if found is not None and found != actor:
                return found
    return None


def _actor(analysis: Analysis, candidates: Sequence[Candidate], head: int) -> int | None:
    """The candidate for the phrase that a token heads, or for the owner of a voice."""
    parse = analysis.parse
    if parse.lemmas[head] in analysis.lexicon.words["stands for a speaker"]:
        owner = part_with(parse.nodes[head], "owner")
        head = owner.head if owner else head
    start, best = parse.words.starts[head], None
    for at, candidate in enumerate(candidates):
        if candidate.start > start:
            break
        if candidate.head == start and (best is None or candidates[best].head != start):
            best = at
        elif candidate.head == start and candidate.end < candidates[best or 0].end:
            best = at  # one of several who are joined by "and"
        elif candidate.form == "name" and start < candidate.end and best is None:
            best = at
    return best


def _spanning(candidates: Sequence[Candidate], start: int, end: int) -> int | None:
    found = (at for at, each in enumerate(candidates) if (each.start, each.end) == (start, end))
    return next(found, None)
