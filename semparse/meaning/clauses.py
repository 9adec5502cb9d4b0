"""Each clause's participants, voice and mood, decided once for every later stage."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.inflection import inflection_of
from semparse.meaning.mood import Mood, denied_phrases, mood_of
from semparse.meaning.periphrases import Moods
from semparse.meaning.sharing import LISTENER, Participant, Sharing
from semparse.meaning.verbs import Verb, verb_of
from semparse.syntax.tree import CLAUSES, TOP, Node, Parse, as_after, part_with

COMPLEMENTS = ("recipient", "object", "predicate", "complement", "controlled")
ARGUMENTS = frozenset({"subject", "agent", *COMPLEMENTS})


class Clause(Struct, frozen=True, gc=False):
    """What an EV or LN node says, before its phrases are translated."""

    arguments: Mapping[str, Participant]  # the first of each role, in place or else understood
    actor: Participant | None  # the subject that it would have in the active voice
    complements: tuple[Participant, ...]  # and its complements there, in order
    passive: bool
    mood: Mood
    command: bool
    predicate: Node | None  # where there is no verb: its head, as it stood before it was a clause
    verb: Verb
    said: int  # the word that stands for the verb
    is_link: bool
    in_full: "Clause | None" = None  # if it is elliptical, what it says with the verb restored


def clauses_of(parse: Parse, lexicon: Lexicon, sharing: Sharing, asks: bool) -> dict[int, Clause]:
    """The clauses of a sentence, by head. If it `asks`, none is a command."""
    clauses: dict[int, Clause] = {}
    moods: dict[int, Mood] = {}
    denied = denied_phrases(parse, lexicon)
    order, silent = lexicon.words.rows("order of complements")[0], sharing.silent
    inflection = inflection_of(lexicon.language)
    inflected = inflection and Moods(parse, lexicon, inflection, moods, denied)
    for node in sharing.clauses:
        at, shared = node.head, sharing.shared.get(node.head, ())
        if inflected:
            mood = moods[at] = inflected.of(node, shared)
        else:
            mood = moods[at] = mood_of(node, parse, lexicon, moods, shared, denied)
        predicate = None if parse.tags[at] in ("AUX", "V") else _verbless_predicate(node)
        parts = node.parts[len(predicate.parts) :] if predicate else node.parts
        arguments = _arguments([p for p in parts if p.head not in silent] if silent else parts)
        for who in shared:
            if who.role in ARGUMENTS:
                arguments.setdefault(who.role, who)
        command = at in sharing.commands
        if at in sharing.unspoken:
            arguments["subject"] = sharing.unspoken[at]
        if "subject" not in arguments and not part_with(node, "expletive"):
            command = not (asks or shared) and _is_command(node, parse, lexicon)
            if command or _serves_command(node, clauses.get(node.governor), mood):
                arguments["subject"] = LISTENER
        subject, agent = arguments.get("subject"), arguments.get("agent")
        complements = tuple([arguments[role] for role in order if role in arguments])
        passive, actor = at in sharing.passive, subject
        if is_link := node.tag == "LN":
            verb = Verb(parse.lemmas[at])
            if not (complements or predicate) and (phrase := _as_predicate(node)):
                arguments["predicate"], complements = phrase, (phrase,)
                verb = verb._replace(taken=(phrase.head,))
        else:
            verb = verb_of(node, parse, lexicon, passive)
            if verb.phrase and not complements:
                complements = _prepositional_object(node, verb.phrase, shared)
            if passive and not agent and (by := part_with(node, "stranded")):
                marks_agent = parse.lemmas[by.head] in lexicon.words["agent marker"]
                for agent in _prepositional_object(node, by, shared) if marks_agent else ():
                    verb = verb._replace(taken=(*verb.taken, by.head, agent.head))
            if passive or (agent and parse.pos[at] in lexicon.tags["past participle"]):
                actor, complements = agent, (subject, *complements) if subject else complements
            actor = actor or agent
        if silent:
            verb = verb._replace(taken=(*verb.taken, *(p.head for p in parts if p.head in silent)))
        if at in sharing.commands:
            proposes = subject and subject.unspoken  # "salgamos"
            mood = replace(mood, tense=None, modality="RECOMMENDED" if proposes else mood.modality)
        clauses[at] = Clause(
            arguments, actor, complements, passive, mood, command, predicate, verb, at, is_link
        )
    return clauses


def _arguments(parts: Sequence[Node]) -> dict[str, Participant]:
    found: dict[str, Participant] = {}
    for part in parts:
        role = part.role
        if role in ARGUMENTS and (role not in found or part.head < found[role].head):
            found[role] = Participant(role, part.head, part.first, part.last)
    return found


def _as_predicate(link: Node) -> Participant | None:
    """The phrase after a copula that has no other predicate: "It is due to the rain"."""
    after = [p for p in link.parts if p.role in ("oblique", "measure") and p.head > link.head]
    if not after or part_with(link, "expletive"):
        return None
    part = min(after, key=lambda part: (part.role != "oblique", part.head))
    return Participant("predicate", part.head, part.first, part.last)


def _prepositional_object(
    node: Node, phrase: Node, shared: tuple[Participant, ...]
) -> tuple[Participant, ...]:
    """The noun of the verb's own preposition, which may stand elsewhere."""
    if phrase.role != "stranded":
        return (Participant("oblique", phrase.head, phrase.first, phrase.last),)
    fronted = [p for p in node.parts if p.role == "oblique" and not p.marker and p.head < node.head]
    found = [Participant(p.role, p.head, p.first, p.last) for p in fronted]
    return tuple(found or [who for who in shared if who.role == "oblique"])[:1]


def _verbless_predicate(node: Node) -> Node:
    count = next((at for at, step in enumerate(node.steps) if step.tag in CLAUSES), 0)
    own = as_after(node, count, "C")
    return Node(own.head, "C", "", own.first, own.last, own.parts, own.steps, TOP, own.marker)


def _is_command(node: Node, parse: Parse, lexicon: Lexicon) -> bool:
    """Whether a clause is a bare infinitive that stands on its own or beside another such."""
    if node.marker:
        return False
    helpers = [part.head for part in node.parts if part.role in ("auxiliary", "passive")]
    verb = min(helpers, default=node.head)
    pos, helps = parse.pos[verb], parse.lemmas[verb] in lexicon.words["imperative auxiliary"]
    plain = helpers and helps and pos in lexicon.tags["plain present"]
    if not plain and pos not in lexicon.tags["infinitive"]:
        return False
    if node.role == "conjunct":
        first = parse.nodes[node.governor]
        return first.role in ("top", "aside") and not first.marker
    return node.role in ("top", "aside") or (
        node.role == "complement" and node.head < node.governor
    )


def _serves_command(node: Node, above: Clause | None, mood: Mood) -> bool:
    """As "leave" in "Try to leave": it would share its governor's subject, if that were spoken."""
    if above is None or above.arguments.get("subject") is not LISTENER or above.passive:
        return False
    return node.role in ("controlled", "conjunct", "adjunct") and not mood.tense
