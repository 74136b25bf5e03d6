import { Editor, PHONE, coloursAt, expect, inkCount, picture, readLink, test } from "./support";
import { centreAt } from "./support/geometry";

const scrubbed = async (editor: Editor) => Number(await editor.plot.getAttribute("aria-valuenow"));
const pictures = async (editor: Editor) => (await editor.settled(), [await picture(editor.canvas), await picture(editor.plot)]);

test("hovering over the curve or the plot marks the same t in both", async ({ editor, page }) => {
  await editor.open();
  const [curve, reduced, plain] = [await editor.curve(), (await editor.result()).curve, await pictures(editor)];
  const [on] = await editor.pixels([centreAt(curve, 0.7)]);
  await page.mouse.move(on.x, on.y);
  await expect.poll(() => scrubbed(editor)).toBeCloseTo(0.7, 2);
  (await pictures(editor)).forEach((seen, index) => expect(seen).not.toBe(plain[index]));

  await editor.plot.hover({ position: { x: 300, y: 50 } });
  await expect.poll(() => scrubbed(editor)).toBeCloseTo(0.23, 1);
  (await pictures(editor)).forEach((seen, index) => expect(seen).not.toBe(plain[index]));
  const t = await scrubbed(editor);
  const [[x, y], [u, v]] = [centreAt(curve, t), centreAt(reduced, t)];
  const shown = await page.getByText(/^Distance \d/).innerText();
  expect(Number(shown.split(" ")[1])).toBeCloseTo(Math.hypot(x - u, y - v), 3);

  await editor.rms.hover();
  expect(await pictures(editor)).toEqual(plain);
});

test("the deviation is magnified by the factor shown", async ({ editor, page }) => {
  await editor.open();
  expect(await inkCount(editor.canvas, "accent")).toBe(0);
  await editor.button("Magnify the deviation").click();
  await expect(page.getByTestId("factor")).toHaveText("Deviation ×50");
  await editor.button("Magnify more").click();
  await expect(page.getByTestId("factor")).toHaveText("Deviation ×100");
  const [curve, reduced] = [await editor.curve(), (await editor.result()).curve];
  const tips = [0.2, 0.35, 0.55].map((t) => centreAt(curve, t).map((value, axis) => value + 100 * (centreAt(reduced, t)[axis] - value)));
  // Purple, however it is blended with the ground, is the only ink with less green than both red and blue.
  for (const [red, green, blue] of await coloursAt(editor.canvas, await editor.pixels(tips))) {
    expect(Math.min(red, blue) - green).toBeGreaterThan(15);
  }
});

test("the link carries the magnification, the snapping and the hidden layers", async ({ editor, browser, site }) => {
  await editor.open();
  await editor.button("Magnify the deviation").click();
  await editor.command("More edits", "Snap to the grid");
  const drawn = new Set([await picture(editor.canvas)]);
  for (const layer of ["Grid", "Control polygons", "Envelopes", "Reduced curve"]) {
    await editor.command("View options", layer);
    drawn.add(await picture(editor.canvas));
  }
  expect([drawn.size, await inkCount(editor.canvas, "reduced")]).toEqual([5, 0]);
  const link = await editor.link();
  expect(["magnify", "snap", "hide"].map((key) => readLink(link).fields.get(key))).toEqual(["auto", "1", "grid,polygons,envelopes,reduced"]);
  const receiver = new Editor(await browser.newPage(), site.url);
  await receiver.open(new URL(link).hash);
  expect(await picture(receiver.canvas)).toBe(await picture(editor.canvas));
  await receiver.page.close();
});

test("a reduced point that is off screen has a marker, and a click on it shows the point", async ({ editor, page }) => {
  await editor.open();
  const [{ points }, box] = [(await editor.result()).curve, await editor.box()];
  const outside = async () => (await editor.pixels(points)).filter(({ y }) => y > box.bottom);
  const [far] = await outside();
  const [middle, y] = [{ x: box.x + box.width / 2, y: box.y + box.height / 2 }, box.bottom - 6];
  const marker = { x: middle.x + ((far.x - middle.x) * (y - middle.y)) / (far.y - middle.y), y };
  expect(await coloursAt(editor.canvas, [marker])).toEqual([[0xb8, 0x5c, 0x00]]);
  await page.mouse.click(marker.x, marker.y);
  expect(await outside()).toEqual([]);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a tap on the curve or the plot marks t, and the mark stays", async ({ editor, page }) => {
    await editor.open();
    const [on] = await editor.pixels([centreAt(await editor.curve(), 0.93)]);
    await page.touchscreen.tap(on.x, on.y);
    await editor.settled();
    expect(await scrubbed(editor)).toBeCloseTo(0.93, 1);
    await editor.plot.tap({ position: { x: 218, y: 30 } });
    await editor.settled();
    expect(await scrubbed(editor)).toBeCloseTo(0.5, 1);
  });
});
