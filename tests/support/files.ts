import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";

export interface Saved {
  name: string;
  bytes: Buffer;
  text: string;
}

/** Runs a command of the File menu. */
export async function fileMenu(page: Page, command: string): Promise<void> {
  await page.getByRole("button", { name: "File", exact: true }).click();
  await page.getByRole("menuitem", { name: command }).click();
}

/** The file that a command of the File menu downloads. */
export async function download(page: Page, command: string): Promise<Saved> {
  const [file] = await Promise.all([page.waitForEvent("download"), fileMenu(page, command)]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

/** Opens a file through the File menu. */
export async function openFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), fileMenu(page, "Open…")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

/** Drags a file over the page, runs `whileOver`, and drops it. */
export async function dropFile(page: Page, name: string, content: string, whileOver?: () => Promise<void>): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const data = new DataTransfer();
      data.items.add(new File([content], name));
      return data;
    },
    [name, content],
  );
  await page.dispatchEvent("body", "dragover", { dataTransfer });
  await whileOver?.();
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Pastes through the real clipboard, wherever the focus is. */
export async function pasteText(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+V");
}

export async function setTitle(page: Page, title: string): Promise<void> {
  const field = page.getByRole("textbox", { name: "Title" });
  await field.fill(title);
  await field.press("Enter");
  await field.blur();
}
