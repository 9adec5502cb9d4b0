import pytest
from click.testing import CliRunner

from semparse.cli.main import semparse


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("an", ["plain,annotate"]),
        ("annotate --res", ["plain,--resume"]),
        ("annotate --frames framenet,", [f"plain,framenet,{n}" for n in ("propbank", "verbnet")]),
        ("annotate --language es --frames a", ["plain,ancora"]),
        ("explain --include t", ["plain,tokens", "plain,tree"]),
        ("annotate cor", ["file,cor"]),
        ("search -o ou", ["file,ou"]),
        ("frames --rules my", ["file,my"]),
    ],
)
def test_the_shell_is_offered_commands_flags_names_and_files(line, offered):
    asked = {
        "_SEMPARSE_COMPLETE": "bash_complete",
        "COMP_WORDS": f"semparse {line}",
        "COMP_CWORD": str(len(line.split())),
    }
    assert CliRunner().invoke(semparse, env=asked).stdout.split()[: len(offered)] == offered
