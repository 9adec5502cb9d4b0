"""Finds the words of a sentence that span several tokens: names, and compounds of the lexicon."""

from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from semparse.language import Language
from semparse.logic.draft import PREFIX, Formalisation, Lexeme
from semparse.logic.ontology import Ontology
from semparse.logic.senses import only
from semparse.meaning.names import is_name, name_extent
from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.text.tokens import split_tokens

_MOST_ERRORS = 20
_LONGEST_QUOTE = 60
_MOST_HINTS = 3
_HEADINGS = (["version", "1"], ["name", "type"])

# By a name's first token in lower case: its lengths in tokens. By its tokens: its type.
NameList = tuple[dict[str, list[int]], dict[str, str]]


def type_named(name: str, ontology: Ontology) -> str:
    """A type as the user wrote it, in any case and with or without its prefix."""
    bare = name.strip().upper().removeprefix(PREFIX)
    if bare not in ontology.kinds:
        near = get_close_matches(bare[:_LONGEST_QUOTE], ontology.kinds, _MOST_HINTS)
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


def index_names(names: Mapping[str, str], ontology: Ontology, language: Language) -> NameList:
    """Names are cut into tokens as the text is."""
    lengths: dict[str, set[int]] = {}
    types = {}
    for name, kind in names.items():
        if forms := split_tokens(name, language).forms:
            lengths.setdefault(forms[0].lower(), set()).add(len(forms))
            types[" ".join(forms)] = type_named(kind, ontology)
    return {first: sorted(each, reverse=True) for first, each in lengths.items()}, types


def find_lexemes(work: Formalisation, listed: NameList) -> None:
    """Fill in `lexemes` and `absorbed`. The user's names come first, the longest of them first."""
    used = _find_listed(work, listed) if listed[1] else set()
    forms, lemmas, pos = work.forms, work.lemmas, work.pos
    for at in range(len(pos) - 1, -1, -1):
        tag = pos[at]
        if tag not in work.tags["noun"] or at in used:
            continue
        if is_name(work.parse, at, work.language):
            first, last = name_extent(work.parse, at, work.language, used)
            words = tuple(form.lower() for form in forms[first : last + 1])
            known = words if first < last else (lemmas[at],)
            options = work.senses.names[known[: at - first + 1]]
            _enter(work, at, Lexeme("_".join(words), first, last, options, True), used)
        elif at and work.nodes[at - 1].governor == at and at - 1 not in used:
            word = f"{forms[at - 1].lower()}_{lemmas[at]}"
            if f"{word} n" in work.senses.trips.words:
                options = work.senses.options[word, tag]
                _enter(work, at, Lexeme(word, at - 1, at, options, False), used)


def _enter(work: Formalisation, head: int, lexeme: Lexeme, used: set[int]) -> None:
    work.lexemes[head] = lexeme
    used.update(range(lexeme.first, lexeme.last + 1))
    work.absorbed.update(at for at in range(lexeme.first, lexeme.last + 1) if at != head)


def _find_listed(work: Formalisation, listed: NameList) -> set[int]:
    """A name in lower case matches in any case; any other only as it is written."""
    (lengths, types), forms, used = listed, work.forms, set[int]()
    for first, form in enumerate(forms):
        for length in () if first in used else lengths.get(form.lower(), ()):
            span = range(first, first + length)
            text = " ".join(forms[first : first + length])
            if span.stop <= len(forms) and (kind := types.get(text) or types.get(text.lower())):
                lexeme = Lexeme(work.written(first, span[-1]), first, span[-1], only(kind), True)
                _enter(work, work.highest(span), lexeme, used)
                break
    return used
