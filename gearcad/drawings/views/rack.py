"""A rack: its side at z = 0, and its cross-section."""

import numpy as np

from gearcad.drawings.annotation import THIN, Lanes, View
from gearcad.drawings.canvas import Box, Hatch, Stroke
from gearcad.drawings.subject import Subject
from gearcad.drawings.views.details import mark_detail
from gearcad.drawings.views.face import FINE
from gearcad.teeth.outlines import tooth_loop

SMALLEST_PITCH = 1.5  # mm on paper; finer teeth would print as a smear


class RackSide(View):
    def __init__(self, subject: Subject, scale: float) -> None:
        super().__init__(scale, subject.language)
        part, gear = subject.part, subject.gear
        pitch, length = scale * gear.transverse_pitch, scale * (gear.length or 0)
        back, root, tip = (scale * each for each in (-part.body.rim, part.cut.root, part.tip))
        if pitch >= SMALLEST_PITCH:
            loop = tooth_loop(part)
            points = loop.polygon(loop.divide(FINE / scale)) @ np.array([scale, scale * 1j, 0])
            self.add(Stroke(list(points), "OUTLINE", closed=True))
        else:
            self.add(Stroke(Box(0, back, length, tip).corners, "OUTLINE", closed=True))
            self.line(1j * root, length + 1j * root, THIN)
        self.line(-3, length + 3, "CENTRE")
        self.dimension((1j * back, length + 1j * back), Lanes(1j * back, -1j).take(), 1)
        self.dimension((1j * back, 0), Lanes(0, -1).take(), 1j)
        mark_detail(self, pitch * (min(gear.teeth // 2, 2) + 0.5), tip - root, 1j)


class RackSection(View):
    def __init__(self, subject: Subject, scale: float) -> None:
        super().__init__(scale, subject.language)
        part, gear, width = subject.part, subject.gear, scale * subject.gear.face_width
        back, root, tip = (scale * each for each in (-part.body.rim, part.cut.root, part.tip))
        bar, tooth = Box(0, back, width, root).corners, Box(0, root, width, tip).corners
        self.add(Hatch(bar), Stroke(bar, "OUTLINE", closed=True))
        self.add(Stroke([*tooth[1:], tooth[0]], "OUTLINE"))
        self.line(-2.5, width + 2.5, "CENTRE")
        right = Lanes(width, 1)
        self.dimension((bar[1], bar[2]), right.take(), 1j)
        self.dimension((bar[1], tooth[2]), right.take(), 1j, subject.tip_pattern("<>"))
        self.dimension((bar[0], bar[1]), Lanes(1j * (back - 8), -1j).take(), 1)
        # The back is the datum. Its triangle stands on an extension line, clear of the dimensions.
        self.line(bar[0], bar[0] - 12, THIN)
        self.datum(bar[0] - 9, -1j)
        self.tolerance(width / 2 + 1j * tip, 1j, "parallel", gear.radial_runout)
        self.tolerance(1j * (back + root) / 2, -1, "square", gear.axial_runout)
