import type { Page } from "@playwright/test";
import { Editor, PHONE, drag, expect, inkCount, picture, readLink, reduceLink, shifted, test } from "./support";
import { expectAccessible } from "./support/axe";

const METHODS = ["paper", "fit", "tight", "shape"];

const panel = (page: Page) => page.getByTestId("compare");
const row = (page: Page, name: string) => panel(page).locator("tr", { has: page.getByRole("rowheader", { name }) }).locator("td");
const finished = (page: Page) => expect(panel(page)).toHaveAttribute("aria-busy", "false", { timeout: 60_000 });

async function expectTableOfLink(editor: Editor): Promise<void> {
  const link = await editor.link();
  await finished(editor.page);
  const results = METHODS.map((method) => reduceLink(link.replace(/method=\w+/, `method=${method}`)));
  const figures = { RMS: "rms", Max: "max", Hausdorff: "hausdorff", "Added radius": "added_radius" } as const;
  for (const [name, key] of Object.entries(figures)) {
    const shown = await row(editor.page, name).evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.value)));
    expect(shown, name).toEqual(results.map(({ error, enclosure }) => ({ ...error, ...enclosure })[key]));
  }
  await expect(row(editor.page, "Enclosure")).toHaveText(results.map(({ enclosure }) => (enclosure.proved ? "proved" : "leaks")));
}

test("the table has the command line's figures, follows edits, and works only while open", async ({ editor, page }) => {
  await editor.open();
  await editor.choose("Envelope", "Paper");
  expect(page.workers()).toHaveLength(0);
  await editor.button("Compare").click();
  await expectTableOfLink(editor);
  for (const time of await row(page, "Time").allTextContents()) expect(Number(time)).toBeGreaterThan(0);
  const from = await editor.centre(4);
  await drag(page, from, shifted(from, 40, 30));
  await expectTableOfLink(editor);
  await editor.button("Settings").click();
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await editor.link()).not.toContain("compare");
});

test("the chart picks the degree by click and by key", async ({ editor, page }) => {
  await editor.open();
  await editor.button("Compare").click();
  await finished(page);
  const chart = panel(page).getByRole("slider");
  const before = await picture(chart);
  await editor.choose("Charted figure", "Hausdorff");
  expect(await picture(chart)).not.toBe(before);
  await chart.click({ position: { x: (await chart.evaluate((canvas) => canvas.clientWidth)) - 10, y: 60 } });
  await expect(page.getByText("Reduced, degree 7")).toBeVisible();
  await page.keyboard.press("ArrowLeft");
  expect(readLink(await editor.link()).fields.get("m")).toBe("6");
  await expectTableOfLink(editor);
});

test("any method is overlaid, and the link carries the comparison", async ({ editor, page, browser, site }) => {
  await editor.open();
  await editor.button("Compare").click();
  await finished(page);
  expect(await inkCount(editor.canvas, "accent")).toBe(0);
  for (const name of ["Tight", "Shape"]) await editor.button(name).click();
  await editor.choose("Charted figure", "RMS");
  for (const ink of ["accent", "good"]) expect(await inkCount(editor.canvas, ink)).toBeGreaterThan(100);

  await expectAccessible(page);

  const context = await browser.newContext(PHONE);
  const other = new Editor(await context.newPage(), site.url);
  await other.open(new URL(await editor.link()).hash);
  await finished(other.page);
  for (const name of ["Tight", "Shape", "RMS"]) await expect(other.button(name)).toHaveAttribute("aria-pressed", "true");
  expect(await inkCount(other.canvas, "accent")).toBeGreaterThan(50);
  await context.close();
});
