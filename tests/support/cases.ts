import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Curve } from "./link";
import { ROOT } from "./site";

/** A reduction to be made. */
export interface Case {
  name: string;
  curve: Curve;
  degree: number;
  continuity: number[];
}

/** The reference cases of the core's tests. */
export function cases(): Case[] {
  return JSON.parse(readFileSync(join(ROOT, "crates/diskbez/tests/data/cases.json"), "utf8"));
}

/** A wavy curve of degree `from`, to be reduced to degree `to`. */
export function wave(from: number, to: number): Case {
  const disks = Array.from({ length: from + 1 }, (_, index) => index);
  const curve = {
    points: disks.map((index) => [6 * index, Number((15 * Math.sin(1.7 * index)).toFixed(1))]),
    radii: disks.map((index) => [1, 1.4, 1.8][index % 3]),
    weights: disks.map((index) => [1, 1.3, 1.6, 1.9][index % 4]),
  };
  return { name: `wave ${from} to ${to}`, curve, degree: to, continuity: [0, 0] };
}

/** The fragment that opens a case with a method. */
export function fragment({ curve, degree, continuity }: Case, method: string): string {
  const disks = curve.points.map((point, index) => [...point, curve.radii[index], curve.weights[index]].join(","));
  return `#v=1&p=${disks.join(";")}&m=${degree}&c=${continuity.join(",")}&method=${method}`;
}
