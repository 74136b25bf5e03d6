"""Has LibreCAD print each DXF that we write, and compares its strokes with the file's true curves.

Usage: judge_librecad.py COMMAND [FOLDER...]. The folders hold more drawings, beside our own.
"""

import os
import re
import struct
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from outputs import Output, judge_all, name
from traces import Points, Segments, Trace, size, subdivided

# It rounds to the printer's dots, of which a page has about 14,000 to a side.
DOTS = 2.5
# Of a curve's size: it draws a cubic piece as 24 chords, which cut inside it by up to this.
CHORDS = 4e-3
CORNER_DEGREES = 10
TIME_LIMIT_SECONDS = 20


def judge(output: Output) -> Iterator[str]:
    expected = [trace for trace in output.written + output.written_shadows if is_printed(trace)]
    curves = [trace.points for trace in output.traces + output.shadows if is_printed(trace)]
    box = np.array([np.concatenate(curves).min(axis=0), np.concatenate(curves).max(axis=0)])
    box += np.array([[-0.01], [0.01]]) * size(curves)
    try:
        strokes, dot = draw(shown(output.path, output), box)
        # What was kept is drawn as it was before, rightly or not.
        before = draw(shown(output.preserved, output), box) if output.preserved else ([], 0.0)
    except (subprocess.SubprocessError, ValueError) as error:
        yield f"LibreCAD drew no page to judge: {error}"
        return
    dot = max(dot, before[1])
    allowed = curves + before[0]
    if "LibreCAD" in output.warnings and any(map(is_beyond_librecad, expected)):
        # The user was told. The other curves must still be drawn.
        expected = [trace for trace in expected if not is_beyond_librecad(trace)]
        allowed = strokes
    if any(map(is_tilted, expected)):
        expected, allowed = [trace for trace in expected if not is_tilted(trace)], strokes
    if strokes:
        yield from compare(expected, allowed, strokes, dot)
    elif expected:
        yield "nothing is drawn"


def compare(
    expected: list[Trace], allowed: list[Points], strokes: list[Points], dot: float
) -> Iterator[str]:
    near = DOTS * dot
    true, drawn = (Segments([subdivided(p, 20 * dot) for p in own]) for own in (allowed, strokes))
    if (gap := true.furthest(np.concatenate(strokes), near)) > near:
        yield f"a stroke lies {gap:.3g} from every curve"
    for trace in expected:
        within = near + CHORDS * size([trace.points])
        if (gap := drawn.furthest(trace.points[::8], within)) > within:
            yield f"{name(trace)} is missed by {gap:.3g}"
        elif (gap := drawn.furthest(corners(trace), near)) > near:
            yield f"a corner of {name(trace)} is cut by {gap:.3g}"


def corners(trace: Trace) -> Points:
    """Its ends, and the joints at which it turns. A trace has the point of a joint twice."""
    points = trace.points
    steps = np.diff(points, axis=0) @ [1, 1j]
    joints = np.flatnonzero(np.abs(steps[1:-1]) <= 1e-12 * size([points])) + 1
    turns = np.abs(np.angle(steps[joints + 1] * steps[joints - 1].conj(), deg=True))
    return points[[0, -1, *joints[turns > CORNER_DEGREES]]]


def is_printed(trace: Trace) -> bool:
    return bool(trace.entity.doc.layers.get(trace.layer).dxf.plot)


def is_beyond_librecad(trace: Trace) -> bool:
    entity = trace.entity
    is_spline = entity.dxftype() == "SPLINE"
    return is_spline and (entity.dxf.degree not in (1, 3) or len(set(entity.weights)) > 1)


def is_tilted(trace: Trace) -> bool:
    """Whether it is given in the axes of a tilted plane, which a flat program has no view of."""
    has_axes = trace.entity.dxftype() in ("ARC", "CIRCLE", "POLYLINE") or has_arcs(trace)
    return has_axes and any(trace.entity.dxf.extrusion.xyz[:2])


