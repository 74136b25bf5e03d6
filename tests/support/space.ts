// Shadows by the published meaning of a link's `orbit`, independently of the app's own.
import type { Editor } from "./editor";
import { sum } from "./geometry";
import { readLink } from "./link";
import type { Pixel } from "./pointer";

/** A quintic that lies in no plane. */
export const TWIST = "#v=2&p=0,0,0.2,1;4,1,0.3,2;6,6,0.2,1;1,8,0.4,3;-2,4,0.2,1;3,2,0.1,1&z=0;3.14159265;1;7;4;9&m=3";

/** The azimuth and the elevation in the page's link, in degrees. */
export async function orbit(editor: Editor): Promise<number[]> {
  return (readLink(await editor.link()).fields.get("orbit") ?? "30,25").split(",").map(Number);
}

/** How far right, how far up and how near the eye a point is. */
export function seen(point: number[], angles: number[]): number[] {
  const [[sinA, cosA], [sinE, cosE]] = angles.map((degrees) => [Math.sin, Math.cos].map((of) => of((degrees * Math.PI) / 180)));
  const axes = [
    [cosA, sinA, 0],
    [-sinA * sinE, cosA * sinE, cosE],
    [sinA * cosE, -cosA * cosE, sinE],
  ];
  return axes.map((axis) => sum(axis.map((share, i) => share * point[i])));
}

/** Where each control ball's centre is in the window. */
export async function balls(editor: Editor): Promise<Pixel[]> {
  const [{ points }, angles] = [await editor.curve(), await orbit(editor)];
  return editor.pixels(points.map((point) => seen(point, angles)));
}

/** A place on the canvas that has no handle and no tool. */
export async function ground(editor: Editor): Promise<Pixel> {
  const box = await editor.box();
  return { x: box.x + 16, y: box.y + box.height / 2 };
}
