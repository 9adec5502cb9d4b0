"""A compiled grammar, and how one is found, cached and loaded.

Rules are position automata: each place in a rule at which a node can be matched has a number, and
a set of places is the bits of an integer.
"""

import contextlib
import os
from hashlib import sha256
from pathlib import Path

import msgspec
from msgspec import Struct

from semparse.support.errors import SemparseError
from semparse.support.files import cache_folder, read_text

FORMAT_VERSION = 1


class Test(Struct, frozen=True, omit_defaults=True):
    """A condition on one node."""

    name: str  # a tag, a Penn tag, a class of words, or ANY
    role: str = ""  # the role it must have, if it has one yet
    settled: bool = False  # it must have a role already
    also: tuple[tuple["Test", ...], ...] = ()  # it must pass one test of each group
    never: tuple["Test", ...] = ()


class Place(Struct, frozen=True, array_like=True):
    """One place in a rule."""

    test: int
    label: str  # "head", or the role given to the node matched here
    follow: tuple[int, ...]  # the places of the rule that may come next
    precede: tuple[int, ...]


class Rule(Struct, frozen=True):
    """A named pattern, and what it builds: a tag, an act, or with "" its head's own tag."""

    name: str
    level: str
    result: str
    places: tuple[Place, ...]
    first: tuple[int, ...]
    last: tuple[int, ...]


class Grammar(Struct, frozen=True):
    """The rules of each stage in order, with the tests and classes of words that they name."""

    tests: tuple[Test, ...]
    words: dict[str, tuple[str, ...]]  # a word, and the classes that list it
    patterns: dict[str, str]  # a class, and its regular expression
    stages: dict[str, tuple[Rule, ...]]  # tags, chunks, phrases, acts


def grammar_files(folder: Path) -> dict[Path, str]:
    """The text of each Lark file of a grammar, in order of name."""
    if not (folder / "terms.lark").is_file() and (folder / "en" / "terms.lark").is_file():
        folder /= "en"
    if not (folder / "terms.lark").is_file():
        raise SemparseError(f"{folder}: not a grammar folder: it has no terms.lark")
    return {path: read_text(path).replace("\xa0", " ") for path in sorted(folder.glob("*.lark"))}


def load_grammar(folder: Path) -> Grammar:
    """The grammar in a folder. Lark runs only when the cache holds nothing for this content."""
    texts = grammar_files(folder)
    compiler = Path(__file__).with_name("compiler.py")
    content = [FORMAT_VERSION, compiler.read_bytes(), [(p.name, t) for p, t in texts.items()]]
    name = f"grammar-{sha256(msgspec.msgpack.encode(content)).hexdigest()[:24]}.json"
    with contextlib.suppress(OSError, RuntimeError, msgspec.DecodeError):
        return msgspec.json.decode((cache_folder() / name).read_bytes(), type=Grammar)

    from semparse.syntax.compiler import compile_grammar

    grammar = compile_grammar(texts)
    with contextlib.suppress(OSError, RuntimeError):  # a read-only home only costs time
        cache_folder().mkdir(parents=True, exist_ok=True)
        partial = cache_folder() / f"{name}.{os.getpid()}"
        partial.write_bytes(msgspec.json.encode(grammar))
        partial.replace(cache_folder() / name)
    return grammar
