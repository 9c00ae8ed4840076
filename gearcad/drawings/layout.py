"""Chooses the sheet and the scale, and puts the views where nothing overlaps."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple, Protocol

from gearcad.drawings.annotation import View
from gearcad.drawings.canvas import Box, Canvas
from gearcad.drawings.frame import Frame, standard_frame, title_fields
from gearcad.drawings.packing import Placed, arrange, projected
from gearcad.drawings.subject import Subject
from gearcad.errors import refusal, try_value
from gearcad.spec.values import Scale

USUAL_SHEETS = {False: ("A4", "A3", "A2", "A1"), True: ("ANSI-A", "ANSI-B", "ANSI-C", "ANSI-D")}
GOOD_FILL, AMPLE = 0.55, 1.5
MARGIN = 50 + 30j  # the least that dimensions add to the views


class Content(Protocol):
    """What goes on a sheet."""

    subject: Subject
    extent: complex  # of the main views at 1:1, without their dimensions
    scale: str | None  # as given

    def views(self, scale: str) -> list[View]:
        """Side by side on one axis, in first-angle projection."""

    def table(self, text_height: float) -> Canvas: ...

    def small_views(self, scale: str, text_height: float) -> Iterator[tuple[list[Canvas], bool]]:
        """The choices, the best first; each with whether it reads well."""

    def legibility(self, scale: str) -> float:
        """From 1 on the main views read well."""


class Sheet(NamedTuple):
    frame: Frame
    scale: str
    placed: Placed
    fill: float  # of the room for the main views, in its tighter direction
    legibility: float


def _table_corner(frame: Frame, table: Box) -> complex | None:
    """Its top right: above the title block, or else at the left, beside a tall one."""
    area, title = frame.area, frame.title_block
    if area.top - table.height >= title.top:
        return complex(area.right, area.top)
    beside = (
        frame.entities and table.height <= area.height and area.left + table.width <= title.left
    )
    return complex(area.left + table.width, area.top) if beside else None


def _rooms(frame: Frame, table: Box, corner: complex) -> list[tuple[Box, list[Box]]]:
    """Each free rectangle for the main views, with those that it leaves for the small ones."""
    area, title = frame.area, frame.title_block
    left, bottom = corner.real + table.left, corner.imag + table.bottom
    if corner.real < area.right:
        between = area._replace(left=corner.real, right=title.left)
        above = area._replace(left=corner.real, bottom=title.top)
        rooms = [
            (above, [between._replace(top=title.top)]),
            (between, [above._replace(left=title.left)]),
        ]
    else:
        under_table = Box(left, title.top, area.right, bottom)
        by_title = Box(area.left, area.bottom, title.left, title.top)
        by_table = Box(area.left, bottom, left, area.top)
        rooms = [
            (area._replace(right=left, bottom=title.top), [under_table, by_title]),
            (area._replace(right=min(left, title.left)), [under_table]),
            (area._replace(bottom=title.top, top=bottom), [by_table, by_title]),
        ]
    return [(main.inset(4), [each.inset(4) for each in small]) for main, small in rooms]


class _Planner:
    def __init__(self, content: Content) -> None:
        self.content, self.views, self.table = content, cache(self._views), cache(content.table)

    def _views(self, scale: str) -> list[View] | None:
        views = self.content.views(scale)
        third = self.content.subject.part.keys.projection == "third"
        return views[:: -1 if third else 1] if all(view.settle() for view in views) else None

    def _attempt(self, frame: Frame, scale: str, text_height: float) -> Sheet | None:
        table, least = self.table(text_height), self.content.extent * Scale.factor(scale)
        if (corner := _table_corner(frame, table.box)) is None:
            return None
        rooms = [
            (room, others)
            for room, others in _rooms(frame, table.box, corner)
            if room.width > least.real + MARGIN.real and room.height > least.imag + MARGIN.imag
        ]
        views = self.views(scale) if rooms else None
        main = projected(views) if views else None
        if not (views and main and any(main.fits(room) for room, _ in rooms)):
            return None
        for small, legible in self.content.small_views(scale, text_height):
            for room, others in rooms:
                if placed := arrange(views, small, room, others):
                    fill = max(main.width / room.width, main.height / room.height)
                    legibility = self.content.legibility(scale) * legible
                    return Sheet(frame, scale, [*placed, (table, corner)], fill, legibility)
        return None

    def on(self, frame: Frame, scale: str | None, least: float) -> Sheet | None:
        """At the given scale, or else the largest that fits and has the `least` legibility."""
        heights = (2.5, 1.8) if frame.paper.width * frame.paper.height > 100_000 else (1.8,)
        size = max(self.content.extent.real, self.content.extent.imag)
        scales = [scale] if scale else [s for s in Scale.ALL if Scale.factor(s) * size > 1]
        for text_height in heights:
            for each in (s for s in scales if self.content.legibility(s) >= least):
                sheet = self._attempt(frame, each, text_height)
                if sheet and sheet.legibility >= least:
                    return sheet
        return None

    def best(self, frames: Sequence[Frame], scale: str | None) -> Sheet | None:
        """An office prints the first two sizes. The smaller must be ample and well filled."""
        if len(frames) > 1 and not scale:
            small = self.on(frames[0], None, AMPLE)
            if small and small.fill >= GOOD_FILL:
                return small
            if sheet := next(filter(None, (self.on(frame, None, 1) for frame in frames[1:])), None):
                return sheet
            frames = frames[::-1]
        return next(filter(None, (self.on(frame, scale, 0) for frame in frames)), None)


def lay_out(content: Content, own_frame: Frame | None) -> Sheet:
    subject, planner = content.subject, _Planner(content)
    keys = subject.part.keys
    if own_frame and keys.sheet not in (None, own_frame.name):
        raise refusal(
            keys.path("sheet"), keys.sheet, "the template is of another size", "Leave it out."
        )
    usual = [standard_frame(name, subject) for name in USUAL_SHEETS[subject.language.inch]]
    frames = (
        [own_frame] if own_frame else [standard_frame(keys.sheet, subject)] if keys.sheet else usual
    )
    sheet = planner.best(frames, content.scale)
    if sheet is None and content.scale and (sheet := planner.best(frames, None)):
        advice = try_value(keys.own("scale"), sheet.scale)
        why = f"the views do not fit on {frames[-1].name or 'the frame'}"
        raise refusal(keys.path("scale"), content.scale, why, advice)
    if sheet is None:
        roomy = planner.best(usual, None) or planner.best([standard_frame("A0", subject)], None)
        name, why = roomy and roomy.frame.name, "has no room for the views and the table"
        if not name:
            advice = "Nor has A0. Try fewer notes, or formats without a drawing."
        elif own_frame:
            advice = f"Try a frame of size {name}."
        else:
            advice = try_value(keys.own("sheet"), name)
        path, value = ("template", None) if own_frame else (keys.path("sheet"), keys.sheet)
        raise refusal(path, value, why, advice)
    fields = title_fields(subject, sheet.frame.name, sheet.scale)
    return sheet._replace(placed=[(sheet.frame.draw(fields), 0j), *sheet.placed])
