"""Working files that no more people can read than can read the files that they stand for."""

import os
import stat
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

_ANYONE = 0o666
_OWNER = 0o600


def as_private_as(models: Sequence[Path]) -> Callable[[str | Path, int], int]:
    """An opener for `open`. If none of the models exists, the file is made like any other."""

    def opener(path: str | Path, flags: int) -> int:
        descriptor = os.open(path, flags, _OWNER if _statuses(models) else _ANYONE)
        restrict(descriptor, models, _OWNER)
        return descriptor

    return opener


def restrict(descriptor: int, models: Sequence[Path], besides: int = 0) -> None:
    """Give an open file the first model's group, and the permissions that all the models share."""
    statuses = _statuses(models)
    if sys.platform != "win32" and statuses:  # on Windows a file has its folder's permissions
        with suppress(OSError):
            os.fchown(descriptor, -1, statuses[0].st_gid)
        mode, group = stat.S_IMODE(statuses[0].st_mode), os.fstat(descriptor).st_gid
        for status in statuses:
            mode &= status.st_mode
            if status.st_gid != group:  # its members are mere others to this model
                mode &= ~stat.S_IRWXG | (status.st_mode & stat.S_IRWXO) << 3
        with suppress(OSError):  # not every file system has permissions
            os.fchmod(descriptor, mode | besides)


def _statuses(paths: Sequence[Path]) -> list[os.stat_result]:
    found = []
    for path in paths:
        with suppress(OSError):
            found.append(path.stat())
    return found
