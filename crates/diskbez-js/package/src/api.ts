import * as wasm from "../wasm/diskbez.js";
import { json } from "./json.js";
import type * as types from "./types.js";

export type * from "./types.js";

/** The byte-order mark, and its length in UTF-8. */
const MARK = "\uFEFF";
const MARK_BYTES = 3;

/**
 * Lowers the degree of a curve, and gives the result an envelope that is proved to enclose it.
 * With `[x, y, z]` for every point, the curve is in space and the envelope is a tube.
 * Like every function here, it throws a {@link types.DiskbezError} that names the field at fault.
 *
 * @example reduce({ points: [[0, 0], [1, 2], [2, -1], [3, 0]] }, { degree: 2 }).error.max
 */
export function reduce<P extends types.PointInput = types.Point>(curve: types.CurveOrResult<P>, options: types.ReduceOptions): types.Reduction<types.PointLike<P>> {
  return wasm.reduce(json("curve", curve), json("options", options)) as types.Reduction<types.PointLike<P>>;
}

/**
 * Reduces a curve by each of our methods and by four earlier ones.
 *
 * @example compare({ points: [[0, 0], [1, 2], [2, -1], [3, 0]] }, { degree: 2 }).rows.map((row) => row.error?.max)
 */
export function compare<P extends types.PointInput = types.Point>(curve: types.CurveOrResult<P>, options: Omit<types.Options, "method">): { rows: types.Row<types.PointLike<P>>[] } {
  return { rows: wasm.compare(json("curve", curve), json("options", options)) as types.Row<types.PointLike<P>>[] };
}

/**
 * Proves or refutes that `reduced` encloses `original` at equal parameters, or under a result's map.
 *
 * @example verify({ points: [[0, 0], [2, 4]] }, { points: [[0, 1], [2, 5]], radii: [2, 2] }).verdict // "proved"
 */
export function verify(original: types.CurveOrResult, reduced: types.CurveOrResult): types.Verdict {
  return wasm.verify(json("original", original), json("reduced", reduced)) as types.Verdict;
}

/**
 * Measures anyone's `reduced` curve against `original` and judges its envelope, as {@link reduce} does its own.
 *
 * @example assess({ points: [[0, 0], [1, 2], [2, 0]] }, { points: [[0, 0], [2, 0]] }).enclosure.proved // false
 */
export function assess<P extends types.PointInput = types.Point>(original: types.CurveOrResult, reduced: types.CurveOrResult<P>): types.Reduction<types.PointLike<P>> {
  return wasm.assess(json("original", original), json("reduced", reduced)) as types.Reduction<types.PointLike<P>>;
}

/**
 * The result's parameter for the original's `t`: the disk there holds the original's disk at `t`.
 * It differs from `t` only for the `shape` method.
 *
 * @example matched(reduce({ points: [[0, 0], [1, 2], [2, -1], [3, 0]] }, { degree: 2, method: "shape" }), 0.5)
 */
export function matched(result: types.Reduction<types.Point | types.Point3>, t: number): number {
  return wasm.matched(json("result", result), json("t", t));
}

/**
 * The parts before and after `t`, each with its own parameter from 0 to 1.
 *
 * @example split({ points: [[0, 0], [2, 4]] }, 0.5)[1].points // [[1, 2], [2, 4]]
 */
export function split<P extends types.PointInput = types.Point>(curve: types.CurveOrResult<P>, t: number): [types.Curve<types.PointLike<P>>, types.Curve<types.PointLike<P>>] {
  return wasm.split(json("curve", curve), json("t", t)) as [types.Curve<types.PointLike<P>>, types.Curve<types.PointLike<P>>];
}

/**
 * A planar curve's envelope as polygons to draw, within about `tolerance`, or 1e-7 of the curve's size if that is more.
 *
 * @example outline({ points: [[0, 0], [4, 0]], radii: [1, 1] }, 0.01).region
 */
export function outline(curve: types.CurveInput | types.Reduction, tolerance: number): types.Outline {
  return wasm.outline(json("curve", curve), json("tolerance", tolerance)) as types.Outline;
}

/**
 * The disk at `t`, from 0 to 1.
 *
 * @example evaluate({ points: [[0, 0], [2, 4]] }, 0.5).centre // [1, 2]
 */
export function evaluate<P extends types.PointInput = types.Point>(curve: types.CurveOrResult<P>, t: number): types.Disk<types.PointLike<P>> {
  return wasm.evaluate(json("curve", curve), json("t", t)) as types.Disk<types.PointLike<P>>;
}

