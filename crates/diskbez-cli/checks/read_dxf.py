"""ezdxf's reading of a DXF file. It evaluates each curve, where `ezdxf.path` would approximate."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import colors, units
from ezdxf.entities import LWPolyline
from ezdxf.math import BSpline, Matrix44, Vec3, fit_points_to_cad_cv
from scipy import interpolate
from traces import STEPS, Points, Reading, Trace, is_level

Colour = tuple[int, ...]

# Steps enough for four quarters of a circle.
QUARTERS = np.linspace(0, 1, 4 * len(STEPS))
# The colours that have an index.
PALETTE = {(0, 0, 0), *(tuple(colors.aci2rgb(index)) for index in range(1, 256) if index != 7)}


def read(
    path: Path, in_millimetres: bool = True, with_hatches: bool = False, in_space: bool = False
) -> Reading:
    """Its level curves as seen from above, or all its curves with their z."""
    document = load(path)
    unit = units.conversion_factor(document.units, units.MM) if document.units else None
    scale = Matrix44.scale(unit if unit and in_millimetres else 1.0)
    # A hatch's outline counts only where nothing else is drawn, unless all is asked for.
    for hatches in [True] if with_hatches else [False, True]:
        traces = [
            replace(trace, entity=entity, points=trace.points[:, : 2 + in_space])
            for entity in document.modelspace()
            for trace in draw(document, [entity], scale, "0", (0, 0, 0), hatches)
            if in_space or is_level(trace.points)
        ]
        if traces:
            break
    return Reading(traces, unit)


def load(path: Path) -> Any:
    """ezdxf takes a file with no header for R12, and then misses the degree of its splines."""
    data = path.read_bytes()
    if b"$ACADVER" in data:
        return ezdxf.readfile(path)
    header = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n0\nENDSEC\n"
    return ezdxf.read(io.StringIO(header + data.decode(), newline=None))


def audit(path: Path) -> list[str]:
    auditor = ezdxf.readfile(path).audit()
    return [entry.message for entry in auditor.errors + auditor.fixes]


def draw(
    document: Any,
    entities: Iterable[Any],
    matrix: Any,
    outer_layer: str,
    by_block: Colour,
    hatches: bool,
) -> Iterator[Trace]:
    for entity in entities:
        name = outer_layer if entity.dxf.layer == "0" else entity.dxf.layer
        layer = document.layers.get(name) if name in document.layers else document.layers.add(name)
        if layer.is_frozen() or entity.dxf.get("invisible"):
            continue
        colour = {0: by_block, 256: own_colour(layer)}.get(entity.dxf.color)
        colour = own_colour(entity) if colour is None or entity.rgb else colour
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert():
                inner = copy.matrix44() * matrix
                yield from draw(document, entity.block(), inner, name, colour, hatches)
        elif layer.is_on():
            is_outlined = hatches and entity.dxftype() == "HATCH"
            rows = np.array(list(matrix.rows()))[:, :3]
            for points in filter(len, outlines(entity) if is_outlined else [sample(entity)]):
                placed = points @ rows[:3] + rows[3]
                if np.ptp(placed, axis=0).any():
                    yield Trace(placed, layer.dxf.name, colour)


def own_colour(owner: Any) -> Colour:
    index = abs(owner.dxf.color)
    return tuple(owner.rgb or ((0, 0, 0) if index in (0, 7, 256) else colors.aci2rgb(index)))


def array(vectors: Iterable[Any]) -> Points:
    return np.array([Vec3(vector).xyz for vector in vectors]).reshape(-1, 3)


def straight(start: Any, end: Any) -> Points:
    return np.linspace(Vec3(start).xyz, Vec3(end).xyz, len(STEPS))


def sample(entity: Any) -> Points:
    """Points along the entity in its block's coordinates; none if it is not a curve."""
    match entity.dxftype():
        case "LINE":
            return straight(entity.dxf.start, entity.dxf.end)
        case "CIRCLE":
            return array(entity.vertices(360 * QUARTERS))
        case "ARC":
            return array(entity.vertices(entity.angles(len(QUARTERS))))
        case "ELLIPSE":
            return array(entity.vertices(entity.params(len(QUARTERS))))
        case "LWPOLYLINE" | "POLYLINE":
            return chain([sample(part) for part in entity.virtual_entities()], entity)
        case "SPLINE" | "HELIX":
            return sample_spline(entity)
    return array([])


