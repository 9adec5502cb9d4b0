"""Finds failed agreement, countability and selectional restrictions. They only ever warn."""

from collections.abc import Iterator

from semparse.lexicon.demands import verb_restrictions
from semparse.lexicon.lexicon import Lexicon
from semparse.lexicon.restrictions import match, match_common
from semparse.meaning.acts import first_verb
from semparse.meaning.agreement import disagreements
from semparse.meaning.analysis import Analysis
from semparse.meaning.inflection import inflection_of
from semparse.record.sentence import Notice
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

# A code, a message, and the positions of two words that do not go together.
_Fault = tuple[str, str, int, int]


def checks(analysis: Analysis) -> tuple[Notice, ...]:
    """All that is wrong with a sentence."""
    starts, ends = analysis.parse.words.starts, analysis.parse.words.ends
    return tuple(
        Notice(code, message, starts[min(one, other)], ends[max(one, other)])
        for code, message, one, other in (*_mismatches(analysis), *_restrictions(analysis))
    )


def _mismatches(analysis: Analysis) -> Iterator[_Fault]:
    parse, lexicon = analysis.parse, analysis.lexicon
    inflection, forms = inflection_of(lexicon.language), parse.words.forms
    for word, other in disagreements(parse, inflection) if inflection else ():
        yield "agreement", f"'{forms[word]}' does not agree with '{forms[other]}'", word, other
    for node in parse.nodes:
        pos = parse.pos[node.head]
        if pos in lexicon.tags["plain adjective"] and node.tag not in CLAUSES:
            yield from _grading(node, parse, lexicon)
        elif inflection:
            continue
        elif node.tag in CLAUSES:
            yield from _verb_agreement(node, parse, lexicon)
        elif pos in lexicon.tags["common noun"]:
            yield from _determiners(node, parse, lexicon)


def _verb_agreement(clause: Node, parse: Parse, lexicon: Lexicon) -> Iterator[_Fault]:
    subject, verb, tags = part_with(clause, "subject"), first_verb(clause), lexicon.tags
    if not subject or subject.tag != "C" or part_with(clause, "expletive"):
        return
    word, pos, forms = (
        parse.lemmas[subject.head].lower(),
        parse.pos[subject.head],
        parse.words.forms,
    )
    is_pronoun = pos in tags["personal pronoun"]
    if part_with(subject, "conjunct", "apposition", "number"):
        return
    if not is_pronoun and pos not in tags["common noun"]:
        return
    noun, form = lexicon.features[word, pos], forms[verb].lower()
    if word[0].isdigit():  # a decade is plural in form only
        return
    if word in lexicon.words["either number"] or (not is_pronoun and _is_collective(word, lexicon)):
        return
    third_singular = noun.person == "third" and noun.number == "singular"
    plural_like = noun.person == "second" or noun.number == "plural"
    if form in lexicon.words["first person verb"]:
        wrong = noun.person != "first" or plural_like
    elif form in lexicon.words["plural verb"]:
        wrong = not plural_like and noun.number is not None
    elif form in lexicon.words["singular verb"]:
        wrong = plural_like
    elif parse.pos[verb] in tags["third singular"]:
        wrong = plural_like or noun.person == "first"
    else:
        bare = parse.pos[verb] in tags["infinitive"] and clause.role == "top" and is_pronoun
        wrong = third_singular and (parse.pos[verb] in tags["plain present"] or bare)
    if wrong:
        message = f"'{forms[verb]}' does not agree with '{forms[subject.head]}'"
        yield "agreement", message, subject.head, verb


def _is_collective(word: str, lexicon: Lexicon) -> bool:
    return match_common(lexicon.collective, lexicon.category(word, lexicon.tags.typical("noun")))


def _determiners(noun: Node, parse: Parse, lexicon: Lexicon) -> Iterator[_Fault]:
    forms, lemma, classes = parse.words.forms, parse.lemmas[noun.head], lexicon.words
    features = lexicon.features[lemma, parse.pos[noun.head]]
    before = [p for p in noun.parts if p.head < noun.head and p.role != "handle"]
    if not before or part_with(noun, "conjunct", "number") or lemma in classes["either number"]:
        return
    at, head = min(part.head for part in before), forms[noun.head]
    word, plural = forms[at].lower(), features.number == "plural"
    alone = len(before) == 1 and at == noun.head - 1
    counted = any(parse.lemmas[part.head] in classes["quantity adjective"] for part in before)
    mass = features.countability == "uncountable" and not plural
    if word in classes["mass quantifier"] and (plural or features.countability == "countable"):
        message = f"'{forms[at]}' needs an uncountable noun, not '{head}'"
        yield "countability", message, at, noun.head
    elif mass and (word in classes["count quantifier"] or (word in classes["GENERAL"] and alone)):
        yield "countability", f"'{forms[at]}' needs a countable noun, not '{head}'", at, noun.head
    elif (plural and word in classes["singular determiner"] and not counted) or (
        features.number == "singular" and word in classes["plural determiner"]
    ):
        yield "agreement", f"'{forms[at]}' does not agree with '{head}'", at, noun.head


def _grading(adjective: Node, parse: Parse, lexicon: Lexicon) -> Iterator[_Fault]:
    forms = parse.words.forms
    for part in adjective.parts:
        graded = (
            part.role == "adverb" and parse.lemmas[part.head] in lexicon.words["grading adverb"]
        )
        if (
            graded
            and not lexicon.adjective(
                parse.lemmas[adjective.head], parse.pos[adjective.head]
            ).gradable
        ):
            message = f"'{forms[adjective.head]}' names a kind, so it takes no '{forms[part.head]}'"
            yield "restriction", message, part.head, adjective.head


def restricted_places(analysis: Analysis) -> Iterator[tuple[Node, str, Node]]:
    """Each common noun that stands as a verb's actor or object, with the verb and the place."""
    nodes, pos = analysis.parse.nodes, analysis.parse.pos
    for at, clause in sorted(analysis.clauses.items()):
        if nodes[at].tag != "EV" or part_with(nodes[at], "particle", "controlled", "complement"):
            continue
        target = clause.arguments.get("object")
        actor = "transitive" if target or clause.passive else "intransitive"
        if clause.passive:
            target = None if target else clause.arguments.get("subject")
        for place, who in ((actor, clause.actor), ("object", target)):
            if who and not who.via and pos[who.head] in analysis.lexicon.tags["common noun"]:
                yield nodes[at], place, nodes[who.head]


def _restrictions(analysis: Analysis) -> Iterator[_Fault]:
    parse, lexicon = analysis.parse, analysis.lexicon
    for verb, place, filler in restricted_places(analysis):
        lemma, noun = parse.lemmas[verb.head], parse.lemmas[filler.head]
        restriction = verb_restrictions(lexicon.language).get((lemma, place))
        category = lexicon.category(noun, parse.pos[filler.head])
        vague = not category.senses or noun in lexicon.words["either number"]
        if restriction and not vague and match(restriction, category) is None:
            role = "object" if place == "object" else "subject"
            message = f"'{noun}' is an odd {role} for '{lemma}', which asks for {restriction.text}"
            yield "restriction", message, filler.head, verb.head
