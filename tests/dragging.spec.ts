import { type Device, type Editor, type Pixel, PHONE, drag, expect, picture, shifted, test } from "./support";

/** Drags, and checks that the reduced curve, the figures and both pictures change. */
async function dragAndWatch(editor: Editor, from: Pixel, to: Pixel, device: Device) {
  const look = async () => [
    JSON.stringify((await editor.result()).curve),
    await picture(editor.canvas),
    await picture(editor.plot),
  ];
  const before = await look();
  await drag(editor.page, from, to, device);
  (await look()).forEach((seen, index) => expect(seen).not.toEqual(before[index]));
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");
}

for (const device of ["mouse", "pen", "touch"] as const) {
  test.describe(`by ${device}`, () => {
    if (device === "touch") test.use(PHONE);

    test("a centre follows the pointer", async ({ editor }) => {
      await editor.open();
      const [before, rms, from] = [await editor.curve(), await editor.rms.innerText(), await editor.centre(6)];
      const to = shifted(from, 30, 40);
      await dragAndWatch(editor, from, to, device);
      const now = await editor.centre(6);
      expect(Math.hypot(now.x - to.x, now.y - to.y)).toBeLessThan(2);
      const after = await editor.curve();
      expect({ ...after, points: after.points.toSpliced(6, 1) }).toEqual({ ...before, points: before.points.toSpliced(6, 1) });
      await expect(editor.rms).not.toHaveText(rms);
    });

    test("the knob, and then the rim itself, set the radius", async ({ editor }) => {
      await editor.open();
      const [before, { scale }, knob] = [await editor.curve(), await editor.camera(), await editor.knob("radius")];
      await dragAndWatch(editor, knob, shifted(knob, 40, 0), device);
      const grown = (await editor.curve()).radii[3];
      expect(Math.abs((grown - before.radii[3]) * scale - 40)).toBeLessThan(2);

      const rim = shifted(await editor.centre(3), -0.6 * grown * scale, -0.8 * grown * scale);
      await dragAndWatch(editor, rim, shifted(rim, -12, -16), device);
      const after = await editor.curve();
      expect(Math.abs((after.radii[3] - grown) * scale - 20)).toBeLessThan(2);
      expect([after.points, after.weights]).toEqual([before.points, before.weights]);
    });

    test("the diamond sets the weight", async ({ editor }) => {
      await editor.open();
      const [before, rms] = [await editor.curve(), await editor.rms.innerText()];
      const [knob, centre] = [await editor.knob("weight"), await editor.centre(3)];
      await dragAndWatch(editor, knob, shifted(knob, 0, 22 * Math.sign(knob.y - centre.y)), device);
      const after = await editor.curve();
      expect(after.weights[3] / before.weights[3]).toBeCloseTo(2, 0);
      expect([after.points, after.radii]).toEqual([before.points, before.radii]);
      await expect(editor.rms).not.toHaveText(rms);
    });
  });
}

test("the result follows while the button is down, even off the canvas, and Escape takes it back", async ({ editor, page }) => {
  await editor.open();
  const [before, from] = [await editor.result(), await editor.centre(8)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  const errors = new Set([before.error.rms]);
  for (const x of [from.x - 40, from.x - 80, 1400]) {
    await page.mouse.move(x, from.y);
    errors.add((await editor.result()).error.rms);
  }
  expect(errors.size).toBe(4);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  expect(await editor.result()).toEqual(before);
});

test("disks are added and removed by button, double click and key", async ({ editor, page }) => {
  await editor.open();
  const before = await editor.curve();
  await editor.button("Add disk").click();
  expect((await editor.curve()).points).toEqual(before.points.toSpliced(4, 0, [37.6, 28]));
  await editor.button("Remove disk").click();
  expect(await editor.curve()).toEqual(before);

  const [place] = await editor.pixels([[56, 6]]);
  await page.mouse.dblclick(place.x, place.y);
  const added = await editor.centre(7);
  expect(Math.hypot(added.x - place.x, added.y - place.y)).toBeLessThan(2);
  await page.keyboard.press("Delete");
  expect(await editor.curve()).toEqual(before);
});

test("removing disks lowers the target degree, and stops at three with a reason", async ({ editor }) => {
  await editor.open();
  for (let left = 9; left > 3; left--) await editor.button("Remove disk").click();
  expect((await editor.result()).curve.points).toHaveLength(2);
  await editor.button("Remove disk").click();
  await expect(editor.alert).toContainText("needs 3 disks");
  expect((await editor.curve()).points).toHaveLength(3);
});
