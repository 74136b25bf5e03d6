import { readFileSync } from "node:fs";
import { Editor, diskbez, drag, expect, picture, readLink, reduceLink, shifted, test } from "./support";
import { ARCH } from "./support/cases";
import { download, dropFile, fileMenu, openFile, pasteText, setTitle } from "./support/files";
import { centreAt, polynomial, SAMPLES } from "./support/geometry";
import { TWIST, ground, orbit } from "./support/space";

const CURVE = readLink(`http://page/${TWIST}`).curve;
const EXPORTS = ["Export SVG", "Export TikZ", "Export result as JSON", "Export result as CSV"];

test("every method and the tolerance give the command line's result, and an impasse has its remedies", async ({ editor, page }) => {
  await editor.open(TWIST);
  for (const method of ["Paper", "Fit", "Tight", "Shape", "Minimax"]) {
    await editor.choose("Method", method);
    expect(await editor.result(), method).toEqual(reduceLink(await editor.link()));
  }
  await page.getByLabel("Goal").selectOption("Stay within");
  expect(await editor.result()).toEqual(reduceLink(await editor.link()));
  await page.getByLabel("Tolerance").fill("0.001");
  await page.keyboard.press("Enter");
  await page.getByTestId("impasse").getByRole("button", { name: "Split into pieces" }).click();
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");
  expect(Number(await page.getByTestId("error-max").getAttribute("data-value"))).toBeLessThanOrEqual(0.001);
  expect(await editor.curve()).toEqual(CURVE);
});

test("Compare has the command line's figures, and draws a method's shadow", async ({ editor, page }) => {
  await editor.open(`${TWIST}&compare=1`);
  const panel = page.getByTestId("compare");
  await expect(panel).toHaveAttribute("aria-busy", "false", { timeout: 60_000 });
  const { rows } = JSON.parse(diskbez(["compare", "-", "--json"], await editor.link()));
  expect(rows).toHaveLength(9);
  for (const { method, error } of rows) {
    const shown = await panel.locator(`[data-method="${method}"] td`).first().getAttribute("data-value");
    expect(JSON.parse(shown ?? "null"), method).toBe(error?.rms ?? null);
  }
  const before = await picture(editor.canvas);
  await panel.getByRole("button", { name: "Paper" }).click();
  await expect.poll(() => picture(editor.canvas)).not.toBe(before);
});

for (const [name, settings] of [
  ["one curve with an overlay", "&magnify=auto&compare=1&overlay=paper"],
  ["pieces", "&method=pieces&tolerance=0.05"],
]) {
  test(`exports of ${name} are what the command line writes`, async ({ editor, page }, info) => {
    await editor.open(`${TWIST}${settings}&orbit=-50,15`);
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0, { timeout: 60_000 });
    const link = await editor.link();
    const written = (file: string) => {
      diskbez(["reduce", link, "-o", info.outputPath(file)]);
      return readFileSync(info.outputPath(file));
    };
    for (const command of EXPORTS) {
      const file = await download(page, command);
      expect(file.text, command).toBe(written(file.name).toString());
      if (command === "Export SVG") expect(file.text).toMatch(/id="floor"[^]*id="axes"[^]*>z</);
    }
    // Its header gives its size, which follows from the direction of view.
    const png = await download(page, "Export PNG");
    expect(png.bytes.subarray(0, 24)).toEqual(written(png.name).subarray(0, 24));
  });
}

test("a saved file, an SVG, a result, pasted rows and a recent curve all open in space", async ({ editor, page }) => {
  await editor.open(`${TWIST}&orbit=-50,15`);
  await setTitle(page, "Twist");
  const [link, { curve: reduced }] = [await editor.link(), await editor.result()];
  const files = [];
  for (const command of ["Save", "Export SVG", "Export result as JSON", "Export result as CSV"]) files.push(await download(page, command));
  for (const [index, { name, text }] of files.entries()) {
    await editor.paste(ARCH);
    await (index % 2 ? dropFile : openFile)(page, name, text);
    await expect(editor.button("Balls")).toBeVisible();
    if (index < 2) expect(await editor.link()).toBe(link);
    else expect(await editor.curve()).toEqual(reduced);
  }
  await editor.paste(ARCH);
  await pasteText(page, "x\ty\tz\n0\t0\t0\n1\t2\t5\n3\t0\t1\n4\t4\t4");
  await expect(page.getByText("Opened 4 balls")).toBeVisible();
  expect((await editor.curve()).points[1]).toEqual([1, 2, 5]);
  await fileMenu(page, "Recent curves");
  await page.getByRole("button", { name: /^Twist\s*Degree 5, in space/ }).click();
  expect(await editor.link()).toBe(link);
});

test("the gallery's helix winds and its flight starts and ends at rest, and Back returns to each as it was left", async ({ editor, page }) => {
  await editor.open(ARCH);
  const open = async (name: string) => {
    await editor.button("Examples").click();
    await editor.button(name).click();
    await editor.settled();
    await expect(editor.verdict).toHaveAttribute("data-state", "proved");
  };
  await open("Helix");
  const helix = await editor.curve();
  for (const t of SAMPLES) {
    expect(Math.hypot(...centreAt(helix, t))).toBeCloseTo(3, 1);
    expect(polynomial(helix.points.map((point) => point[2]), t)).toBeCloseTo(6.4 * t, 9);
  }
  const from = await ground(editor);
  await drag(page, from, shifted(from, 100, 20));
  await open("Flight path");
  const { points } = (await editor.result()).curve;
  expect([points[1], points.at(-2)]).toEqual([points[0], points.at(-1)]);
  await page.goBack();
  expect([await editor.curve(), await orbit(editor)]).toEqual([helix, [-15, 34]]);
});

test("a lesson takes a space curve's place and gives it back, and a challenge asks to flatten it", async ({ editor, page }) => {
  await editor.open(`${TWIST}&orbit=-50,15`);
  const link = await editor.link();
  await editor.button("Learn").click();
  await page.locator(".contents button").first().click();
  expect(await editor.link()).not.toMatch(/z=|orbit=/);
  await expect(page.getByRole("group", { name: "View from" })).toBeHidden();
  await page.getByRole("button", { name: /^Close/ }).click();
  expect(await editor.link()).toBe(link);
  await editor.button("Learn").click();
  await editor.button("Make this curve a challenge").click();
  await expect(editor.alert).toContainText("take curves in the plane");
  expect(await editor.link()).toBe(link);
  await editor.button("Flatten it").click();
  expect((await editor.curve()).points[3]).toEqual([1, 8]);
});

test("it can be orbited while it is presented, and where it is embedded", async ({ editor, page, site }) => {
  await editor.open(TWIST);
  await editor.button("Learn").click();
  await editor.button("Present").click();
  await expect(page.locator("html")).toHaveAttribute("data-presenting");
  await editor.choose("View from", "Side");
  const from = await ground(editor);
  await drag(page, from, shifted(from, 100, 0));
  expect((await orbit(editor))[0]).toBeLessThan(80);

  const embedded = new Editor(page, `${site.url}?embed`);
  await embedded.open(`${TWIST}&orbit=-50,15`);
  await embedded.choose("View from", "Top");
  await expect(page.getByRole("link", { name: "Open in diskbez" })).toHaveAttribute("href", /z=.*orbit=0,90/);
  await embedded.button("Reset").click();
  expect(await orbit(embedded)).toEqual([-50, 15]);
});
