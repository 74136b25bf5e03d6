"""The time and peak memory of `diskbez convert` on seeded drawings of degree-5 splines."""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

KNOTS = [0] * 6 + [1, 2, 3, 4] + [5] * 6


def drawing(splines: int) -> Iterator[str]:
    """Each spline has ten control points and is 20 units long."""
    chance = random.Random(6)
    yield "0\nSECTION\n2\nENTITIES\n"
    for index in range(splines):
        row, column = divmod(index, 100)
        yield "0\nSPLINE\n71\n5\n"
        yield from (f"40\n{knot}\n" for knot in KNOTS)
        for step in range(10):
            x, y = 25 * column + 2 * step + chance.uniform(-1, 1), 12 * row + chance.uniform(0, 10)
            yield f"10\n{x}\n20\n{y}\n"
    yield "0\nENDSEC\n0\nEOF\n"


def measure(splines: int, folder: Path) -> dict[str, float]:
    source = folder / "in.dxf"
    with source.open("w") as file:
        file.writelines(drawing(splines))
    arguments = ["convert", str(source), "--tolerance", "0.01", "-o", str(folder / "out.dxf")]
    start = time.perf_counter()
    child = subprocess.Popen([os.environ["DISKBEZ_CLI"], *arguments], stdout=subprocess.PIPE)
    report = child.stdout.read().decode() if child.stdout else ""
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    cubics = re.search(r"-> (\d+)", report)
    if status != 0 or cubics is None:
        sys.exit(f"diskbez convert failed: {report}")
    return {
        "splines": splines,
        "cubics": int(cubics[1]),
        "seconds": seconds,
        "cpu_seconds": usage.ru_utime + usage.ru_stime,
        "megabytes": usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024),
    }


if __name__ == "__main__":
    exchange = Path(os.environ["DISKBEZ_BENCH"])
    with tempfile.TemporaryDirectory() as scratch:
        runs = [measure(count, Path(scratch)) for count in json.loads(exchange.read_text())]
    exchange.write_text(json.dumps(runs))
