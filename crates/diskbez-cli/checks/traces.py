"""Drawings as dense polylines, and the distance between two of them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Points = NDArray[np.float64]

# At this many steps, a quarter circle's polyline is within 2e-6 of its radius.
STEPS = np.linspace(0.0, 1.0, 401)


@dataclass
class Trace:
    """One path, with y up."""

    points: Points
    layer: str = "0"
    colour: tuple[int, ...] = ()


@dataclass
class Reading:
    """What another program finds in a file."""

    traces: list[Trace]
    # The traces are in millimetres if the file has a size, and one of its units is this long.
    unit_mm: float | None = None
    # Where the corner of an SVG's page lies in its own units, with y up.
    corner: tuple[float, float] = (0.0, 0.0)


def distance(first: Points, second: Points) -> float:
    """The Hausdorff distance between two polylines."""
    return max(furthest(first, second), furthest(second, first))


def furthest(points: Points, line: Points) -> float:
    starts, ends = line[:-1], line[1:]
    _, near = KDTree((starts + ends) / 2).query(points, k=4)
    bounds = to_segments(points[:, None], starts[near], ends[near]).min(axis=1)
    # The nearest midpoints may belong to another stroke, so the worst are measured in full.
    worst = 0.0
    for index in np.argsort(-bounds):
        if bounds[index] <= worst:
            break
        worst = max(worst, float(to_segments(points[index], starts, ends).min()))
    return worst


def to_segments(points: Points, starts: Points, ends: Points) -> Points:
    along, offset = ends - starts, points - starts
    share = (offset * along).sum(axis=-1) / np.maximum((along * along).sum(axis=-1), 1e-300)
    gaps = offset - np.clip(share, 0, 1)[..., None] * along
    return np.asarray(np.linalg.norm(gaps, axis=-1))
