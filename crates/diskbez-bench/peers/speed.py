"""The seconds that each peer takes on each case."""

from harness import Case, answer, seconds
from reducers import PEERS


def measure(cases: list[Case]) -> dict[str, list[float]]:
    """Times by peer. Taking each result first makes sure that there is one."""
    times: dict[str, list[float]] = {name: [] for name in PEERS}
    for case in cases:
        for name, prepare in PEERS.items():
            reducer = prepare(case)
            reducer.result()
            times[name].append(seconds(reducer.run))
    return times


if __name__ == "__main__":
    answer(measure)
