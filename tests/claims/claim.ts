import { expect, type Editor } from "../support";
import type { Guide } from "../support/guide";

/** For each step, by name: does what it asks, and checks what it says. */
export type Claims = Record<string, (guide: Guide, editor: Editor) => Promise<void>>;

export function expectClose(actual: number[], expected: number[], digits = 9): void {
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}
