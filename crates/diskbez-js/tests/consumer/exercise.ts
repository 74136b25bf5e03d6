// Uses each function as a TypeScript user would, and returns what came of it.
import * as diskbez from "diskbez";

const curve = { points: [[0, 0], [2, 2], [3, 0], [4, -2], [4, 0]], weights: new Float64Array([1, 4, 2, 1, 1]) };
const METHODS: diskbez.Method[] = ["paper", "fit", "tight", "shape"];

function refusal(call: () => unknown): string {
  try {
    call();
    return "accepted";
  } catch (error) {
    return error instanceof Error ? `${(error as diskbez.DiskbezError).code}: ${error.message}` : "not an Error";
  }
}

const LINE = { points: [[0, 0], [4, 0]], radii: [1, 1] };
const LETTERED = '<svg width="72" height="72"><text>é</text><path d="M0,0 A5,5 0 0 1 10,0"/></svg>';

/** The furthest that the original sticks out of the result's disk at `match(t)`. */
function excess(result: diskbez.Reduction, match: (t: number) => number): number {
  const at = (t: number) => {
    const [inner, outer] = [diskbez.evaluate(curve, t).centre, diskbez.evaluate(result, match(t))];
    return Math.sqrt((inner[0] - outer.centre[0]) ** 2 + (inner[1] - outer.centre[1]) ** 2) - outer.radius;
  };
  return Math.max(...Array.from({ length: 33 }, (_, step) => at(step / 32)));
}

function preserved() {
  const file = diskbez.convertFile(LETTERED, "svg", { tolerance: 0.01, preserve: true });
  const dxf = "0 SECTION 2 ENTITIES 0 TEXT 1 é 0 CIRCLE 10 0 20 0 40 5 0 ENDSEC 0 EOF ".replaceAll(" ", "\n");
  const latin = Uint8Array.from(dxf, (letter) => letter.charCodeAt(0));
  const legacy = diskbez.convertFile(latin, "dxf", { tolerance: 0.01, preserve: true });
  return {
    text: file.text,
    decoded: new TextDecoder("utf-8", { ignoreBOM: true }).decode(file.bytes),
    replaced: diskbez.convert(LETTERED, { tolerance: 0.01, preserve: true }).paths.length,
    legacy: { text: legacy.text, isSame: legacy.bytes.join() === latin.join() },
  };
}

/** A square with a gap of 0.004 in it, a line on its own, and a hole of 90 sides. */
function forARobot() {
  const flight = { points: [[0, 0, 0], [0, 0, 0], [0, 0, 0], [2, 0, 1], [2, 2, 3], [3, 1, 1]] };
  const { version, paths } = diskbez.convert<diskbez.Point3>(flight, { tolerance: 0.01, keep_parameter: true, continuity: 2 });
  const { pieces } = paths[0];
  return {
    version,
    heights: pieces[0].points.slice(0, 3).map((point) => point[2]),
    range: [pieces[0].range?.[0], pieces[pieces.length - 1].range?.[1]],
    clash: refusal(() => diskbez.convert(flight, { keep_parameter: true, arcs: true })),
  };
}

function forACutter() {
  const sides = Array.from({ length: 90 }, (_, side) => [Math.cos, Math.sin].map((axis) => (5 + 2 * axis((side * Math.PI) / 45)).toFixed(4)));
  const loose = `<svg fill="none" stroke="red"><path d="M0,0 H9 V9"/><path d="M0,0.004 V9 H9 M20,0 H30"/><polygon points="${sides.join(" ")}"/></svg>`;
  const { text, join } = diskbez.convertFile(loose, "dxf", { tolerance: 0.01, join: true, simplify: true, corner: 20, dxf_version: "r12" });
  const bowl = diskbez.convert('<svg><path d="M0,0 C1,8 7,8 9,0"/></svg>', { tolerance: 0.1, degree: 2, keep_extrema: true });
  return {
    entities: text.slice(text.indexOf("ENTITIES")).match(/^(POLYLINE|LINE|CIRCLE)$/gm),
    join,
    narrow: diskbez.convert(loose, { tolerance: 0.01, join: 0.001, arcs: true }).join?.open.map(({ path, ends }) => [path, ends[0].reason]),
    heights: bowl.paths[0].pieces.map(({ points }) => points[0][1]),
    refusals: [
      refusal(() => diskbez.convert(loose, { corner: 20 })),
      refusal(() => diskbez.convert(loose, { tolerance: 0.01, join: 1 })),
      // @ts-expect-error -- neither a switch nor a gap
      refusal(() => diskbez.convert(loose, { join: "yes" })),
      refusal(() => diskbez.convertFile(loose, "svg", { dxf_version: "r12" })),
    ],
  };
}

