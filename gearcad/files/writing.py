"""Writes files whole or not at all."""

import errno
import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from gearcad.errors import DesignError

UNFINISHED = ".gearcad-*.part"


class WriteError(DesignError, OSError):
    """The output cannot be written."""

    def __init__(self, message: str, key: str | None = "output") -> None:
        super().__init__(message, key)


def write_error(path: Path, error: OSError) -> WriteError:
    full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    advice = "Free some space, or choose" if full else "Choose"
    why = error.strerror or error
    return WriteError(f"{path}: cannot be written: {why}. {advice} another place with -o.")


def write_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """All are written under hidden names first, so a failure leaves earlier files as they were."""
    staged: dict[Path, Path] = {}
    target = folder
    try:
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            target = folder / name
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            staged[target] = folder / UNFINISHED.replace("*", secrets.token_hex(6))
            staged[target].write_bytes(data)
        for target, hidden in staged.items():
            hidden.replace(target)
    except BaseException as error:
        for hidden in staged.values():
            with suppress(OSError):
                hidden.unlink()
        if isinstance(error, OSError):
            raise write_error(target, error) from None
        raise
    return list(staged)
