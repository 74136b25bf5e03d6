"""DXF samples, written by ezdxf so that they do not share our reading of the format."""

from pathlib import Path
from typing import Any

import ezdxf

ZIGZAG = [(0, 0), (10, 25), (20, -15), (35, 30), (45, -10), (60, 20), (70, 0), (55, -30)]
MIRRORED = {"extrusion": (0, 0, -1)}


def write_all(folder: Path) -> list[Path]:
    for make in (curves, depth, blocks, colours, corners, hatches, sheet):
        document = ezdxf.new("R2018", units=4)
        make(document)
        document.saveas(folder / f"{make.__name__}.dxf")
        if make in (blocks, sheet):
            document.saveas(folder / f"{make.__name__}-binary.dxf", fmt="bin")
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
    for attributes in ({}, MIRRORED):
        space.add_arc((100, 10, 2), 15, 300, 200, dxfattribs=attributes)
        space.add_circle((120, 60), 9, dxfattribs=attributes)
        space.add_ellipse((100, -50), (20, 10), 0.4, 5.5, 2.0, dxfattribs=attributes)
        bulged = [(90, 90, 0.5), (120, 95, 0), (130, 120, -2.5), (100, 125, 1)]
        space.add_lwpolyline(bulged, "xyb", close=True, dxfattribs=attributes)
        space.add_line((90, -80), (130, -90), dxfattribs=attributes)
    space.add_text("not a curve")


def depth(document: Any) -> None:
    """A level spline, one in a tilted plane, and one in no plane."""
    space = document.modelspace()
    space.add_open_spline(ZIGZAG, degree=5)
    space.add_spline([(0, 40, 0), (25, 65, 25), (50, 40, 45)])
    space.add_open_spline([(x - 80, y, i * i) for i, (x, y) in enumerate(ZIGZAG)], degree=5)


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


def corners(document: Any) -> None:
    """Splines that need no converting, but whose knots LibreCAD or CadQuery would misread."""
    space = document.modelspace()
    for row, (degree, knots) in enumerate(
        [
            (3, [0, 0, 0, 0, 1, 1, 1, 2, 3, 3, 3, 3]),
            (3, [0, 0, 0, 0, 1, 1.001, 1.002, 1.003, 9, 9, 9, 9]),
            (3, [1e-7 * knot for knot in (0, 0, 0, 0, 1, 2, 3, 4, 5, 5, 5, 5)]),
            (3, list(range(12))),
            (3, [2, 2, 2, 2, 3, 5, 6, 8, 9, 9, 9, 9]),
            (2, [0, 0, 0, 1, 1, 2, 5, 6, 7, 7, 7]),
        ]
    ):
        spline = space.add_open_spline([(x + 80 * row, y, -2) for x, y in ZIGZAG], degree)
        spline.knots = knots


def hatches(document: Any) -> None:
    space = document.modelspace()
    for attributes in ({}, {"elevation": (0, 0, 3), **MIRRORED}):
        add_hatch(space, attributes)


def add_hatch(space: Any, attributes: dict[str, Any]) -> Any:
    """Every kind of edge, with arcs that run each way."""
    hatch = space.add_hatch(dxfattribs=attributes)
    hatch.set_pattern_fill("ANSI31", scale=4)
    outline = hatch.paths.add_edge_path()
    outline.add_line((10, 0), (50, 0))
    outline.add_arc((50, 10), 10, 270, 90)
    outline.add_arc((50, 25), 5, 90, 270, ccw=False)
    wave = [(50, 30), (45, 50), (35, 20), (25, 55), (15, 25), (12, 40), (10, 30)]
    knots = [0] * 6 + [0.4] + [1] * 6
    outline.add_spline(None, wave, knots, [1, 2, 0.5, 1, 3, 1, 1], degree=5)
    outline.add_line((10, 30), (10, 0))
    for x, ccw in ((20, True), (35, False)):
        hole = hatch.paths.add_edge_path()
        arc = hole.add_ellipse((x, 10), (5, 3), 0.4, 30, 250, ccw)
        ends = list(arc.construction_tool().vertices([arc.end_param, arc.start_param]))
        hole.add_line(*(ends if ccw else ends[::-1]))
    hatch.paths.add_edge_path().add_arc((50, 10), 3)
    hatch.paths.add_polyline_path([(20, 20, 0.4), (30, 20, 0), (25, 24, -0.2)])
    return hatch


def sheet(document: Any) -> None:
    """What only `--preserve` keeps, around splines that it must replace."""
    document.header["$SPLINESEGS"] = 11
    document.appids.add("SHOP")
    document.linetypes.add("FOLD", [1.0, 0.7, -0.3])
    document.layers.add("Hidden").freeze()
    part, unused = document.blocks.new("part"), document.blocks.new("unused")
    document.blocks.new("pair").add_blockref("part", (1, 0), {"xscale": 3, "rotation": 20})
    space = document.modelspace()
    for layout, scale in ((part, 0.01), (unused, 1), (document.paperspace(), 1), (space, 1)):
        points = [(scale * x, scale * y) for x, y in ZIGZAG]
        spline = layout.add_open_spline(points, 5, dxfattribs={"color": 3, "lineweight": 50})
    spline.set_xdata("SHOP", [(1000, "deburr"), (1010, (1, 2, 3)), (1040, 0.5)])
    spline.new_extension_dict().add_xrecord("NOTE")
    document.groups.new("Outline").set_data([spline])
    kinked = [(x, y + 70, 4) for x, y in ZIGZAG + [(40, -20)]]
    space.add_open_spline(kinked, 4, [0] * 5 + [1] * 4 + [3] * 5)
    space.add_open_spline(ZIGZAG, 4, dxfattribs={"layer": "Hidden", "linetype": "FOLD"})
    space.add_blockref("part", (100, 0))
    space.add_blockref("pair", (100, 50), {"xscale": 20, "yscale": 40})
    add_hatch(space, MIRRORED)
    space.add_ellipse((100, -40), (20, 5), 0.5, dxfattribs=MIRRORED)
    space.add_arc((0, -50), 10, 0, 200)
    space.add_line((0, -70), (90, -70), {"linetype": "FOLD"})
    space.add_text("Part 7").set_placement((0, -80))
    space.add_linear_dim((0, -90), (0, -70), (90, -70)).render()


def old() -> Any:
    document = ezdxf.new("R12")
    document.encoding = "cp1251"
    document.layers.add("Резка", color=2)
    space = document.modelspace()
    bulged = [(5, 0, 1), (20, 0, 0), (25, 15, -0.3)]
    space.add_polyline2d(bulged, "xyb", close=True, dxfattribs={"layer": "Резка", **MIRRORED})
    space.add_polyline3d([(0, 20, 4), (9, 25, 4), (14, 18, 4)], close=True)
    return document
