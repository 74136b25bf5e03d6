/** x and y. */
export type Point = [number, number];

/** A point known to within a radius. */
export interface Disk {
  centre: Point;
  radius: number;
}

/** A disk rational Bézier curve of degree 1 to 32. Points are not multiplied by their weights. */
export interface Curve {
  points: Point[];
  weights: number[];
  radii: number[];
}

/** A curve as an argument. Weights default to 1 and radii to 0. */
export interface CurveInput {
  points: readonly (readonly number[])[];
  weights?: readonly number[] | Float64Array;
  radii?: readonly number[] | Float64Array;
}

/** What is minimised: the paper's linearised error, the rms error, the mean radius, or the Hausdorff distance. */
export type Method = "paper" | "fit" | "tight" | "shape";

/** The paper's envelope often fails to enclose the original. */
export type Envelope = "proved" | "paper";

export interface Options {
  /** The degree of the result, below that of the input. */
  degree: number;
  /** At each end, -1 is free, 0 keeps the point, 1 the first derivative too, and so on. Default: `[0, 0]`. */
  continuity?: readonly [number, number];
  /** Default: `"fit"`. */
  method?: Method;
  /** Default: `"proved"`. */
  envelope?: Envelope;
  /** Whether all weights of the result are 1. */
  polynomial?: boolean;
  /** The greatest weight over the least. Default: 100, or the input's own ratio if that is more. */
  weight_limit?: number | null;
}

/** Either a degree, or a tolerance for which the lowest degree is found. */
export type ReduceOptions = (Options & { tolerance?: never }) | (Omit<Options, "degree"> & { tolerance: number; degree?: never });

/** The reduced curve's parameter as a function of the original's: a cubic between each two knots. */
export interface ParameterMap {
  knots: number[];
  /** Bernstein coefficients, three for each piece and one more. */
  values: number[];
}

/** A stretch of t on which the original sticks out, by `depth` at most. */
export interface Leak {
  start: number;
  end: number;
  depth: number;
}

export interface Reduction {
  curve: Curve;
  /** `max` is a proved bound on the distance at matched parameters; the other two are measured. */
  error: { rms: number; max: number; hausdorff: number };
  enclosure: { proved: boolean; added_radius: number; leaks?: Leak[] };
  /** Only from the `shape` method. */
  map?: ParameterMap;
}

/** `undecided` means that the envelopes touch to within rounding. */
export type Verdict = { verdict: "proved" } | { verdict: "refuted"; t: number; depth: number } | { verdict: "undecided"; t: number };

/** A spline as verb writes it. Each control point is multiplied by its weight, which comes last. */
export interface VerbSpline {
  degree: number;
  controlPoints: readonly (readonly number[])[];
  knots: readonly number[];
}

/** The text or bytes of a DXF, SVG or spline JSON file, or a parsed spline, curve or conversion. */
export type DrawingInput = string | Uint8Array | ArrayBuffer | VerbSpline | CurveInput | Conversion | { shape: unknown };

export interface ConvertOptions {
  /** In the drawing's units. Default: chosen from its size. */
  tolerance?: number;
  /** The highest degree of a piece. Default: 3. */
  degree?: number;
  /** Whether pieces may have weights. */
  rational?: boolean;
  /** A name for the drawing, which comes back as `file`. */
  name?: string;
}

export interface Path {
  closed: boolean;
  /** Each piece's radii are its envelope. */
  pieces: Curve[];
  max_error: number;
  /** What the file calls it, such as `SPLINE` or `circle`. */
  kind: string;
  layer: string;
  /** As `#rrggbb`. */
  colour: string;
  /** The z of its plane. */
  elevation: number;
}

/** Things of one kind that were left out, and the line of the first. */
export interface Skipped {
  kind: string;
  count: number;
  reason: string;
  line: number | null;
}

export interface Report {
  /** Proved: no point of the original or of the result is further than this from the other. */
  max_error: number;
  tolerance: number;
  skipped: Skipped[];
  warnings: string[];
}

/** Coordinates are the drawing's own, with all transforms applied. */
export interface Conversion extends Report {
  version: number;
  file: string;
  paths: Path[];
  /** The length of one unit in millimetres, if the file states it. */
  unit_mm: number | null;
  y_down: boolean;
}

export type Format = "dxf" | "svg" | "geomdl" | "json";

export interface ConvertedFile extends Report {
  /** The file, to be saved as UTF-8. */
  text: string;
}

export interface LinkInput {
  curve: CurveInput;
  options: Options;
  /** If given, `options.degree` gives way to the lowest degree that is proved to be this close. */
  tolerance?: number;
  /** Further keys and their values, such as `["title", "My curve"]`. */
  extra?: readonly (readonly [string, string])[];
}

export interface Link {
  curve: Curve;
  options: Required<Options>;
  /** Only in a link that has one. Give it to `reduce` in place of `options.degree`. */
  tolerance?: number;
  extra: [string, string][];
}
