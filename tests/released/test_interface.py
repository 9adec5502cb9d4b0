"""All that a program written against the release could use is still there.

Run as a script, this prints the listing of whichever semparse is installed.
"""

import inspect
import json
from pathlib import Path
from typing import get_args

import click
import msgspec
import pytest

import semparse
from semparse.cli.main import semparse as command_line

HERE = Path(__file__).parent
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def signature(function):
    return {
        name: {"kind": each.kind.name, "required": each.default is each.empty}
        | ({"position": at} if each.kind.name in POSITIONAL else {})
        | ({} if each.default is each.empty else {"default": repr(each.default)})
        for at, (name, each) in enumerate(inspect.signature(function).parameters.items())
    }


def described(value):
    if inspect.isroutine(value):
        return {"parameters": signature(value)}
    if not inspect.isclass(value):
        return {"members": {each.__name__: {} for each in get_args(value) if inspect.isclass(each)}}
    if issubclass(value, Exception):
        return {"bases": {base.__name__: {} for base in value.__mro__}}
    names = [name for name in dir(value) if name[0] != "_" or name == "_repr_html_"]
    members = {name: getattr(value, name) for name in names}
    return {
        "parameters": signature(value),
        "members": {n: described(m) if inspect.isroutine(m) else {} for n, m in members.items()},
    }


def commands(command, path):
    context = click.Context(command)
    parameters = {}
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for each in command.params:
        names = [f"argument {arguments.index(each)}"] if each in arguments else each.opts
        plain = isinstance(each.default, str | int | float) and each.default is not False
        for name in (*names, *each.secondary_opts):
            parameters[name] = {
                "required": each.required,
                "values": 0 if getattr(each, "is_flag", False) else each.nargs,
            }
            parameters[name] |= {"repeats": True} if each.multiple else {}
            parameters[name] |= {"default": each.default} if plain else {}
            if isinstance(each.type, click.Choice):
                parameters[name]["choices"] = {choice: {} for choice in each.type.choices}
    yield path, {"parameters": parameters}
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), f"{path} {name}")


def listing():
    definitions = msgspec.json.schema(semparse.Sentence)["$defs"]
    return {
        "names": {name: described(getattr(semparse, name)) for name in semparse.__all__},
        "commands": dict(commands(command_line, "semparse")),
        "fields": {
            name: {field: {} for field in each["properties"]} for name, each in definitions.items()
        },
    }


def breaks(released, current, path=()):
    """What has gone or changed, and each parameter that a caller must give and did not have to."""
    if not isinstance(released, dict):
        if released != current and (path[-1], current) != ("required", False):
            yield f"{' > '.join(path)}: was {released}, is {current}"
        return
    for name, value in released.items():
        if name in current:
            yield from breaks(value, current[name], (*path, name))
        else:
            yield f"{' > '.join((*path, name))}: missing"
    if path[-1:] == ("parameters",):
        for name in current.keys() - released.keys():
            if current[name]["required"]:
                yield f"{' > '.join((*path, name))}: required"


@pytest.mark.parametrize("part", ["names", "commands", "fields"])
def test_nothing_has_gone_or_changed(part):
    released = json.loads((HERE / "interface.json").read_text())
    assert list(breaks(released[part], listing()[part])) == []


def test_a_break_would_be_noticed():
    released = described(lambda text, doc="-": None)
    assert not list(breaks(released, described(lambda text, doc="-", more=1: None)))
    for changed in (
        lambda text: None,
        lambda text, doc: None,
        lambda text, doc="": None,
        lambda text, *, doc="-": None,
        lambda text, more=1, doc="-": None,
        lambda text, doc="-", *, more: None,
    ):
        assert list(breaks(released, described(changed)))


@pytest.mark.parametrize("frames", ["framenet", "none"])
def test_the_table_of_roles_begins_with_the_same_columns(cli, frames):
    released = (HERE / "columns.csv").read_text().strip().split(",")
    table = cli("annotate", HERE / "sanctions.txt", "--frames", frames, "--format", "csv").stdout
    assert table.splitlines()[0].split(",")[: len(released)] == released


if __name__ == "__main__":
    print(json.dumps(listing(), indent=1))
