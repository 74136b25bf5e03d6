import { createHash } from "node:crypto";
import type { Locator } from "@playwright/test";
import type { Pixel } from "./pointer";

/** A digest of all that a canvas shows. */
export async function picture(canvas: Locator): Promise<string> {
  const image = await canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  return createHash("sha256").update(image).digest("hex");
}

/** The red, green and blue of a canvas at each of these places in the window. */
export function coloursAt(canvas: Locator, places: Pixel[]): Promise<number[][]> {
  return canvas.evaluate((element: HTMLCanvasElement, places) => {
    const box = element.getBoundingClientRect();
    const density = element.width / box.width;
    const image = element.getContext("2d")?.getImageData(0, 0, element.width, element.height).data ?? [];
    return places.map(({ x, y }) => {
      const start = 4 * (Math.floor((y - box.y) * density) * element.width + Math.floor((x - box.x) * density));
      return [image[start], image[start + 1], image[start + 2]];
    });
  }, places);
}

/** How many of a canvas's pixels have the colour of an ink, such as `leak`, at full strength. */
export function inkCount(canvas: Locator, ink: string): Promise<number> {
  return canvas.evaluate((element: HTMLCanvasElement, ink) => {
    const hex = getComputedStyle(element).getPropertyValue(`--${ink}`).trim();
    const colour = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const image = element.getContext("2d")?.getImageData(0, 0, element.width, element.height).data ?? [];
    let count = 0;
    for (let at = 0; at < image.length; at += 4) {
      if (colour.every((value, channel) => Math.abs(image[at + channel] - value) <= 6)) count++;
    }
    return count;
  }, ink);
}
