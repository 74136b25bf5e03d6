/** x and y. */
export type Point = [number, number];

/** x, y and z. A curve with such points is in space, and so is each result from it. */
export type Point3 = [number, number, number];

/** A point of the plane or of space, as an argument. */
export type PointInput = readonly number[] | readonly [];

/** The points of a result, given those of the argument: `Point3` if their type is known to have three numbers. */
export type PointLike<P> = unknown extends P ? Point : [P] extends [never] ? Point : [P] extends [readonly [number, number, number]] ? Point3 : Point;

/** The points within a radius of a centre. In space it is a ball. */
export interface Disk<P = Point> {
  centre: P;
  radius: number;
}

/** A disk rational Bézier curve of degree 1 to 32. Points are not multiplied by their weights. */
export interface Curve<P = Point> {
  points: P[];
  weights: number[];
  radii: number[];
}

/** A curve as an argument. Weights default to 1 and radii to 0. */
export interface CurveInput<P = readonly number[]> {
  points: readonly P[];
  weights?: readonly number[] | Float64Array;
  radii?: readonly number[] | Float64Array;
}

/**
 * What is minimised: the paper's linearised error, the rms error, the mean radius, the Hausdorff distance, or the greatest distance.
 * Later versions may add methods.
 */
export type Method = "paper" | "fit" | "tight" | "shape" | "minimax";

/** The paper's envelope often fails to enclose the original. */
export type Envelope = "proved" | "paper";

