"""Each peer's degree reduction, set up so that only the reduction itself is timed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import splipy
from harness import Case, Curve
from numpy.typing import NDArray
from OCP.collections import Array1_double, Array1_gp_Pnt2d
from OCP.Geom2d import Geom2d_BezierCurve
from OCP.Geom2dConvert import Geom2dConvert_ApproxCurve
from OCP.GeomAbs import GeomAbs_Shape
from OCP.gp import gp_Pnt2d
from pantr.bezier import Bezier

Array = NDArray[np.float64]


class Reducer(NamedTuple):
    """One peer, ready for one case."""

    run: Callable[[], object]
    result: Callable[[], Array]
    """The reduced control points, as rows of (wx, wy, w)."""


def homogeneous(curve: Curve) -> Array:
    """Rows of (wx, wy, w)."""
    pairs = zip(curve["points"], curve["weights"], strict=True)
    return np.array([[w * x, w * y, w] for (x, y), w in pairs])


def opencascade_curve(curve: Curve) -> Geom2d_BezierCurve:
    """The centre curve, in OpenCascade's terms."""
    count = len(curve["weights"])
    poles, weights = Array1_gp_Pnt2d(1, count), Array1_double(1, count)
    for index in range(count):
        poles.SetValue(index + 1, gp_Pnt2d(*curve["points"][index]))
        weights.SetValue(index + 1, curve["weights"][index])
    return Geom2d_BezierCurve(poles, weights)


def with_opencascade(case: Case) -> Reducer:
    """One polynomial piece. A tolerance that cannot be met makes it use the whole degree."""
    source = opencascade_curve(case["curve"])
    orders = [GeomAbs_Shape.GeomAbs_C0, GeomAbs_Shape.GeomAbs_C1, GeomAbs_Shape.GeomAbs_C2]
    order = orders[min(max(min(case["continuity"]), 0), 2)]
    degree = case["degree"]

    def run() -> Geom2dConvert_ApproxCurve:
        return Geom2dConvert_ApproxCurve(source, 1e-12, order, 1, degree)

    def result() -> Array:
        spline = run().Curve()
        if (spline.Degree(), spline.NbPoles()) != (degree, degree + 1):
            raise ValueError("OpenCascade did not give one piece of the degree asked for")
        poles = (spline.Pole(index + 1) for index in range(degree + 1))
        return np.array([[pole.X(), pole.Y(), 1.0] for pole in poles])

    return Reducer(run, result)


def with_pantr(case: Case) -> Reducer:
    """Least squares on homogeneous coordinates, with the end points kept."""
    rows = homogeneous(case["curve"])
    source, drop = Bezier(rows, is_rational=True), len(rows) - 1 - case["degree"]
    return Reducer(
        lambda: source.reduce_degree(drop),
        lambda: np.array(source.reduce_degree(drop).control_points),
    )


def with_splipy(case: Case) -> Reducer:
    """Interpolation of homogeneous coordinates at the Greville points."""
    rows = homogeneous(case["curve"])
    source = splipy.Curve(splipy.BSplineBasis(len(rows)), rows, rational=True)
    drop = len(rows) - 1 - case["degree"]
    return Reducer(
        lambda: source.lower_order(drop),
        lambda: np.array(source.lower_order(drop).controlpoints),
    )


PEERS: dict[str, Callable[[Case], Reducer]] = {
    "OpenCascade": with_opencascade,
    "pantr": with_pantr,
    "splipy": with_splipy,
}
