"""OpenCascade's C¹ cubic splines for each case."""

from functools import partial
from typing import cast

from harness import Case, Curve, answer, seconds
from OCP.Geom2dConvert import Geom2dConvert_ApproxCurve
from OCP.GeomAbs import GeomAbs_Shape
from reducers import opencascade_curve


class Job(Case):
    """A case with the distances to convert it within."""

    tolerances: list[float]


def convert(curve: Curve, tolerance: float) -> tuple[int, float]:
    """The number of cubics, and the seconds taken."""
    source = opencascade_curve(curve)
    run = partial(Geom2dConvert_ApproxCurve, source, tolerance, GeomAbs_Shape.GeomAbs_C1, 10_000, 3)
    return run().Curve().NbKnots() - 1, seconds(run)


def measure(cases: list[Case]) -> list[list[tuple[int, float]]]:
    """For each case, the outcome at each of its tolerances."""
    jobs = cast("list[Job]", cases)
    return [[convert(job["curve"], tolerance) for tolerance in job["tolerances"]] for job in jobs]


if __name__ == "__main__":
    answer(measure)
