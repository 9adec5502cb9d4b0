"""Words that act on the clause that they stand in: "allegedly", "nobody", "perhaps", "almost"."""

from typing import NamedTuple

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.complements import participant
from semparse.meaning.factuality.stance import HYPOTHETICAL, NEGATED, Stance, Truth
from semparse.meaning.factuality.vocabulary import Vocabulary
from semparse.meaning.mood import has_concord
from semparse.meaning.sharing import Participant
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with

HEARSAY, DOUBT, CHOICE, DENIAL, FUTURE = "hearsay", "doubt", "choice", "denial", "future"
_PARTICIPANTS = frozenset(
    {"subject", "object", "recipient", "predicate", "agent", "adverb", "measure"}
)


class Operator(NamedTuple):
    """What a word does to its clause."""

    effect: str
    cue: str
    at: int
    source: Participant | None = None
    is_shared: bool = False  # it acts on the clause's later conjuncts too

    def apply(self, found: Stance) -> Stance:
        """The stance of its clause, under it."""
        if self.effect == HEARSAY:
            known = found.report and not self.source
            return found if known else found.reported(self.cue, self.source)
        truth: Truth = NEGATED if self.effect == DENIAL else HYPOTHETICAL
        return found.under(truth, self.cue, own=self.effect in (DENIAL, FUTURE))


def operators_in(analysis: Analysis, vocabulary: Vocabulary) -> dict[int, list[Operator]]:
    """The operators of each clause, by its head. Those outside any clause are under TOP."""
    parse, lemmas = analysis.parse, analysis.parse.lemmas
    found: dict[int, list[Operator]] = {}
    past = 0
    for at in [at for at, lemma in enumerate(lemmas) if lemma in vocabulary.triggers]:
        for rest, kind in vocabulary.operators[lemmas[at]] if at >= past else ():
            end = at + 1 + len(rest)
            if rest and [form.lower() for form in parse.words.forms[at + 1 : end]] != rest:
                continue
            past, path = end, _path(parse, at)
            cue = " ".join(parse.words.forms[at:end]).lower()
            if operator := _operator(analysis, kind, cue, path):
                for scope in _scopes(analysis, operator, path[-1]):
                    earlier = found.setdefault(scope, [])
                    agrees = operator.effect == DENIAL and has_concord(analysis.lexicon)
                    if not (agrees and any(each.effect == DENIAL for each in earlier)):
                        earlier.append(operator)
            break
    return found


def _path(parse: Parse, at: int) -> list[Node]:
    """A word's node and those above it, up to a part of a clause or to a top node."""
    path = [node := parse.nodes[at]]
    while node.governor != TOP and (node := parse.nodes[node.governor]).tag not in CLAUSES:
        path.append(node)
    return path


def _scopes(analysis: Analysis, operator: Operator, part: Node) -> list[int]:
    """The clauses that an operator in a part acts on, by their heads."""
    parse, scope, at = analysis.parse, part.governor, operator.at
    if operator.effect == CHOICE:
        return [parse.nodes[scope].governor]
    if operator.effect == DENIAL:  # "Nobody came or wrote"
        sharing = (
            head
            for head, shared in analysis.shared.items()
            if any(who.head == part.head and who.via == "coordination" for who in shared)
        )
        return [scope, *sharing]
    # after a comma, a source is that of the whole
    trails = operator.effect == HEARSAY and at > scope != TOP and parse.tags[at - 1] == "SYM"
    while trails and (node := parse.nodes[scope]).governor != TOP:
        if node.role == "conjunct" and part_with(node, "subject"):
            break
        if node.role == "relative" and parse.tags[node.first - 1] == "SYM":
            break
        scope = node.governor
    return [scope if scope in analysis.clauses else TOP]


def _operator(analysis: Analysis, kind: str, cue: str, path: list[Node]) -> Operator | None:
    parse, word, part = analysis.parse, path[0], path[-1]
    at = word.head
    if kind == "reporting marker":
        if word.role == "marker" and cue in analysis.lexicon.words["citing marker"]:
            return None  # its clause reports the one above
        phrase = next((node for node in path if node.head > at and node.marker), None)
        if phrase and parse.lemmas[phrase.head] in analysis.lexicon.words["no source"]:
            return None
        return Operator(HEARSAY, cue, at, participant(phrase) if phrase else None, True)
    if kind in ("negative determiner", "negative pronoun"):
        return _denial(analysis, cue, path)
    if kind == "negative phrase":
        return Operator(DENIAL, cue, at) if part.role == "subject" else None
    if kind == "or":
        if cue in analysis.lexicon.words["denies both"] and has_concord(analysis.lexicon):
            return None
        joined = parse.nodes[part.governor] if part is word and part.governor != TOP else None
        return (
            Operator(CHOICE, cue, at, None, True)
            if joined and _is_choice(analysis, joined)
            else None
        )
    if kind == "conditional phrase":
        return Operator(DOUBT, cue, at, None, True)
    if kind == "future time":
        is_noun = " " not in cue and part_with(word, "determiner")  # "esta mañana"
        tells_when = part.role in ("measure", "adverb", "oblique") and not is_noun
        return Operator(FUTURE, cue, at) if tells_when else None
    # "allegedly" acts from inside a predicate too, but not in "the allegedly stolen car"
    of_clause = part is word or (part.role == "predicate" and word.governor == part.head)
    if kind == "hearsay":
        is_phrase = " " in cue or part.governor == TOP or part.role == "oblique"
        return Operator(HEARSAY, cue, at, None, True) if of_clause or is_phrase else None
    if kind == "doubting adverb":
        return Operator(DOUBT, cue, at, None, True) if of_clause else None
    if kind == "denying adverb" and of_clause and word.role == "adverb":
        quality = parse.pos[part.head] in analysis.lexicon.tags["adjective"]
        return Operator(DENIAL, cue, at) if part is word or quality else None
    return None


def _is_choice(analysis: Analysis, clause: Node) -> bool:
    """Whether "or" joins two clauses as alternatives, as it does not in "never wrote or rang"."""
    first = analysis.clauses.get(clause.governor)
    if clause.role != "conjunct" or first is None or first.mood.negated:
        return False
    subject = first.arguments.get("subject")
    opener = analysis.parse.lemmas[subject.first] if subject else ""
    return opener not in analysis.lexicon.words["open quantifier"]


def _denial(analysis: Analysis, cue: str, path: list[Node]) -> Operator | None:
    """The "nobody" or "no" by which a participant denies the whole clause."""
    word, part, words = path[0], path[-1], analysis.lexicon.words
    if part.governor == TOP or analysis.parse.lemmas[word.head] in words["denies both"]:
        return None  # the clause's own polarity has "neither"
    denied = analysis.parse.nodes[part.governor].marker in words["denying marker"]
    if (denied or part.head > part.governor) and has_concord(analysis.lexicon):
        return None  # it only agrees with an earlier denial
    if word.role == "determiner" and len(path) > 1:
        word, path = path[1], path[1:]
        cue = f"{cue} {analysis.parse.words.forms[word.head].lower()}"
    elif analysis.parse.lemmas[word.head] not in words["negative pronoun"]:
        return None
    if any(node.role != "owner" for node in path[:-1]):
        return None
    fronted = part.head < part.governor and part.marker not in words["circumstantial marker"]
    denies = part.role == "oblique" and (fronted or part.marker in words["participant marker"])
    if denies or part.role in _PARTICIPANTS:
        return Operator(DENIAL, cue, word.head)
    return None
