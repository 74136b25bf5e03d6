import { readFileSync } from "node:fs";
import { Editor, PHONE, diskbez, expect, readLink, test } from "./support";
import { expectAccessible } from "./support/axe";
import { download, dropFile, fileMenu, openFile, pasteText, setTitle } from "./support/files";

const ARCH = "#v=1&p=0,0,0.1,1;1,2,0.2,2;3,2,0.1,0.5;4,0,0.3,1&m=2&c=1,-1&method=paper";
const MARKUP = '=1+1 <img src="x"> & \\input{é} 100%';
const POINTS = [[0, 0], [1.5, -2], [3, 0]];

test("a link carries the title and a chosen view to a screen of another shape", async ({ editor, page, browser }) => {
  await editor.open(ARCH);
  await setTitle(page, MARKUP);
  expect(await editor.link()).not.toContain("view=");
  await editor.button("Zoom in").click();
  const [link, sent, box] = [await editor.link(), await editor.camera(), await editor.box()];

  const context = await browser.newContext(PHONE);
  const phone = new Editor(await context.newPage(), link);
  await phone.open();
  await expect(phone.page.getByRole("textbox", { name: "Title" })).toHaveValue(MARKUP);
  await expect(phone.page).toHaveTitle(`${MARKUP} · diskbez`);
  const seen = await phone.camera();
  expect(Math.hypot(seen.x - sent.x, seen.y - sent.y) * sent.scale).toBeLessThan(1);
  expect((await phone.box()).width / seen.scale / (box.width / sent.scale)).toBeCloseTo(1, 2);
  expect(await phone.link()).toBe(link);
  await context.close();

  await editor.button("Fit to view").click();
  expect(await editor.link()).not.toContain("view=");
});

test("rows pasted from a spreadsheet load, and a bad one is named and changes nothing", async ({ editor, page }) => {
  await editor.open();
  await pasteText(page, "Wing\t\t\n\nWeight\tY\tX\n1\t0\t0\n2,5\t−2\t1,5\n1\t0\t3\n");
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("Wing");
  const curve = { points: POINTS, weights: [1, 2.5, 1], radii: [0, 0, 0] };
  expect(await editor.curve()).toEqual(curve);
  await pasteText(page, "0 0\n1 one\n2 0");
  await expect(editor.alert).toContainText("line 2");
  expect(await editor.curve()).toEqual(curve);
});

test("three bare columns are asked about with a preview", async ({ editor, page }) => {
  await editor.open();
  const [before, rows, dialog] = [await editor.curve(), "0,0,1\n6,-8,4\n3,0,1", page.getByRole("dialog")];
  await pasteText(page, rows);
  await expect(dialog.locator(".reading")).toHaveCount(4);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(dialog).toBeHidden();
  expect(await editor.curve()).toEqual(before);

  await pasteText(page, rows);
  const weighted = dialog.getByRole("button", { name: "x × weight" });
  await expect(weighted).toContainText("1.5");
  await weighted.click();
  expect(await editor.curve()).toEqual({ points: POINTS, weights: [1, 4, 1], radii: [0, 0, 0] });

  await pasteText(page, rows);
  await dialog.locator(".reading", { has: page.locator(".spatial") }).click();
  expect((await editor.curve()).points[1]).toEqual([6, -8, 4]);
});

test("a pasted link opens, and words pasted into a field stay there", async ({ editor, page }) => {
  await editor.open();
  await pasteText(page, `https://example.org/${ARCH}`);
  await expect.poll(() => editor.link()).toBe(editor.url + ARCH);
  await page.getByRole("textbox", { name: "Title" }).focus();
  await pasteText(page, "0,0 1,1 2,0");
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("0,0 1,1 2,0");
  expect(await editor.link()).toBe(editor.url + ARCH);
});

test("the paste box stays open when text is dragged into it", async ({ editor, page }) => {
  await editor.open();
  await fileMenu(page, "Paste rows");
  const box = page.getByRole("textbox", { name: "Rows or a link" });
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.setData("text/plain", "0 0");
    return data;
  });
  for (const type of ["dragleave", "drop"]) {
    await box.dispatchEvent(type, { dataTransfer });
    await editor.settled();
    await expect(box).toBeVisible();
  }
});

