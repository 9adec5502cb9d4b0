"""Clauses that leave out their verb: "but Ivan didn't", and the gapping of "and Sue the cello"."""

from collections.abc import Mapping

from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.clauses import Clause
from semparse.meaning.sharing import Participant
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, part_with, position

_SAYING_MORE = (
    "object",
    "recipient",
    "predicate",
    "complement",
    "controlled",
    "particle",
    "stranded",
)
_STANDING_FREE = ("conjunct", "adjunct", "aside", "top")


def with_ellipses(parse: Parse, lexicon: Lexicon, clauses: dict[int, Clause]) -> dict[int, Clause]:
    """The clauses of a sentence, with `in_full` given to those that are elliptical."""
    words, lemmas, heads = lexicon.words, parse.lemmas, []
    for at, clause in clauses.items():
        if clause.predicate:
            heads += [] if clause.is_link else [at]
        elif lemmas[at] in words["stands for a verb phrase"]:
            said = clause.complements
            heads += [] if said and lemmas[said[0].head] not in words["pro-form"] else [at]
    return _Ellipses(parse, lexicon, clauses).restored(heads) if heads else clauses


class _Ellipses:
    """Says what each elliptical clause of a sentence would be in full."""

    def __init__(self, parse: Parse, lexicon: Lexicon, clauses: Mapping[int, Clause]) -> None:
        self._parse, self._lexicon, self._words = parse, lexicon, lexicon.words
        self._clauses = dict(clauses)

    def restored(self, heads: list[int]) -> dict[int, Clause]:
        """From left to right, since one may build on another."""
        for at in sorted(heads):
            node, own = self._parse.nodes[at], self._clauses[at]
            whole = self._gapped(node, own) if own.predicate else self._after_auxiliary(node, own)
            self._clauses[at] = replace(own, in_full=whole)
        return self._clauses

    def _full(self, node: Node) -> Clause:
        return self._clauses[node.head].in_full or self._clauses[node.head]

    def _earlier(self, node: Node) -> Node | None:
        """The clause that comes before this one, beside it or around it."""
        nodes = self._parse.nodes
        above = nodes[node.governor] if node.governor != TOP else None
        while above and above.tag not in CLAUSES:
            above = nodes[above.governor] if above.governor != TOP else None
        if above is None or above.head > node.head:
            before = [p for p in (*self._parse.tops, *node.parts) if p.last < node.head]
        else:
            before = [
                above,
                *(p for p in above.parts if p.role == "conjunct" and p.last < node.first),
            ]
        return max((each for each in before if each.tag in CLAUSES), key=position, default=None)

    def _gapped(self, node: Node, own: Clause) -> Clause | None:
        """Each remnant takes the place of its like in the clause before."""
        if not (earlier := self._earlier(node)) or not own.predicate:
            return None
        model = self._full(earlier)
        first = Participant("", node.head, own.predicate.first, own.predicate.last)
        objects, second = list(model.complements), own.arguments.get("object")
        subject = objects.pop(0) if model.passive and objects else model.actor
        objects = [_again(who) for who in objects]
        if second and len(objects) > 1:
            subject, objects = subject and _again(subject), [first, second]
        elif second:
            subject, objects = first, [second]
        elif objects and not self._is_like_subject(node.head, subject, objects[0]):
            subject, objects = subject and _again(subject), [first, *objects[1:]]
        else:
            subject = first
        return replace(_recast(model, own, subject, objects), mood=model.mood)

    def _is_like_subject(self, at: int, subject: Participant | None, other: Participant) -> bool:
        """A person answers the subject, unless the object is as like it."""
        lemmas, pos, lexicon = self._parse.lemmas, self._parse.pos, self._lexicon
        acts, other_acts = (lexicon.is_agentive(lemmas[n], pos[n]) for n in (at, other.head))
        is_pronoun = subject is not None and pos[subject.head] in lexicon.tags["pronoun"]
        return acts and not other_acts and not (is_pronoun and pos[at] == pos[other.head])

    def _after_auxiliary(self, node: Node, own: Clause) -> Clause | None:
        """The verb phrase is that of the clause before, or of one inside it."""
        subject = own.arguments.get("subject")
        if not subject or not self._is_bare(node, own) or not (earlier := self._earlier(node)):
            return None
        choices = [earlier]
        while (
            inner := part_with(choices[-1], "controlled", "complement")
        ) and inner.tag in CLAUSES:
            if inner.last > node.head and inner.first >= node.first:
                break
            choices.append(inner)
        if self._goes_on(node, subject, choices[-1]):
            choices.reverse()
        for model in (self._full(each) for each in choices if self._fits(node, self._full(each))):
            objects = [_again(who) for who in model.complements[model.passive :]]
            lemma, mood = self._parse.lemmas[node.head], own.mood
            if lemma in self._words["future"]:
                mood = replace(mood, tense="FUTURE")
            elif lemma in self._words["perfect"] and (model.mood.perfect or mood.helpers):
                mood = replace(mood, tense="PAST", perfect=True)
            taken = tuple(p.head for p in node.parts if self._word(p) in self._words["pro-form"])
            whole = _recast(model, own, subject, objects)
            return replace(whole, mood=mood, verb=model.verb._replace(taken=taken), said=node.head)
        return None

    def _word(self, node: Node) -> str:
        return self._parse.lemmas[node.head].lower()

    def _is_bare(self, node: Node, own: Clause) -> bool:
        """Whether an auxiliary has nothing after it that would make it a main verb."""
        words, is_modal = self._words, self._parse.pos[node.head] in self._lexicon.tags["modal"]
        if node.role not in _STANDING_FREE or part_with(node, "expletive"):
            return False
        if any(role != "subject" for role, who in own.arguments.items() if who.via):
            return False
        if own.mood.helpers and self._word(node) in words["imperative auxiliary"]:
            return False  # "that will do"
        return all(
            self._word(part) in words["pro-form"]
            or part.role not in (*_SAYING_MORE, *(() if is_modal else ("oblique", "adverb")))
            or (part.role == "adverb" and self._word(part) in words["beside an ellipsis"])
            or part.tag == "NEG"
            for part in node.parts
        )

    def _goes_on(self, node: Node, subject: Participant, inner: Node) -> bool:
        """Whether it has an inner clause's subject: "She said she would call, and she did"."""
        other = self._clauses[inner.head].arguments.get("subject")
        if any(self._word(part) in self._words["pro-form"] for part in node.parts) or not other:
            return False
        word, theirs = self._parse.lemmas[subject.head].lower(), self._parse.lemmas[other.head]
        return bool(subject.via) or word == theirs.lower() or word in self._words["OTHER"]

    def _fits(self, node: Node, model: Clause) -> bool:
        """Whether the auxiliary could stand before that verb."""
        word, mood, is_link = self._word(node), model.mood, model.is_link
        if word in self._words["progressive"]:
            return is_link or model.passive or mood.progressive
        if word in self._words["perfect"]:
            return mood.perfect or model.verb.lemma == word or bool(part_with(node, "auxiliary"))
        return not (word in self._words["imperative auxiliary"] and (is_link or model.passive))


def _again(who: Participant) -> Participant:
    return who if who.unspoken else replace(who, via="ellipsis")


def _recast(
    model: Clause, own: Clause, subject: Participant | None, objects: list[Participant]
) -> Clause:
    """The verb of another clause, in its voice, with these participants."""
    actor = own.arguments.get("agent") if model.passive else subject
    complements = (subject, *objects) if model.passive and subject else tuple(objects)
    return replace(
        own,
        actor=actor,
        complements=complements,
        passive=model.passive,
        verb=model.verb._replace(taken=()),
        said=model.said,
        is_link=model.is_link,
    )
