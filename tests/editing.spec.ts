import { type Editor, type Pixel, PHONE, drag, expect, shifted, test } from "./support";

async function shiftDrag({ page }: Editor, from: Pixel, to: Pixel) {
  await page.keyboard.down("Shift");
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up("Shift");
}

/** The disks that a drag of this one moves, each checked to move by the same amount. */
async function movedBy(editor: Editor, disk: number, device: "mouse" | "touch" = "mouse") {
  const [before, from] = [(await editor.curve()).points, await editor.centre(disk)];
  await drag(editor.page, from, shifted(from, 20, -25), device);
  const shifts = (await editor.curve()).points.map(([x, y], index) => [x - before[index][0], y - before[index][1]]);
  const moved = [...shifts.keys()].filter((index) => shifts[index][0] !== 0);
  for (const index of moved) expect(shifts[index]).toEqual(shifts[moved[0]].map((shift) => expect.closeTo(shift, 9)));
  return moved;
}

test("undo and redo go through every kind of change, one step a drag", async ({ editor, page }) => {
  await editor.open();
  await expect(editor.button("Undo")).toBeDisabled();
  const seen = [await editor.result()];
  for (const change of [
    () => movedBy(editor, 5),
    () => editor.button("Lower the degree").click(),
    () => editor.button("Add disk").click(),
    () => editor.paste("#p=0,0;100,200;300,200;400,0;500,90"),
  ]) {
    await change();
    seen.push(await editor.result());
  }
  for (const result of seen.toReversed().slice(1)) {
    await page.keyboard.press("Control+z");
    expect(await editor.result()).toEqual(result);
  }
  await expect(editor.button("Undo")).toBeDisabled();
  await editor.button("Redo").click();
  for (const keys of ["Control+y", "Control+Shift+z", "Control+y"]) await page.keyboard.press(keys);
  expect(await editor.result()).toEqual(seen[4]);
  await expect(editor.button("Redo")).toBeDisabled();
  expect((await editor.centre(4)).x).toBeLessThan((await editor.box()).right);
});

test("shift-click and a marquee select disks, which then move and go together", async ({ editor, page }) => {
  await editor.open();
  const first = await editor.centre(0);
  await shiftDrag(editor, first, first);
  expect(await movedBy(editor, 0)).toEqual([0, 3]);
  await page.keyboard.press("Escape");
  const [from, to] = await editor.pixels([[43, 14], [68, 6]]);
  await shiftDrag(editor, from, to);
  expect(await movedBy(editor, 7)).toEqual([6, 7]);
  const { points } = await editor.curve();
  await page.keyboard.press("Delete");
  expect((await editor.curve()).points).toEqual(points.toSpliced(6, 2));
});

test("snapping puts a disk on the grid, and on another disk to close the curve", async ({ editor, page }) => {
  await editor.open();
  await editor.command("More edits", "Snap to the grid");
  const [near, start] = await editor.pixels([[24.2, 35.8], [6.2, 15.1]]);
  await drag(page, await editor.centre(2), near);
  await drag(page, await editor.centre(8), start);
  const { points } = await editor.curve();
  expect([points[2], points[8]]).toEqual([[24, 36], points[0]]);
});

test("each of two stacked disks of radius zero can be taken", async ({ editor, page }) => {
  await editor.open("#p=0,0;1,2;3,2;4,-1;0,0");
  const at = await editor.centre(0);
  await page.mouse.click(at.x, at.y);
  await page.mouse.click(at.x, at.y);
  expect(await movedBy(editor, 0)).toEqual([4]);
  expect(await movedBy(editor, 0)).toEqual([0]);
  const knob = await editor.knob("radius");
  await drag(page, knob, shifted(knob, 30, 0));
  expect((await editor.curve()).radii[0]).toBeGreaterThan(0);
});

test("a drag that jumps over other disks and out of the canvas keeps its handle", async ({ editor, page }) => {
  await editor.open();
  const before = await editor.curve();
  const [from, other, to] = await editor.pixels([before.points[1], before.points[7], [50, 35]]);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  for (const { x, y } of [other, { x: 1430, y: 5 }, to]) await page.mouse.move(x, y);
  await page.mouse.up();
  expect((await editor.curve()).points).toEqual(before.points.with(1, [expect.closeTo(50, 0), expect.closeTo(35, 0)] as never));
});

test("elevate keeps the shape, reverse turns it round, and the result can become the input", async ({ editor }) => {
  await editor.open();
  const [before, { error }] = [await editor.curve(), await editor.result()];
  await editor.command("More edits", "Reverse");
  expect((await editor.curve()).points).toEqual(before.points.toReversed());
  await editor.command("More edits", "Elevate the degree");
  expect((await editor.curve()).points).toHaveLength(10);
  const result = await editor.result();
  expect(result.error.rms).toBeCloseTo(error.rms, 4);
  await editor.command("More edits", "Use the result as the input");
  expect(await editor.curve()).toEqual(result.curve);
  expect((await editor.result()).curve.points).toHaveLength(5);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("taps select several disks, which then move together", async ({ editor, page }) => {
    await editor.open();
    await editor.command("More edits", "Select several");
    const at = await editor.centre(7);
    await page.touchscreen.tap(at.x, at.y);
    expect(await movedBy(editor, 7, "touch")).toEqual([3, 7]);
    await editor.button("Stop selecting several").tap();
    expect(await movedBy(editor, 0, "touch")).toEqual([0]);
  });
});