def shown(path: Path, output: Output) -> bytes:
    """LibreCAD misplaces skewed and mirrored blocks and hatches, so a user's own are left out."""
    file = path.read_bytes()
    if any(map(has_arcs, output.written)):
        file = in_millimetres(file)
    return re.sub(rb"(INSERT|HATCH)(?=[\r\n\0])", b"OMITTED", file) if output.preserved else file


def has_arcs(trace: Trace) -> bool:
    return trace.entity.dxftype() in ("ARC", "CIRCLE") or getattr(trace.entity, "has_arc", False)


def in_millimetres(file: bytes) -> bytes:
    """LibreCAD's page grows with the file's unit. In inches its dots are finer than the cubics that
    it draws for a circle, and in metres one arc takes it seconds."""
    return re.sub(rb"(\$INSUNITS\s+70\s+)\d+", rb"\g<1>4", file, count=1)


def draw(file: bytes, box: Points) -> tuple[list[Points], float]:
    """LibreCAD's strokes in the drawing's coordinates, and the size there of a printer's dot."""
    with tempfile.TemporaryDirectory() as folder:
        marked = Path(folder) / "marked.dxf"
        marked.write_bytes(with_ruler(file, box))
        subprocess.run(
            ["librecad", "dxf2pdf", "--fit", "--monochrome", marked],
            # A home of its own keeps the user's settings out.
            env={"PATH": os.environ["PATH"], "HOME": folder, "QT_QPA_PLATFORM": "offscreen"},
            check=True,
            capture_output=True,
            timeout=TIME_LIMIT_SECONDS,
        )
        ruler, *strokes = pdf_strokes(marked.with_suffix(".pdf").read_bytes())
    drawn, true = ruler[-1] - ruler[0], box[1] - box[0]
    dot = float(np.linalg.norm(true) / np.linalg.norm(drawn))
    if not np.allclose(drawn * [dot, -dot], true, rtol=0, atol=DOTS * dot):
        raise ValueError(f"the first stroke, {drawn}, is not the ruler")
    return [box[0] + (stroke - ruler[0]) * [dot, -dot] for stroke in strokes], dot


def with_ruler(file: bytes, box: Points) -> bytes:
    """The file with a first line across the box, which shows where the drawing lies on the page."""
    numbers = list(zip((10, 20, 11, 21), box.flatten().tolist(), strict=True))
    if file.startswith(b"AutoCAD Binary DXF"):
        code = "<H" if file[23] == 0 else "<B"
        line = struct.pack(code, 0) + b"LINE\0" + struct.pack(code, 8) + b"ruler\0"
        line += b"".join(struct.pack(f"{code}d", *pair) for pair in numbers)
    else:
        line = b"0\nLINE\n8\nruler\n" + "".join(f"{c}\n{v!r}\n" for c, v in numbers).encode()
    return re.sub(rb"ENTITIES(\r?\n|\0)", lambda start: start[0] + line, file, count=1)


def pdf_strokes(pdf: bytes) -> list[Points]:
    """The stroked lines and curves of a page that Qt wrote."""
    page = zlib.decompress(re.findall(rb"stream\r?\n(x.*?)endstream", pdf, re.DOTALL)[0])
    t = np.linspace(0, 1, 9)[1:, None]
    bernstein = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3])
    strokes: list[list[list[float]]] = []
    pending: list[list[list[float]]] = []
    for *words, operator in filter(None, map(bytes.split, page.splitlines())):
        match operator:
            case b"m":
                pending.append([list(map(float, words[-2:]))])
            case b"l":
                pending[-1].append(list(map(float, words)))
            case b"c":
                controls = np.reshape([*pending[-1][-1], *map(float, words)], (4, 2))
                pending[-1] += (bernstein @ controls).tolist()
            case b"S":
                for line in pending:
                    # It strokes each chord apart. The first stroke is the ruler.
                    if len(strokes) > 1 and strokes[-1][-1] == line[0]:
                        strokes[-1] += line[1:]
                    elif len(line) > 1:
                        strokes.append(line)
                pending = []
            case b"n" | b"f" | b"f*" | b"B" | b"B*":
                pending = []
    return [np.array(line) for line in strokes]


if __name__ == "__main__":
    sys.exit(judge_all(judge))
