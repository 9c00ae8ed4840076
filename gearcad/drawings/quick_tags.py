"""The tags of plain lines, polylines and texts, as ezdxf writes them but several times as fast.

These make up most of a sheet, and ezdxf looks at some thirty attributes for each.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ezdxf.document import Drawing


def _point(code: int, point: Any) -> str:
    return f" {code}\n{point.x}\n {code + 10}\n{point.y}\n {code + 20}\n{point.z}\n"


def _line(entity: Any, dxf: dict[str, Any]) -> str:
    return f"100\nAcDbLine\n{_point(10, dxf['start'])}{_point(11, dxf['end'])}"


def _polyline(entity: Any, dxf: dict[str, Any]) -> str:
    corners = (
        f" 10\n{x}\n 20\n{y}\n" + (f" 42\n{bulge}\n" if bulge else "")
        for x, y, _, _, bulge in entity.lwpoints.values.tolist()
    )
    return f"100\nAcDbPolyline\n 90\n{len(entity)}\n 70\n{dxf.get('flags', 0)}\n{''.join(corners)}"


def _text(entity: Any, dxf: dict[str, Any]) -> str:
    turn = f" 50\n{dxf['rotation']}\n" if dxf.get("rotation") else ""
    align = f" 72\n{dxf['halign']}\n{_point(11, dxf['align_point'])}" if "halign" in dxf else ""
    words = f" 40\n{dxf['height']}\n  1\n{dxf['text']}\n{turn}  7\n{dxf['style']}\n"
    return f"100\nAcDbText\n{_point(10, dxf['insert'])}{words}{align}100\nAcDbText\n"


_WRITERS = {"LINE": _line, "LWPOLYLINE": _polyline, "TEXT": _text}


def _export(entity: Any) -> Any:
    def export_dxf(writer: Any) -> None:
        kind, dxf = entity.dxftype(), vars(entity.dxf)
        head = f"  0\n{kind}\n  5\n{dxf['handle']}\n330\n{dxf['owner']}\n100\nAcDbEntity\n"
        writer.write_str(f"{head}  8\n{dxf['layer']}\n{_WRITERS[kind](entity, dxf)}")

    return export_dxf


@contextmanager
def written_quickly(document: Drawing, skip: int) -> Iterator[None]:
    """Only for a document as gearcad drew it, past the `skip` entities of a company's frame."""
    own: list[Any] = [e for e in list(document.modelspace())[skip:] if e.dxftype() in _WRITERS]
    for entity in own:
        entity.export_dxf = _export(entity)
    try:
        yield
    finally:
        for entity in own:
            del entity.export_dxf
