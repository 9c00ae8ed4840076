"""Makes the generated pages and all pictures again: python -m docs.make"""

import io
import json
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

import gearcad
from gearcad.calc.results import Design
from gearcad.drawings.workshop import workshop_drawing
from gearcad.figures import gear, mesh, rating, results, spline
from gearcad.figures.captions import captions
from gearcad.files.pictures import picture, plot_bytes
from gearcad.files.portrait import portrait
from gearcad.files.sheets import sheet_bytes
from gearcad.identifying.keys import IDENTIFY_KEYS
from gearcad.searching.keys import OWN_KEYS
from gearcad.searching.plot import trade
from gearcad.spec.keys import KEYS
from gearcad.spec.reference import json_schema, markdown_table
from gearcad.spec.sizing_keys import SIZING_KEYS

DOCS = Path(__file__).parent
MARK = "<!-- docs/make.py writes the rest of this page. -->"
SHEETS = {
    "spur": "spur",
    "helical": "reducer-pinion",
    "herringbone": "herringbone-wheel",
    "internal": "internal-wheel",
    "rack": "rack-wheel",
    "bevel": "bevel-wheel",
    "shaft": "pinion-shaft",
    "web": "webbed-wheel",
    "worm": "worm-wheel",
    "spiral": "spiral-bevel-pinion",
    "spline": "splined-gear",
    "stepped": "stepped",
}
ASSEMBLIES = {"assembly": "planetary", "crossed": "crossed"}
STRIPS = {
    "solids": ("reducer", "planetary", "spiral-bevel", "worm"),
    "bodies": ("pinion-shaft", "webbed-wheel", "motor-pinion"),
}
RESULTS = {
    "A gear": gear.Gear,
    "A gear's `flank_tolerances`": gear.FlankTolerances,
    "A gear's `spline`": spline.Spline,
    "A mesh": mesh.Mesh,
    "A mesh's `rating`": rating.Rating,
    "`ratios` of a planetary set": results.PlanetaryRatios,
    "`sizing`": results.Sizing,
}


def _result_table(title: str, result: type) -> str:
    rows = [f"| `{n}` | {c.symbol} | {c.unit} | {c.label} |" for n, c in captions(result)]
    head = [f"## {title}", "", "| name | symbol | unit | meaning |", "|---|---|---|---|"]
    return "\n".join(head + rows)


def generated_pages() -> dict[Path, str]:
    keys = [
        "## Keys of a design",
        markdown_table(KEYS),
        "## Keys of `size`",
        markdown_table(SIZING_KEYS),
        "## Keys of `search`",
        "Those of `size` but `priority` and `drive`, and these. It needs `speed` and `life`.",
        markdown_table(OWN_KEYS),
        "## Keys of `identify`",
        markdown_table(IDENTIFY_KEYS),
    ]
    tails = {"keys.md": keys, "results.md": [_result_table(*each) for each in RESULTS.items()]}
    pages = {DOCS / "design.schema.json": json.dumps(json_schema(), indent=1) + "\n"}
    for name, parts in tails.items():
        head = (DOCS / name).read_text(encoding="utf-8").partition(MARK)[0]
        pages[DOCS / name] = "\n\n".join([head + MARK, *parts]) + "\n"
    return pages


def _sample(name: str) -> Design:
    return gearcad.load(DOCS.parent / "samples" / f"{name}.toml")


def _save(name: str, image: Image.Image, colours: int) -> None:
    image.convert("RGB").quantize(colours).save(DOCS / "pictures" / f"{name}.png", optimize=True)


def make_pictures() -> None:
    for stem, names in STRIPS.items():
        strip = Image.new("RGB", (420 * len(names), 320), "white")
        for place, name in enumerate(names):
            strip.paste(Image.open(io.BytesIO(portrait(_sample(name), 420, 320))), (420 * place, 0))
        _save(stem, strip, 256)
    for stem, name in (("plot", "reducer"), ("bevel-forms", "bevel")):
        _save(stem, Image.open(io.BytesIO(plot_bytes(_sample(name), Path("a.png")))), 128)
    boxes = gearcad.search(torque=200, speed=1450, ratio=4.5, life=20_000, material="16MnCr5")
    _save("search", Image.open(io.BytesIO(picture(partial(trade, boxes), "png"))), 64)
    with TemporaryDirectory() as folder:
        for kind, stem in SHEETS.items():
            sample = (
                stem
                if (DOCS.parent / "samples" / f"{stem}.toml").exists()
                else stem.rpartition("-")[0]
            )
            gearcad.export(_sample(sample), folder, ["png"])
            _save(f"drawing-{kind}", Image.open(Path(folder, f"{stem}.png")), 16)
    for kind, name in ASSEMBLIES.items():
        sheet = sheet_bytes(workshop_drawing(_sample(name), None), "png")
        _save(f"drawing-{kind}", Image.open(io.BytesIO(sheet)), 16)


def picture_of_the_page() -> None:
    from tests.support.browsing import browser, pick, serving, shown

    with serving() as (_, url), browser() as chromium:
        page = chromium.new_page(viewport={"width": 1280, "height": 760})
        page.goto(url)
        pick(page, "kind", "planetary")
        shown(page, "planetary")
        page.wait_for_timeout(1000)
        _save("page", Image.open(io.BytesIO(page.screenshot())), 256)


if __name__ == "__main__":
    for path, text in generated_pages().items():
        path.write_text(text, encoding="utf-8")
    make_pictures()
    picture_of_the_page()
