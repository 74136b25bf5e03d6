import { Editor, expect, test } from "./support";
import { setTitle } from "./support/files";

test("the page says that it is loading", async ({ editor, page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto(editor.url, { waitUntil: "commit" });
  await expect(page.getByText("Loading diskbez")).toBeVisible();
  release();
  await expect(editor.canvas).toBeVisible();
  await expect(page.getByText("Loading diskbez")).toBeHidden();
});

test("without WebAssembly the page says so", async ({ editor, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto(editor.url);
  await expect(page.getByRole("status").filter({ hasText: "needs WebAssembly" })).toBeVisible();
});

test("a failed download is named", async ({ page, site }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(site.url);
  await expect(page.getByText("could not be loaded")).toBeVisible();
});

test("a panic gives a message with the link to the current work", async ({ page, site }) => {
  const editor = new Editor(page, site.url);
  await editor.open();
  // The address stays behind, as it may for a moment after any edit.
  await page.evaluate(() => Object.assign(history, { replaceState: () => undefined }));
  await setTitle(page, "Unsaved");
  await editor.settled();
  // Yew panics when the browser refuses it an element.
  await page.evaluate(() => {
    Reflect.deleteProperty(history, "replaceState");
    const refuse = () => {
      throw new Error("no more elements");
    };
    Object.assign(document, { createElement: refuse });
    Object.assign(Node.prototype, { cloneNode: refuse });
  });
  await editor.button("File").click();
  const message = page.getByRole("alertdialog");
  await expect(message.getByRole("link")).toHaveAttribute("href", /#v=1&p=.*title=Unsaved/);
  await message.getByRole("button", { name: "Reload" }).click();
  await expect(message).toBeHidden();
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("Unsaved");
});
