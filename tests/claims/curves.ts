// Lessons 1 to 4.
import { drag, expect, inkCount, picture, shifted } from "../support";
import { basis, between, centreAt, margin, polynomial, SAMPLES, sum } from "../support/geometry";
import { type Claims, expectClose } from "./claim";

export const curves: Claims = {
  "curves.points": async (guide, editor) => {
    expectClose(await guide.list("shares"), basis(3, await guide.value("t")));
    const [before, chart] = [await picture(editor.canvas), await picture(guide.board.locator("canvas"))];
    await guide.drag([6, 5], [5, 3]);
    expect(await picture(editor.canvas)).not.toBe(before);
    expect(await picture(guide.board.locator("canvas"))).toBe(chart);
    await guide.slide(0);
    expect(await guide.list("shares")).toEqual([1, 0, 0, 0]);
  },
  "curves.casteljau": async (guide, editor) => {
    expect(await guide.value("degree")).toBe(3);
    const before = await picture(editor.canvas);
    await guide.press("Play");
    await expect(guide.panel.getByRole("slider")).toHaveValue("1");
    await expect(editor.button("Play")).toBeVisible();
    expect(await picture(editor.canvas)).not.toBe(before);
    expect(await editor.link()).toContain("dial=1");
  },
  "curves.weights": async (guide, editor) => {
    const [before, t] = [await guide.list("shares"), await guide.value("t")];
    const weighted = basis(3, t).map((value, i) => value * [1, 4, 1, 1][i]);
    expectClose(before, weighted.map((value) => value / sum(weighted)));
    const [knob, centre] = [await editor.knob("weight"), await editor.centre(1)];
    await drag(editor.page, knob, shifted(knob, 0, 30 * Math.sign(knob.y - centre.y)));
    expect((await guide.list("weights"))[1]).toBeGreaterThan(4);
    expect((await guide.list("shares"))[1]).toBeGreaterThan(before[1]);
  },
  "curves.circle": async (guide, editor) => {
    expect(await guide.value("circle-gap")).toBeCloseTo(3 * Math.SQRT2 - 4, 9);
    await guide.press("the exact weight");
    const curve = await editor.curve();
    expectClose(SAMPLES.map((t) => Math.hypot(...centreAt(curve, t))), SAMPLES.map(() => 4), 13);
    expect(await guide.value("circle-gap")).toBeLessThan(1e-14);
  },
  "curves.disks": async (guide, editor) => {
    const radius = await guide.value("radius");
    expect(radius).toBeCloseTo(polynomial((await editor.curve()).radii, await guide.value("t")), 12);
    await guide.set("weights", 1, 9);
    expect(await guide.value("radius")).toBeCloseTo(radius, 12);
    await guide.drag([0.1, 4], [-0.4, 4]);
    expect(await guide.value("radius")).toBeGreaterThan(radius);
  },
  "envelope.sweep": async (guide, editor) => {
    const covered = await inkCount(editor.canvas, "accent");
    await guide.slide(0);
    expect(await guide.value("radius")).toBe(0.3);
    expect(await inkCount(editor.canvas, "accent")).toBeLessThan(covered);
  },
  "envelope.swallowed": async (guide, editor) => {
    const nests = async (from: number) => {
      const curve = await editor.curve();
      const grown = polynomial(curve.radii, from + 0.01) - polynomial(curve.radii, from);
      return grown > between(centreAt(curve, from), centreAt(curve, from + 0.01));
    };
    expect([await nests(0.3), await nests(0.8), await nests(0.99)]).toEqual([false, true, true]);
    await guide.set("radii", 3, 0.5);
    expect([await nests(0.8), await nests(0.99)]).toEqual([false, false]);
  },
  "envelope.turn": async (guide, editor) => {
    expect(await inkCount(editor.canvas, "leak")).toBeGreaterThan(100);
    for (const [angle, growth] of [[30, (Math.sqrt(3) + 1) / 2], [45, Math.SQRT2], [90, 1]]) {
      await guide.slide(angle);
      expect(await guide.value("box-growth")).toBeCloseTo(growth, 9);
    }
  },
  "envelope.turns": async (guide) => {
    await guide.slide(90);
    expect(await guide.value("box-growth")).toBeCloseTo(3.375, 9);
  },
  "elevation.up": async (guide, editor) => {
    const cubic = await editor.curve();
    await guide.press("Elevate");
    expectClose((await editor.curve()).points.flat(), [0, 0, 1.5, 4.5, 5, 5, 8, 3, 8, 0]);
    await guide.press("Elevate");
    const quintic = await editor.curve();
    expectClose(SAMPLES.flatMap((t) => centreAt(quintic, t)), SAMPLES.flatMap((t) => centreAt(cubic, t)));
    expect(await guide.value("degree")).toBe(5);
    expect(await guide.value("elevation-gap")).toBeLessThan(1e-11);
  },
  "elevation.back": async (guide) => {
    expectClose((await guide.reduced()).points.flat(), [0, 0, 2, 6, 8, 4, 8, 0]);
    expect(await guide.value("rms")).toBeLessThan(1e-13);
    await guide.drag([5, 5], [5, 4]);
    expect(await guide.value("rms")).toBeGreaterThan(1e-5);
  },
  "elevation.down": async (guide, editor) => {
    const original = await editor.curve();
    const errors: number[] = [];
    for (const degree of ["4", "3", "2"]) {
      await guide.press(degree);
      errors.push(await guide.value("rms"));
      const reduced = await guide.reduced();
      expect(Math.min(...SAMPLES.map((t) => margin(original, reduced, t)))).toBeGreaterThanOrEqual(0);
    }
    expect(errors[0] < errors[1] && errors[1] < errors[2]).toBe(true);
  },
  "shortcut.idea": async (guide) => {
    const weights = await guide.list("homogeneous-weights");
    expect(Math.min(...weights)).toBeGreaterThan(0);
    await guide.set("weights", 1, 3);
    expect((await guide.list("homogeneous-weights"))[2]).toBeLessThan(weights[2]);
  },
  "shortcut.negative": async (guide, editor) => {
    expect(await guide.list("weights")).toEqual([1, 5, 0.5, 0.2, 1]);
    expectClose(await guide.list("homogeneous-weights"), [1, 1093 / 210, -251 / 210, 1]);
    expect(await inkCount(editor.canvas, "leak")).toBeGreaterThan(30);
    await guide.set("weights", 1, 0.5);
    expect(Math.min(...(await guide.list("homogeneous-weights")))).toBeGreaterThan(0);
    expect(await inkCount(editor.canvas, "leak")).toBe(0);
  },
  "shortcut.pole": async (guide) => {
    expect(await guide.value("least-denominator")).toBeLessThan(0);
    await guide.set("weights", 1, 3);
    expect(await guide.value("least-denominator")).toBeGreaterThan(0);
  },
  "shortcut.positive": async (guide) => {
    for (const weight of [5, 1000, 0.001]) {
      await guide.set("weights", 1, weight);
      expect(Math.min(...(await guide.list("reduced-weights")))).toBeGreaterThan(0);
    }
  },
};
