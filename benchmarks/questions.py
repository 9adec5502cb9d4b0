"""Scores `semparse ask` on people's questions: `python benchmarks/questions.py GOLD...`.

GOLD is JSONL, perhaps gzipped, with `text`, `question` and a list of `answers`; or JSON in SQuAD's
layout, as XQuAD's `xquad.en.json` is. Each question is put to its own passage.
"""

import gzip
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ARTICLES, SPARE_WORDS = ("a", "an", "the"), 5


def read(path: Path) -> list[tuple[str, str, list[str]]]:
    """The passage, question and answers of each case."""
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    if ".jsonl" in path.suffixes:
        rows = map(json.loads, content.splitlines())
        return [(row["text"], row["question"], row["answers"]) for row in rows]
    return [
        (passage["context"], case["question"], [answer["text"] for answer in case["answers"]])
        for article in json.loads(content)["data"]
        for passage in article["paragraphs"]
        for case in passage["qas"]
    ]


def is_right(answer: str, wanted: str) -> bool:
    """A word F1 of a half or more, or all the wanted words and few others."""
    given, gold = (
        Counter(word for word in re.findall(r"\w+", each.lower()) if word not in ARTICLES)
        for each in (answer, wanted)
    )
    shared = (given & gold).total()
    if not shared:
        return False
    holds_it = shared == gold.total() and given.total() - shared <= SPARE_WORDS
    return holds_it or 2 * shared / (given.total() + gold.total()) >= 1 / 2


def first_answers(cases: list[tuple[str, str, list[str]]]) -> list[dict[str, str]]:
    """The best answer to each question that has one. A passage is annotated once."""
    docs = {text: str(at) for at, (text, _, _) in enumerate(cases)}
    asked = [{"id": at, "question": q, "doc": docs[text]} for at, (text, q, _) in enumerate(cases)]
    with tempfile.TemporaryDirectory() as folder:
        questions, corpus = Path(folder, "questions.jsonl"), Path(folder, "corpus.jsonl")
        questions.write_text("\n".join(map(json.dumps, asked)))
        corpus.write_text("\n".join(json.dumps({"id": d, "text": t}) for t, d in docs.items()))
        command = [sys.executable, "-m", "semparse", "ask", "-q", "--limit", "1", "--questions"]
        run = subprocess.run([*command, questions, corpus], stdout=subprocess.PIPE, check=False)
    return list(map(json.loads, run.stdout.splitlines()))


def main() -> None:
    """Print how many first answers have each status, and how many of those are right."""
    for path in map(Path, sys.argv[1:]):
        cases, given, right = read(path), Counter[str](), Counter[str]()
        for found in first_answers(cases):
            wanted = cases[int(found["question"])][2]
            given[found["status"]] += 1
            right[found["status"]] += any(is_right(found["answer"], each) for each in wanted)
        print(f"{path.name}: {len(cases)} questions, {given.total() / len(cases):.1%} answered,")
        print(f"  {right.total() / len(cases):.1%} right")
        for status, count in given.most_common():
            print(f"  {status}: {right[status]} of {count} right, {right[status] / count:.1%}")


if __name__ == "__main__":
    main()
