import type { Page } from "@playwright/test";
import { type Editor, expect, test } from "../../../tests/support";
import { fragment, wave } from "../../../tests/support/cases";
import { firstPaint } from "../../../tests/support/size";
import { answer } from "./exchange";
import { trace } from "./trace";

const STANDARD = fragment(wave(12, 7), "fit");

/** Each figure is the best of so many, as other work on the machine only ever adds to a time. */
const ROUNDS = 2;

/** A name, a link and a number of frames. */
const DRAGS: [string, string, number][] = [
  ["12 → 7, `fit`", STANDARD, 300],
  ["13 → 12, `fit` (the most on the main thread)", fragment(wave(13, 12), "fit"), 30],
  ...["paper", "fit", "tight", "shape"].map((method): [string, string, number] => [
    `32 → 24, \`${method}\``,
    fragment(wave(32, 24), method),
    30,
  ]),
  ["32, `fit` within a tolerance", `${fragment(wave(32, 31), "fit")}&tolerance=0.1`, 30],
  ["12 → 7, `fit`, Compare open", `${STANDARD}&compare=1`, 30],
];

/** Drags a disk round, one move in each frame. `hurried` draws moves without waiting for the screen. */
async function circle(editor: Editor, frames: number, hurried = false): Promise<void> {
  const [start, before] = [await editor.centre(6), await editor.curve()];
  await editor.page.mouse.move(start.x, start.y);
  await editor.page.mouse.down();
  await editor.canvas.evaluate(
    async (canvas, { start, frames, hurried }) => {
      for (let frame = 0; frame < frames; frame++) {
        const at = { pointerId: 1, clientX: start.x + 80 * Math.sin(frame / 9), clientY: start.y + 80 * Math.sin(frame / 7) };
        canvas.dispatchEvent(new PointerEvent("pointermove", at));
        if (!hurried) console.timeStamp();
        if (!hurried || frame % 10 === 0) {
          await new Promise(requestAnimationFrame);
        } else {
          // Any other event makes the page take the move at once; it draws in the microtasks that follow.
          canvas.dispatchEvent(new PointerEvent("pointerleave", at));
          for (let turn = 0; turn < 4; turn++) await undefined;
        }
      }
    },
    { start, frames, hurried },
  );
  await editor.page.mouse.move(start.x + 3, start.y + 9);
  await editor.page.mouse.up();
  expect(await editor.curve()).not.toEqual(before);
  await expect(editor.verdict).toHaveAttribute("data-state", "proved");
}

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

    const drags = DRAGS.map(([name]) => ({ name, median: Infinity, p95: Infinity, longest: Infinity }));
    for (let round = 0; round < ROUNDS; round++) {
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
    return { drags, memory: [early, late], sizes: [...sizes] };
  }));
