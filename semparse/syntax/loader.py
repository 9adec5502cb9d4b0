"""How a grammar is found, cached and loaded."""

import contextlib
import os
import threading
from hashlib import sha256
from pathlib import Path

import msgspec

from semparse.support.errors import SemparseError
from semparse.support.files import cache_folder, read_text
from semparse.syntax.grammar import Grammar

_COMPILER = ("compiler.py", "grammar.py", "source.py")  # a cached grammar depends on these too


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
    code = [Path(__file__).with_name(name).read_bytes() for name in _COMPILER]
    content = [code, [(path.name, text) for path, text in texts.items()]]
    name = f"grammar-{sha256(msgspec.msgpack.encode(content)).hexdigest()[:24]}.json"
    with contextlib.suppress(OSError, RuntimeError, msgspec.DecodeError):
        return msgspec.json.decode((cache_folder() / name).read_bytes(), type=Grammar)

    from semparse.syntax.compiler import compile_grammar

    grammar = compile_grammar(texts)
    with contextlib.suppress(OSError, RuntimeError):  # a read-only home only costs time
        cache_folder().mkdir(parents=True, exist_ok=True)
        partial = cache_folder() / f"{name}.{os.getpid()}.{threading.get_ident()}"
        partial.write_bytes(msgspec.json.encode(grammar))
        partial.replace(cache_folder() / name)
    return grammar
