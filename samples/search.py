"""Finds the smoothest stage for a given housing, and mounts it on a plate of our own."""

from itertools import product
from pathlib import Path

import cadquery as cq

import gearcad

RATIO, DISTANCE, WIDTH, SHAFT = 3.2, 80.0, 24.0, 12.0


def candidates():
    for module, teeth, helix in product([1.25, 1.5, 2], range(15, 35), [10, 15, 20]):
        try:
            design = gearcad.calculate(
                module=module,
                helix_angle=helix,
                centre_distance=DISTANCE,
                face_width=WIDTH,
                bore=SHAFT,
                pinion={"teeth": teeth},
                wheel={"teeth": round(teeth * RATIO)},
            )
        except gearcad.DesignError:
            continue  # these teeth do not fit the centre distance
        if not design.findings and 0 <= design.meshes[0].profile_shift_sum <= 0.8:
            yield design


best = max(candidates(), key=lambda design: design.meshes[0].total_contact_ratio)
pinion, wheel = best.gears
print(f"m {pinion.module:g}, z {pinion.teeth}/{wheel.teeth}, helix angle {pinion.helix_angle:g}")

plate = cq.Workplane(origin=(DISTANCE / 2, 0, -10)).slot2D(DISTANCE + 40, 40).extrude(8)
pins = cq.Workplane(origin=(0, 0, -2)).pushPoints([(0, 0), (DISTANCE, 0)])
model = cq.Assembly(name="stage")
model.add(plate.union(pins.circle(SHAFT / 2).extrude(WIDTH + 6)), name="plate")
model.add(gearcad.assembly(best), name="gears")
Path("out").mkdir(exist_ok=True)
model.export("out/stage.step")
