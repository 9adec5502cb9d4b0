"""Finds the words of a sentence that span several tokens: names, and compounds of the lexicon."""

from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from semparse.lexicon import wordnet
from semparse.logic.draft import PREFIX, Lexeme, Sheet
from semparse.logic.ontology import Ontology
from semparse.logic.senses import only
from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.text.tokens import split_tokens

_MOST_ERRORS = 20
_LONGEST_QUOTE = 60
_HEADINGS = (["version", "1"], ["name", "type"])
_IN_NAMES = ("NNP", "NNPS")

# By a name's first token in lower case: its lengths in tokens. By its tokens: its type.
NameList = tuple[dict[str, list[int]], dict[str, str]]


def type_named(name: str, ontology: Ontology) -> str:
    """A type as the user wrote it, in any case and with or without its prefix."""
    bare = name.strip().upper().removeprefix(PREFIX)
    if bare not in ontology.kinds:
        near = get_close_matches(bare[:_LONGEST_QUOTE], ontology.kinds, 3)
        hint = f"; did you mean {' or '.join(near)}?" if near else ""
        raise SemparseError(f"the ontology has no type {name[:_LONGEST_QUOTE]!r}{hint}")
    return bare


def read_names(path: Path, ontology: Ontology) -> dict[str, str]:
    """A file with a name, a tab and a type on each line. The error lists its mistakes."""
    names, mistakes = {}, list[str]()
    for number, line in enumerate(read_text(path).split("\n"), 1):
        cells = [_unquoted(cell.strip()) for cell in line.split("\t") if cell.strip()][:2]
        if not cells or cells[0].startswith("#") or [c.lower() for c in cells] in _HEADINGS:
            continue
        try:
            if len(cells) != 2:
                raise SemparseError("expected a name, a tab and a type")
            if cells[0] == "version" and cells[1].isdecimal():
                raise SemparseError("this format needs a newer semparse")
            names[cells[0]] = type_named(cells[1], ontology)
        except SemparseError as error:
            mistakes.append(f"{path}:{number}: {error}")
            if len(mistakes) == _MOST_ERRORS:
                break
    if mistakes:
        raise SemparseError("\n".join(mistakes))
    return names


def _unquoted(cell: str) -> str:
    """As a spreadsheet quotes it."""
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def index_names(names: Mapping[str, str], ontology: Ontology) -> NameList:
    """Names are cut into tokens as the text is."""
    lengths: dict[str, set[int]] = {}
    types = {}
    for name, kind in names.items():
        if forms := split_tokens(name).forms:
            lengths.setdefault(forms[0].lower(), set()).add(len(forms))
            types[" ".join(forms)] = type_named(kind, ontology)
    return {first: sorted(each, reverse=True) for first, each in lengths.items()}, types


def find_lexemes(sheet: Sheet, listed: NameList) -> None:
    """Fill in `lexemes` and `absorbed`. The user's names come first, the longest of them first."""
    used = _find_listed(sheet, listed) if listed[1] else set()
    forms, lemmas, pos = sheet.parse.words.forms, sheet.lemmas, sheet.pos
    for at in range(len(pos) - 1, -1, -1):
        tag = pos[at]
        if not tag.startswith("NN") or at in used:
            continue
        if tag in _IN_NAMES and not _is_common(sheet, at):
            first, last = _name_around(sheet, at, used)
            words = tuple(form.lower() for form in forms[first : last + 1])
            known = words if first < last else (lemmas[at],)
            options = sheet.senses.names[known[: at - first + 1]]
            _enter(sheet, at, Lexeme("_".join(words), first, last, options, True), used)
        elif at and sheet.nodes[at - 1].governor == at and at - 1 not in used:
            word = f"{forms[at - 1].lower()}_{lemmas[at]}"
            if f"{word} n" in sheet.senses.lexicon.words:
                options = sheet.senses.options[word, tag]
                _enter(sheet, at, Lexeme(word, at - 1, at, options, False), used)


def _is_common(sheet: Sheet, at: int) -> bool:
    """A word in lower case that is mostly a common noun, whatever its tag."""
    form = sheet.parse.words.forms[at]
    senses = wordnet.counted_senses(form, "n") if form.islower() else ()
    return bool(senses) and not senses[0].capitalised


def _enter(sheet: Sheet, head: int, lexeme: Lexeme, used: set[int]) -> None:
    sheet.lexemes[head] = lexeme
    used.update(range(lexeme.first, lexeme.last + 1))
    sheet.absorbed.update(at for at in range(lexeme.first, lexeme.last + 1) if at != head)


def _name_around(sheet: Sheet, head: int, used: set[int]) -> tuple[int, int]:
    """The capitalised words before a name's head, and a numeral after it, as in "Apollo 11"."""
    nodes, forms, first, last = sheet.nodes, sheet.parse.words.forms, head, head
    while first and first - 1 not in used and first <= nodes[first - 1].governor <= head:
        named = sheet.pos[first - 1] in _IN_NAMES or (first > 1 and forms[first - 1].istitle())
        if not named or nodes[first - 1].role not in ("compound", "attribute"):
            break
        first -= 1
    dated = sheet.is_a(sheet.senses.names[(sheet.lemmas[head],)][0].type, "TIME-OBJECT")
    while not dated and last + 1 < len(nodes) and last + 1 not in used:
        if nodes[last + 1].governor != head or nodes[last + 1].role not in ("fixed", "number"):
            break
        last += 1
    return first, last


def _find_listed(sheet: Sheet, listed: NameList) -> set[int]:
    """A name in lower case matches in any case; any other only as it is written."""
    (lengths, types), forms, used = listed, sheet.parse.words.forms, set[int]()
    for first, form in enumerate(forms):
        for length in () if first in used else lengths.get(form.lower(), ()):
            span = range(first, first + length)
            text = " ".join(forms[first : first + length])
            if span.stop <= len(forms) and (kind := types.get(text) or types.get(text.lower())):
                words = sheet.parse.words
                written = words.text[words.starts[first] : words.ends[span[-1]]]
                lexeme = Lexeme(
                    "_".join(written.lower().split()), first, span[-1], only(kind), True
                )
                _enter(sheet, sheet.highest(span), lexeme, used)
                break
    return used
