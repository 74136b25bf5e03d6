"""Has ezdxf and geomdl judge curves in other planes and in space, and those that keep their parameter.

Usage: space.py COMMAND
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
import read_dxf
from ezdxf.math import OCS, Matrix44
from geomdl import exchange
from read_others import read_geomdl, read_svg
from traces import Points, distance, is_flat, length, size

REQUESTS = Path(__file__).parent / "../tests/requests"
TOLERANCE = 0.01
# Of the size: what the judges' polylines may add to a distance.
SAMPLING = 1e-5
# Of a derivative's greatest length: what evaluating it in floating point may change.
ROUNDING = 1e-8
WAVE = [(0, 0), (10, 20), (20, -5), (30, 25), (40, 5), (50, 0)]
# Steep, gentle, near the pole of DXF's axes, and facing away from every view.
NORMALS = [(0, -1, 0), (1, 2, 3), (0.01, 0.002, 1), (-3, 1, -1)]
BY_SHAPE = [
    [],
    ["--degree", "1"],
    ["--degree", "2", "--keep-extrema"],
    ["--rational"],
    ["--arcs"],
    ["--simplify"],
    ["--dxf-version", "r12"],
    ["--dxf-version", "r12", "--degree", "1"],
    ["--keep-parameter"],
    ["--preserve"],
    ["--preserve", "--degree", "1"],
    ["--preserve", "--arcs"],
    ["--preserve", "--keep-parameter"],
]
TIMED = [[], ["--continuity", "2"], ["--degree", "2"], ["--degree", "4", "--rational"]]


def plate(space: Any, normal: tuple[float, ...]) -> None:
    """A contour of loose edges, with a hole, a slot and an ellipse, 7 along its normal."""
    axes, attributes = OCS(normal), {"extrusion": normal}

    def place(x: float, y: float) -> Any:
        return axes.to_wcs((x, y, 7))

    space.add_open_spline([place(*point) for point in WAVE], 5)
    space.add_line(place(50, 0), place(50, -30))
    space.add_arc((25, -30, 7), 25, 180, 360, dxfattribs=attributes)
    space.add_line(place(0, 0), place(0, -30))
    space.add_circle((25, -35, 7), 6, dxfattribs=attributes)
    slot = [(8, -20, 0), (16, -20, 1), (16, -16, 0), (8, -16, 1)]
    space.add_lwpolyline(slot, "xyb", close=True, dxfattribs={"elevation": 7, **attributes})
    space.add_ellipse(place(36, -15), axes.to_wcs((6, 2, 0)), 0.5, dxfattribs=attributes)


def wires(space: Any) -> None:
    """Splines that lie in no plane."""
    heights = [0, 9, -4, 2, 14, 3]
    points = [(x, y, z) for (x, y), z in zip(WAVE, heights, strict=True)]
    space.add_open_spline(points, 5, [3] * 6 + [11] * 6)
    longer = [*points, (60, 9, -7), (70, -20, 0)]
    space.add_rational_spline(
        longer, [1, 2, 0.7, 1, 3, 1, 1, 2], 4, [-1] * 5 + [0, 0.5, 2] + [4] * 5
    )
    helix = space.add_helix(8, 5, 2.5)
    helix.transform(Matrix44.x_rotate(0.4))


def write_all(folder: Path) -> tuple[list[Path], list[Path]]:
    """Drawings that lie in one plane, and drawings that do not."""

    def write(name: str, draw: Callable[[Any], None]) -> Path:
        document = ezdxf.new()
        draw(document)
        document.saveas(folder / f"{name}.dxf")
        return folder / f"{name}.dxf"

    def mixed(document: Any) -> None:
        space = document.modelspace()
        wires(space)
        plate(space, (0, 0, 1))
        space.add_polyline3d([(0, 0, 0), (0, 0, 6), (9, 5, 4), (14, 8, 1)], close=True)
        space.add_spline([(0, 0, 0), (9, 5, 4), (14, -8, 1), (20, 0, 9), (30, 0, 0)])
        block = document.blocks.new("part")
        plate(block, (1, 0, 1))
        plate(block, (0, 0, 1))
        wires(block)
        scales = {"xscale": 0.5, "yscale": -1.5, "zscale": 3, "rotation": 20}
        space.add_blockref("part", (90, 0, 5), {"extrusion": (1, 1, 1), **scales})

    flat = [
        write(f"plate{index}", lambda own: plate(own.modelspace(), normal))  # noqa: B023
        for index, normal in enumerate(NORMALS)
    ]
    return flat, [write("wires", lambda own: wires(own.modelspace())), write("mixed", mixed)]


def convert(command: str, source: Path, output: Path, options: list[str]) -> Any:
    arguments = [source, "--json", "-o", output, "--tolerance", TOLERANCE, *options]
    run = subprocess.run(
        [command, "convert", *map(str, arguments)],
        check=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    result = json.loads(run.stdout)
    if not result["max_error"] <= TOLERANCE:
        raise ValueError(f"the proved error {result['max_error']} is over the tolerance")
    return result


def lines(path: Path) -> list[Points]:
    if path.suffix == ".json":
        return [trace.points for trace in read_geomdl(path, in_space=True).traces]
    return [trace.points for trace in read_dxf.read(path, False, in_space=True).traces]


def judge_shapes(command: str, source: Path, drawing: Path) -> Iterator[str]:
    original = lines(source)
    runs = [(drawing, options) for options in BY_SHAPE]
    for output, options in [*runs, (drawing.with_suffix(".json"), ["--rational"])]:
        proved, label = convert(command, source, output, options), " ".join(options)
        before, after = original, lines(output)
        if "--preserve" not in options and ("--arcs" in options or options[-1:] == ["r12"]):
            # Of what lies in no plane, arcs leave only the polyline.
            is_polyline = [
                trace.entity.dxftype() == "POLYLINE"
                for trace in read_dxf.read(source, in_space=True).traces
            ]
            before = [
                line
                for line, stays in zip(original, is_polyline, strict=True)
                if stays or is_flat(line)
            ]
            if sum(entry["count"] for entry in proved["skipped"]) != len(original) - len(before):
                yield f"{label}: it names as skipped {proved['skipped']}"
        if len(before) != len(after):
            yield f"{label}: {len(before)} paths became {len(after)}"
            continue
        allowed = proved["max_error"] + SAMPLING * size(before)
        for index, (old, new) in enumerate(zip(before, after, strict=True)):
            if not np.array_equal(old, new) and not (gap := distance([old], [new])) <= allowed:
                yield f"{label}: path {index} is {gap:.4g} away, over the proved {allowed:.4g}"
        if output == drawing:
            yield from (f"{label}: {fault}" for fault in read_dxf.audit(output))


def judge_flat(command: str, source: Path, output: Path) -> Iterator[str]:
    original = lines(source)
    for options in [["--join", "--arcs"], ["--join"], ["--join", "--preserve"]]:
        proved, label = convert(command, source, output, options), " ".join(options)
        after = lines(output)
        if len(after) != 4 or any(np.linalg.norm(line[0] - line[-1]) > 1e-9 for line in after):
            yield f"{label}: it is not four closed contours"
        if not (gap := distance(original, after)) <= proved["max_error"] + SAMPLING * size(after):
            yield f"{label}: it is {gap:.4g} away"
    picture = output.with_suffix(".svg")
    convert(command, source, picture, ["--unit", "mm"])
    scale = read_dxf.read(source).unit_mm or 1.0
    found = [length(trace.points) / scale for trace in read_svg(picture).traces]
    if not np.allclose(found, [length(line) for line in original], rtol=2e-3):
        yield f"in SVG its paths are {found} long"


@dataclass
class Motion:
    """A spline as another program evaluates it: its point and derivatives at a parameter."""

    at: Callable[[float], Points]
    knots: list[float]
    degree: int


def motions(path: Path) -> Iterator[Motion]:
    """Both programs scale the knots to run from 0 to 1, so the file's own range is put back."""

    def motion(derivatives: Any, knots: list[float], degree: int) -> Motion:
        start, span = knots[0], knots[-1] - knots[0]

        def at(t: float) -> Points:
            found = read_dxf.array(derivatives(min(max((t - start) / span, 0.0), 1.0), 2))
            return np.asarray(found / np.array([1, span, span**2])[:, None])

        return Motion(at, knots, degree)

    if path.suffix == ".dxf":
        for entity in ezdxf.readfile(path).modelspace():
            knots, own = list(entity.knots), entity.construction_tool()
            unit = (np.array(knots) - knots[0]) / (knots[-1] - knots[0])
            curve = ezdxf.math.BSpline(own.control_points, own.order, unit, own.weights())
            yield motion(curve.derivative, knots, own.degree)
        return
    stated = json.loads(path.read_text())["shape"]["data"]
    for curve, entry in zip(exchange.import_json(str(path)), stated, strict=True):
        yield motion(curve.derivatives, entry["knotvector"], curve.degree)


