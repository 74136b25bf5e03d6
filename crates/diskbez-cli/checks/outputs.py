"""The DXF files that the command writes from our samples, for a CAD program to open."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import make_dxf
import read_dxf
from traces import Trace, is_level

CHECKS = Path(__file__).parent
FOLDERS = [
    CHECKS / "samples",
    CHECKS / "../../../examples",
    CHECKS / "../../diskbez-io/tests/drawing/dxf/files",
]
TARGETS = [[], ["--degree", "2"], ["--degree", "1"], ["--arcs"]]


@dataclass
class Output:
    """A file that the command wrote."""

    path: Path
    warnings: str
    # The file that it was made from, if by `--preserve`.
    preserved: Path | None
    # What ezdxf finds in it, in the file's own units, and those of them that the command wrote.
    traces: list[Trace]
    written: list[Trace]
    # The same for the curves that are not level, as seen from above.
    shadows: list[Trace]
    written_shadows: list[Trace]


Judge = Callable[[Output], Iterator[str]]


def judge_all(judge: Judge) -> int:
    """Judges every output of the command, from the folders that the arguments name and our own."""
    command, *folders = sys.argv[1:]
    failed = 0
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        sources = make_dxf.write_all(Path(scratch))
        for folder in [*FOLDERS, *map(Path, folders)]:
            sources += sorted(path for path in folder.iterdir() if is_drawing(path))
        results = pool.map(partial(judge_source, judge, command), sources)
        for source, faults in zip(sources, results, strict=True):
            print(f"{'FAILED' if faults else 'ok':7}{source.name}", *faults, sep="\n  ", flush=True)
            failed += bool(faults)
    return int(failed > 0)


def is_drawing(path: Path) -> bool:
    is_geomdl = path.suffix == ".json" and "shape" in json.loads(path.read_text())
    return is_geomdl or path.suffix in (".dxf", ".svg")


def judge_source(judge: Judge, command: str, source: Path) -> list[str]:
    runs = [*TARGETS, ["--rational"], ["--degree", "5"], ["--dxf-version", "r12"]]
    if source.suffix == ".dxf":
        runs += [["--preserve", *options] for options in TARGETS]
    faults, seen = [], {source.read_bytes()}
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "result.dxf"
        for options in runs:
            label = " ".join(options) or "no options"
            arguments = [command, "convert", str(source), "-o", str(path), *options]
            run = subprocess.run(arguments, check=False, capture_output=True, text=True)
            if run.returncode != 0:
                faults.append(f"{label}: {run.stderr.strip()}")
            elif path.read_bytes() not in seen:
                seen.add(path.read_bytes())
                preserved = source if "--preserve" in options else None
                output = read_output(path, run.stdout + run.stderr, preserved)
                found = judge(output) if output.traces else iter(["ezdxf finds no curve in it"])
                faults += [f"{label}: {fault}" for fault in found]
    return faults


def read_output(path: Path, warnings: str, preserved: Path | None) -> Output:
    traces = written = read_dxf.read(path, in_millimetres=False).traces
    shadows = written_shadows = read_shadows(path)
    if preserved:
        before = read_dxf.read(preserved, in_millimetres=False).traces
        written = new_among(traces, before)
        written_shadows = new_among(shadows, read_shadows(preserved))
    return Output(path, warnings, preserved, traces, written, shadows, written_shadows)


def read_shadows(path: Path) -> list[Trace]:
    traces = read_dxf.read(path, in_millimetres=False, in_space=True).traces
    return [replace(own, points=own.points[:, :2]) for own in traces if not is_level(own.points)]


def new_among(traces: list[Trace], before: list[Trace]) -> list[Trace]:
    kept = {trace.points.tobytes() for trace in before}
    # Neither program places blocks or reads hatches in full, whoever wrote them.
    plain = [trace for trace in traces if trace.entity.dxftype() not in ("INSERT", "HATCH")]
    return [trace for trace in plain if trace.points.tobytes() not in kept]


def name(trace: Trace) -> str:
    return f"{trace.entity.dxftype()} {trace.entity.dxf.handle}"
