import { type Editor, drag, expect, shifted, test } from "./support";

const cell = ({ page }: Editor, name: string) => page.getByLabel(name, { exact: true });

test.beforeEach(async ({ editor }) => {
  await editor.open();
  await editor.button("Disks").click();
});

test("typed values are kept exactly, with a point or a comma, and Enter goes down", async ({ editor, page }) => {
  await cell(editor, "x of disk 1").click();
  for (const [text, key] of [["9,123456789012", "Enter"], ["−2e1", "Tab"], ["1/3", "Tab"]]) {
    await page.keyboard.type(text);
    await page.keyboard.press(key);
  }
  const { points } = await editor.curve();
  expect([points[1], points[2]]).toEqual([[9.123456789012, 25], [-20, 1 / 3]]);
  await expect(cell(editor, "x of disk 1")).toHaveValue("9.1235");
  await cell(editor, "x of disk 1").focus();
  await expect(cell(editor, "x of disk 1")).toHaveValue("9.123456789012");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Control+z");
  expect((await editor.curve()).points.slice(1, 3)).toEqual([[9.123456789012, 25], [-20, 30]]);
});

test("a half-typed or impossible number never reaches the curve", async ({ editor, page }) => {
  const [before, weight] = [await editor.curve(), cell(editor, "weight of disk 2")];
  for (const [text, reason] of [["1e", "not a number"], ["", "not a number"], ["0", "positive"]]) {
    await weight.fill(text);
    await weight.press("Enter");
    await expect(editor.alert).toContainText(new RegExp(`weight of disk 2.*${reason}`));
    await expect(weight).toHaveAttribute("aria-invalid", "true");
    await expect(weight).toHaveValue(text);
  }
  await weight.fill("7");
  expect(await editor.curve()).toEqual(before);
  await weight.press("Escape");
  await expect(weight).toHaveValue("1.63");
  await page.keyboard.type("-");
  await page.keyboard.press("Tab");
  await expect(editor.alert).toContainText("The old value was kept");
  await expect(weight).toHaveValue("1.63");
  expect(await editor.curve()).toEqual(before);
});

test("the table and the canvas follow each other", async ({ editor, page }) => {
  const from = await editor.centre(6);
  await cell(editor, "x of disk 0").fill("5");
  await drag(page, from, shifted(from, 30, 0));
  await expect(editor.button("Disk 6")).toHaveAttribute("aria-pressed", "true");
  await expect(cell(editor, "x of disk 6")).toHaveValue(String((await editor.curve()).points[6][0]));
  await editor.button("Undo").click();
  await expect(cell(editor, "x of disk 6")).toHaveValue("47.2");
  await expect(cell(editor, "x of disk 0")).toHaveValue("5");

  await editor.button("Disk 1").click();
  expect((await editor.knob("weight")).x).toBeCloseTo((await editor.centre(1)).x);
  await editor.button("Disk 4").click({ modifiers: ["Shift"] });
  await expect(page.getByRole("table").getByRole("button", { pressed: true })).toHaveText(["1", "4"]);
});

test("the reduced curve's table is copied with every digit", async ({ editor, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.button("Reduced disks").click();
  await expect(page.getByRole("table").getByRole("rowheader")).toHaveCount(6);
  await editor.button("Copy table").click();
  await expect(page.getByText("Table copied")).toBeVisible();
  const [head, ...rows] = (await page.evaluate(() => navigator.clipboard.readText())).trim().split(/\r?\n/);
  const { points, radii, weights } = (await editor.result()).curve;
  expect(head).toBe("x\ty\tr\tw");
  expect(rows.map((row) => row.split("\t").map(Number))).toEqual(points.map((point, disk) => [...point, radii[disk], weights[disk]]));
});
