"""Records a second of `semparse search`: `python benchmarks/search.py [SOURCES]`.

Each figure is by the processor time of the whole command, start included. Python's own JSON
reader goes through the same file in the same run, as a yardstick for the machine.
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from corpus import paragraphs, write_text

TOKENS, RECORDS = 40_000, 100_000
SEMPARSE = [sys.executable, "-m", "semparse"]
SEARCHES = (
    "--frame Commerce_buy --role Buyer --category organisation",
    "--action buy",
    "--slot actor=police",
    "--count-by actor,action",
)
YARDSTICK = "import json, sys\nfor line in open(sys.argv[1], 'rb'): json.loads(line)"


def seconds(command: list[str], runs: int) -> float:
    """The least processor time that a command takes."""
    taken = []
    for _ in range(runs):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        taken.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    return min(taken)


def main() -> None:
    """Annotate some text, repeat its records to make a large file, and search that."""
    with tempfile.TemporaryDirectory() as folder:
        text, corpus = Path(folder, "text.txt"), Path(folder, "corpus.jsonl")
        write_text(text, paragraphs(Path(sys.argv[1]) if sys.argv[1:] else None), TOKENS)
        sample = subprocess.check_output([*SEMPARSE, "annotate", str(text)])
        copies = -(-RECORDS // sample.count(b"\n"))
        with corpus.open("wb") as file:
            file.writelines([sample] * copies)
        records = copies * sample.count(b"\n")
        print(f"{records:,} records, {corpus.stat().st_size / 1e6:,.0f} MB")
        yardstick = seconds([sys.executable, "-c", YARDSTICK, str(corpus)], 1)
        print(f"{records / yardstick:9,.0f} a second        json.loads")
        for flags in SEARCHES:
            command = [*SEMPARSE, "search", "-q", str(corpus), *flags.split()]
            taken = seconds(command, 1 if "--count-by" in flags else 3)
            print(f"{records / taken:9,.0f} a second {yardstick / taken:5.1f}x {flags}")


if __name__ == "__main__":
    main()
