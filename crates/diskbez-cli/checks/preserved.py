"""ezdxf's judgement of a DXF file that was converted in place."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import read_dxf
from ezdxf.lldxf.tagwriter import TagCollector
from traces import distance, is_flat

REPLACEABLE = ("SPLINE", "HELIX", "ELLIPSE")
# The groups of a hatch that give its boundaries.
BOUNDARIES = (91, 75)
COMMON = ("handle", "layer", "linetype", "ltscale", "color", "true_color", "lineweight")


def compare(source: Path, output: Path, options: list[str], allowed: float) -> Iterator[str]:
    if source.read_bytes() != output.read_bytes():
        yield from compare_shapes(source, output, allowed)
    before, after = read_dxf.load(source), read_dxf.load(output)
    # No spline is made of arcs, whatever its degree.
    degree = 0 if "--arcs" in options else 1 if "--degree" in options else 3
    for block in before.blocks:
        old, new = list(block), list(after.blocks[block.name])
        if len(old) != len(new):
            yield f"the {len(old)} entities of {block.name} became {len(new)}"
            continue
        for was, now in zip(old, new, strict=True):
            if kept(was, was.dxftype()) != kept(now, was.dxftype()):
                yield f"{was} has changed"
            if "--arcs" in options and has_no_arcs(was):
                if TagCollector.dxftags(was) != TagCollector.dxftags(now):
                    yield f"{was} lies in no plane, and has changed"
            elif misses(now, degree):
                yield f"{now} still misses the target"
    if before.dxfversion != after.dxfversion:
        yield f"the version {before.dxfversion} became {after.dxfversion}"
    yield from sorted(complaints(after) - complaints(before))


def compare_shapes(source: Path, output: Path, allowed: float) -> Iterator[str]:
    before, after = (read_dxf.read(path, with_hatches=True).traces for path in (source, output))
    if len(before) != len(after):
        yield f"{len(before)} paths became {len(after)}"
        return
    for old, new in zip(before, after, strict=True):
        is_same = np.array_equal(old.points, new.points)
        if not is_same and not (gap := distance([old.points], [new.points])) <= allowed:
            yield f"{old.entity} is {gap:.4g} away, over the proved {allowed:.4g}"


def kept(entity: Any, kind: str) -> Any:
    """All of an entity that must not change, if it was of this kind."""
    if kind in REPLACEABLE:
        attributes = [entity.dxf.get(name, entity.dxf.dxf_default_value(name)) for name in COMMON]
        data = entity.xdata and entity.xdata.data
        return attributes, entity.get_reactors(), entity.has_extension_dict, data
    tags = TagCollector.dxftags(entity)
    if kind == "HATCH":
        start, end = ([tag.code for tag in tags].index(code) for code in BOUNDARIES)
        return (
            tags[: start + 1],
            tags[end:],
            [path.source_boundary_objects for path in entity.paths],
        )
    return tags


def has_no_arcs(entity: Any) -> bool:
    return entity.dxftype() in REPLACEABLE and not is_flat(read_dxf.sample(entity))


def misses(entity: Any, degree: int) -> bool:
    match entity.dxftype():
        case "SPLINE" | "HELIX":
            return bool(entity.dxf.degree > degree or len(set(entity.weights)) > 1)
        case "ELLIPSE":
            return degree <= 1
        case "HATCH":
            edges = [edge for path in entity.paths for edge in getattr(path, "edges", [])]
            splines = [edge for edge in edges if edge.type.name == "SPLINE"]
            return any(edge.degree > degree or len(set(edge.weights)) > 1 for edge in splines)
    return False


def complaints(document: Any) -> set[str]:
    auditor = document.audit()
    return {entry.message for entry in auditor.errors + auditor.fixes}
