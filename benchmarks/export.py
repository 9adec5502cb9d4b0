"""`semparse export` beside `semparse annotate`: `python benchmarks/export.py [SOURCES]`.

Each figure is by the processor time of the whole command, start included. Memory is the peak on
many copies of the records, over that on one.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from corpus import paragraphs, write_text

TOKENS, COPIES = 60_000, 8
SEMPARSE = [sys.executable, "-m", "semparse"]
FORMATS = ("events", "triples", "graphml")


def cost(*words: object) -> tuple[float, int]:
    """The processor time and the peak memory of a command."""
    process = subprocess.Popen([*SEMPARSE, *map(str, words), "-q"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"this failed: {words}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def main() -> None:
    """Annotate some text, and export its records and then many copies of them."""
    with tempfile.TemporaryDirectory() as folder:
        text, records = Path(folder, "text.txt"), Path(folder, "records.jsonl")
        write_text(text, paragraphs(Path(sys.argv[1]) if sys.argv[1:] else None), TOKENS)
        annotating, _ = cost("annotate", text, "--include", "entities", "-o", records)
        sentences = records.read_bytes().count(b"\n")
        print(f"{sentences / annotating:7,.0f} a second: annotate, {sentences:,} sentences")
        for form in FORMATS:
            seconds, memory = cost("export", records, "--format", form)
            _, most = cost("export", *[records] * COPIES, "--format", form)
            pace = f"{sentences / seconds:7,.0f} a second: {form}, {annotating / seconds:.1f}x"
            print(f"{pace}; memory {most / memory:.2f}x on {COPIES} copies")


if __name__ == "__main__":
    main()
