"""Ties a description to the name that follows it, and an acronym to the name before it."""

from collections.abc import Mapping

from msgspec.structs import replace

from semparse.document.mentions.candidates import Candidate, Found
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
        if (place := places.pop(host, None)) is not None and not found[place][0].plural:
            office, its = found[place]
            ties = replace(office.ties, binder=own.word)
            found[place] = replace(office, turn=own.turn + 1, ties=ties), its
            found[at] = (
                replace(own, lemma=office.lemma, ties=replace(own.ties, partner=host)),
                traits,
            )
    return found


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
