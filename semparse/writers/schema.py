"""The record's JSON Schema, derived from its types. `make schema` writes it to data/."""

import re
import sys
from pathlib import Path

import msgspec

from semparse.record.sentence import Sentence


def record_schema() -> bytes:
    """The schema as an indented JSON document. It allows fields that later releases may add."""
    derived = msgspec.json.schema(Sentence)
    for definition in derived["$defs"].values():
        definition["description"] = re.sub(r"\s+", " ", definition.get("description", ""))
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **derived}
    return msgspec.json.format(msgspec.json.encode(schema), indent=1) + b"\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(record_schema())
