import type { Page } from "@playwright/test";

/** A place in the window, in CSS pixels. */
export interface Pixel {
  x: number;
  y: number;
}

export type Device = "mouse" | "pen" | "touch";

export function shifted({ x, y }: Pixel, right: number, down: number): Pixel {
  return { x: x + right, y: y + down };
}

const STEPS = 4;

function along(from: Pixel, to: Pixel, step: number): Pixel {
  return shifted(from, ((to.x - from.x) * step) / STEPS, ((to.y - from.y) * step) / STEPS);
}

/** Drags with trusted input events, as the device itself would send them. */
export async function drag(page: Page, from: Pixel, to: Pixel, device: Device = "mouse"): Promise<void> {
  if (device === "touch") return touch(page, [[from, to]]);
  const session = await page.context().newCDPSession(page);
  const send = (type: "mouseMoved" | "mousePressed" | "mouseReleased", at: Pixel, buttons: number) =>
    session.send("Input.dispatchMouseEvent", { type, ...at, buttons, button: "left", clickCount: 1, pointerType: device });
  await send("mousePressed", from, 1);
  for (let step = 1; step <= STEPS; step++) await send("mouseMoved", along(from, to, step), 1);
  await send("mouseReleased", to, 0);
  await session.detach();
}

/** Moves any number of fingers at once, each from its first pixel to its second. */
export async function touch(page: Page, fingers: [Pixel, Pixel][]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= STEPS; step++) {
    const touchPoints = fingers.map(([from, to], id) => ({ id, ...along(from, to, step) }));
    await session.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await session.detach();
}
