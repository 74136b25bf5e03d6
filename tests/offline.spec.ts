import { createHash } from "node:crypto";
import { appendFileSync, cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Page } from "@playwright/test";
import { Editor, expect, test as base } from "./support";
import { setTitle } from "./support/files";
import { ROOT, type Site, serve } from "./support/site";

/** Gives each test a host of its own to change or stop, and a page that has visited it once. */
const test = base.extend<{ host: Site & { folder: string } }>({
  host: async ({ page }, use, info) => {
    const folder = info.outputPath("site");
    cpSync(join(ROOT, "dist"), folder, { recursive: true });
    const site = await serve(folder);
    await new Editor(page, site.url).open();
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
    await use({ ...site, folder });
    await site.close();
    rmSync(folder, { recursive: true });
  },
});
test.use({ serviceWorkers: "allow" });

/** Turns the site in `folder` into a later build, whose page and lazily fetched worker.js are marked. */
function deploy(folder: string, { complete }: { complete: boolean }): void {
  const edit = (name: string, change: (text: string) => string) =>
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
  const hash = () => createHash("sha256").update(readFileSync(join(folder, "worker.js"))).digest("base64");
  const [before, original] = [hash(), readFileSync(join(folder, "worker.js"))];
  appendFileSync(join(folder, "worker.js"), "// later");
  const id = readFileSync(join(folder, "index.html"), "utf8").match(/data-build="(.*?)"/)?.[1] ?? "";
  edit("service-worker.js", (text) => text.replace(before, hash()).replace(id, "later-build"));
  edit("index.html", (text) => text.replace(id, "later-build"));
  if (!complete) writeFileSync(join(folder, "worker.js"), original);
}

/** Whether the page, and a file that it fetches now, are from the later build. */
function isLater(page: Page): Promise<boolean[] | undefined> {
  const asking = page.evaluate(async () => [
    document.querySelector("[data-build=later-build]") !== null,
    (await (await fetch("worker.js")).text()).endsWith("// later"),
  ]);
  // The page may be reloading.
  return asking.catch(() => undefined);
}

/** Waits without fetching: the old version gives way only once it has been idle, at worst for 30 s. */
async function expectLater(page: Page): Promise<void> {
  await expect(page.locator("[data-build=later-build]")).toBeAttached({ timeout: 60_000 });
  await expect.poll(() => isLater(page)).toEqual([true, true]);
}

test("after one visit everything works with the host gone", async ({ host, page, context }) => {
  await page.close();
  await host.close();
  const editor = new Editor(await context.newPage(), host.url);
  await editor.open("#p=0,0;1,2;2,-1;3,2;4,0&m=3&method=tight");
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");

  const entries = readdirSync(host.folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => relative(host.folder, join(entry.parentPath, entry.name)));
  const missing = await editor.page.evaluate(
    async (paths) => (await Promise.all(paths.map((path) => fetch(path).then(() => [], () => [path])))).flat(),
    paths,
  );
  expect(missing).toEqual(["service-worker.js"]);
});

test("a new version is offered, and then every tab moves to it with its work", async ({ host, page, context }) => {
  await setTitle(page, "Kept");
  deploy(host.folder, { complete: true });
  const second = new Editor(await context.newPage(), host.url);
  await second.open();
  await expect(second.button("Update")).toBeVisible();
  for (const tab of [page, second.page]) expect(await isLater(tab)).toEqual([false, false]);
  await second.button("Update").click();
  for (const tab of [page, second.page]) await expectLater(tab);
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("Kept");
  expect(await page.evaluate(() => caches.keys())).toEqual([expect.stringContaining("later-build")]);
});

test("a lone tab moves to a new version when it is next loaded", async ({ host, page }) => {
  deploy(host.folder, { complete: true });
  await page.reload();
  await expect(page.getByText("A new version")).toBeVisible();
  await page.reload();
  await expectLater(page);
});

test("a half-uploaded version is not taken", async ({ host, page }) => {
  deploy(host.folder, { complete: false });
  const outcome = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const next = registration.installing;
    while (next?.state === "installing") await new Promise((changed) => next.addEventListener("statechange", changed));
    return next?.state;
  });
  expect(outcome).toBe("redundant");
  await page.reload();
  expect(await isLater(page)).toEqual([false, false]);
});

test("a development server at the same address is not hidden by the cache", async ({ host, page }) => {
  rmSync(join(host.folder, "service-worker.js"));
  writeFileSync(join(host.folder, "index.html"), "<!doctype html><title>In development</title>");
  await page.reload();
  await expect(page).toHaveTitle("In development");
});