/** Each annotation is a check too: what goes in decides whether `Point` or `Point3` comes out. */
function inSpace() {
  const climb: diskbez.CurveInput<diskbez.Point3> = { points: [[0, 0, 0], [2, 2, 1], [3, 0, 3], [4, -2, 2], [4, 0, 5]], weights: [1, 4, 2, 1, 1] };
  const results: diskbez.Reduction<diskbez.Point3>[] = [...METHODS, "minimax" as const].map((method) => diskbez.reduce(climb, { degree: 3, method }));
  const ball = diskbez.evaluate({ points: [[0, 0, 0], [2, 4, 6]], radii: [1, 2] }, 0.5);
  const untyped = diskbez.reduce(JSON.parse('{"points": [[0, 0], [1, 2], [2, 0]]}'), { degree: 1 });
  const end: diskbez.Point = untyped.curve.points[1];
  const planar: diskbez.Link = diskbez.decodeLink("p=0,0;1,2;2,0") as ReturnType<typeof diskbez.decodeLink>;
  const link = diskbez.encodeLink({ curve: climb, options: { degree: 2 } });
  return {
    results,
    verdicts: [...results, { ...results[1].curve, radii: [0, 0, 0, 0] }].map((result) => diskbez.verify(climb, result).verdict),
    best: diskbez.reduce(climb, { tolerance: 0.2 }),
    compared: diskbez.compare(climb, { degree: 3 }),
    assessed: diskbez.assess(climb, results[3]).enclosure.proved,
    heights: [ball.centre[2], diskbez.derivatives(climb, 0, 1)[1][2], diskbez.split(results[1], 0.5)[1].points[3][2]],
    ends: [end, planar.curve.points[2]],
    link,
    read: [diskbez.decodeLink<diskbez.Point3>(link).curve.points[4][2], diskbez.readCurve<diskbez.Point3>("x,y,z\n0,0,0\n1,2,7").curve.points[1][2]],
    refusals: [
      refusal(() => diskbez.reduce({ points: [[0, 0, 0], [1, 2], [2, 0, 1]] }, { degree: 1 })),
      refusal(() => diskbez.verify(climb, LINE)),
      refusal(() => diskbez.assess(LINE, results[0])),
      refusal(() => diskbez.outline(climb, 0.1)),
      refusal(() => diskbez.encodeLink({ curve: climb, options: { degree: 2 }, extra: [["z", "1"]] })),
    ],
  };
}

