import * as wasm from "../wasm/diskbez.js";
import { json } from "./json.js";
import type * as types from "./types.js";

export type * from "./types.js";

/**
 * Lowers the degree of a curve, and gives the result an envelope that is proved to enclose it.
 * Like every function here, it throws an `Error` that names the field at fault.
 *
 * @example reduce({ points: [[0, 0], [1, 2], [2, -1], [3, 0]] }, { degree: 2 }).error.max
 */
export function reduce(curve: types.CurveInput | types.Reduction, options: types.ReduceOptions): types.Reduction {
  return wasm.reduce(json("curve", curve), json("options", options)) as types.Reduction;
}

/**
 * Proves or refutes that `reduced` encloses `original` at equal parameters, or under a result's map.
 *
 * @example verify({ points: [[0, 0], [2, 4]] }, { points: [[0, 1], [2, 5]], radii: [2, 2] }).verdict // "proved"
 */
export function verify(original: types.CurveInput | types.Reduction, reduced: types.CurveInput | types.Reduction): types.Verdict {
  return wasm.verify(json("original", original), json("reduced", reduced)) as types.Verdict;
}

/**
 * The disk at `t`, from 0 to 1.
 *
 * @example evaluate({ points: [[0, 0], [2, 4]] }, 0.5).centre // [1, 2]
 */
export function evaluate(curve: types.CurveInput | types.Reduction, t: number): types.Disk {
  return wasm.evaluate(json("curve", curve), json("t", t)) as types.Disk;
}

/**
 * The centre at `t`, then its derivatives up to `order`.
 *
 * @example derivatives({ points: [[0, 0], [2, 4]] }, 0.5, 1) // [[1, 2], [2, 4]]
 */
export function derivatives(curve: types.CurveInput | types.Reduction, t: number, order: number): types.Point[] {
  return wasm.derivatives(json("curve", curve), json("t", t), json("order", order)) as types.Point[];
}

/**
 * Turns a drawing into few pieces of low degree, within a proved tolerance.
 *
 * @example convert('<svg><circle r="50"/></svg>', { tolerance: 0.01 }).paths[0].pieces
 */
export function convert(drawing: types.DrawingInput, options: types.ConvertOptions = {}): types.Conversion {
  return JSON.parse(convertFile(drawing, "json", options).text) as types.Conversion;
}

/**
 * As {@link convert}, with the result as the text of a file.
 *
 * @example convertFile('<svg><circle r="50"/></svg>', "dxf", { tolerance: 0.01 }).text
 */
export function convertFile(drawing: types.DrawingInput, format: types.Format, options: types.ConvertOptions = {}): types.ConvertedFile {
  return wasm.convert(bytes(drawing), json("format", format), json("options", options)) as types.ConvertedFile;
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
 * Reads a whole link, or its fragment.
 *
 * @example decodeLink("#p=0,0;1,2;2,0&m=1").options.degree // 1
 */
export function decodeLink(link: string): types.Link {
  return wasm.decodeLink(json("link", link)) as types.Link;
}

function bytes(drawing: types.DrawingInput): Uint8Array {
  if (ArrayBuffer.isView(drawing)) return new Uint8Array(drawing.buffer, drawing.byteOffset, drawing.byteLength);
  if (drawing instanceof ArrayBuffer) return new Uint8Array(drawing);
  // A file's own note of its code page no longer holds once it is a string; the mark overrides it.
  return new TextEncoder().encode(typeof drawing === "string" ? drawing.replace(/^\uFEFF?/, "\uFEFF") : json("drawing", drawing));
}
