import { expect, test } from "./support";
import { firstPaint } from "./support/size";

test("the first paint of the release site needs at most 500 KB gzipped", async ({ editor }) => {
  const sizes = await firstPaint(editor);
  expect([...sizes.keys()]).toEqual(expect.arrayContaining([".html", ".css", ".js", ".wasm"]));
  const total = [...sizes.values()].reduce((sum, size) => sum + size);
  expect(total, JSON.stringify([...sizes])).toBeLessThanOrEqual(500_000);
});
