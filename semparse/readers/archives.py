"""Zip archives, which are read as folders. Word and Excel files are zip archives too."""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import IO
from zipfile import ZIP_BZIP2, ZIP_STORED, ZipFile, ZipInfo

from semparse.readers.inputs import is_hidden, matches
from semparse.readers.streams import unpacked
from semparse.readers.whole import MAX_UNPACKED, damage_to, limited, megabytes
from semparse.support.errors import SemparseError

MAX_RATIO = 200  # prose packs about 3 to 1, and the XML of a workbook 10 to 1
ANY_RATIO_BELOW = 50 * 10**6  # bytes

_ENCRYPTED = 1  # a bit of a member's flags
_STEP = 1 << 12  # zipfile puts no bound on what this many bytes of LZMA give
_ZIP_ZSTANDARD = 93
_OTHER_KINDS = {
    "ppt/presentation.xml": "a PowerPoint file; save it as PDF first",
    "xl/workbook.bin": "a binary Excel workbook; save it as .xlsx first",
    "META-INF/manifest.xml": "an OpenDocument file; save it as .docx or .xlsx first",
}


def open_archive(file: IO[bytes], what: str, limit: int | None = MAX_UNPACKED) -> ZipFile:
    """The archive, unless its index shows that it would unpack past a limit."""
    with damage_to(what):
        packed, archive = file.seek(0, 2), ZipFile(file)
    size = sum(member.file_size for member in archive.infolist())
    start = f"this {what} would unpack to {megabytes(size)}"
    if size > _allowance(packed):
        raise SemparseError(f"{start}, past the limit of {MAX_RATIO} times its size")
    if limit and size > limit:
        raise SemparseError(f"{start}, past the limit of {megabytes(limit)}")
    return archive


def kind_of(file: IO[bytes]) -> str:
    """`docx`, `xlsx` or `zip`, by the names inside."""
    with damage_to("zip archive, Word file or Excel file"):
        names = ZipFile(file).namelist()
    for name, what in _OTHER_KINDS.items():
        if name in names:
            raise SemparseError(f"this is {what}")
    for start, kind in (("word/document", "docx"), ("xl/workbook", "xlsx")):
        if any(name.startswith(start) and name.endswith(".xml") for name in names):
            return kind
    return "zip"


def members(
    file: IO[bytes], path: str, globs: Sequence[str]
) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Each file's path and content, in order of name. A glob that the archive matches is spent."""
    archive = open_archive(file, "zip archive", limit=None)
    globs = [glob for glob in globs if not matches(path, [glob])]
    named = ((each.filename.replace("\\", "/").split("/"), each) for each in archive.infolist())
    chosen = [
        (inner, member)
        for parts, member in sorted(named, key=lambda pair: pair[0])
        if parts[-1] and not any(is_hidden(part) for part in parts if part.strip("."))
        if matches(inner := "/".join([path, *filter(None, parts)]), globs)
    ]
    if not chosen:
        raise SemparseError(
            f"no file here matches {' or '.join(globs)}" if globs else "this archive is empty"
        )
    for inner, member in chosen:
        yield inner, _decompressed(archive, member)


def stored(archive: ZipFile, member: ZipInfo, what: str) -> Iterator[bytes]:
    """A member's bytes, of which there are never more than the index says."""
    if member.flag_bits & _ENCRYPTED:
        raise SemparseError("this file is encrypted; unpack it with its password first")
    size, raw = member.file_size, member.compress_type in (ZIP_BZIP2, _ZIP_ZSTANDARD)
    if raw:  # our own decompressors take these in bounded steps
        member = copy(member)
        member.compress_type, member.file_size = ZIP_STORED, member.compress_size
        del member.CRC
    with damage_to(what):
        try:
            with archive.open(member) as file:
                chunks = iter(lambda: file.read1(_STEP), b"")  # type: ignore[attr-defined]
                yield from limited(unpacked(chunks), size, "by its index it") if raw else chunks
        except NotImplementedError as error:
            raise SemparseError("this file is packed by a rare method; unpack it first") from error


def _decompressed(archive: ZipFile, member: ZipInfo) -> Iterator[bytes]:
    content = unpacked(stored(archive, member, "file in the archive"))
    limit = max(_allowance(member.compress_size), member.file_size)
    yield from limited(content, limit, "a file of this size in an archive, once decompressed,")


def _allowance(packed: int) -> int:
    return max(ANY_RATIO_BELOW, MAX_RATIO * packed)