def judge_timing(
    command: str, source: Path, original: list[Motion], scratch: Path
) -> Iterator[str]:
    runs = [(".dxf", []), (".json", ["--format", "geomdl"])]
    for suffix, more in runs + [(".dxf", ["--preserve"])] * (source.suffix == ".dxf"):
        for options in TIMED:
            output, order = scratch / f"timed{suffix}", 1 + ("--continuity" in options)
            proved = convert(command, source, output, ["--keep-parameter", *options, *more])
            for old, new in zip(original, motions(output), strict=True):
                for fault in compare_motions(old, new, proved["max_error"], order):
                    yield f"{' '.join([suffix, *options, *more])}: {fault}"


def compare_motions(old: Motion, new: Motion, proved: float, order: int) -> Iterator[str]:
    ends = [old.knots[0], old.knots[-1]]
    if [new.knots[0], new.knots[-1]] != ends:
        yield f"the range {ends} became {new.knots[0]} to {new.knots[-1]}"
    steps = np.linspace(ends[0], ends[1], 301)
    before, after = (np.array([own.at(t) for t in steps]) for own in (old, new))
    noise = ROUNDING * np.linalg.norm(before, axis=2).max(axis=0)
    gaps = np.linalg.norm(before - after, axis=2)
    if not gaps[:, 0].max() <= proved + 1e-4 * noise[0]:
        yield f"it is {gaps[:, 0].max():.4g} away at equal parameters, over the proved {proved:.4g}"
    if not (gaps[[0, -1]] <= noise)[:, : order + 1].all():
        yield f"its ends' derivatives are off by {gaps[[0, -1]]}"
    for knot in sorted(set(new.knots))[1:-1]:
        if new.degree - new.knots.count(knot) < order and smoothness(old, knot) >= order:
            yield f"the knot {knot} stands {new.knots.count(knot)} times"


