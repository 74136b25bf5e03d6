"""Each peer's rms error on each case, and whether its weights are positive."""

import math

import numpy as np
from harness import Case, answer
from reducers import PEERS, Array, homogeneous

NODES, WEIGHTS = np.polynomial.legendre.leggauss(400)


def centres(rows: Array) -> Array:
    """The points of a rational Bézier curve at the nodes."""
    t, n = (NODES + 1) / 2, len(rows) - 1
    basis = np.array([math.comb(n, i) * t**i * (1 - t) ** (n - i) for i in range(n + 1)])
    values = basis.T @ rows
    return np.array(values[:, :2] / values[:, 2:])


def judge(case: Case, reduced: Array) -> dict[str, float | bool]:
    """A result whose denominator has a root has no finite rms; the sum at the nodes flatters it."""
    gaps = centres(homogeneous(case["curve"])) - centres(reduced)
    return {
        "rms": math.sqrt(WEIGHTS @ (gaps**2).sum(axis=1) / 2),
        "positive": bool((reduced[:, 2] > 0).all()),
    }


def measure(cases: list[Case]) -> object:
    """Outcomes by peer."""
    return {
        name: [judge(case, prepare(case).result()) for case in cases]
        for name, prepare in PEERS.items()
    }


if __name__ == "__main__":
    answer(measure)
