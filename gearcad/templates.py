"""Finds the template files: the user's own copies first, then those that ship."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from gearcad.errors import DesignError

VARIABLE = "GEARCAD_TEMPLATES"

_CHOSEN: ContextVar[str] = ContextVar("templates")
_PACKAGE = Path(__file__).parent
# A wheel carries them inside the package; a checkout keeps them at its top.
SHIPPED = next(p for p in (_PACKAGE / "_templates", _PACKAGE.parent / "templates") if p.is_dir())


@contextmanager
def using(folder: Path | None) -> Iterator[None]:
    """Takes this folder for the user's own, whatever the environment says."""
    token = _CHOSEN.set(str(folder or ""))
    try:
        yield
    finally:
        _CHOSEN.reset(token)


def folders() -> list[Path]:
    own = _CHOSEN.get(os.environ.get(VARIABLE))
    if not own:
        return [SHIPPED]
    if not Path(own).is_dir():
        raise DesignError(f"{VARIABLE} is {own}, which is no folder. Correct it or unset it.")
    return [Path(own), SHIPPED]


def find(name: str) -> Path:
    return next(folder / name for folder in folders() if (folder / name).is_file())


def stems(subfolder: str) -> list[str]:
    """The names of the TOML files that a subfolder offers, such as the languages."""
    return sorted({p.stem for folder in folders() for p in (folder / subfolder).glob("*.toml")})


def own_files() -> dict[str, bytes]:
    """The user's own templates for drawings, by their path in the folder."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for folder in folders()[:-1]
        for pattern in ("*.toml", "languages/*.toml")
        for path in folder.glob(pattern)
    }
