"""Refusals that come with a value that works, found by calculating the design with it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import starmap
from math import floor, log10
from typing import Any, NamedTuple

from gearcad.errors import DesignError, refusal, spell
from gearcad.spec.keys import Keys

Change = Mapping[str, Any]  # None leaves a key out
Trial = Callable[[Change], bool]

_REACHES = (0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048)


class Vary(NamedTuple):
    """Look for the value of one key, on a grid, that works and is nearest to `start`."""

    path: str
    start: float
    step: float

    def search(self, works: Trial) -> Change | None:
        origin = round(self.start / self.step)

        def change(offset: int) -> Change:
            return {self.path: round((origin + offset) * self.step, 6)}

        failed = 0
        for reach in _REACHES:
            for sign in (1, -1) if reach else (1,):
                if works(change(sign * reach)):
                    while reach - failed > 1:
                        middle = (reach + failed) // 2
                        passed = works(change(sign * middle))
                        reach, failed = (middle, failed) if passed else (reach, middle)
                    return change(sign * reach)
            failed = reach
        return None


class Options(NamedTuple):
    """Take the first of these changes that works."""

    changes: Sequence[Change]

    def search(self, works: Trial) -> Change | None:
        return next(filter(works, self.changes), None)


Remedy = Vary | Options


def vary_length(keys: Keys, name: str, start: float, size: float) -> Vary:
    """Varies a length in round steps of about a hundredth of `size`."""
    return Vary(keys.own(name), start, 10.0 ** floor(log10(size / 100)))


class Unsound(Exception):
    """A design that cannot be made, and the keys whose change might cure it."""

    def __init__(self, keys: Keys, name: str, why: str, *remedies: Remedy, cause: str) -> None:
        self.path, self.value = keys.path(name), getattr(keys, name)
        self.why, self.remedies, self.cause = why, remedies, (keys.role, cause)

    def explain(self, attempt: Callable[[Change], object]) -> DesignError:
        """The refusal. `attempt` calculates the design with a change, or raises."""
        partial: list[Change] = []

        def works(change: Change) -> bool:
            try:
                attempt(change)
            except Unsound as other:
                if other.cause != self.cause:
                    partial.append(change)
                return False
            except DesignError:
                return False
            return True

        cures: list[Change] = []
        for remedy in self.remedies:
            if len(cures) < 2 and (cure := remedy.search(works)):
                cures.append(cure)
        if cures:
            advice = f"Try {_listed(cures)}."
        elif partial:
            advice = f"Try {_listed(partial[:1])}; other keys will have to change as well."
        else:
            advice = "No one key cures it: start from a standard tooth, as `gearcad new` prints."
        return refusal(self.path, self.value, self.why, advice)


def _listed(changes: Iterable[Change]) -> str:
    def entry(path: str, value: object) -> str:
        return f"no {path}" if value is None else f"{path} = {spell(value)}"

    return ", or ".join(" and ".join(starmap(entry, change.items())) for change in changes)
