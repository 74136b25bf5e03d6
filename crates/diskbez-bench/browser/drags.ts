import { type Editor, expect } from "../../../tests/support";
import { fragment, wave } from "../../../tests/support/cases";
import { balls } from "../../../tests/support/space";

export const STANDARD = fragment(wave(12, 7), "fit");

/** Enough that the 95th percentile is not one of the two or three worst. */
const FRAMES = 120;

const HEIGHTS = Array.from({ length: 13 }, (_, ball) => Math.round(15 + 15 * Math.cos(ball)));

/** A name, a link and a number of frames. The others are measured against the first. */
export const DRAGS: [string, string, number][] = [
  ["12 → 7, `fit`", STANDARD, 300],
  ["13 → 12, `fit`", fragment(wave(13, 12), "fit"), FRAMES],
  ["12 → 7, `minimax`", fragment(wave(12, 7), "minimax"), FRAMES],
  ...["paper", "fit", "tight", "shape", "minimax"].map((method): [string, string, number] => [
    `32 → 24, \`${method}\``,
    fragment(wave(32, 24), method),
    FRAMES,
  ]),
  ["32, `fit` within a tolerance", `${fragment(wave(32, 31), "fit")}&tolerance=0.1`, FRAMES],
  ...[12, 32].map((degree): [string, string, number] => [
    `${degree}, cubic pieces`,
    `${fragment(wave(degree, 3), "pieces")}&tolerance=0.05`,
    FRAMES,
  ]),
  ["12 → 7, `fit`, Compare open", `${STANDARD}&compare=1`, FRAMES],
  ["12 → 7, `fit`, in space", `${STANDARD.replace("v=1", "v=2")}&z=${HEIGHTS.join(";")}`, FRAMES],
];

/** Drags a disk round, one move in each frame. `hurried` draws moves without waiting for the screen. */
export async function circle(editor: Editor, frames: number, hurried = false): Promise<void> {
  const before = await editor.curve();
  const start = before.points[6].length === 3 ? (await balls(editor))[6] : await editor.centre(6);
  await editor.page.mouse.move(start.x, start.y);
  await editor.page.mouse.down();
  await editor.canvas.evaluate(
    async (canvas, { start, frames, hurried }) => {
      for (let frame = 0; frame < frames; frame++) {
        const at = { pointerId: 1, buttons: 1, clientX: start.x + 80 * Math.sin(frame / 9), clientY: start.y + 80 * Math.sin(frame / 7) };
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
