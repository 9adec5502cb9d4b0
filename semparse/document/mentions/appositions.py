"""Ties a description to the name that follows it, and an acronym to the name before it."""

from collections.abc import Mapping

from msgspec.structs import replace

from semparse.document.mentions.candidates import NOWHERE, Candidate, Found
from semparse.document.mentions.heads import PEOPLE, Head
from semparse.syntax.tree import TOP, Parse


def with_offices(
    parse: Parse, found: list[Found], heads: Mapping[tuple[str, str], Head]
) -> list[Found]:
    """In "the mayor of Leeds, Ann Lee," the name is resolved first, and the mayor is its bearer."""
    places = {own.word: at for at, (own, _) in enumerate(found) if own.form == "description"}
    for at, (own, traits) in enumerate(found):
        if not own.name or own.role != "apposition" or not 0 <= own.ties.partner < own.word:
            continue
        host = _office(parse, own, heads)
        if (place := places.get(host)) is not None and _leads_to(found[place][0], own, parse):
            del places[host]
            office, its = found[place]
            is_set_off = "," in parse.words.text[office.end : own.start]
            ties = replace(
                office.ties, binder=NOWHERE if is_set_off else own.word, partner=own.word
            )
            found[place] = replace(office, turn=own.turn + 1, ties=ties), its
            found[at] = (
                replace(own, lemma=office.lemma, ties=replace(own.ties, partner=host)),
                traits,
            )
    return found


def _leads_to(office: Candidate, name: Candidate, parse: Parse) -> bool:
    between = parse.words.text[office.end : name.start]
    return not office.plural and office.end <= name.start and ";" not in between


def _office(parse: Parse, name: Candidate, heads: Mapping[tuple[str, str], Head]) -> int:
    """A person's name renames a person, though the parse has it under a nearer noun."""
    node = parse.nodes[name.ties.partner]
    is_set_off = parse.words.text[: name.start].rstrip().endswith(",")
    while name.type == "person" and is_set_off:
        head = heads[parse.lemmas[node.head], parse.pos[node.head]]
        if PEOPLE in (head.field, head.other_field) and parse.words.forms[node.head].islower():
            return node.head
        if node.role not in ("modifier", "apposition") or node.governor == TOP:
            break
        node = parse.nodes[node.governor]
    return name.ties.partner


def with_acronyms(text: str, found: list[Found]) -> list[Found]:
    """A name in brackets has the name before them as its partner, whatever the parse."""
    ends = {own.end: own.word for own, _ in found if own.name}
    for at, (own, traits) in enumerate(found):
        if own.name and text[own.start - 1 : own.start] == "(":
            partner = ends.get(len(text[: own.start - 1].rstrip()))
            if partner is not None:
                found[at] = replace(own, ties=replace(own.ties, partner=partner)), traits
    return found