export function exercise() {
  const results = METHODS.map((method) => diskbez.reduce(curve, { degree: 3, method }));
  const link = diskbez.encodeLink({ curve, options: { degree: 2, continuity: [0, 1] }, extra: [["title", "a&b"]] });
  return {
    results,
    verdicts: [...results, { ...results[1].curve, radii: [0, 0, 0, 0] }].map((result) => diskbez.verify(curve, result).verdict),
    lowest: diskbez.reduce(curve, { tolerance: 0.02 }).curve.points.length - 1,
    best: diskbez.reduce(curve, { tolerance: 0.009 }),
    compared: diskbez.compare(curve, { degree: 3 }),
    disk: diskbez.evaluate({ points: [[0, 0], [2, 4]], radii: [1, 2] }, 0.5),
    velocity: diskbez.derivatives({ points: [[0, 0], [2, 4]] }, 0.5, 1)[1],
    circle: diskbez.convert('<svg><circle r="50"/></svg>', { tolerance: 0.01, name: "-" }),
    arc: diskbez.convert({ degree: 2, knots: [0, 0, 0, 1, 1, 1], controlPoints: [[1, 0, 0, 1], [0.5, 0.5, 0, 0.5], [0, 1, 0, 1]] }).paths.length,
    dxf: diskbez.convertFile(new TextEncoder().encode('<svg><circle r="5"/></svg>'), "dxf").text.includes("SPLINE"),
    excess: [excess(results[3], (t) => diskbez.matched(results[3], t)), excess(results[3], (t) => t)],
    unmoved: diskbez.matched(results[1], 0.3),
    assessed: diskbez.assess(curve, results[3]),
    chord: diskbez.assess({ points: [[0, 0], [1, 2], [2, 0]] }, { points: [[0, 0], [2, 0]] }),
    halves: diskbez.split({ points: [[0, 0], [2, 4]], radii: [1, 3] }, 0.25),
    outline: diskbez.outline(LINE, 0.01),
    read: [
      diskbez.readCurve("0 0 1\n1 2 4\n2 0 1", { columns: "x,y,w" }),
      diskbez.readCurve("#p=0,0,0,1;1,2,0,4;2,0,0,1"),
      diskbez.readCurve({ _data: { degree: 2, knots: [0, 0, 0, 1, 1, 1], controlPoints: [[0, 0, 1], [4, 8, 4], [2, 0, 1]] } }),
    ],
    table: diskbez.convert("0 0 1\n1 2 4\n2 0 1", { columns: "x,y,w", rational: true }).paths[0].pieces[0].weights,
    space: inSpace(),
    preserved: preserved(),
    cutter: forACutter(),
    robot: forARobot(),
    inch: 72 * (diskbez.convert(LETTERED, { dpi: 72 }).unit_mm ?? 0),
    link,
    decoded: diskbez.decodeLink(`https://example.org/#${link}`),
    within: diskbez.encodeLink(diskbez.decodeLink("p=0,0;1,2;2,0&tolerance=0.5")),
    pieces: diskbez.encodeLink(diskbez.decodeLink("p=0,0;1,2;2,0&method=pieces&tolerance=0.5")),
    refusals: [
      refusal(() => diskbez.reduce({ ...curve, weights: [1, 0, 1, 1, 1] }, { degree: 3 })),
      refusal(() => diskbez.reduce({ points: [[0, 0], [1, NaN], [2, 0]] }, { degree: 1 })),
      // @ts-expect-error -- a misspelt key
      refusal(() => diskbez.reduce({ points: curve.points, weight: [1] }, { degree: 3 })),
      // @ts-expect-error -- a misspelt option
      refusal(() => diskbez.reduce(curve, { degree: 3, metod: "fit" })),
      // @ts-expect-error -- both at once
      refusal(() => diskbez.reduce(curve, { degree: 3, tolerance: 1 })),
      // @ts-expect-error -- no options
      refusal(() => diskbez.reduce(curve)),
      refusal(() => diskbez.evaluate(curve, 2)),
      refusal(() => diskbez.convert("hello")),
      refusal(() => diskbez.decodeLink("v=99&p=0,0;1,1")),
      refusal(() => diskbez.reduce(curve, { tolerance: 1e-9 })),
      refusal(() => diskbez.verify(curve, { ...results[1], curve: { ...results[1].curve, radii: [0, -1, 0, 0] } })),
      refusal(() => diskbez.outline(LINE, 0)),
      refusal(() => diskbez.split(LINE, -1)),
      refusal(() => diskbez.readCurve("0 0 1\n1 2 4\n2 0 1")),
      refusal(() => diskbez.readCurve('<svg><circle r="5"/></svg>')),
      refusal(() => diskbez.decodeLink(`p=${"0,0;".repeat(20_000)}`)),
      refusal(() => diskbez.convertFile(LETTERED, "dxf", { preserve: true })),
      refusal(() => diskbez.convert(LETTERED, { dpi: 0 })),
      refusal(() => diskbez.reduce(curve, diskbez.decodeLink("p=0,0;1,2;2,0&method=pieces&tolerance=0.5").options)),
    ],
  };
}
