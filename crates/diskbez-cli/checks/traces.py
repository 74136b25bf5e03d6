"""Drawings as dense polylines, and the distance between two of them."""

from dataclasses import dataclass
from typing import Any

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
    # That of the DXF entity in the model space which draws it, itself or through blocks.
    entity: Any = None


@dataclass
class Reading:
    """What another program finds in a file."""

    traces: list[Trace]
    # The traces are in millimetres if the file has a size, and one of its units is this long.
    unit_mm: float | None = None
    # Where the corner of an SVG's page lies in its own units, with y up.
    corner: tuple[float, float] = (0.0, 0.0)


def size(lines: list[Points]) -> float:
    """The diagonal of the box around some polylines."""
    return float(np.linalg.norm(np.ptp(np.concatenate(lines), axis=0)))


def is_level(line: Points) -> bool:
    return not line[:, 2:].size or bool(np.ptp(line[:, 2]) <= 1e-6 * np.ptp(line[:, :2]))


def is_flat(line: Points) -> bool:
    return bool(
        np.linalg.svd(line - line[0], compute_uv=False)[2] <= 1e-9 * size([line]) * len(line)
    )


def length(line: Points) -> float:
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())


def distance(first: list[Points], second: list[Points]) -> float:
    """The Hausdorff distance between two sets of polylines."""
    there = Segments(second).furthest(np.concatenate(first))
    return Segments(first).furthest(np.concatenate(second), there)


def subdivided(line: Points, step: float) -> Points:
    """The same polyline, with more points where they lie over a step apart."""
    counts = np.maximum(np.ceil(np.linalg.norm(np.diff(line, axis=0), axis=1) / step), 1)
    corners = np.concatenate([[0], np.cumsum(counts)])
    return np.column_stack([np.interp(np.arange(corners[-1] + 1), corners, c) for c in line.T])


class Segments:
    """Those of some polylines. The shorter they are, the sooner the nearest is found."""

    def __init__(self, lines: list[Points]) -> None:
        self.starts = np.concatenate([line[:-1] for line in lines])
        self.ends = np.concatenate([line[1:] for line in lines])
        self.tree = KDTree((self.starts + self.ends) / 2)

    def furthest(self, points: Points, negligible: float = 0.0) -> float:
        """How far any of the points lies from them, or `negligible` if that is more."""
        _, near = self.tree.query(points, k=[1, 2, 3, 4][: len(self.ends)])
        bounds = to_segments(points[:, None], self.starts[near], self.ends[near]).min(axis=1)
        # The nearest midpoints may belong to another stroke, so the worst are measured in full.
        worst = negligible
        for index in np.argsort(-bounds):
            if bounds[index] <= worst:
                break
            worst = max(worst, float(to_segments(points[index], self.starts, self.ends).min()))
        return worst


def to_segments(points: Points, starts: Points, ends: Points) -> Points:
    along, offset = ends - starts, points - starts
    share = (offset * along).sum(axis=-1) / np.maximum((along * along).sum(axis=-1), 1e-300)
    gaps = offset - np.clip(share, 0, 1)[..., None] * along
    return np.asarray(np.linalg.norm(gaps, axis=-1))
