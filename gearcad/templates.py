"""Finds the template files: the user's own copies first, then those that ship."""

import os
from pathlib import Path

from gearcad.errors import DesignError

VARIABLE = "GEARCAD_TEMPLATES"

_PACKAGE = Path(__file__).parent
# A wheel carries them inside the package; a checkout keeps them at its top.
SHIPPED = next(p for p in (_PACKAGE / "_templates", _PACKAGE.parent / "templates") if p.is_dir())


def folders() -> list[Path]:
    own = os.environ.get(VARIABLE)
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
