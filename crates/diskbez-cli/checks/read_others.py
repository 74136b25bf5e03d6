"""svgelements' reading of SVG, and geomdl's of its JSON."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import svgelements
from geomdl import exchange
from traces import STEPS, Points, Reading, Trace, is_level

MM_PER_PIXEL = 25.4 / 96


def read_svg(path: Path) -> Reading:
    page = svgelements.SVG.parse(str(path), reify=False)
    view = page.viewbox
    has_size = view is None or "width" in page.values["attributes"]
    scale = MM_PER_PIXEL if has_size else 1.0
    traces = []
    for shape in page.elements():
        if isinstance(shape, svgelements.Shape):
            # Sampled before the transform, as svgelements does not skew arcs exactly.
            m = shape.transform
            for points in subpaths(shape):
                x, y = (points @ [[m.a, m.b], [m.c, m.d]] + [m.e, m.f]).T
                traces.append(Trace(np.column_stack([x, page.height - y]) * scale))
    if view is None:
        return Reading(traces, scale)
    unit = scale * min(page.width / view.width, page.height / view.height)
    return Reading(traces, unit if has_size else None, (view.x, -view.y - view.height))


def subpaths(shape: Any) -> list[Points]:
    parts: list[list[Points]] = []
    for segment in shape.segments(transformed=False):
        if isinstance(segment, svgelements.Move):
            parts.append([])
        else:
            parts[-1].append(np.array(segment.npoint(np.linspace(0, 1, 4 * len(STEPS)))))
    return [np.concatenate(part) for part in parts if part]


def read_geomdl(path: Path, in_space: bool = False) -> Reading:
    """Its level curves as seen from above, or all its curves with their z."""
    traces = []
    for curve in exchange.import_json(str(path)):
        spans = pairwise(sorted(set(curve.knotvector[curve.degree : -curve.degree])))
        steps = [min(float(t), b) for a, b in spans for t in a + (b - a) * STEPS[::2]]
        points = np.array(curve.evaluate_list(steps))
        if in_space or is_level(points):
            traces.append(Trace(points[:, : 2 + in_space]))
    return Reading(traces)
