"""`records-1.jsonl` was written in the first format. It is never written again."""

import json
from pathlib import Path

from semparse import Sentence

STORED = Path(__file__).with_name("records-1.jsonl")


def test_first_format_records_open_whole():
    lines = STORED.read_text(encoding="utf-8").splitlines()
    assert [Sentence.from_json(line).to_dict() for line in lines] == list(map(json.loads, lines))


def test_first_format_records_can_be_searched(cli):
    result = cli("search", STORED, "--negated", "--count-by", "action", "--format", "csv")
    assert result.stdout.split() == ["count,action", "1,sell"]