test("files open by button and by drop, in any encoding", async ({ editor, page }) => {
  await editor.open();
  await openFile(page, "excel.txt", Buffer.from("\uFEFFx\ty\r\n0\t0\r\n1,5\t-2\r\n3\t0\r\n", "utf16le"));
  await expect.poll(async () => (await editor.curve()).points).toEqual(POINTS);
  await openFile(page, "old.csv", Buffer.from("Bézier\r\n0;0\r\n1;1\r\n2;0\r\n", "latin1"));
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("Bézier");

  const hint = page.getByText("Drop the file");
  await dropFile(page, "curve.json", JSON.stringify({ points: POINTS }), () => expect(hint).toBeVisible());
  await expect(hint).toBeHidden();
  await expect.poll(async () => (await editor.curve()).points).toEqual(POINTS);
  await dropFile(page, "later.json", '{"version": 2}');
  await expect(editor.alert).toContainText(/later\.json.*newer/);
});

for (const command of ["Save", "Export SVG"]) {
  test(`${command} gives a file that opens again as the same scene`, async ({ editor, page }) => {
    await editor.open(ARCH);
    await setTitle(page, MARKUP);
    await editor.button("Zoom in").click();
    const [link, result] = [await editor.link(), await editor.result()];
    const file = await download(page, command);
    await editor.paste("#p=0,0;1,1;2,0");
    await openFile(page, file.name, file.bytes);
    const fields = async (link: string) => Object.fromEntries(readLink(link).fields);
    await expect.poll(async () => fields(await editor.link())).toEqual(await fields(link));
    expect(await editor.result()).toEqual(result);
  });
}

test("a picture holds the magnified error and the overlays, and no hidden layer", async ({ editor, page }, info) => {
  await editor.open(`${ARCH}&magnify=auto&hide=polygons&compare=1&overlay=paper`);
  await expect(page.getByTestId("compare")).toHaveAttribute("aria-busy", "false");
  const { text } = await download(page, "Export SVG");
  expect(text).toMatch(/id="compared-curve"[^]*>paper<[^]*id="reduced-deviation"[^]*>×\d+</);
  expect(text).not.toContain('-polygon"');
  diskbez(["reduce", await editor.link(), "-o", info.outputPath("same.svg")]);
  expect(text).toBe(readFileSync(info.outputPath("same.svg"), "utf8"));
});

test("exports are what the command line writes", async ({ editor, page }, info) => {
  await editor.open(ARCH);
  await setTitle(page, MARKUP);
  const link = await editor.link();
  const written = (name: string) => {
    diskbez(["reduce", link, "-o", info.outputPath(name)]);
    return readFileSync(info.outputPath(name));
  };
  for (const command of ["Export SVG", "Export TikZ", "Export result as JSON", "Export result as CSV"]) {
    const file = await download(page, command);
    expect(file.text, command).toBe(written(file.name).toString());
  }

  // Two painters never agree to the bit, so the pictures are compared by their pixels.
  const png = await download(page, "Export PNG");
  const { sizes, inked, differing } = await page.evaluate(
    async (files) => {
      const images = await Promise.all(files.map((bytes) => createImageBitmap(new Blob([new Uint8Array(bytes)]))));
      const [first, second] = images.map((image) => {
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context?.drawImage(image, 0, 0);
        // The caption's fonts differ.
        return context?.getImageData(0, 0, image.width, image.height - 240).data ?? new Uint8ClampedArray();
      });
      return {
        sizes: images.map((image) => [image.width, image.height]),
        inked: first.filter((value) => value < 150).length,
        differing: first.filter((value, at) => Math.abs(value - second[at]) > 100).length,
      };
    },
    [[...png.bytes], [...written(png.name)]],
  );
  expect(sizes[0]).toEqual(sizes[1]);
  expect(differing).toBeLessThan(inked / 10);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("rows go in through a box, which keeps them while they are refused", async ({ editor, page }) => {
    await editor.open();
    await fileMenu(page, "Paste rows");
    const box = page.getByRole("textbox", { name: "Rows or a link" });
    await box.fill("(0, 0) (1.5, two) (3, 0)");
    await editor.button("Open").tap();
    await expect(editor.alert).toContainText("`two`");
    await expectAccessible(page);
    await box.fill("(0, 0) (1.5, -2) (3, 0)");
    await editor.button("Open").tap();
    expect((await editor.curve()).points).toEqual(POINTS);
  });
});

test("Ctrl+S saves and Ctrl+O opens", async ({ page, editor }) => {
  await editor.open();
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  expect(file.suggestedFilename()).toMatch(/\.json$/);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Control+o")]);
  await chooser.setFiles({ name: "line.csv", mimeType: "text/csv", buffer: Buffer.from("x,y\n0,0\n1,2\n3,0\n") });
  await expect.poll(async () => (await editor.curve()).points).toHaveLength(3);
});
