"""Has CadQuery import each DXF that we write, and compares its edges with the file's true curves.

Usage: judge_cadquery.py COMMAND [FOLDER...]. The folders hold more drawings, beside our own.
"""

import sys
import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import read_dxf
import space
from cadquery import Wire, importers
from cadquery.occ_impl.importers.dxf import DXF_CONVERTERS
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_AbscissaPoint
from outputs import Output, judge_all, name
from scipy.spatial import KDTree
from traces import Points, Segments, Trace, length, size

# Of a curve's size: what the polyline that stands for it may add to a distance.
SAMPLING = 1e-4
# Its lengths are quadratures, which corners inside an edge disturb.
LENGTH = 5e-3


def judge(output: Output) -> Iterator[str]:
    for trace in output.written:
        yield from (f"{name(trace)} {fault}" for fault in judge_entity(trace))
    if not output.preserved and is_profile(output.traces):
        try:
            faces = importers.importDXF(str(output.path)).vals()
        except (IndexError, ValueError) as error:
            yield f"its outlines make no faces: {error}"
            return
        found = sum(len(face.Wires()) for face in faces)
        if found != len(output.traces):
            yield f"its {len(output.traces)} outlines make faces with {found}"


def judge_entity(trace: Trace) -> Iterator[str]:
    """`importDXF` passes over an entity that it cannot convert, so each is converted here."""
    entity = trace.entity
    edges = list(DXF_CONVERTERS[entity.dxftype()](entity))
    if not edges:
        yield "is dropped"
        return
    points = np.concatenate([sample(edge) for edge in edges])
    within = SAMPLING * size([trace.points])
    if (gap := Segments([trace.points]).furthest(points[:, :2], within)) > within:
        yield f"is {gap:.3g} out of place"
    found, wanted = sum(map(arc_length, edges)), length(trace.points)
    if abs(found - wanted) > LENGTH * wanted:
        yield f"is {found:.5g} long, not {wanted:.5g}"
    if not np.allclose(points[:, 2], elevation(entity)):
        yield f"is not at the height {elevation(entity)}"
    if is_closed(trace) and not all(wire.IsClosed() for wire in Wire.combine(edges, 1e-6)):
        yield "is left open"


def is_profile(traces: list[Trace]) -> bool:
    """Whether they are loops in one plane that keep apart, as those of a part with holes do."""
    if not all(map(is_closed, traces)) or len({elevation(trace.entity) for trace in traces}) > 1:
        return False
    apart = 1e-3 * size([trace.points for trace in traces])
    trees = [KDTree(trace.points) for trace in traces]
    return not any(a.count_neighbors(b, apart) for a, b in combinations(trees, 2))


def is_closed(trace: Trace) -> bool:
    gap = np.linalg.norm(trace.points[0] - trace.points[-1])
    return bool(gap <= 1e-12 * size([trace.points]))


def sample(edge: Any) -> Points:
    curve = BRepAdaptor_Curve(edge.wrapped)
    count = 2 if edge.geomType() == "LINE" else 100
    steps = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
    return np.array([curve.Value(step).Coord() for step in steps])


def arc_length(edge: Any) -> float:
    """By adaptive quadrature. `Edge.Length` has a fixed order, which a hairpin bend defeats."""
    return float(GCPnts_AbscissaPoint.Length_s(BRepAdaptor_Curve(edge.wrapped), 1e-7))


def elevation(entity: Any) -> float:
    match entity.dxftype():
        case "SPLINE":
            return float(entity.control_points[0][2])
        case "LINE":
            return float(entity.dxf.start.z)
        case "ARC" | "CIRCLE":
            return float(entity.dxf.center.z)
        case "POLYLINE":
            return float(entity.dxf.elevation.z)
    return float(entity.dxf.elevation)


def judge_space(command: str) -> Iterator[str]:
    """Each entity in another plane, or in none, is where ezdxf has it, and has its parameter."""
    with tempfile.TemporaryDirectory() as scratch:
        (flat, others), output = space.write_all(Path(scratch)), Path(scratch) / "result.dxf"
        for source in flat + others:
            for options in [[], ["--keep-parameter", "--continuity", "2"], ["--degree", "1"]]:
                space.convert(command, source, output, options)
                for trace in read_dxf.read(output, False, in_space=True).traces:
                    for fault in judge_in_space(trace):
                        yield f"{source.name} {' '.join(options)}: {name(trace)} {fault}"


def judge_in_space(trace: Trace) -> Iterator[str]:
    entity, within = trace.entity, SAMPLING * size([trace.points])
    edges = list(DXF_CONVERTERS[entity.dxftype()](entity))
    if not edges:
        yield "is dropped"
        return
    points = np.concatenate([sample(edge) for edge in edges])
    if (gap := Segments([trace.points]).furthest(points, within)) > within:
        yield f"is {gap:.3g} out of place"
    if entity.dxftype() == "SPLINE":
        curve = BRepAdaptor_Curve(edges[0].wrapped)
        if [curve.FirstParameter(), curve.LastParameter()] != [entity.knots[0], entity.knots[-1]]:
            yield "has another range of its parameter"


if __name__ == "__main__":
    in_space = list(judge_space(sys.argv[1]))
    print(f"{'FAILED' if in_space else 'ok':7}in space", *in_space, sep="\n  ", flush=True)
    sys.exit(judge_all(judge) or int(bool(in_space)))
