// Installs the packed tarball outside the checkout, and uses it from Node and from a Vite page.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build, createServer, preview } from "vite";
import { diskbez } from "../../../tests/support/cli";
import { ROOT } from "../../../tests/support/site";

let folder: string;
let fromNode: string;

const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: folder, encoding: "utf8" });
const installed = (name: string) => join(folder, "node_modules/diskbez", name);

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "diskbez-user-"));
  cpSync(join(import.meta.dirname, "consumer"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run("npm", "install", "--offline", "--no-audit", "--no-fund", process.env.DISKBEZ_TARBALL ?? "");
  run("node", join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "--outDir", "out", "page.ts");
  fromNode = run("node", "--input-type=module", "-e", 'import { exercise } from "./out/exercise.js"; process.stdout.write(JSON.stringify(exercise()))');
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("Node gets the command line's results, bit for bit", () => {
  const got = JSON.parse(fromNode);
  const curve = '{"points": [[0, 0], [2, 2], [3, 0], [4, -2], [4, 0]], "weights": [1, 4, 2, 1, 1]}';
  for (const [index, method] of ["paper", "fit", "tight", "shape"].entries()) {
    expect(JSON.parse(diskbez(["reduce", "-", "--degree=3", `--method=${method}`, "--json"], curve))).toMatchObject(got.results[index]);
  }
  expect(JSON.parse(diskbez(["reduce", "-", "--tolerance=0.009", "--json"], curve))).toMatchObject(got.best);
  expect(got.best.optimality?.lowest).toMatchObject({ proved: true, below: { degree: 2 } });
  expect(JSON.parse(diskbez(["compare", "-", "--degree=3", "--json"], curve))).toEqual(got.compared);
  expect(got.circle.paths).toEqual(JSON.parse(diskbez(["convert", "-", "--tolerance=0.01", "--json"], '<svg><circle r="50"/></svg>')).paths);
  expect(got).toMatchObject({
    verdicts: ["proved", "proved", "proved", "proved", "refuted"],
    lowest: 3,
    disk: { centre: [1, 2], radius: 1.5 },
    velocity: [2, 4],
    arc: 1,
    dxf: true,
    link: "v=1&p=0,0,0,1;2,2,0,4;3,0,0,2;4,-2,0,1;4,0,0,1&m=2&c=0,1&method=fit&title=a%26b",
    within: "v=1&p=0,0,0,1;1,2,0,1;2,0,0,1&m=1&c=0,0&method=fit&tolerance=0.5",
    pieces: "v=1&p=0,0,0,1;1,2,0,1;2,0,0,1&m=1&c=0,0&method=pieces&tolerance=0.5",
    decoded: { curve: { weights: [1, 4, 2, 1, 1] }, options: { degree: 2, continuity: [0, 1], method: "fit" }, extra: [["title", "a&b"]] },
  });
});

test("a curve in space gets the command line's results, and is never flattened", () => {
  const { space } = JSON.parse(fromNode);
  const cli = (...args: string[]) => JSON.parse(diskbez([...args, "--json"], space.link));
  for (const [index, method] of ["paper", "fit", "tight", "shape", "minimax"].entries()) {
    expect(cli("reduce", "-", "--degree=3", `--method=${method}`)).toEqual(space.results[index]);
  }
  expect(cli("reduce", "-", "--tolerance=0.2", "--method=minimax")).toEqual(space.best);
  expect(cli("compare", "-", "--degree=3")).toEqual(space.compared);
  expect(space).toMatchObject({
    verdicts: [...Array(5).fill("proved"), "refuted"],
    assessed: true,
    heights: [3, expect.closeTo(16, 12), 5],
    ends: [[2, 0], [2, 0]],
    link: "v=2&p=0,0,0,1;2,2,0,4;3,0,0,2;4,-2,0,1;4,0,0,1&z=0;1;3;2;5&m=2&c=0,0&method=fit",
    read: [5, 7],
  });
  const refusals = [/^malformed: curve: field points\[1]/, /^invalid: reduced: .* 2 .* original have 3/, /^invalid: original: /, /^invalid: curve: it is in space/, /^invalid: link.extra/];
  expect(space.refusals).toEqual(refusals.map((words) => expect.stringMatching(words)));
});

test("a shape result holds the original at matched parameters, and not at equal ones", () => {
  const { excess, unmoved } = JSON.parse(fromNode);
  expect(excess[0]).toBeLessThan(1e-14);
  expect(excess[1]).toBeGreaterThan(1e-3);
  expect(unmoved).toBe(0.3);
});

test("assess agrees with reduce, and finds where a bare chord leaks", () => {
  const { assessed, results, chord } = JSON.parse(fromNode);
  expect(assessed).toMatchObject({ curve: results[3].curve, map: results[3].map, enclosure: { proved: true } });
  expect(assessed.error.rms).toBeCloseTo(results[3].error.rms, 9);
  expect(chord.enclosure).toMatchObject({ proved: false, leaks: [{ depth: expect.closeTo(1, 6) }] });
});

test("a curve is split and outlined", () => {
  const { halves, outline } = JSON.parse(fromNode);
  expect(halves).toMatchObject([{ points: [[0, 0], [0.5, 1]], radii: [1, 1.5] }, { points: [[0.5, 1], [2, 4]], radii: [1.5, 3] }]);
  for (const line of [outline.region, outline.boundary.flat()]) {
    expect(line.length).toBeGreaterThan(8);
    for (const [x, y] of line) expect(Math.abs(Math.hypot(Math.max(-x, x - 4, 0), y) - 1)).toBeLessThan(0.01);
  }
});

test("one curve is read from a table, a link and a spline alike", () => {
  const { read, table } = JSON.parse(fromNode);
  const curve = { points: [[0, 0], [1, 2], [2, 0]], weights: [1, 4, 1], radii: [0, 0, 0] };
  expect(read).toEqual(Array(3).fill({ curve, warnings: [] }));
  expect(table).toEqual(curve.weights);
});

test("the options for cutters and fonts reach the converter, and those that clash are named", () => {
  const { entities, join, narrow, heights, refusals } = JSON.parse(fromNode).cutter;
  expect(entities).toEqual(["POLYLINE", "LINE", "CIRCLE"]);
  expect(join).toMatchObject({ gap: 0.01, widest_gap: 0.004, paths_before: 4, paths_after: 3, open: [{ path: 1, ends: [{ at: [20, 0], reason: "loose" }, { at: [30, 0] }] }] });
  expect(narrow).toEqual([[0, "loose"], [1, "loose"]]);
  expect(heights).toContainEqual(expect.closeTo(6, 6));
  expect(refusals).toEqual([/^invalid: options.corner/, /^invalid: options.join.*options.tolerance/, /^malformed: options.join/, /^invalid: .*DXF/].map((text) => expect.stringMatching(text)));
});

test("a flight path keeps its parameter, and still starts at rest", () => {
  expect(JSON.parse(fromNode).robot).toEqual({ version: 2, heights: [0, 0, 0], range: [0, 1], clash: expect.stringMatching(/^invalid: options.keep_parameter.*options.arcs/) });
});

test("preserve keeps the file and its encoding, and dpi sets its size", () => {
  const { preserved, inch } = JSON.parse(fromNode);
  expect(preserved.text).toMatch(/^<svg width="72" height="72"><text>é<\/text><path d="M[^A"]*C[^A"]*"\/><\/svg>$/i);
  expect(preserved).toMatchObject({ decoded: preserved.text, replaced: 1, legacy: { text: null, isSame: true } });
  expect(inch).toBeCloseTo(25.4, 9);
});

test("bad input throws an Error that has a code and names it", () => {
  const expected = [
    /^invalid: .*weights\[1]/,
    /^invalid: curve.points\[1]\[1] is NaN/,
    /^malformed: .*weight/,
    /^malformed: .*metod/,
    /^malformed: .*either/,
    /^malformed: options is missing/,
    /^invalid: t: 2/,
    /^malformed: .*not DXF/,
    /^newer_version: .*newer/,
    /^tolerance_unmet: .*the nearest is degree/,
    /^invalid: .*radii\[1]/,
    /^invalid: tolerance/,
    /^invalid: t: -1/,
    /^malformed: .*columns/,
    /^invalid: .*not one curve/,
    /^too_large: /,
    /^invalid: options.preserve/,
    /^invalid: dpi/,
    /^malformed: options.pieces.*convert/,
  ];
  expect(JSON.parse(fromNode).refusals).toEqual(expected.map((words) => expect.stringMatching(words)));
});

test("the types hold no `any`, and list every key of a conversion", () => {
  const types = readdirSync(installed("lib")).filter((name) => name.endsWith(".d.ts"));
  const code = types.map((name) => readFileSync(installed(`lib/${name}`), "utf8").replace(/\/\*.*?\*\//gs, "")).join("");
  expect(code).not.toMatch(/\bany\b/);
  const { circle } = JSON.parse(fromNode);
  for (const key of [...Object.keys(circle), ...Object.keys(circle.paths[0])]) expect(code).toContain(` ${key}: `);
});

test("the README's example runs, and the version is the command's", () => {
  const example = /```js\n(.*?)```/s.exec(readFileSync(installed("README.md"), "utf8"))?.[1] ?? "";
  expect(run("node", "--input-type=module", "-e", example)).toContain("proved");
  expect(diskbez(["--version"]).trim()).toBe(`diskbez ${JSON.parse(readFileSync(installed("package.json"), "utf8")).version}`);
});

test("each function has an example that runs", () => {
  const declarations = readFileSync(installed("lib/api.d.ts"), "utf8");
  const names = [...new Set([...declarations.matchAll(/export declare function (\w+)/g)].map((match) => match[1]))];
  const examples = [...declarations.matchAll(/@example (.*)/g)].map((match) => match[1]);
  expect(examples.map((example) => example.split("(")[0])).toEqual(names);
  run("node", "--input-type=module", "-e", `import { ${names.join(", ")} } from "diskbez";\n${examples.join("\n")}`);
});

test("a Vite page gets the same as Node, in development and built", async ({ page }) => {
  const loopback = { host: "127.0.0.1", port: 0 };
  const settings = { root: folder, configFile: false, logLevel: "error", server: loopback, preview: loopback } as const;
  await build(settings);
  for (const start of [() => preview(settings), async () => (await createServer(settings)).listen()]) {
    const server = await start();
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await expect(page.locator("body")).toHaveText(fromNode, { timeout: 60_000 });
    await page.goto("about:blank");
    await server.close();
  }
});
