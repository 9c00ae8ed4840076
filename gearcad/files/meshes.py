"""The mesh formats: binary STL, 3MF and GLB."""

import html
import io
import json
import struct
import zipfile
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from gearcad.calc.parts import Part
from gearcad.solids.mesh import Mesh
from gearcad.teeth.pieces import Array
from gearcad.teeth.placing import colour

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_BLOCK = 4096  # triangles; so many stay in the processor's cache
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MODEL = "http://schemas.microsoft.com/3dmanufacturing"


def stl(name: str, mesh: Mesh) -> bytes:
    # Normals are those of the corners as stored, which is what a reader checks them against.
    stored = mesh.vertices.astype(np.float32)
    # One row for each axis, since NumPy is slow along a short last axis.
    axes = np.ascontiguousarray(stored.T, float)
    header = f"gearcad, mm: {name}".encode("ascii", "replace")[:80].ljust(80)
    blocks = [header + struct.pack("<I", len(mesh.triangles))]
    for start in range(0, len(mesh.triangles), _BLOCK):
        triangles = mesh.triangles[start : start + _BLOCK]
        facets = np.zeros(len(triangles), _FACET)
        facets["corners"] = stored.take(triangles, axis=0)
        first, second, third = (axes.take(corner, axis=1) for corner in triangles.T)
        (a, b, c), (d, e, f) = second - first, third - first
        x, y, z = b * f - c * e, c * d - a * f, a * e - b * d
        length = np.maximum(np.sqrt(x * x + y * y + z * z), 1e-300)
        for axis, part in enumerate((x, y, z)):
            facets["normal"][:, axis] = part / length
        blocks.append(facets.tobytes())
    return b"".join(blocks)


def three_mf(name: str, mesh: Mesh) -> bytes:
    vertex, triangle = (
        '<vertex x="%.6f" y="%.6f" z="%.6f"/>\n',
        '<triangle v1="%d" v2="%d" v3="%d"/>\n',
    )
    vertices = vertex * len(mesh.vertices) % tuple(mesh.vertices.ravel().tolist())
    triangles = triangle * len(mesh.triangles) % tuple(mesh.triangles.ravel().tolist())
    # The core specification wants the built part in the positive octant.
    shift = " ".join(
        f"{each:.3f}" for each in np.ceil(-1000 * mesh.vertices.min(axis=0)) / 1000 + 0
    )
    members = {
        "[Content_Types].xml": (
            f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels"'
            ' ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="model"'
            ' ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
        ),
        "_rels/.rels": (
            f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="model"'
            f' Target="/3D/3dmodel.model" Type="{_MODEL}/2013/01/3dmodel"/></Relationships>'
        ),
        "3D/3dmodel.model": (
            f'<model unit="millimeter" xmlns="{_MODEL}/core/2015/02"><resources>'
            f'<object id="1" type="model" name="{html.escape(name)}"><mesh>\n'
            f"<vertices>\n{vertices}</vertices>\n<triangles>\n{triangles}</triangles>\n"
            "</mesh></object></resources><build>"
            f'<item objectid="1" transform="1 0 0 0 1 0 0 0 1 {shift}"/></build></model>'
        ),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, text in members.items():
            archive.writestr(zipfile.ZipInfo(path), _XML + text, zipfile.ZIP_DEFLATED, 3)
    return buffer.getvalue()


def glb(
    name: str, instances: Iterable[tuple[str, Part, Array]], mesh_of: Callable[[Part], Mesh]
) -> bytes:
    """The root node turns mm with Z up into glTF's metres with Y up."""
    root = {"name": name, "scale": [0.001] * 3, "rotation": [-(0.5**0.5), 0, 0, 0.5**0.5]}
    lists = ("meshes", "materials", "accessors", "bufferViews")
    scene: dict[str, Any] = {"nodes": [root]} | {each: [] for each in lists}
    data = bytearray()

    def accessor(array: Any, target: int, **fields: Any) -> int:
        view = {"buffer": 0, "byteOffset": len(data), "byteLength": array.nbytes, "target": target}
        data.extend(array.tobytes())
        scene["accessors"].append(
            {"bufferView": len(scene["bufferViews"]), "count": len(array), **fields}
        )
        scene["bufferViews"].append(view)
        return len(scene["accessors"]) - 1

    numbers: dict[Part, int] = {}
    for instance, part, matrix in instances:
        if part not in numbers:
            numbers[part], mesh = len(numbers), mesh_of(part)
            points, indices = mesh.vertices.astype("<f4"), mesh.triangles.astype("<u4").ravel()
            box = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
            primitive = {
                "attributes": {
                    "POSITION": accessor(points, 34962, componentType=5126, type="VEC3", **box)
                },
                "indices": accessor(indices, 34963, componentType=5125, type="SCALAR"),
                "material": numbers[part],
            }
            linear = [((each + 0.055) / 1.055) ** 2.4 for each in colour(part)]
            paint = {"baseColorFactor": [*linear, 1], "metallicFactor": 0.3, "roughnessFactor": 0.5}
            scene["materials"].append({"name": part.keys.role, "pbrMetallicRoughness": paint})
            scene["meshes"].append({"name": part.keys.role, "primitives": [primitive]})
        placed = {} if (matrix == np.eye(4)).all() else {"matrix": matrix.T.ravel().tolist()}
        scene["nodes"].append({"name": instance, "mesh": numbers[part], **placed})
    root["children"] = list(range(1, len(scene["nodes"])))
    scene |= {"asset": {"version": "2.0", "generator": "gearcad"}, "scene": 0}
    scene |= {"scenes": [{"nodes": [0]}], "buffers": [{"byteLength": len(data)}]}
    text = json.dumps(scene, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    header = struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(data))
    chunks = struct.pack("<I4s", len(text), b"JSON"), struct.pack("<I4s", len(data), b"BIN\0")
    return b"".join([header, chunks[0], text, chunks[1], data])