export interface Options {
  /** The degree of the result, below that of the input. */
  degree: number;
  /** At each end, -1 is free, 0 keeps the point, 1 the first derivative too, and so on. Default: `[0, 0]`. */
  continuity?: readonly [number, number];
  /** Default: `"fit"`, or `"minimax"` with a tolerance. */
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

export interface Reduction<P = Point> {
  curve: Curve<P>;
  /** `max` is a proved bound on the distance at matched parameters; the other two are measured. */
  error: { rms: number; max: number; hausdorff: number };
  enclosure: { proved: boolean; added_radius: number; leaks?: Leak[] };
  /** Only from the `shape` method. */
  map?: ParameterMap;
  /** Only from the `minimax` method. */
  optimality?: Optimality;
}

/** A curve, or a result that holds one, as an argument. */
export type CurveOrResult<P = readonly number[]> = CurveInput<P> | Reduction<P>;

/** How near a result is to the best possible. */
export interface Optimality {
  /** Proved: no curve of this degree that keeps the ends and the weight limit has a smaller `error.max`. */
  lower_bound: number;
  weight_limit: number;
  /** Only with a tolerance. If not `proved`, the tolerance falls between the two bounds of the degree `below`. */
  lowest?: { proved: boolean; below: { degree: number; lower_bound: number; max: number } | null };
}

/** Reconstructions of the methods that the paper measures itself against. */
export type EarlierMethod = "sederberg-chang" | "cai-wang" | "farin" | "homogeneous";

/** A way in which a result does not compete on equal terms. */
export type Remark = "own_parameter" | "breaks_ends" | "weight_not_positive" | "past_weight_limit";

/** One method in a comparison: a result's keys, or else a `failure`. */
export interface Row<P = Point> extends Partial<Reduction<P>> {
  method: Method | EarlierMethod;
  earlier: boolean;
  /** The mean of the reduced radius less the original's, at matched parameters. */
  spare_radius: number | null;
  remarks: Remark[];
  failure?: string;
}

/** `undecided` means that the envelopes touch to within rounding. */
export type Verdict = { verdict: "proved" } | { verdict: "refuted"; t: number; depth: number } | { verdict: "undecided"; t: number };

/** A curve's envelope, the union of all its disks. */
export interface Outline {
  /** One closed polygon. It may cross itself; filled by the nonzero rule, it is the envelope. */
  region: Point[];
  /** The edge of the envelope, holes included, as polylines to stroke. */
  boundary: Point[][];
}

/** A spline as verb writes it. Each control point is multiplied by its weight, which comes last. */
export interface VerbSpline {
  degree: number;
  controlPoints: readonly (readonly number[])[];
  knots: readonly number[];
}

/** A spline as TinySpline writes it, with all coordinates in one list. */
export interface TinySpline {
  degree: number;
  dimension: number;
  control_points: readonly number[];
  knots: readonly number[];
}

/** The text or bytes of a DXF, SVG, JSON or CSV file, a link, or a parsed spline, curve, result or conversion. */
export type DrawingInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | VerbSpline
  | { _data: VerbSpline }
  | TinySpline
  | CurveInput
  | Reduction<Point | Point3>
  | Conversion
  | { shape: unknown };

/** What a table may leave open. An error asks for whichever is needed. */
export interface TableOptions {
  /** What its columns of numbers hold, such as `"x,y,w"` or `"x,y,z"`. Also `r`, `wx`, `wy`, `wz`, and `_` to pass one over. */
  columns?: string;
  /** Its decimal mark. */
  decimal?: "point" | "comma";
}

/** The one curve of a file. */
export interface FileCurve<P = Point> {
  /** If the file's numbers give the control points only with rounding, as for an arc, the radii hold that. */
  curve: Curve<P>;
  /** What was guessed, or left out. */
  warnings: string[];
}

export interface ConvertOptions extends TableOptions {
  /** In the drawing's units. Default: chosen from its size. */
  tolerance?: number;
  /** The highest degree of a piece. Default: 3. */
  degree?: number;
  /** Whether pieces may have weights. */
  rational?: boolean;
  /** Whether the pieces are lines and circular arcs, tangent where the source is smooth. An arc is rational quadratics. */
  arcs?: boolean;
  /** Whether what already meets the degree, polylines included, is refitted into fewer pieces. */
  simplify?: boolean;
  /** With `simplify`, the least turn that stays a corner, in degrees. Default: 30. */
  corner?: number;
  /** Whether a joint stays wherever the tangent is level or upright, as fonts need. */
  keep_extrema?: boolean;
  /** Whether the distance is proved at equal parameters, and the result has the source's parameter. A curve that lies in no plane always is. */
  keep_parameter?: boolean;
  /** The order to which such curves are smooth at their joins, and keep their derivatives at their ends. Default: 1. */
  continuity?: 1 | 2;
  /** Whether paths of one layer and style are chained where their ends meet, or how far apart they may be: at most the tolerance, which is the default. */
  join?: boolean | number;
  /** `r12` is for old cutters, and implies `arcs` unless the degree is 1. Only for the format `dxf`. Default: `auto`. */
  dxf_version?: "auto" | "r12";
  /** A name for the drawing, which comes back as `file`. */
  name?: string;
  /** The pixels to an inch, in an SVG whose size rests on pixels. Default: 96. Illustrator uses 72. */
  dpi?: number;
}

export interface PreserveOptions<Preserve extends boolean = boolean> extends ConvertOptions {
  /** Whether a DXF or SVG is kept whole, with only the curves that miss the target replaced. As JSON, the result lists only those. */
  preserve: Preserve;
}

/** A line, or a circular arc of any width. */
export interface Segment<P = Point> {
  from: P;
  to: P;
  /** In radians, from x toward y, or anticlockwise about its path's `normal`. It is 0 for a line. */
  sweep: number;
  /** Only for an arc. */
  centre?: P;
  radius?: number;
}

export interface Piece<P = Point> extends Curve<P> {
  /** Only at equal parameters: the part of the source's parameter that it runs through. */
  range?: [number, number];
}

export interface Path<P = Point> {
  closed: boolean;
  /** Each piece's radii are its envelope. */
  pieces: Piece<P>[];
  /** Only with the option `arcs`: the pieces as whole lines and arcs. */
  segments?: Segment<P>[];
  max_error: number;
  /** What the file calls it, such as `SPLINE` or `circle`. */
  kind: string;
  layer: string;
  /** As `#rrggbb`. */
  colour: string;
  /** The z of a level path, whose points have none. */
  elevation: number;
  /** Only for a path that was converted in a plane that is not level. */
  normal?: Point3;
}

/** Things of one kind that were left out, and the line of the first. */
export interface Skipped {
  kind: string;
  count: number;
  reason: string;
  line: number | null;
}

export interface OpenEnd {
  /** In the drawing's own coordinates. */
  at: Point;
  /** Only if its path is not level. */
  z?: number;
  /**
   * - `loose`: no end of its layer and style is within the gap.
   * - `fork`: three or more ends meet.
   * - `duplicate`: its path is a copy of another.
   * - `fill`: its path is filled, and the SVG would look different.
   * - `tolerance`: closing the gap would take more of the tolerance than is left.
   * - `kept`: the two paths cannot be made one in a preserved file.
   * - `plane`: its path lies in no plane, or meets one in another plane.
   *
   * Later versions may add reasons.
   */
  reason: "loose" | "fork" | "duplicate" | "fill" | "tolerance" | "kept" | "plane";
  /** For `loose` and `tolerance`, the distance to the nearest open end that it could join. */
  nearest: number | null;
}

export interface OpenContour {
  /** Its index in `paths`, or `null` in a preserved file. */
  path: number | null;
  layer: string;
  ends: [OpenEnd, OpenEnd];
}

/** What joining did, and what it left open. */
export interface Joining {
  gap: number;
  /** The widest gap that was closed. */
  widest_gap: number;
  paths_before: number;
  paths_after: number;
  open: OpenContour[];
}

export interface Report {
  /** Proved: no point of the original or of the result is further than this from the other. */
  max_error: number;
  tolerance: number;
  skipped: Skipped[];
  warnings: string[];
  /** Only with the option `join`. */
  join?: Joining;
}

/** Coordinates are the drawing's own, with all transforms applied. A path that is not level has `Point3`s. */
export interface Conversion<P = Point> extends Report {
  /** 2 if any point has a z, and else 1. */
  version: number;
  file: string;
  paths: Path<P>[];
  /** The length of one unit in millimetres, if the file states it. */
  unit_mm: number | null;
  y_down: boolean;
}

export type Format = "dxf" | "svg" | "geomdl" | "json";

export interface ConvertedFile extends Report {
  /** The file, to be saved as UTF-8. */
  text: string;
}

export interface PreservedFile extends Report {
  /** The file, in its own format, version and encoding. */
  bytes: Uint8Array;
  /** The same as text, unless the file is binary or not in UTF-8. */
  text: string | null;
}

export interface PiecesOption {
  /**
   * If given, the link shows pieces of `degree` within this distance. `reduce` refuses such options:
   * give the link to `convert`, with this as `tolerance` and with `rational` unless `polynomial`.
   */
  pieces?: number;
}

export interface LinkInput {
  curve: CurveInput;
  options: Options & PiecesOption;
  /** If given, `options.degree` gives way to the lowest degree at which the method comes this close. */
  tolerance?: number;
  /** Further keys and their values, such as `["title", "My curve"]`. */
  extra?: readonly (readonly [string, string])[];
}

export interface Link<P = Point> {
  curve: Curve<P>;
  options: Required<Options> & PiecesOption;
  /** Only in a link that has one. Give it to `reduce` in place of `options.degree`. */
  tolerance?: number;
  extra: [string, string][];
}

/**
 * - `malformed`: an argument or a file does not follow its format.
 * - `invalid`: it does, but a value is not allowed or gives no result.
 * - `tolerance_unmet`: `reduce` found no lower degree within the tolerance.
 * - `newer_version`: a later diskbez wrote the file or the link.
 * - `too_large`: the input is past a stated limit.
 *
 * Later versions may add codes.
 */
export type ErrorCode = "malformed" | "invalid" | "tolerance_unmet" | "newer_version" | "too_large";

/** What the functions throw. The message is for people, and may change; the code is for programs. */
export interface DiskbezError extends Error {
  code: ErrorCode;
}