def smoothness(motion: Motion, at: float) -> int:
    """The order to which its knots make it smooth there."""
    return motion.degree - motion.knots.count(at)


def bezier(path: Path) -> Motion:
    """That of a polynomial curve file."""
    points = json.loads(path.read_text())["points"]
    knots = [0.0] * len(points) + [1.0] * len(points)
    curve = ezdxf.math.BSpline(points, len(points), knots)
    return Motion(lambda t: read_dxf.array(curve.derivative(t, 2)), knots, len(points) - 1)


def main(command: str) -> int:
    failed = 0
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (flat, others), output = write_all(scratch), scratch / "result.dxf"
        cases = [(own, judge_shapes(command, own, output)) for own in [*flat, others[1]]]
        cases += [(own, judge_flat(command, own, output)) for own in flat]
        for own in [others[0], REQUESTS / "space-quintic.json", REQUESTS / "tilted-arc.json"]:
            cases.append((own, judge_timing(command, own, list(motions(own)), scratch)))
        for own in [REQUESTS / "traj2d.json", REQUESTS / "traj3d.json"]:
            cases.append((own, judge_timing(command, own, [bezier(own)], scratch)))
        for source, found in cases:
            faults = list(found)
            print(f"{'FAILED' if faults else 'ok':7}{source.name}", *faults, sep="\n  ", flush=True)
            failed += bool(faults)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
