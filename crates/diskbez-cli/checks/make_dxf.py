"""DXF samples, written by ezdxf so that they do not share our reading of the format."""

from pathlib import Path
from typing import Any

import ezdxf

ZIGZAG = [(0, 0), (10, 25), (20, -15), (35, 30), (45, -10), (60, 20), (70, 0), (55, -30)]
MIRRORED = {"extrusion": (0, 0, -1)}


def write_all(folder: Path) -> list[Path]:
    makers = {"curves": curves, "blocks": blocks, "colours": colours}
    for name, make in makers.items():
        document = ezdxf.new("R2018", units=4)
        make(document)
        document.saveas(folder / f"{name}.dxf")
        if name == "blocks":
            document.saveas(folder / "binary.dxf", fmt="bin")
    document = old()
    document.saveas(folder / "r12.dxf")
    document.saveas(folder / "r12-binary.dxf", fmt="bin")
    return sorted(folder.glob("*.dxf"))


def curves(document: Any) -> None:
    space = document.modelspace()
    space.add_open_spline(ZIGZAG, degree=5)
    space.add_rational_spline([(y, x) for x, y in ZIGZAG], [1, 3, 0.5, 2, 1, 4, 1, 2], degree=4)
    space.add_spline().set_closed([(x - 80, y, 0) for x, y in ZIGZAG], degree=5)
    space.add_spline().set_uniform([(x, y - 70, 3) for x, y in ZIGZAG], degree=4)
    space.add_spline([(x, y + 90) for x, y in ZIGZAG])
    tangents = {"start_tangent": (0, -1), "end_tangent": (0.6, 0.8)}
    space.add_spline([(x - 80, y + 90) for x, y in ZIGZAG], dxfattribs=tangents)
    space.add_spline([(0, 0, 0), (5, 5, 5), (10, 0, 9)])
    for attributes in ({}, MIRRORED):
        space.add_arc((100, 10, 2), 15, 300, 200, dxfattribs=attributes)
        space.add_circle((120, 60), 9, dxfattribs=attributes)
        space.add_ellipse((100, -50), (20, 10), 0.4, 5.5, 2.0, dxfattribs=attributes)
        corners = [(90, 90, 0.5), (120, 95, 0), (130, 120, -2.5), (100, 125, 1)]
        space.add_lwpolyline(corners, "xyb", close=True, dxfattribs=attributes)
        space.add_line((90, -80), (130, -90), dxfattribs=attributes)
    space.add_circle((0, 0), 5, dxfattribs={"extrusion": (0, 1, 1)})
    space.add_text("not a curve")


def blocks(document: Any) -> None:
    document.layers.add("Cut", color=1)
    document.layers.add("Größe 切", color=3).rgb = (10, 120, 200)
    document.layers.add("Off", color=4).off()
    document.layers.add("Frozen", color=5).freeze()
    leaf = document.blocks.new("leaf", base_point=(3, 2))
    leaf.add_arc((5, 5), 4, 20, 250)
    leaf.add_lwpolyline([(0, 0, 0.6), (8, 1, 0), (9, 9, 0)], "xyb", dxfattribs={"color": 0})
    leaf.add_spline([(0, 0), (2, 6), (7, 3), (9, 12)], dxfattribs={"layer": "Cut"})
    leaf.add_circle((-4, 3), 1, dxfattribs=MIRRORED)
    branch = document.blocks.new("branch", base_point=(-1, 4))
    branch.add_blockref("leaf", (10, 0), {"rotation": 30, "xscale": 2, "color": 0})
    branch.add_blockref("LEAF", (10, 20), {"yscale": -1, "color": 30, **MIRRORED})
    space = document.modelspace()
    space.add_blockref("branch", (0, 0), {"rotation": -50, "yscale": 1.7, "layer": "Größe 切"})
    space.add_blockref("branch", (80, 0), {"xscale": -1, "color": 6})
    grid = space.add_blockref("leaf", (0, 60), {"rotation": 15, "xscale": 0.5, **MIRRORED})
    grid.grid(size=(2, 3), spacing=(20, 15))
    space.add_blockref("leaf", (60, 60), {"layer": "Off"})
    space.add_blockref("leaf", (90, 60), {"layer": "Frozen"})
    document.paperspace().add_circle((0, 0), 500)


def colours(document: Any) -> None:
    # Programs disagree on the last dark red and the greys.
    for index in range(1, 249):
        x, y = divmod(index, 16)
        document.modelspace().add_line((x, y), (x + 0.8, y + 0.3), dxfattribs={"color": index})


def old() -> Any:
    document = ezdxf.new("R12")
    document.encoding = "cp1251"
    document.layers.add("Резка", color=2)
    space = document.modelspace()
    corners = [(5, 0, 1), (20, 0, 0), (25, 15, -0.3)]
    space.add_polyline2d(corners, "xyb", close=True, dxfattribs={"layer": "Резка", **MIRRORED})
    space.add_polyline3d([(0, 20, 4), (9, 25, 4), (14, 18, 4)], close=True)
    space.add_polyline3d([(0, 0, 0), (9, 5, 4), (14, 8, 1)])
    return document
