"""Writes files whole or not at all."""

import errno
import os
import shutil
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
    advice = "Choose"
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        advice = "Free some space, or choose"
    elif isinstance(error, PermissionError) and os.access(path, os.F_OK):
        advice = f"If {path.name} is open in another program, close it. Or choose"
    why = error.strerror or error
    return WriteError(f"{path}: cannot be written: {why}. {advice} another place with -o.")


def _keep(file: Path, spare: Path) -> None:
    try:
        os.link(file, spare)
    except OSError:  # not every file system has links
        shutil.copy2(file, spare)


def write_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """All or none: a failure leaves earlier files as they were."""

    def hidden() -> Path:
        return folder / UNFINISHED.replace("*", os.urandom(6).hex())

    staged: dict[Path, Path] = {}
    earlier: dict[Path, Path] = {}
    placed: list[Path] = []
    target = folder
    try:
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            target = folder / name
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            staged[target] = hidden()
            staged[target].write_bytes(data)
        # Windows does not replace a file that is open, and tells only when it is tried.
        for target in filter(Path.is_file, list(staged)[:-1]):
            earlier[target] = hidden()
            _keep(target, earlier[target])
        for target, new in staged.items():
            new.replace(target)
            placed.append(target)
    except BaseException as error:
        for each in placed:
            with suppress(OSError):
                earlier[each].replace(each) if each in earlier else each.unlink()
        if isinstance(error, OSError):
            raise write_error(target, error) from None
        raise
    finally:
        for spare in (*earlier.values(), *(staged[each] for each in staged if each not in placed)):
            with suppress(OSError):
                spare.unlink()
    return placed
