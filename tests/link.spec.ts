import { Editor, drag, expect, readLink, reduceLink, shifted, test } from "./support";
import { ARCH } from "./support/cases";

test("a copied link gives another browser, and the command line, the same bits", async ({ editor, page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.open();
  for (const from of [await editor.knob("weight"), await editor.knob("radius"), await editor.centre(6)]) {
    await drag(page, from, shifted(from, 17, -23));
  }
  await editor.button("Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(await editor.link());

  const context = await browser.newContext({ viewport: { width: 1024, height: 768 } });
  const other = new Editor(await context.newPage(), link);
  await other.open();
  const received = await other.result();
  expect(received).toEqual(await editor.result());
  expect(received).toEqual(reduceLink(link));
  await context.close();
});

test("Copy link shows the link where there is no clipboard", async ({ editor, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "clipboard"));
  await editor.open();
  await editor.button("Copy link").click();
  await expect(editor.alert).toContainText(await editor.link());
});

test("a long drag adds no history and keeps within the browsers' limits", async ({ editor, page }) => {
  await editor.open();
  const from = await editor.centre(2);
  const entries = await page.evaluate(() => history.length);
  const calls = await page.evaluateHandle(() => {
    const times: number[] = [];
    const replace = history.replaceState.bind(history);
    history.replaceState = (...args) => {
      times.push(performance.now());
      replace(...args);
    };
    return times;
  });
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + 120, from.y + 60, { steps: 120 });
  await page.mouse.up();

  expect(reduceLink(await editor.link())).toEqual(await editor.result());
  expect(await page.evaluate(() => history.length)).toBe(entries);
  const times = await calls.jsonValue();
  expect(times.length).toBeGreaterThan(1);
  // Safari allows 100 calls in 30 seconds.
  expect(Math.min(...times.slice(1).map((time, i) => time - times[i]))).toBeGreaterThan(300);
});

test("a link pasted into an open tab loads, and Back returns", async ({ editor, page }) => {
  await editor.open();
  const [first, tab] = [await editor.result(), await page.evaluate(() => performance.timeOrigin)];
  await editor.paste(ARCH);
  await expect(page.getByText("Original, degree 3")).toBeVisible();
  expect(await editor.result()).toEqual(reduceLink(editor.url + ARCH));
  await page.goBack();
  await expect(page.getByText("Original, degree 8")).toBeVisible();
  expect(await editor.result()).toEqual(first);
  expect(await page.evaluate(() => performance.timeOrigin)).toBe(tab);
});

test("a link pasted straight after an edit is not overwritten by it", async ({ editor, page }) => {
  await editor.open();
  const from = await editor.centre(2);
  await drag(page, from, shifted(from, 30, 30));
  await editor.paste(ARCH);
  expect(await editor.curve()).toEqual(readLink(editor.url + ARCH).curve);
});

test("a percent-encoded link reads the same", async ({ editor }) => {
  await editor.open(ARCH.replaceAll(",", "%2C").replaceAll(";", "%3B"));
  expect(await editor.result()).toEqual(reduceLink(editor.url + ARCH));
});
