import { type Editor, PHONE, type Pixel, coloursAt, drag, expect, picture, reduceLink, shifted, test, touch } from "./support";
import { expectAccessible } from "./support/axe";
import { ARCH } from "./support/cases";
import { TWIST, balls, ground, orbit, seen } from "./support/space";

function expectNear(found: Pixel, wanted: Pixel): void {
  expect(Math.hypot(found.x - wanted.x, found.y - wanted.y)).toBeLessThan(2);
}

/** Drags a ball, and checks that it follows the pointer at its own depth. */
async function expectDrag(editor: Editor, ball: number, device: "mouse" | "touch"): Promise<void> {
  const depth = async () => seen((await editor.curve()).points[ball], await orbit(editor))[2];
  const [from, before] = [(await balls(editor))[ball], await depth()];
  await drag(editor.page, from, shifted(from, 30, -25), device);
  expectNear((await balls(editor))[ball], shifted(from, 30, -25));
  expect(Math.abs((await depth()) - before) * (await editor.camera()).scale).toBeLessThan(1);
}

test("the plane has one command that lifts a curve, and the way back says what it drops", async ({ editor, page }) => {
  await editor.open(ARCH);
  const [link, planar] = [await editor.link(), await editor.result()];
  await expect(page.getByRole("group", { name: "View from" })).toBeHidden();
  await editor.canvas.press("?");
  await expect(page.getByRole("dialog")).not.toContainText(/orbit|space/i);
  await page.keyboard.press("Escape");
  expect(page.workers()).toHaveLength(0);

  await editor.command("More edits", "Lift into space");
  expect((await editor.result()).error.rms).toBeCloseTo(planar.error.rms, 9);
  await expect(page.getByText("Drag the ground to orbit")).toBeVisible();
  await editor.choose("View from", "Front");
  await expectDrag(editor, 1, "mouse");
  const raised = await editor.curve();
  expect(raised.points[1][2]).toBeGreaterThan(0);

  await editor.command("More edits", "Flatten onto the plane");
  await expect(page.getByText("Dropped 1 height")).toBeVisible();
  expect(await editor.link()).not.toMatch(/z=|orbit=|v=2/);
  await editor.button("Undo").click();
  expect(await editor.curve()).toEqual(raised);
  await editor.button("Undo").click();
  await editor.button("Undo").click();
  expect(await editor.link()).toBe(link);
});

test("dragging the ground orbits, with no solve and nothing to undo, and the link shows the same", async ({ editor, page }) => {
  await editor.open(TWIST);
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => console.error("orbiting posted a job");
  });
  const [from, before] = [await ground(editor), await picture(editor.canvas)];
  await drag(page, from, shifted(from, 100, 20));
  expect(await orbit(editor)).toEqual([-15, 34]);
  expect(await picture(editor.canvas)).not.toBe(before);
  await expect(editor.button("Undo")).toBeDisabled();
  await page.reload();
  await editor.open("#" + page.url().split("#")[1]);
  expect(await orbit(editor)).toEqual([-15, 34]);
  for (const [red, , blue] of await coloursAt(editor.canvas, await balls(editor))) expect(blue - red).toBeGreaterThan(100);
});

test("the right button and Ctrl pan, and the wheel zooms", async ({ editor, page }) => {
  await editor.open(TWIST);
  const [from, [ball], { scale }] = [await ground(editor), await balls(editor), await editor.camera()];
  const pull = async (button: "left" | "right") => {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down({ button });
    await page.mouse.move(from.x + 30, from.y + 10, { steps: 3 });
    await page.mouse.up({ button });
  };
  await pull("right");
  await page.keyboard.down("Control");
  await pull("left");
  await page.keyboard.up("Control");
  expectNear((await balls(editor))[0], shifted(ball, 60, 20));
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await editor.camera()).scale).toBeGreaterThan(scale);
  expect(await orbit(editor)).toEqual([30, 25]);
});

test("from Top, Front and Side a drag leaves the third coordinate exactly as it was", async ({ editor, page }) => {
  await editor.open(TWIST);
  for (const [view, hidden] of [["Top", 2], ["Front", 1], ["Side", 0]] as const) {
    await editor.choose("View from", view);
    await expect(page.getByRole("button", { name: view, pressed: true })).toBeVisible();
    const before = (await editor.curve()).points[1];
    await expectDrag(editor, 1, "mouse");
    expect((await editor.curve()).points[1].map((value, axis) => value === before[axis])).toEqual([0, 1, 2].map((axis) => axis === hidden));
  }
  expect(await editor.result()).toEqual(reduceLink(await editor.link()));
});

