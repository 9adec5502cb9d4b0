"""AnCora's names and chains of coreference, as running text with mentions by character."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from zlib import crc32

from semparse.training.corpora.ancora import AncoraDocument, AncoraSentence, Mention
from semparse.training.corpora.coreference import GoldDocument, GoldMention

_WITHOUT_CHAINS = "3LB-CAST"
_PRONOUNS = ("PP", "PC", "DP", "PD")


def names_in(documents: Iterable[AncoraDocument]) -> Iterator[GoldDocument]:
    """The documents with their names of people, organisations and places."""
    for document in documents:
        text, offsets = _running(document)
        names = [
            GoldMention(at + own.starts[first], at + own.ends[after - 1], "", "name", kind)
            for at, own in zip(offsets, document.sentences, strict=True)
            for kind, first, after in own.tree.names or ()
        ]
        yield GoldDocument(document.name, text, names, "names")


def chains_in(documents: Iterable[AncoraDocument]) -> Iterator[GoldDocument]:
    """Those that have chains. A description has the type of most of its entity's names."""
    for document in documents:
        marked = any(each.entity for own in document.sentences for each in own.mentions)
        if not marked or document.name.startswith(_WITHOUT_CHAINS):
            continue
        text, offsets = _running(document)
        placed = zip(document.sentences, offsets, strict=True)
        mentions = sorted((m for own, at in placed for m in _mentions(own, at)), key=_order)
        types: dict[str, Counter[str]] = defaultdict(Counter)
        for each in mentions:
            if each.type:
                types[each.entity][each.type] += 1
        for at, each in enumerate(mentions):
            if each.form != "name" and types[each.entity]:
                mentions[at] = each._replace(type=types[each.entity].most_common(1)[0][0])
        yield GoldDocument(document.name, text, mentions, "chains")


def _order(mention: GoldMention) -> tuple[int, int]:
    return mention.start, -mention.end


def _running(document: AncoraDocument) -> tuple[str, list[int]]:
    """AnCora marks no paragraphs, so one ends after half of the sentences outside quotations."""
    text, offsets, marks = "", [], 0
    for own in document.sentences:
        offsets.append(len(text))
        marks += own.text.count("“") + own.text.count("”")
        ends = own.text[-1].isalnum() or not (marks % 2 or crc32(own.text.encode()) % 2)
        text += own.text + ("\n\n" if ends else " ")
    return text, offsets


def _mentions(sentence: AncoraSentence, offset: int) -> Iterator[GoldMention]:
    """One for each head and form. Clauses and relative pronouns are left out."""
    tree, starts, ends = sentence.tree, sentence.starts, sentence.ends
    forms = [_form(sentence, each) for each in sentence.mentions]
    chosen: dict[tuple[int, str], Mention] = {}
    for own, form in zip(sentence.mentions, forms, strict=True):
        if form and (own.entity or (own.head, form) not in chosen):
            chosen[own.head, form] = own
    names = {first: kind for kind, first, _ in tree.names or ()}
    for (head, form), own in chosen.items():
        entity = own.entity or f"{offset} {head} {form}"
        above = tree.governors[head]
        host = chosen.get((above, "description")) if tree.roles[head] == "apposition" else None
        if form == "name" and host and not own.entity and host.type == names.get(head):
            entity = host.entity or f"{offset} {above} description"  # "el presidente Aznar"
        tokens = _verbs(sentence, head) if form == "unspoken" else [own.start, own.end - 1]
        place = offset + starts[min(tokens)], offset + ends[max(tokens)]
        if form == "name":
            last = head
            while tree.roles[last + 1 : last + 2] == ["fixed"]:
                last += 1
            place = place[0], offset + ends[last]
        kind = names.get(head) if form == "name" else own.type
        yield GoldMention(*place, entity, form, kind, offset + starts[head])


def _form(sentence: AncoraSentence, own: Mention) -> str:
    tree = sentence.tree
    tag, inside = tree.pos[own.head], range(own.start, own.end)
    if not inside:
        return "unspoken"
    if tag[0] == "V" or tag == "PR":
        return ""
    if any(tree.governors[at] == own.head and tree.roles[at] == "conjunct" for at in inside):
        return "group"
    return "name" if tag == "NP" else "pronoun" if tag in _PRONOUNS else "description"


def _verbs(sentence: AncoraSentence, head: int) -> list[int]:
    """A verb and its auxiliaries."""
    tree = sentence.tree
    parts = enumerate(zip(tree.governors, tree.roles, strict=True))
    helpers = [
        at for at, (above, role) in parts if above == head and role in ("auxiliary", "passive")
    ]
    return [head, *(at for at in helpers if tree.pos[at][0] == "V")]
