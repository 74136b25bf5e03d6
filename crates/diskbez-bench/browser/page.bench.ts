import type { Page } from "@playwright/test";
import { test } from "../../../tests/support";
import { firstPaint } from "../../../tests/support/size";
import { DRAGS, STANDARD, circle } from "./drags";
import { answer } from "./exchange";
import { trace } from "./trace";

/** Each figure is the best of so many, as other work on the machine only ever adds to a time. */
const ROUNDS = 2;
/** The frames get more, since one drag's rounds can differ by as much as the drags may. */
const FRAME_ROUNDS = 4;

/** A phone of the middle range, as Lighthouse takes it: so many times slower than a desktop. */
const THROTTLE = 4;
/** A phone's worst task comes early in a drag, while the code is cold and the worker loads. */
const THROTTLED_FRAMES = 30;

async function memory(page: Page): Promise<{ wasm: number; heap: number; nodes: number }> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const wasm = await page.evaluate(async () => {
    const app = await import((document.getElementById("app-script") as HTMLLinkElement).href);
    return (await app.default()).memory.buffer.byteLength;
  });
  const [heap, counters] = [await session.send("Runtime.getHeapUsage"), await session.send("Memory.getDOMCounters")];
  return { wasm, heap: heap.usedSize, nodes: counters.nodes };
}

test("page", ({ editor, page, browser }) =>
  answer(async () => {
    const sizes = await firstPaint(editor);
    await editor.paste(STANDARD);
    await circle(editor, 1_000, true);
    const early = { frames: 1_000, ...(await memory(page)) };
    await circle(editor, 9_000, true);
    const late = { frames: 10_000, ...(await memory(page)) };

    const drags = DRAGS.map(([name]) => ({ name, median: Infinity, p95: Infinity, longest: Infinity, throttled: Infinity }));
    for (let round = 0; round < FRAME_ROUNDS; round++) {
      // A fresh page, so that no round runs on code that the engine optimised in an earlier one.
      await page.goto("about:blank");
      await editor.open();
      for (const [index, [, link, count]] of DRAGS.entries()) {
        const { frames, longest } = await trace(browser, page, async () => {
          await editor.paste(link);
          await circle(editor, count);
        });
        const [median, p95] = [0.5, 0.95].map((share) => frames[Math.ceil(share * frames.length) - 1]);
        const figures = { median, p95, longest };
        for (const key of ["median", "p95", "longest"] as const) drags[index][key] = Math.min(drags[index][key], figures[key]);
      }
    }
    const session = await page.context().newCDPSession(page);
    for (let round = 0; round < ROUNDS; round++) {
      await page.goto("about:blank");
      await editor.open();
      // Playwright loads a large script of its own into the page for this. That task is not the page's.
      await editor.box();
      await session.send("Emulation.setCPUThrottlingRate", { rate: THROTTLE });
      for (const [index, [, link]] of DRAGS.entries()) {
        await editor.paste(link);
        const { longest } = await trace(browser, page, () => circle(editor, THROTTLED_FRAMES));
        drags[index].throttled = Math.min(drags[index].throttled, longest);
      }
      await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
    }
    return { drags, memory: [early, late], sizes: [...sizes] };
  }));
