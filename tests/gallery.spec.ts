import { diskbez, expect, inkCount, test } from "./support";
import { expectAccessible } from "./support/axe";
import { between, centreAt, motion, SAMPLES } from "./support/geometry";

test("each example has a thumbnail, and the paper’s figures stand beside live ones", async ({ editor, page }) => {
  await editor.open();
  await editor.button("Examples").click();
  const cards = page.getByRole("dialog").getByRole("listitem");
  await expect(cards).toHaveCount(13);
  await expect(page.getByRole("dialog")).not.toContainText("…");
  for (const card of await cards.all()) {
    expect(await inkCount(card.locator("canvas"), "reduced")).toBeGreaterThan(30);
  }
  await expect(cards.nth(0)).toContainText(/0\.007330.*0\.007333.*0\.006059/s);
  await expect(cards.nth(1)).toContainText(/0\.0096.*0\.007623.*0\.005710/s);
  await expect(cards.nth(2)).toContainText(/0\.1687.*0\.09431.*0\.02691/s);
  await expectAccessible(page);
});

test("the paper’s tables have the reconstructions beside them, at the command line’s figures", async ({ editor, page }) => {
  await editor.open();
  const published = [{ "cai-wang": "0.008324", "sederberg-chang": "0.012064" }, { "cai-wang": "0.1469" }, { "cai-wang": "0.2358" }];
  for (const [index, figures] of published.entries()) {
    await editor.button("Examples").click();
    await expect(page.getByRole("dialog")).toContainText("do not reproduce its figures for Cai and Wang");
    const card = page.getByRole("dialog").getByRole("listitem").nth(index);
    await expect(card).not.toContainText("…");
    const live: Record<string, number> = {};
    for (const [method, figure] of Object.entries(figures)) {
      const value = page.locator(`[data-live="${method}-rms"]`);
      await expect(card.locator("tr", { has: value })).toContainText(new RegExp(`reconstructed\\s*${figure}`));
      live[method] = JSON.parse((await card.locator(value).getAttribute("data-value")) ?? "")[0];
    }
    await card.getByRole("button").click();
    const { rows } = JSON.parse(diskbez(["compare", "-", "--json"], await editor.link()));
    for (const { method, error } of rows) if (method in live) expect(live[method], method).toBe(error.rms);
  }
});

test("each example opens proved, and is what it is called", async ({ editor }) => {
  await editor.open();
  const open = async (name: string) => {
    await editor.button("Examples").click();
    await editor.button(name).click();
    await editor.settled();
    await expect(editor.verdict).toHaveAttribute("data-state", "proved");
    return editor.curve();
  };
  await open("Circular arc");
  const arc = (await editor.result()).curve;
  expect(Math.max(...SAMPLES.map((t) => Math.abs(between(centreAt(arc, t), [0, -Math.sqrt(3)]) - Math.sqrt(12))))).toBeLessThan(1e-12);
  // A quadratic's w₁² / (w₀ w₂) is below 1 for an ellipse, and above it for a hyperbola.
  const kind = async () => {
    const { curve, error } = await editor.result();
    expect(error.rms).toBeLessThan(1e-12);
    return curve.weights[1] ** 2 / (curve.weights[0] * curve.weights[2]);
  };
  await open("Ellipse in disguise");
  expect(await kind()).toBeLessThan(1);
  await open("Hyperbola");
  await editor.page.getByRole("switch", { name: "Polynomial result" }).click();
  expect(await kind()).toBeGreaterThan(1);
  const loop = await open("Loop");
  const [early, late] = [SAMPLES.slice(0, 120), SAMPLES.slice(-120)].map((ts) => ts.map((t) => centreAt(loop, t)));
  expect(early.some((a) => late.some((b) => between(a, b) < 0.1))).toBe(true);
  expect(motion(await open("Cusp"), 0.5).speed).toBeLessThan(1e-5);
  await open("The letter S");
  expect((await open("Degree 24")).points).toHaveLength(25);
});
