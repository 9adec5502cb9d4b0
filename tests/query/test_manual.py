"""The commands in docs/search.md print what the page shows."""

import re
import shlex
import textwrap
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "search.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"^    \$ semparse (.*)\n((?:    .*\n)+)", PAGE, re.MULTILINE)


@pytest.mark.parametrize(("command", "shown"), EXAMPLES)
def test_example(cli, command, shown):
    text = re.search(r"`mill.txt`:\n\n((?:    .*\n)+)", PAGE)[1]
    Path("mill.txt").write_text(textwrap.dedent(text))
    assert cli(*shlex.split(command)).stdout.splitlines() == [s[4:] for s in shown.splitlines()]
