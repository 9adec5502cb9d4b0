from typing import NamedTuple

import pytest

from semparse.readers.formats import read_inputs
from semparse.readers.items import Reading, Remark
from semparse.text.passages import Passage


class Read(NamedTuple):
    documents: list
    meta: list
    problems: list
    remarks: list


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Writes a file and reads it back as documents, their kept fields, and messages."""
    monkeypatch.chdir(tmp_path)

    def run(name, content, **reading):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        found = Read([], [], [], [])
        for item in read_inputs([name], Reading(**reading)):
            if not isinstance(item, Passage):
                (found.remarks if isinstance(item, Remark) else found.problems).append(str(item))
                continue
            before = "" if item.opens else found.documents.pop()[1]
            found.documents.append((item.doc, before + item.text[item.start : item.end]))
            found.meta.append(item.meta)
        return found

    return run
