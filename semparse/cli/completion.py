"""What the shell offers for a value whose type does not tell."""

from collections.abc import Callable

import click
from click.shell_completion import CompletionItem


def files(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
    """File names, for a path that stays a string so that it is reported as it was written."""
    return [CompletionItem(typed, type="file")]


def among(*names: str) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """The next of some names, in a list between commas."""

    def complete(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
        *earlier, last = typed.split(",")
        fresh = [name for name in names if name.startswith(last) and name not in earlier]
        return [",".join([*earlier, name]) for name in fresh]

    return complete


def inventories(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    """The next inventory of frames, among those of the --language that has been typed."""
    from semparse.frames.listing import inventories_of
    from semparse.language import language_named

    names = inventories_of(language_named(ctx.params.get("language"))).names
    return among(*names, "none")(ctx, parameter, typed)