def chain(parts: list[Points], polyline: Any) -> Points:
    """ezdxf turns every arc to run anticlockwise, so some must be turned back."""
    if not parts:
        return array([])
    is_light = polyline.dxftype() == "LWPOLYLINE"
    points = [array(polyline.vertices_in_wcs() if is_light else polyline.points_in_wcs())[:1]]
    for part in parts:
        from_start, from_end = np.linalg.norm(part[[0, -1]] - points[-1][-1], axis=1)
        points.append(part if from_start <= from_end else part[::-1])
    return np.concatenate(points)


def sample_spline(entity: Any) -> Points:
    degree, controls = entity.dxf.degree, list(entity.control_points)
    if not controls and entity.closed:
        return closed_through(np.array(list(entity.fit_points)))
    if not controls:
        tangents = [entity.dxf.get(name) for name in ("start_tangent", "end_tangent")]
        curve = fit_points_to_cad_cv(entity.fit_points, tangents if all(tangents) else None)
    elif len(entity.knots) == len(controls) + 1:
        # One period of a loop, which ezdxf does not unroll.
        steps = np.tile(np.diff(entity.knots), 3)[len(controls) - degree :]
        knots = np.cumsum([0, *steps[: len(controls) + 2 * degree]])
        weights = list(entity.weights)
        curve = BSpline(controls + controls[:degree], degree + 1, knots, weights + weights[:degree])
    else:
        curve = entity.construction_tool()
    return evaluate(curve)


def evaluate(curve: Any) -> Points:
    """SciPy evaluates ezdxf's spline, as it takes many parameters at once."""
    weights = np.array(curve.weights() or np.ones(curve.count))[:, None]
    weighted = np.hstack([array(curve.control_points) * weights, weights])
    domain = sorted(set(curve.knots()[curve.degree : curve.count + 1]))
    steps = np.concatenate([a + (b - a) * STEPS for a, b in pairwise(domain)])
    points = interpolate.BSpline(curve.knots(), weighted, curve.degree)(steps)
    return np.asarray(points[:, :3] / points[:, 3:])


def outlines(hatch: Any) -> Iterator[Points]:
    ocs = hatch.ocs()
    axes, height = array([ocs.ux, ocs.uy, ocs.uz]), np.array([0, 0, hatch.dxf.elevation.z])
    for boundary in hatch.paths:
        if hasattr(boundary, "edges"):
            points = np.concatenate([sample_edge(edge) for edge in boundary.edges])
        else:
            polyline = LWPolyline.new()
            polyline.set_points(boundary.vertices, "xyb")
            polyline.close()
            points = sample(polyline)
        yield (points + height) @ axes


def sample_edge(edge: Any) -> Points:
    """ezdxf turns every arc to run anticlockwise, so some must be turned back."""
    match edge.type.name:
        case "LINE":
            return straight(edge.start, edge.end)
        case "ARC":
            arc = edge.construction_tool()
            points = array(arc.vertices(arc.start_angle + arc.angle_span * QUARTERS))
        case "ELLIPSE":
            arc = edge.construction_tool()
            points = array(arc.vertices(arc.params(len(QUARTERS))))
        case _:
            return evaluate(edge.construction_tool())
    return points if edge.ccw else points[::-1]


def closed_through(points: Points) -> Points:
    """ezdxf rebuilds a closed fit spline as an open one; AutoCAD's is periodic, as SciPy's."""
    if not np.allclose(points[0], points[-1]):
        points = np.vstack([points, points[:1]])
    knots = np.cumsum([0, *np.linalg.norm(np.diff(points, axis=0), axis=1)])
    curve = interpolate.CubicSpline(knots, points, bc_type="periodic")
    return np.concatenate([curve(a + (b - a) * STEPS) for a, b in pairwise(knots)])
