import type { Page } from "@playwright/test";
import { Editor, drag, expect, reduceLink, shifted, test } from "./support";
import { cases, fragment, wave } from "./support/cases";

/** Too high a degree for the main thread. */
const SLOW = fragment(wave(16, 5), "fit");
const MODULE = /diskbez-worker_bg\.wasm/;

/** Makes the running worker spin for so long before each job. */
async function delayJobs(page: Page, milliseconds: number): Promise<void> {
  await page.workers()[0].evaluate((milliseconds) => {
    const run = onmessage;
    onmessage = (event) => {
      for (const start = Date.now(); Date.now() - start < milliseconds; );
      run?.call(self, event);
    };
  }, milliseconds);
}

for (const method of ["paper", "fit", "tight", "shape", "minimax"]) {
  test(`${method} gives the command line's result, bit for bit`, async ({ editor }) => {
    await editor.open();
    for (const problem of [...cases().filter((_, index) => index % 8 === 4), wave(18, 9)]) {
      await editor.paste(fragment(problem, method));
      expect(await editor.result(), problem.name).toEqual(reduceLink(editor.url + fragment(problem, method)));
    }
  });
}

test("the worker is not fetched until a solve needs it", async ({ editor, page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await editor.open(fragment(wave(12, 7), "fit"));
  expect(requests.filter((url) => url.includes("?build="))).toEqual([]);
  await editor.paste(SLOW);
  expect(page.workers()).toHaveLength(1);
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");
});

for (const [device, solve, usesWorker] of [["quick", 0.1, false], ["slow", 6, true]] as const) {
  test(`a drag on a ${device} device is solved ${usesWorker ? "in the worker" : "on the main thread"}, to the same bits`, async ({ editor, page }) => {
    // The page times its work by this clock, on which all of it takes the same time.
    await page.addInitScript((step) => {
      let time = 0;
      performance.now = () => (time += step);
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message: unknown) {
        if (Array.isArray(message)) document.documentElement.dataset.job = message[0];
        post.call(this, message);
      };
    }, solve);
    await editor.open(fragment(wave(12, 7), "fit"));
    const [from, job] = [await editor.centre(6), () => page.locator("html").getAttribute("data-job")];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    // A slow device goes on solving by itself until its worker has loaded.
    for (let step = 1; step <= 5 || (usesWorker && !(await job())); step++) {
      await page.mouse.move(from.x + 10 + (step % 31), from.y + (step % 37));
      await editor.settled();
    }
    await page.mouse.up();
    expect([await job(), page.workers().length]).toEqual(usesWorker ? ["solve", 1] : [null, 0]);
    expect(await editor.result()).toEqual(reduceLink(await editor.link()));
  });
}

test("a stale result is not shown as proved, and an obsolete solve is dropped", async ({ editor, page }) => {
  await editor.open(SLOW);
  const from = await editor.centre(8);
  await delayJobs(page, 1e9);
  await editor.button("Raise the degree").click();
  await expect(editor.verdict).toHaveAttribute("data-state", "pending");
  await expect(page.getByTestId("results")).not.toHaveAttribute("data-curve");
  await drag(page, from, shifted(from, 30, 40));
  expect(await editor.result()).toEqual(reduceLink(await editor.link()));
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a drag that outruns the solver still shows results", async ({ editor, page }) => {
  await editor.open(SLOW);
  const from = await editor.centre(8);
  await delayJobs(page, 400);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  // Moved on every frame until the figure has changed twice: there is never a pause to catch up in.
  const states = await editor.canvas.evaluate(async (canvas, { x, y }) => {
    const read = (id: string) => document.querySelector<HTMLElement>(`[data-testid=${id}]`);
    const [figures, states] = [new Set(), new Set()];
    for (let frame = 0; figures.size < 3; frame++) {
      const place = { clientX: x + 10 + (frame % 97), clientY: y + (frame % 89) };
      canvas.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...place }));
      // A busy machine draws in a timer's task.
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      figures.add(read("error-rms")?.textContent);
      states.add(read("enclosure")?.dataset.state);
    }
    return [...states];
  }, from);
  expect(states).toEqual(["pending"]);
  await page.mouse.up();
  expect(await editor.result()).toEqual(reduceLink(await editor.link()));
});

test("a worker that dies gives a message, and the next edit a new worker", async ({ editor, page }) => {
  await editor.open(SLOW);
  await page.workers()[0].evaluate(() => {
    Uint8Array.prototype.slice = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await editor.button("Raise the degree").click();
  await expect(editor.verdict).toContainText("stopped unexpectedly");
  await editor.button("Raise the degree").click();
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");
});

for (const file of [/\/worker\.js/, MODULE]) {
  test(`a missing ${file.source} gives a message, and is tried again`, async ({ page, context, site }) => {
    const editor = new Editor(page, site.url);
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await editor.open(SLOW);
    await expect(editor.verdict).toContainText("could not be loaded");
    await context.unroute(file);
    await editor.button("Raise the degree").click();
    await expect(editor.verdict).toHaveAttribute("data-state", "proved");
  });
}

test("an export whose worker cannot be loaded says so", async ({ page, context, site }) => {
  const editor = new Editor(page, site.url);
  await editor.open();
  await context.route(MODULE, (route) => route.fulfill({ status: 404 }));
  await editor.command("File", "Export SVG");
  await expect(editor.alert).toContainText(/not made.*could not be loaded/);
});

test("a worker from another build is never used", async ({ editor, context }) => {
  await context.route(MODULE, async (route) => {
    const build = new URL(route.request().url()).searchParams.get("build") ?? "";
    const module = (await (await route.fetch()).body()).toString("latin1");
    await route.fulfill({ body: Buffer.from(module.replaceAll(build, "0".repeat(build.length)), "latin1") });
  });
  await editor.open(SLOW);
  await expect(editor.verdict).toContainText("has been updated");
});
