/** A curve as the command line reads and writes it. */
export interface Curve {
  points: number[][];
  weights: number[];
  radii: number[];
}

export interface Link {
  curve: Curve;
  /** All of the link's fields, by name. */
  fields: URLSearchParams;
}

/** Reads a link by its published format, independently of the app's own reader. */
export function readLink(url: string): Link {
  const fields = new URLSearchParams(new URL(url).hash.slice(1));
  const rows = (fields.get("p") ?? "").split(";").map((row) => row.split(",").map(Number));
  const heights = fields.get("z")?.split(";").map(Number);
  const curve = {
    points: rows.map(([x, y], i) => (heights ? [x, y, heights[i]] : [x, y])),
    radii: rows.map((row) => row[2]),
    weights: rows.map((row) => row[3]),
  };
  return { curve, fields };
}

/** A curve as the value of a link's `p`. */
export function disks({ points, radii, weights }: Curve): string {
  return points.map((point, i) => [...point, radii[i], weights[i]].join(",")).join(";");
}
