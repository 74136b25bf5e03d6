import { PHONE, drag, expect, picture, shifted, test, touch } from "./support";

test("pans, zooms about the pointer and fits again, and the curve stays as it was", async ({ editor, page }) => {
  await editor.open();
  const [link, fitted, first, drawn] = [await editor.link(), await editor.camera(), await editor.centre(0), await picture(editor.canvas)];

  const empty = shifted(first, 40, 90);
  await drag(page, empty, shifted(empty, 100, -50));
  const panned = await editor.centre(0);
  expect([panned.x - first.x, panned.y - first.y]).toEqual([expect.closeTo(100), expect.closeTo(-50)]);
  expect(await picture(editor.canvas)).not.toBe(drawn);

  await page.mouse.move(panned.x, panned.y);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await editor.camera()).scale).toBeGreaterThan(1.3 * fitted.scale);
  const zoomed = await editor.centre(0);
  expect(Math.hypot(zoomed.x - panned.x, zoomed.y - panned.y)).toBeLessThan(2);

  await editor.button("Fit to view").click();
  expect(await editor.camera()).toEqual(fitted);
  await editor.button("Zoom out").click();
  expect((await editor.camera()).scale).toBeLessThan(fitted.scale);
  await editor.button("Zoom in").click();
  expect((await editor.camera()).scale).toBeCloseTo(fitted.scale);
  expect((await editor.link()).replace(/&view=[^&]*/, "")).toBe(link);
});

test("a curve of any size and place is brought into view", async ({ editor }) => {
  await editor.open();
  for (const [size, place] of [[1e-9, 0], [1, 1e9], [1e9, 0], [0, 5]]) {
    const points = [[0, 0], [1, 2], [3, 2], [4, 0]].map((point) => point.map((value) => place + size * value));
    await editor.paste(`#v=1&p=${points.map((point) => `${point},0,1`).join(";")}&m=2`);
    const [pixels, box] = [await editor.pixels(points), await editor.box()];
    expect(pixels.every(({ x, y }) => x > box.left && x < box.right && y > box.top && y < box.bottom)).toBe(true);
    if (size > 0) expect(pixels[3].x - pixels[0].x).toBeGreaterThan(box.width / 3);
  }
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("two fingers zoom", async ({ editor, page }) => {
    await editor.open();
    const [link, before, box] = [await editor.link(), await editor.camera(), await editor.box()];
    const middle = { x: box.x + box.width / 2, y: box.bottom - 110 };
    await touch(page, [-1, 1].map((side) => [shifted(middle, 40 * side, 0), shifted(middle, 80 * side, 0)]));
    expect((await editor.camera()).scale / before.scale).toBeCloseTo(2, 1);
    expect((await editor.link()).replace(/&view=[^&]*/, "")).toBe(link);
  });
});
