"""Remembers what each file was built from, so that a run can be resumed."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gearcad.files.writing import write_error, write_files

JOURNAL = ".gearcad-journal"
FORMAT = 1


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]


class _Entry(NamedTuple):
    recipe: str  # a digest of all that the file depends on
    content: str
    size: int
    changed: int


class Journal:
    """A line for each file, added once the file is whole. A line cut short is passed over."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.entries: dict[str, _Entry] = {}
        with suppress(OSError), (folder / JOURNAL).open("rb") as file:
            for line in file:
                with suppress(ValueError, TypeError):
                    version, name, *fields = json.loads(line)
                    if version == FORMAT:
                        self.entries[name] = _Entry(*fields)

    def holds(self, name: str, recipe: str) -> bool:
        """Whether the file is there as this recipe gives it."""
        entry, path = self.entries.get(name), self.folder / name
        if entry is None or entry.recipe != recipe:
            return False
        try:
            status = path.stat()
            if (status.st_size, status.st_mtime_ns) == (entry.size, entry.changed):
                return True
            return digest(path.read_bytes()) == entry.content  # it may only have been copied
        except OSError:
            return False

    def _line(self, name: str) -> bytes:
        return json.dumps([FORMAT, name, *self.entries[name]]).encode() + b"\n"

    def tidy(self) -> None:
        """Drops the lines that later ones replaced."""
        write_files(self.folder, {JOURNAL: b"".join(map(self._line, sorted(self.entries)))})

    def record(self, files: Mapping[str, bytes], recipes: Mapping[str, str]) -> None:
        try:
            for name, data in files.items():
                changed = (self.folder / name).stat().st_mtime_ns
                self.entries[name] = _Entry(recipes[name], digest(data), len(data), changed)
            with (self.folder / JOURNAL).open("ab") as file:
                file.write(b"".join(map(self._line, files)))
        except OSError as error:
            raise write_error(self.folder / JOURNAL, error) from None