test("a ball is moved, resized, weighted, added and removed on its shadow", async ({ editor, page }) => {
  await editor.open(TWIST);
  await expectDrag(editor, 1, "mouse");
  for (const name of ["radius", "weight"] as const) {
    const knob = await editor.knob(name);
    await drag(page, knob, shifted(knob, 22, -22));
  }
  const edited = await editor.curve();
  expect(edited.radii[1]).toBeCloseTo(0.3 + 22 / (await editor.camera()).scale, 1);
  expect(edited.weights[1]).toBeCloseTo(4, 0);
  const [, , third, fourth] = await balls(editor);
  const between = { x: (third.x + fourth.x) / 2, y: (third.y + fourth.y) / 2 };
  await page.mouse.dblclick(between.x, between.y);
  expect((await editor.curve()).points[3]).toEqual([3.5, 7, 4].map((value) => expect.closeTo(value, 1)));
  expect(await editor.result()).toEqual(reduceLink(await editor.link()));
  await editor.button("Remove ball").click();
  expect(await editor.curve()).toEqual(edited);
});

test("keys orbit, pan, choose a view and move a ball, and each is spoken", async ({ editor, page }) => {
  await editor.open(TWIST);
  for (const key of "jji") await editor.canvas.press(key);
  expect(await orbit(editor)).toEqual([40, 20]);
  await expect(page.locator("#spoken-direction")).toHaveText("Seen from azimuth 40 and elevation 20 degrees.");
  await editor.canvas.press("2");
  await expect(page.locator("#spoken-direction")).toHaveText("Front view: x runs right, and z up.");
  await editor.canvas.press("Shift+ArrowUp");
  const [x, y, z] = (await editor.curve()).points[2];
  expect([x, y, z > 1]).toEqual([6, 6, true]);
  await expect(page.locator("#spoken-selection")).toHaveText(`Ball 2 of 0 to 5: x 6, y 6, z ${z}, radius 0.2, weight 1.`);
  for (const key of ["Escape", "ArrowLeft"]) await editor.canvas.press(key);
  expect(await orbit(editor)).toEqual([5, 0]);
  const [before] = await balls(editor);
  await editor.canvas.press("Shift+ArrowLeft");
  expectNear((await balls(editor))[0], shifted(before, 20, 0));
  await expectAccessible(page);
  await editor.canvas.press("?");
  await expect(page.getByRole("dialog")).toContainText("Top, Front, Side");
});

test("the plot reads the distance in space, even where the shadows coincide", async ({ editor, page }) => {
  await editor.open("#v=2&p=0,0;1,0;2,0;3,0&z=0;3;-3;0&m=2&polynomial=1&orbit=top");
  const [at] = await editor.pixels([[0.6, 0]]);
  await page.mouse.move(at.x, at.y);
  // The best parabola is level, and z = 9t(1 − t)(1 − 2t).
  await expect(editor.plot).toHaveAttribute("aria-valuetext", /t 0\.20, distance 0\.86/);
});

test("the tables have z", async ({ editor, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.open(TWIST);
  await editor.button("Balls").click();
  const cell = page.getByRole("textbox", { name: "z of ball 3" });
  await cell.fill("1/4");
  await cell.press("Enter");
  await expect(page.getByRole("textbox", { name: "z of ball 4" })).toBeFocused();
  expect((await editor.curve()).points[3]).toEqual([1, 8, 0.25]);
  await expectAccessible(page);
  await editor.button("Reduced balls").click();
  const { curve } = await editor.result();
  await editor.button("Copy table").click();
  const [head, ...rows] = (await page.evaluate(() => navigator.clipboard.readText())).trim().split("\n");
  expect(head).toBe("x\ty\tz\tr\tw");
  expect(rows.map((row) => row.split("\t").map(Number))).toEqual(curve.points.map((point, i) => [...point, curve.radii[i], curve.weights[i]]));
  await editor.button("Use as input").click();
  expect(await editor.curve()).toEqual(curve);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("one finger orbits or moves a ball, and two pan and zoom", async ({ editor, page }) => {
    await editor.open(TWIST);
    const from = await ground(editor);
    await drag(page, from, shifted(from, 40, 0), "touch");
    expect(await orbit(editor)).toEqual([12, 25]);
    await expectDrag(editor, 0, "touch");
    const [{ scale }, other] = [await editor.camera(), shifted(from, 0, 60)];
    await touch(page, [[from, shifted(from, 40, -15)], [other, shifted(other, 40, 15)]]);
    expect((await editor.camera()).scale / scale).toBeCloseTo(1.5, 1);
    expect(await orbit(editor)).toEqual([12, 25]);
    await editor.command("View from", "Side");
    expect(await orbit(editor)).toEqual([90, 0]);
    await editor.button("Balls").tap();
    const cut = await page.locator(".disks input").evaluateAll((cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length);
    expect(cut).toBe(0);
    await expectAccessible(page);
  });
});
