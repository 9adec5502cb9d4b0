"""How a sentence calls on someone, or introduces its own speaker or a guest."""

from bisect import bisect_left
from collections.abc import Sequence

from semparse.document.mentions.candidates import Candidate
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import TOP

_AFTER_VOCATIVE = frozenset(",.;:!?-–—")
_BEFORE_VOCATIVE = _AFTER_VOCATIVE | frozenset("\"'`¿¡")
_NO_VOCATIVE = frozenset({"subject", "conjunct", "owner", "compound", "agent"})
_LONGEST_FORMULA = 4  # tokens


def vocatives_of(
    analysis: Analysis, candidates: Sequence[Candidate], people: Sequence[int]
) -> tuple[int, ...]:
    """The places of those `people` that the sentence calls on."""
    text, found = analysis.parse.words.text, []
    for at in people:
        own = candidates[at]
        set_off = own.form != "pronoun" and text[own.end : own.end + 1] in _AFTER_VOCATIVE
        if set_off and _is_vocative(analysis, own):
            found.append(at)
    return tuple(found)


def _is_vocative(analysis: Analysis, candidate: Candidate) -> bool:
    parse = analysis.parse
    forms, (first, after) = parse.words.forms, _tokens(analysis, candidate)
    before = forms[first - 1][-1] if first else ""
    if before and before not in _BEFORE_VOCATIVE:
        return _follows(analysis, first, "before a vocative")
    if after == len(forms) or (before != "," and forms[after][0] not in ",!-–—"):
        return False
    node = parse.nodes[bisect_left(parse.words.starts, candidate.head)]
    if node.role == "apposition" and node.governor != TOP:
        return parse.pos[node.governor] not in analysis.lexicon.tags["noun"]
    if parse.pos[first] in analysis.lexicon.tags["determiner"]:
        return False
    if node.role == "subject":
        bare = all(part.head < after or part.role == "punctuation" for part in node.parts)
        return bare and forms[after] == "," and forms[after + 1 :].count(",") == 0
    described = any(part.role == "relative" for part in node.parts)
    return node.role not in _NO_VOCATIVE and not described


def is_greeted(analysis: Analysis, candidate: Candidate) -> bool:
    """Whether the sentence is a salutation to it: "Dear Ann,"."""
    first, after = _tokens(analysis, candidate)
    forms, greetings = analysis.parse.words.forms, analysis.lexicon.words["salutation"]
    opening = " ".join(forms[:first] or forms[:1]).lower().rstrip(" ,")
    return opening in greetings and (after == len(forms) or forms[after] in ",:")


def is_own_name(analysis: Analysis, candidate: Candidate, opens_line: bool) -> bool:
    """Whether a name is given as the speaker's: "I am Ann", or in a heading "Speech by Ann"."""
    parse, words, tags = analysis.parse, analysis.lexicon.words, analysis.lexicon.tags
    forms, (first, after) = parse.words.forms, _tokens(analysis, candidate)
    following = [form.lower() for form in forms[after : after + 2]]
    owns = not tags["possessive ending"].isdisjoint(parse.pos[after : after + 1])
    if not owns and _follows(analysis, first, "before one's own name"):
        return True
    if _follows(analysis, first, "presents"):
        return "".join(following[:1]) in words["after one's own name"]
    if not opens_line:
        return False
    if " ".join(forms[:first]).lower() in words["opens with one's own name"]:
        return "".join(following[:1]) in ",<("
    kinds = words["words of one's own"]
    if owns:
        titled = not first and following[-1] in words["record of one's own"]
    else:
        titled = first > 1 and forms[first - 2].lower() in kinds
        titled = titled and forms[first - 1].lower() in words["before an author"]
    return titled and tags["finite verb"].isdisjoint(parse.pos)


def correspondents(analysis: Analysis, people: Sequence[Candidate]) -> bool:
    """Whether a line heads a letter from the first person to the second: "Ann Lee to Mr. Hart"."""
    parse = analysis.parse
    (first, after), (second, _) = _tokens(analysis, people[0]), _tokens(analysis, people[1])
    between = " ".join(parse.words.forms[after:second]).lower()
    joined = not first and between in analysis.lexicon.words["between correspondents"]
    return joined and analysis.lexicon.tags["verb or modal"].isdisjoint(parse.pos)


def guest_of(analysis: Analysis, candidates: Sequence[Candidate]) -> int | None:
    """The person whose interview a sentence announces."""
    parse, words = analysis.parse, analysis.lexicon.words
    lemmas = list(map(str.lower, parse.lemmas))
    if words["interview"].isdisjoint(lemmas):
        return None
    at = next(at for at, lemma in enumerate(lemmas) if lemma in words["interview"])
    if parse.pos[at] not in analysis.lexicon.tags["verb"] and parse.words.forms[-1] == ".":
        return None  # the noun announces one only in a heading
    people = [
        (place, each.start > parse.words.starts[at])
        for place, each in enumerate(candidates)
        if each.form == "name" and each.type == "person"
    ]
    topics = (k for k in range(at, len(lemmas)) if lemmas[k] in words["before a topic"])
    topic = next((parse.words.starts[k] for k in topics), len(parse.words.text))
    people = [each for each in people if candidates[each[0]].start < topic]
    if any(candidates[place].role == "conjunct" for place, _ in people):
        return None  # there are several
    before = [place for place, later in people if not later]
    after = [place for place, later in people if later]
    passive = not words.optional("agent marker").isdisjoint(lemmas[at + 1 : at + 2])
    return next(iter(before if passive else after or before), None)


def _tokens(analysis: Analysis, candidate: Candidate) -> tuple[int, int]:
    starts = analysis.parse.words.starts
    return bisect_left(starts, candidate.start), bisect_left(starts, candidate.end)


def _follows(analysis: Analysis, first: int, formulas: str) -> bool:
    forms, known, formula = analysis.parse.words.forms, analysis.lexicon.words[formulas], ""
    for at in range(first - 1, max(0, first - _LONGEST_FORMULA) - 1, -1):
        if (formula := f"{forms[at].lower()} {formula}".rstrip()) in known:
            return True
    return False
