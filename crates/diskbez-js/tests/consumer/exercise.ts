// Uses each function as a TypeScript user would, and returns what came of it.
import * as diskbez from "diskbez";

const curve = { points: [[0, 0], [2, 2], [3, 0], [4, -2], [4, 0]], weights: new Float64Array([1, 4, 2, 1, 1]) };
const METHODS: diskbez.Method[] = ["paper", "fit", "tight", "shape"];

function refusal(call: () => unknown): string {
  try {
    call();
    return "accepted";
  } catch (error) {
    return error instanceof Error ? error.message : "not an Error";
  }
}

export function exercise() {
  const results = METHODS.map((method) => diskbez.reduce(curve, { degree: 3, method }));
  const link = diskbez.encodeLink({ curve, options: { degree: 2, continuity: [0, 1] }, extra: [["title", "a&b"]] });
  return {
    results,
    verdicts: [...results, { ...results[1].curve, radii: [0, 0, 0, 0] }].map((result) => diskbez.verify(curve, result).verdict),
    lowest: diskbez.reduce(curve, { tolerance: 0.02 }).curve.points.length - 1,
    disk: diskbez.evaluate({ points: [[0, 0], [2, 4]], radii: [1, 2] }, 0.5),
    velocity: diskbez.derivatives({ points: [[0, 0], [2, 4]] }, 0.5, 1)[1],
    circle: diskbez.convert('<svg><circle r="50"/></svg>', { tolerance: 0.01, name: "-" }),
    arc: diskbez.convert({ degree: 2, knots: [0, 0, 0, 1, 1, 1], controlPoints: [[1, 0, 0, 1], [0.5, 0.5, 0, 0.5], [0, 1, 0, 1]] }).paths.length,
    dxf: diskbez.convertFile(new TextEncoder().encode('<svg><circle r="5"/></svg>'), "dxf").text.includes("SPLINE"),
    link,
    decoded: diskbez.decodeLink(`https://example.org/#${link}`),
    within: diskbez.encodeLink(diskbez.decodeLink("p=0,0;1,2;2,0&tolerance=0.5")),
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
    ],
  };
}
