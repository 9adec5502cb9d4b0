"""The roles of clitics: by their form, and for the reflexive by its verb and its subject."""

from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.meaning.case.draft import Draft
from semparse.meaning.clitics import OBJECTS, is_reflexive
from semparse.syntax.tree import CLAUSES, Node, part_with

_OWN = "body_part.n.01 | clothing.n.01 | footwear.n.02"


def place_clitics(draft: Draft) -> None:
    """Give each clitic of a clause its role."""
    direct = draft.clitic("accusative clitic")
    for clitic in draft.clitics:
        if clitic is direct:
            role = "predicate" if draft.clause.tag == "LN" else "object"
        elif draft.is_word(clitic, "dative clitic"):
            alone = not direct and not draft.having("object")  # "le" may stand for "lo"
            role = "object" if alone and clitic.role == "object" else "recipient"
        elif draft.is_word(clitic, "reflexive clitic"):
            role = _of_reflexive(draft, clitic, direct)
        else:
            role = _of_speaker(draft, clitic, direct)
        draft.roles[clitic.head] = role


def _of_speaker(draft: Draft, clitic: Node, direct: Node | None) -> str:
    """For "me", "te" and the like, which have one form for every role."""
    main = draft.parse.nodes[draft.clause.governor]
    shares = draft.clause.role == "controlled" and draft.is_word(main, "lets a clitic climb")
    verb = draft.inflection.finite_verb(draft.parse, main) if shares else None
    if draft.verb is None and verb is not None:
        reflexive = is_reflexive(draft.parse, clitic, verb, draft.inflection)
    elif draft.verb is None:
        reflexive = clitic.role == "particle" or draft.is_verb("pronominal verb only")
    elif draft.commands and draft.is_word(clitic, "LISTENER"):
        reflexive = True
    else:
        reflexive = is_reflexive(draft.parse, clitic, draft.verb, draft.inflection)
        if draft.parse.pos[draft.verb] in draft.tags["first or third person"]:
            has_subject = draft.has("subject") or draft.is_verb("verb with an experiencer")
            pronominal = clitic.role == "particle" or draft.is_verb("pronominal verb only")
            is_first = draft.inflection.person_of(draft.parse, clitic.head) == "first"
            is_one = draft.inflection.number_of(draft.parse, clitic) == "singular"
            reflexive = is_first and is_one and pronominal and not has_subject
    if reflexive:
        return _of_subject_again(draft, direct)
    has_object = direct or any(draft.is_bare(part) for part in draft.having("object"))
    if has_object or draft.clause.tag == "LN" or draft.clitic("reflexive clitic"):
        return "recipient"
    if draft.is_verb("verb with an experiencer"):
        return "recipient"
    return clitic.role if clitic.role in OBJECTS else "object"


def _of_subject_again(draft: Draft, direct: Node | None) -> str:
    """The object of a verb that one can do to oneself, and else a part of the verb."""
    if direct or draft.having("object", "controlled", "complement"):
        return "particle"
    return "object" if draft.is_verb("reflexive verb") else "particle"


def _of_reflexive(draft: Draft, clitic: Node, direct: Node | None) -> str:
    if direct:  # "se lo dio"
        gives = draft.is_verb("verb of giving") or not (draft.is_third_person() or draft.commands)
        return "recipient" if gives else "particle" if clitic.role == "passive" else clitic.role
    if draft.clause.tag == "LN":
        return "expletive" if not draft.has("subject") else "particle"
    helpers = draft.inflection.helpers(draft.parse, draft.clause)
    if draft.is_verb("pronominal verb only") or any(part.role == "passive" for part in helpers):
        return "particle"
    if draft.commands:
        return _of_subject_again(draft, None)
    if draft.verb is None:
        if draft.is_verb("verb that needs an agent") and draft.having("subject"):
            return "passive"  # "de aprobarse la ley"
        return (
            clitic.role
            if clitic.role in ("passive", "expletive")
            else _of_subject_again(draft, None)
        )
    nouns = [part for part in draft.having("subject", "object") if draft.is_bare(part)]
    if not nouns:
        return _without_noun(draft, clitic)
    if len(nouns) > 1:
        return clitic.role if clitic.role == "passive" and not draft.has("object") else "particle"
    if nouns[0].head > draft.clause.head and _is_own(draft, nouns[0]):
        draft.roles[nouns[0].head] = "object"
        return "particle"
    if draft.roles[nouns[0].head] == "object" and not draft.agrees(nouns[0]):
        return clitic.role
    return _with_noun(draft, clitic, nouns[0])


def _is_own(draft: Draft, noun: Node) -> bool:
    """Whether a noun is an unspoken subject's name, garment or limb."""
    lemma, pos, lexicon = draft.parse.lemmas[noun.head], draft.parse.pos[noun.head], draft.lexicon
    if pos in draft.tags["name"]:
        return draft.is_verb("verb of naming")
    if not draft.is_verb("done to what is one's own"):
        return False
    return match_common(parse_restriction(_OWN, lexicon.language), lexicon.category(lemma, pos))


def _with_noun(draft: Draft, clitic: Node, noun: Node) -> str:
    """A thing undergoes what the verb says, unless it can come about by itself."""
    parse = draft.parse
    if draft.is_relative(noun):
        noun = parse.nodes[draft.clause.governor]
    acts = draft.is_person(noun) or parse.pos[noun.head] in draft.tags["name"]
    unspecific = noun.head > draft.clause.head and not part_with(noun, "determiner", "owner")
    unspecific = unspecific and parse.pos[noun.head] in draft.tags["common noun"]
    follows = noun.head > draft.clause.head and (unspecific or not acts)
    lies = draft.is_verb("verb of lying somewhere") and draft.is_definite(noun)
    if follows and draft.is_verb("passive before a thing") and not lies:
        return "passive"
    if draft.is_verb("pronominal verb"):
        reflexive = acts and clitic.role != "passive"
        return _of_subject_again(draft, None) if reflexive else clitic.role
    if not acts or unspecific:
        undergoes = follows and not draft.is_verb("intransitive verb")
        undergoes = undergoes or draft.is_verb("verb that needs an agent")
        return "passive" if undergoes else clitic.role
    return (
        clitic.role if clitic.role in ("passive", "expletive") else _of_subject_again(draft, None)
    )


def _without_noun(draft: Draft, clitic: Node) -> str:
    """In the singular, nobody in particular acts: "se vive bien", "se busca a los culpables"."""
    marked = (p for p in draft.having("object", "oblique", "recipient") if draft.is_marked(p))
    personal = any(draft.is_person(part) for part in marked)
    if draft.is_plural() or draft.clause.role == "conjunct" or clitic.head > draft.clause.head:
        return clitic.role
    if personal and draft.is_transitive() and not draft.is_verb("governs the personal marker"):
        return "expletive"
    if draft.is_verb("pronominal verb") and not draft.is_verb("pronominal with an object"):
        return (
            clitic.role
            if clitic.role in ("passive", "expletive")
            else _of_subject_again(draft, None)
        )
    if any(part.tag in CLAUSES for part in draft.having("subject")):
        return "passive"
    once = draft.verb is not None and draft.parse.pos[draft.verb] in draft.tags["perfective"]
    told = draft.having("complement", "controlled") or draft.clitic("dative clitic")
    if clitic.role == "passive" or (once and not told):
        return clitic.role
    return "expletive"
