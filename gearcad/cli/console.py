"""Results go to standard output; warnings, errors and progress to standard error."""

import io
import sys


def prepare() -> None:
    """A letter that the console lacks must not end the command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def has_greek() -> bool:
    return (sys.stdout.encoding or "").lower().startswith("utf")


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def error(message: str) -> None:
    tell(f"error: {message}")
