"""What every script here needs: its input, its output, and a clock."""

import json
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypedDict


class Curve(TypedDict):
    """A curve file, less its radii."""

    points: list[list[float]]
    weights: list[float]


class Case(TypedDict):
    """A reduction to be made."""

    curve: Curve
    degree: int
    continuity: list[int]


def answer(measure: Callable[[list[Case]], object]) -> None:
    """Replace the cases in the file named by DISKBEZ_BENCH with what `measure` makes of them."""
    file = Path(os.environ["DISKBEZ_BENCH"])
    file.write_text(json.dumps(measure(json.loads(file.read_text()))))


def seconds(work: Callable[[], object]) -> float:
    """The time of one call, measured as in src/measure.rs."""

    def batch(calls: int) -> float:
        start = time.perf_counter()
        for _ in range(calls):
            work()
        return (time.perf_counter() - start) / calls

    work()  # The first call may compile code or fill a cache.
    calls = max(1, int(0.001 / batch(1)))
    return min(batch(calls) for _ in range(9))
