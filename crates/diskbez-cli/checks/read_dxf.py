"""ezdxf's reading of a DXF file. It evaluates each curve, where `ezdxf.path` would approximate."""

import io
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import colors, units
from ezdxf.math import BSpline, Matrix44, fit_points_to_cad_cv
from scipy.interpolate import CubicSpline
from traces import STEPS, Points, Reading, Trace

Colour = tuple[int, ...]


def read(path: Path) -> Reading:
    document = load(path)
    unit = units.conversion_factor(document.units, units.MM) if document.units else None
    scale = Matrix44.scale(unit or 1.0)
    return Reading(list(draw(document, document.modelspace(), scale, "0", (0, 0, 0))), unit)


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
    document: Any, entities: Iterable[Any], matrix: Any, outer_layer: str, by_block: Colour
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
                yield from draw(document, entity.block(), copy.matrix44() * matrix, name, colour)
        elif layer.is_on() and (points := sample(entity)):
            placed = np.array([point.xyz for point in matrix.transform_vertices(points)])
            if np.ptp(placed[:, 2]) <= 1e-6 * np.ptp(placed[:, :2]) != 0:
                yield Trace(placed[:, :2], layer.dxf.name, colour)


def own_colour(owner: Any) -> Colour:
    index = abs(owner.dxf.color)
    return tuple(owner.rgb or ((0, 0, 0) if index in (0, 7, 256) else colors.aci2rgb(index)))


def sample(entity: Any) -> list[Any]:
    """Points along the entity in its block's coordinates; none if it is not a curve."""
    quarters = np.linspace(0, 1, 4 * len(STEPS))
    match entity.dxftype():
        case "LINE":
            return [entity.dxf.start.lerp(entity.dxf.end, t) for t in STEPS]
        case "CIRCLE":
            return list(entity.vertices(360 * quarters))
        case "ARC":
            return list(entity.vertices(entity.angles(len(quarters))))
        case "ELLIPSE":
            return list(entity.vertices(entity.params(len(quarters))))
        case "LWPOLYLINE" | "POLYLINE":
            return chain([sample(part) for part in entity.virtual_entities()], entity)
        case "SPLINE":
            return sample_spline(entity)
    return []


def chain(parts: list[list[Any]], polyline: Any) -> list[Any]:
    """ezdxf turns every arc to run anticlockwise, so some must be turned back."""
    if not parts:
        return []
    is_light = polyline.dxftype() == "LWPOLYLINE"
    points = [next(iter(polyline.vertices_in_wcs() if is_light else polyline.points_in_wcs()))]
    for part in parts:
        forward = part[0].distance(points[-1]) <= part[-1].distance(points[-1])
        points += part if forward else part[::-1]
    return points


def sample_spline(entity: Any) -> list[Any]:
    degree, controls = entity.dxf.degree, list(entity.control_points)
    if not controls and entity.closed:
        return list(closed_through(np.array(list(entity.fit_points))))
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
    domain = sorted(set(curve.knots()[curve.degree : curve.count + 1]))
    return [point for a, b in pairwise(domain) for point in curve.points(a + (b - a) * STEPS)]


def closed_through(points: Points) -> Points:
    """ezdxf rebuilds a closed fit spline as an open one; AutoCAD's is periodic, as SciPy's."""
    if not np.allclose(points[0], points[-1]):
        points = np.vstack([points, points[:1]])
    knots = np.cumsum([0, *np.linalg.norm(np.diff(points, axis=0), axis=1)])
    curve = CubicSpline(knots, points, bc_type="periodic")
    return np.concatenate([curve(a + (b - a) * STEPS) for a, b in pairwise(knots)])
