"""Finds failed agreement, countability and selectional restrictions. They only ever warn."""

from collections.abc import Iterator

from semparse.lexicon.demands import verb_restrictions
from semparse.lexicon.features import adjective_features, noun_features
from semparse.lexicon.restrictions import match, match_common
from semparse.meaning.lexis import Lexis
from semparse.meaning.sharing import CLAUSES, part_with
from semparse.syntax.tree import Node, Parse

# A code, a message, and the positions of two words that do not go together.
Fault = tuple[str, str, int, int]

_COMMON_NOUNS = ("NN", "NNS")


def faults(parse: Parse, lexis: Lexis) -> Iterator[Fault]:
    """All that is wrong with a translated sentence."""
    for node in parse.nodes:
        pos = parse.pos[node.head]
        if node.tag in CLAUSES:
            yield from _verb_agreement(node, parse, lexis)
        elif pos in _COMMON_NOUNS:
            yield from _determiners(node, parse, lexis)
        elif pos == "JJ":
            yield from _grading(node, parse, lexis)
    yield from _restrictions(parse, lexis)


def _verb_agreement(clause: Node, parse: Parse, lexis: Lexis) -> Iterator[Fault]:
    subject = part_with(clause, "subject")
    verb = min([clause.head, *(p.head for p in clause.parts if p.role in ("auxiliary", "passive"))])
    if not subject or subject.tag != "C" or part_with(clause, "expletive"):
        return
    word, pos, forms = (
        parse.lemmas[subject.head].lower(),
        parse.pos[subject.head],
        parse.words.forms,
    )
    if part_with(subject, "conjunct", "apposition", "number") or pos not in ("PRP", *_COMMON_NOUNS):
        return
    noun, form = noun_features(word, pos), forms[verb].lower()
    if word[0].isdigit():  # a decade is plural in form only
        return
    if word in lexis.classes["either number"] or (pos != "PRP" and _is_collective(word, lexis)):
        return
    third_singular = noun.person == "third" and noun.number == "singular"
    plural_like = noun.person == "second" or noun.number == "plural"
    if form in lexis.classes["first person verb"]:
        wrong = noun.person != "first" or plural_like
    elif form in lexis.classes["plural verb"]:
        wrong = not plural_like and noun.number is not None
    elif form in lexis.classes["singular verb"]:
        wrong = plural_like
    elif parse.pos[verb] == "VBZ":
        wrong = plural_like or noun.person == "first"
    else:
        bare = parse.pos[verb] == "VB" and clause.role == "top" and pos == "PRP"
        wrong = third_singular and (parse.pos[verb] == "VBP" or bare)
    if wrong:
        message = f"'{forms[verb]}' does not agree with '{forms[subject.head]}'"
        yield "agreement", message, subject.head, verb


def _is_collective(word: str, lexis: Lexis) -> bool:
    return match_common(lexis.collective, lexis.category(word, "NN"))


def _determiners(noun: Node, parse: Parse, lexis: Lexis) -> Iterator[Fault]:
    forms, lemma, classes = parse.words.forms, parse.lemmas[noun.head], lexis.classes
    features = noun_features(lemma, parse.pos[noun.head])
    before = [p for p in noun.parts if p.head < noun.head and p.role != "handle"]
    if not before or part_with(noun, "conjunct", "number") or lemma in classes["either number"]:
        return
    at, head = min(part.head for part in before), forms[noun.head]
    word, plural = forms[at].lower(), features.number == "plural"
    alone = len(before) == 1 and at == noun.head - 1
    counted = any(parse.lemmas[part.head] in classes["quantity adjective"] for part in before)
    mass = features.countability == "uncountable" and not plural
    if word in classes["mass quantifier"] and (plural or features.countability == "countable"):
        yield (
            "countability",
            f"'{forms[at]}' needs an uncountable noun, not '{head}'",
            at,
            noun.head,
        )
    elif mass and (word in classes["count quantifier"] or (word in classes["GENERAL"] and alone)):
        yield "countability", f"'{forms[at]}' needs a countable noun, not '{head}'", at, noun.head
    elif (plural and word in classes["singular determiner"] and not counted) or (
        features.number == "singular" and word in classes["plural determiner"]
    ):
        yield "agreement", f"'{forms[at]}' does not agree with '{head}'", at, noun.head


def _grading(adjective: Node, parse: Parse, lexis: Lexis) -> Iterator[Fault]:
    forms = parse.words.forms
    for part in adjective.parts:
        graded = (
            part.role == "adverb" and parse.lemmas[part.head] in lexis.classes["grading adverb"]
        )
        if graded and not adjective_features(parse.lemmas[adjective.head], "JJ").gradable:
            message = f"'{forms[adjective.head]}' names a kind, so it takes no '{forms[part.head]}'"
            yield "restriction", message, part.head, adjective.head


def restricted_places(parse: Parse) -> Iterator[tuple[Node, str, Node]]:
    """Each common noun that is a verb's logical subject or object, with the verb and the place."""
    for verb in parse.nodes:
        if verb.tag == "EV" and not part_with(verb, "particle", "controlled", "complement"):
            subject, target = part_with(verb, "subject"), part_with(verb, "object")
            if verb.passive:
                subject, target = part_with(verb, "agent"), None if target else subject
            transitive = target or verb.passive or any(s.role == "object" for s in verb.shared)
            places = (("transitive" if transitive else "intransitive", subject), ("object", target))
            for place, filler in places:
                if filler and parse.pos[filler.head] in _COMMON_NOUNS and filler.tag not in CLAUSES:
                    yield verb, place, filler


def _restrictions(parse: Parse, lexis: Lexis) -> Iterator[Fault]:
    for verb, place, filler in restricted_places(parse):
        lemma, noun = parse.lemmas[verb.head], parse.lemmas[filler.head]
        restriction = verb_restrictions().get((lemma, place))
        category = lexis.category(noun, parse.pos[filler.head])
        vague = not category.senses or noun in lexis.classes["either number"]
        if restriction and not vague and match(restriction, category) is None:
            role = "object" if place == "object" else "subject"
            message = f"'{noun}' is an odd {role} for '{lemma}', which asks for {restriction.text}"
            yield "restriction", message, filler.head, verb.head
