"""Advice that was tried: a change of keys is offered only if the design calculates with it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import floor, log10
from typing import Any, NamedTuple

from gearcad.errors import DesignError, refusal, spell

Change = Mapping[str, Any]  # by path; None leaves a key out
Trial = Callable[[Change], bool]
Cause = tuple[str, ...]  # tells a fault from the others, whatever its figures

_REACHES = (0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048)
MOST_TRIALS = 300
MOST_STEPS = 3  # of a cure whose first change uncovers another refusal


class Vary(NamedTuple):
    """The value of one key, on a grid, that works and is nearest to `start`."""

    path: str
    start: float
    step: float
    near: float = float("inf")  # further from the start it would be another gear
    signs: tuple[int, ...] = (1, -1)

    def search(self, works: Trial) -> Change | None:
        origin = round(self.start / self.step)

        def change(offset: int) -> Change:
            return {self.path: round((origin + offset) * self.step, 6)}

        failed = 0
        for reach in _REACHES:
            if failed * self.step >= self.near:
                break
            for sign in self.signs if reach else (1,):
                if works(change(sign * reach)):
                    while reach - failed > 1:
                        middle = (reach + failed) // 2
                        passed = works(change(sign * middle))
                        reach, failed = (middle, failed) if passed else (reach, middle)
                    return change(sign * reach)
            failed = reach
        return None


class Options(NamedTuple):
    """The first of these changes that works."""

    changes: Sequence[Change]

    def search(self, works: Trial) -> Change | None:
        return next(filter(works, self.changes), None)


Remedy = Vary | Options


def one_of(*changes: Change) -> Options:
    return Options(changes)


def round_step(size: float) -> float:
    """A round step of about a hundredth of a size.

    >>> round_step(35)
    0.1
    """
    return float(10.0 ** floor(log10(size / 100)))


class Note(NamedTuple):
    """A finding or a remark, before its remedies are tried."""

    code: str
    gear: str | None
    text: str
    remedies: Sequence[Remedy] = ()
    remark: bool = False
    grave: bool = False  # advice on another finding should not lead to this one

    @property
    def cause(self) -> Cause:
        return self.code, self.gear or ""


class Unsound(Exception):
    """A design that is refused, and the changes that might cure it, the most faithful first.

    A fault that stands `alone` lies in one typed or missing value, whatever the others are.
    `milder` is the finding that a cure which only just works would get.
    """

    def __init__(
        self,
        path: str,
        value: object,
        why: str,
        *remedies: Remedy,
        cause: Cause = (),
        alone: bool = False,
        milder: Cause = (),
    ) -> None:
        self.path, self.value, self.why, self.remedies = path, value, why, remedies
        self.cause, self.alone, self.milder = cause or (path, why), alone, milder


Attempt = Callable[[Change], Iterable[Note]]  # calculates the design with a change, or raises


class _Search:
    def __init__(
        self, attempt: Attempt, harms: Callable[[Note], bool], trials: int = MOST_TRIALS
    ) -> None:
        self.attempt, self.harms, self.trials = attempt, harms, trials
        self.tried: dict[str, list[Note] | Unsound | None] = {}
        self.blocked: list[tuple[Change, Unsound]] = []

    def outcome(self, change: Change) -> list[Note] | Unsound | None:
        name = repr(change)
        if name not in self.tried and len(self.tried) < self.trials:
            try:
                self.tried[name] = list(self.attempt(change))
            except Unsound as other:
                self.tried[name] = other
            except DesignError:
                self.tried[name] = None
        return self.tried.get(name)

    def cure(self, remedy: Remedy, gone: set[Cause], base: Change, harmless: bool) -> Change | None:
        """`base` with a change by which the design builds, and has none of the causes `gone`."""
        obstacles: list[tuple[Change, Note | Unsound] | None] = []

        def works(change: Change) -> bool:
            whole = {**base, **change}
            outcome = self.outcome(whole) if base.keys().isdisjoint(change) else None
            faults = [outcome] if isinstance(outcome, Unsound) else outcome or []
            if outcome is None or any(fault.cause in gone for fault in faults):
                obstacles.append(None)
                return False
            if isinstance(outcome, Unsound):
                obstacles.append(None if outcome.alone else (whole, outcome))
                self.blocked += [(whole, outcome)] * (not outcome.alone)
                return outcome.alone and outcome.path not in whole
            harm = next(filter(self.harms, outcome), None) if harmless else None
            obstacles.append(harm and (whole, harm))
            return harm is None

        if found := remedy.search(works):
            return {**base, **found}
        # The remedy's own best guess may be right, and only uncover the next fault.
        return self.follow(*obstacles[0], gone, harmless) if obstacles and obstacles[0] else None

    def follow(
        self, change: Change, fault: Note | Unsound, gone: set[Cause], harmless: bool
    ) -> Change | None:
        remedies = fault.remedies if len(gone) < MOST_STEPS else ()
        cures = (self.cure(each, gone | {fault.cause}, change, harmless) for each in remedies)
        return next(filter(None, cures), None)

    def builds(self, change: Change) -> bool:
        return isinstance(self.outcome(change), list)

    def pare(self, spare: Sequence[str], base: Change) -> Change | None:
        """Leaves all these keys out, and takes back as many as the design bears, first to last."""
        change: Change = {**base, **dict.fromkeys(spare)}
        if isinstance(fault := self.outcome(change), Unsound) and not fault.alone:
            change = self.follow(change, fault, set(), False) or change
        if not self.builds(change):
            return None
        for count in (1, 2, 3, 1):  # keys that need each other stand side by side
            out = [path for path in spare if path in change]
            for back in (out[i : i + count] for i in range(len(out))):
                less: Change = {path: value for path, value in change.items() if path not in back}
                if less and self.builds(less):
                    change = less
        return change


def _first_two(cures: Iterable[Change | None]) -> list[Change]:
    found: list[Change] = []
    for cure in cures:
        found += [cure] if cure and cure not in found else []
        if len(found) == 2:
            break
    return found


def _cures(unsound: Unsound, attempt: Attempt, spare: Sequence[str]) -> list[Change]:
    search, gone = _Search(attempt, lambda note: note.cause == unsound.milder), {unsound.cause}
    # A search goes on past the milder fault; a value that was named stands as it is.
    cures = _first_two(
        search.cure(remedy, gone, {}, isinstance(remedy, Vary))
        or search.cure(remedy, gone, {}, False)
        for remedy in unsound.remedies
    )
    if cures and isinstance(bad := search.outcome(cures[0]), Unsound) and bad.why == unsound.why:
        whole = bad.value is not None and search.follow(cures[0], bad, gone, False)
        cures = [whole] if whole else cures  # two values with one slip are mended together
    if not cures and search.blocked:
        cures = _first_two([search.follow(*search.blocked[0], gone, False)])
    if not cures and (search.blocked or not unsound.alone):  # no near value cures all its faults
        mended = search.blocked[0][0] if unsound.alone else {}
        blamed_last = sorted(spare, key=lambda path: path == unsound.path)
        cures = _first_two([_Search(attempt, search.harms).pare(blamed_last, mended)])
    return cures


def explain_refusal(
    unsound: Unsound, attempt: Attempt, thorough: Attempt, spare: Sequence[str]
) -> DesignError:
    """`spare` are the given keys without which it is still that gear, the dearest first.

    A `thorough` attempt is slow, so it leads the search only if it rejects a cure.
    """
    cures = _cures(unsound, attempt, spare)
    quick, slow = (_Search(each, lambda _: False) for each in (attempt, thorough))
    if any(quick.builds(cure) and not slow.builds(cure) for cure in cures):
        cures = _cures(unsound, thorough, spare)
    return refusal(unsound.path, unsound.value, unsound.why, _offer(cures))


def explain_note(note: Note, others: Iterable[Note], attempt: Attempt) -> str:
    known = {other.cause for other in others}

    def same_teeth(change: Change) -> Iterable[Note]:
        if any(path.rpartition(".")[2] == "teeth" for path in change):
            raise DesignError("The design builds, so other teeth would be another gear.")
        return attempt(change)

    search = _Search(same_teeth, lambda new: new.grave and new.cause not in known, MOST_TRIALS // 3)
    for harmless in (True, False):
        if cures := _first_two(search.cure(r, {note.cause}, {}, harmless) for r in note.remedies):
            return f"{note.text} {_offer(cures)}"
    return note.text


def listed(change: Change) -> str:
    entries = (f"no {k}" if v is None else f"{k} = {spell(v)}" for k, v in change.items())
    return " and ".join(entries)


def _offer(changes: Sequence[Change]) -> str:
    """
    >>> _offer([{"bore": 3, "keyway": None}, {"teeth": 20}])
    'Try bore = 3 and no keyway, or teeth = 20.'
    >>> _offer([{"hand": None}, {"helix_angle": 15}])
    'Leave hand out, or try helix_angle = 15.'
    """
    if not changes:
        return ""
    if all(value is None for value in changes[0].values()):
        others = "".join(f", or try {listed(change)}" for change in changes[1:])
        return f"Leave {' and '.join(changes[0])} out{others}."
    return f"Try {', or '.join(map(listed, changes))}."
