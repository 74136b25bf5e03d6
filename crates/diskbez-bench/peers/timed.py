"""OpenCascade's splines at equal parameters, and its measure of their error and of ours."""

from collections import Counter
from functools import partial
from itertools import pairwise
from typing import TypedDict, cast

from harness import Case, Curve, answer, seconds
from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int
from OCP.Geom import Geom_BSplineCurve
from OCP.GeomAbs import GeomAbs_Shape
from OCP.GeomConvert import GeomConvert_ApproxCurve
from OCP.gp import gp_Pnt

ORDERS = {"c1": GeomAbs_Shape.GeomAbs_C1, "c2": GeomAbs_Shape.GeomAbs_C2}
MOST_PIECES = 10_000
SAMPLES_PER_PIECE = 32


class Nurbs(Curve):
    """A spline in space."""

    degree: int
    knots: list[float]


class Job(TypedDict):
    """A source, what to make of it, and what we made."""

    source: Nurbs
    ours: Nurbs
    tolerance: float
    degree: int
    joins: str


def spline(nurbs: Nurbs) -> Geom_BSplineCurve:
    """The spline in OpenCascade's terms."""
    count, counted = len(nurbs["weights"]), Counter(nurbs["knots"])
    poles, weights = Array1_gp_Pnt(1, count), Array1_double(1, count)
    knots, repeats = Array1_double(1, len(counted)), Array1_int(1, len(counted))
    for array, values in [
        (poles, [gp_Pnt(*point) for point in nurbs["points"]]),
        (weights, nurbs["weights"]),
        (knots, counted.keys()),
        (repeats, counted.values()),
    ]:
        for index, value in enumerate(values, 1):
            array.SetValue(index, value)
    return Geom_BSplineCurve(poles, weights, knots, repeats, nurbs["degree"])


def error(source: Geom_BSplineCurve, result: Geom_BSplineCurve) -> float:
    """The greatest distance at equal parameters, at samples."""
    spans = pairwise(result.Knot(index + 1) for index in range(result.NbKnots()))
    shares = [step / SAMPLES_PER_PIECE for step in range(SAMPLES_PER_PIECE)]
    samples = (start + share * (end - start) for start, end in spans for share in shares)
    return float(max(source.Value(t).Distance(result.Value(t)) for t in samples))


def convert(job: Job) -> dict[str, object]:
    """OpenCascade's outcome, and our error."""
    source, tolerance, order = spline(job["source"]), job["tolerance"], ORDERS[job["joins"]]
    run = partial(GeomConvert_ApproxCurve, source, tolerance, order, MOST_PIECES, job["degree"])
    result = run().Curve()
    if result.Degree() > job["degree"]:
        raise ValueError("OpenCascade did not keep to the degree asked for")
    return {
        "opencascade": {
            "pieces": result.NbKnots() - 1,
            "seconds": seconds(run),
            "error": error(source, result) / tolerance,
        },
        "our_error": error(source, spline(job["ours"])) / tolerance,
    }


def measure(cases: list[Case]) -> list[dict[str, object]]:
    """The answer to each job."""
    return [convert(job) for job in cast("list[Job]", cases)]


if __name__ == "__main__":
    answer(measure)
