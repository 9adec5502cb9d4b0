"""Which words are proper names, and how far each name reaches."""

from collections.abc import Container

from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.syntax.tree import Parse
from semparse.text.dates import calendar_field


def is_name(parse: Parse, at: int, language: Language) -> bool:
    """Whether a word is tagged as a name, unless it is in lower case and mostly a common noun."""
    if parse.pos[at] not in language.tags["name"]:
        return False
    form = parse.words.forms[at]
    senses = wordnet.counted_senses(form, "n", language) if form.islower() else ()
    return not senses or senses[0].capitalised


def name_extent(
    parse: Parse, head: int, language: Language, used: Container[int] = ()
) -> tuple[int, int]:
    """The first and last token of the name at `head`, which takes in none that is `used`.

    It has the capitalised words before its head, and a numeral after it: "Apollo 11", not "May 11".
    """
    nodes, forms, first, last = parse.nodes, parse.words.forms, head, head
    while first and first - 1 not in used and first <= nodes[first - 1].governor <= head:
        capitalised = first > 1 and forms[first - 1].istitle()
        named = capitalised or parse.pos[first - 1] in language.tags["name"]
        if not named or nodes[first - 1].role not in ("compound", "attribute"):
            break
        first -= 1
    for node in nodes[head + 1 :]:
        if node.head in used or node.governor != head or node.role not in ("fixed", "number"):
            break
        last += 1
    word = parse.lemmas[head].lower()
    dated = last > head and (
        calendar_field(word, language) or word in language.words["season or feast"]
    )
    return first, head if dated else last
