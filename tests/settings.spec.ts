import { expect, inkCount, readLink, reduceLink, test } from "./support";

test("each setting reaches the link and gives the command line's result", async ({ editor, page }) => {
  await editor.open();
  const changes: [() => Promise<unknown>, string, string][] = [
    [() => editor.button("Raise the degree").click(), "m", "6"],
    [() => page.getByLabel("Start continuity").selectOption("Free"), "c", "-1,1"],
    [() => page.getByLabel("End continuity").selectOption("C2 curvature"), "c", "-1,2"],
    [() => editor.choose("Method", "Paper"), "method", "paper"],
    [() => editor.choose("Envelope", "Paper"), "envelope", "paper"],
    [() => page.getByRole("switch", { name: "Polynomial" }).click(), "polynomial", "1"],
  ];
  for (const [change, field, value] of changes) {
    const before = await editor.result();
    await change();
    const [link, result] = [await editor.link(), await editor.result()];
    expect(readLink(link).fields.get(field)).toBe(value);
    expect(result).not.toEqual(before);
    expect(result).toEqual(reduceLink(link));
  }
});

test("the paper's envelope is shown to leak, in the verdict and in both pictures", async ({ editor }) => {
  await editor.open();
  const marks = async () => [await inkCount(editor.canvas, "leak"), await inkCount(editor.plot, "leak")];
  await editor.choose("Method", "Paper");
  expect(await marks()).toEqual([0, 0]);
  await editor.choose("Envelope", "Paper");
  await expect(editor.verdict).toContainText("Not enclosed");
  await expect(editor.verdict).toContainText("0.071");
  expect(Math.min(...(await marks()))).toBeGreaterThan(20);
  await editor.choose("Envelope", "Proved");
  await expect(editor.verdict).toContainText("Enclosure proved");
  expect(await marks()).toEqual([0, 0]);
});

test("the plot draws the distance and the spare radius", async ({ editor }) => {
  await editor.open();
  for (const ink of ["text", "reduced"]) expect(await inkCount(editor.plot, ink)).toBeGreaterThan(100);
});
