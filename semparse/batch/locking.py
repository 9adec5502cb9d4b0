"""Keeps two runs from writing one file. A lock ends when its file is closed, or its process."""

import os
import sys
from pathlib import Path
from typing import BinaryIO


def lock(file: BinaryIO, path: Path) -> bool:
    """Whether this process has the open file to itself, or its file system has no locks."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(0)  # the lock is on the next byte, whether or not that exists
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            return True
        import fcntl

        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # The run that held the lock until this moment may have given the file its final name.
        return os.path.samestat(os.fstat(file.fileno()), path.stat())
    except (BlockingIOError, PermissionError, FileNotFoundError):
        return False
    except OSError:
        return True
