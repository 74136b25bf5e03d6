import { readFileSync } from "node:fs";
import { join } from "node:path";
import { curves } from "./claims/curves";
import { methods } from "./claims/methods";
import { expect, PHONE, test } from "./support";
import { expectAccessible } from "./support/axe";
import { Guide } from "./support/guide";
import { ROOT } from "./support/site";

const CLAIMS = { ...curves, ...methods };
const STEPS = Object.keys(CLAIMS);

for (const lesson of new Set(STEPS.map((step) => step.split(".")[0]))) {
  test(`all that the lesson “${lesson}” says is true of its scenes`, async ({ editor }) => {
    const guide = new Guide(editor);
    for (const step of STEPS.filter((step) => step.startsWith(`${lesson}.`))) {
      await test.step(step, async () => {
        await guide.open(step);
        await CLAIMS[step](guide, editor);
      });
    }
  });
}

for (const [device, settings] of Object.entries({ desktop: {}, phone: PHONE })) {
  test.describe(`on a ${device}`, () => {
    test.use(settings);
    test("Next leads through every checked step, each filled in and within the guide", async ({ editor, page }) => {
      const guide = new Guide(editor);
      await editor.open();
      await editor.button("Learn").click();
      await editor.button("Control points, weights and disks").click();
      for (const step of STEPS) {
        await guide.reached(step);
        await expect(guide.panel, step).not.toContainText("…");
        await expect(page.locator("merror, .board-note"), step).toHaveCount(0);
        await page.evaluate(() => document.fonts.ready);
        const overflow = await page.locator(".guide-body").evaluate((body) => body.scrollWidth - body.clientWidth);
        expect(overflow, step).toBe(0);
        expect((await editor.box()).height, step).toBeGreaterThan(220);
        await page.getByRole("button", { name: /^Next/ }).click();
      }
      await guide.reached("challenge.arch");
    });
  });
}

test("a step’s link carries the student’s changes, and Reset and Close take them away", async ({ editor, page }) => {
  const guide = new Guide(editor);
  await guide.open("curves.weights");
  await guide.drag([6, 5], [5, 2]);
  await guide.slide(0.75);
  const [link, curve, shares] = [await editor.link(), await editor.curve(), await guide.list("shares")];
  await page.goto("about:blank");
  await page.goto(link);
  await guide.reached("curves.weights");
  expect([await editor.curve(), await guide.list("shares")]).toEqual([curve, shares]);
  await guide.press("Reset");
  expect((await editor.curve()).points[2]).toEqual([6, 5]);
  await guide.press("Close the guide");
  await expect(guide.panel).toHaveCount(0);
  expect(await editor.link()).not.toMatch(/lesson|dial|hide/);
});

test("no lesson or font is fetched until it is asked for", async ({ editor, page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await editor.open();
  expect(fetched.filter((url) => /lessons\/|fonts\//.test(url))).toEqual([]);
  await new Guide(editor).open("curves.points");
  const fonts = () => page.evaluate(() => [...document.fonts].map((font) => font.status));
  await expect.poll(fonts).toEqual(["loaded"]);
  await expect(page.locator("math[display=block] munderover")).toBeVisible();
});

test("a link to a step that is gone says so, and is kept", async ({ editor }) => {
  await editor.open("#lesson=curves.gone");
  await expect(editor.alert).toContainText("There is no step “curves.gone”");
  expect(await editor.link()).toBe(`${editor.url}#lesson=curves.gone`);
});

test.describe("a teacher’s edits", () => {
  test("need no build, and a mistake names its line and spares the other lessons", async ({ editor, page }) => {
    let text = readFileSync(join(ROOT, "web/lessons/curves.md"), "utf8").replace("A Bézier curve", "A {{degre}} <b>curve</b>");
    await page.route("**/lessons/curves.md", (route) => route.fulfill({ body: text }));
    const guide = new Guide(editor);
    await guide.open("envelope.sweep");
    await editor.paste("#lesson=curves.points");
    await expect(editor.alert).toContainText(/curves\.md, line \d+: there is no live value “degre”/);
    text = text.replace("{{degre}}", "{{degree}}");
    await guide.press("Try again");
    await expect(guide.panel).toContainText("A 3 <b>curve</b> is");
  });
});

test("the guide, its boards and its contents are accessible", async ({ editor, page }) => {
  const guide = new Guide(editor);
  for (const step of ["curves.points", "paper.q", "best.fit", "challenge.arch"]) {
    await guide.open(step);
    await expectAccessible(page);
  }
  await guide.press("All lessons");
  await expectAccessible(page);
});