/**
 * The centre at `t`, then its derivatives up to `order`.
 *
 * @example derivatives({ points: [[0, 0], [2, 4]] }, 0.5, 1) // [[1, 2], [2, 4]]
 */
export function derivatives<P extends types.PointInput = types.Point>(curve: types.CurveOrResult<P>, t: number, order: number): types.PointLike<P>[] {
  return wasm.derivatives(json("curve", curve), json("t", t), json("order", order)) as types.PointLike<P>[];
}

/**
 * The one curve in a curve file, a result, a table, a link, a scene SVG, or a drawing of one piece.
 * If it may be in space, say so: `readCurve<Point | Point3>(file)`.
 *
 * @example readCurve("0 0 1\n1 2 4\n2 0 1", { columns: "x,y,w" }).curve.weights // [1, 4, 1]
 */
export function readCurve<P extends types.Point | types.Point3 = types.Point>(file: types.DrawingInput, options?: types.TableOptions): types.FileCurve<P>;
export function readCurve(file: types.DrawingInput, options?: types.TableOptions): types.FileCurve;
export function readCurve(file: types.DrawingInput, options: types.TableOptions = {}): types.FileCurve {
  return wasm.readCurve(bytes(file), json("options", options)) as types.FileCurve;
}

/**
 * Turns a drawing into few pieces of low degree, within a proved tolerance.
 * If it may not be level, say so: `convert<Point | Point3>(drawing)`.
 *
 * @example convert('<svg><circle r="50"/></svg>', { tolerance: 0.01 }).paths[0].pieces
 */
export function convert<P extends types.Point | types.Point3 = types.Point>(drawing: types.DrawingInput, options?: types.ConvertOptions | types.PreserveOptions): types.Conversion<P>;
export function convert(drawing: types.DrawingInput, options?: types.ConvertOptions | types.PreserveOptions): types.Conversion;
export function convert(drawing: types.DrawingInput, options: types.ConvertOptions | types.PreserveOptions = {}): types.Conversion {
  return JSON.parse(convertFile(drawing, "json", options as types.ConvertOptions).text) as types.Conversion;
}

/**
 * As {@link convert}, with the result as a file. With `preserve`, that is the given file, changed in place.
 *
 * @example convertFile('<svg><circle r="50"/></svg>', "dxf", { tolerance: 0.01 }).text
 */
export function convertFile(drawing: types.DrawingInput, format: "dxf" | "svg", options: types.PreserveOptions<true>): types.PreservedFile;
export function convertFile(drawing: types.DrawingInput, format: types.Format, options: types.PreserveOptions): types.ConvertedFile | types.PreservedFile;
export function convertFile(drawing: types.DrawingInput, format: types.Format, options?: types.ConvertOptions): types.ConvertedFile;
export function convertFile(drawing: types.DrawingInput, format: types.Format, options: types.ConvertOptions = {}): types.ConvertedFile | types.PreservedFile {
  const file = wasm.convert(bytes(drawing), json("format", format), json("options", options)) as types.ConvertedFile | types.PreservedFile;
  // The mark that a string was given on its way in is no part of the file.
  if ("bytes" in file && typeof drawing === "string" && !drawing.startsWith(MARK)) file.bytes = file.bytes.slice(MARK_BYTES);
  return file;
}

/**
 * The part of a link to the diskbez page that follows the `#`.
 *
 * @example encodeLink({ curve: { points: [[0, 0], [1, 2], [2, 0]] }, options: { degree: 1 } })
 */
export function encodeLink(link: types.LinkInput): string {
  return wasm.encodeLink(json("link", link));
}

/**
 * Reads a whole link, or its fragment. If its curve may be in space, say so: `decodeLink<Point | Point3>(link)`.
 *
 * @example decodeLink("#p=0,0;1,2;2,0&m=1").options.degree // 1
 */
export function decodeLink<P extends types.Point | types.Point3 = types.Point>(link: string): types.Link<P>;
// `ReturnType` takes the last signature, and the first would give it both kinds of point. So with `readCurve`.
export function decodeLink(link: string): types.Link;
export function decodeLink(link: string): types.Link {
  return wasm.decodeLink(json("link", link)) as types.Link;
}

function bytes(drawing: types.DrawingInput): Uint8Array {
  if (ArrayBuffer.isView(drawing)) return new Uint8Array(drawing.buffer, drawing.byteOffset, drawing.byteLength);
  if (drawing instanceof ArrayBuffer) return new Uint8Array(drawing);
  // A file's own note of its code page no longer holds once it is a string; the mark overrides it.
  return new TextEncoder().encode(typeof drawing === "string" ? (drawing.startsWith(MARK) ? drawing : MARK + drawing) : json("drawing", drawing));
}
