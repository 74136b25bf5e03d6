import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support";
import { expectAsCommand } from "./support/converter";
import { choose, dropFile } from "./support/files";
import { ROOT } from "./support/site";

const request = (name: string): Buffer => readFileSync(join(ROOT, "crates/diskbez-cli/tests/requests", name));

test("a drawing in an upright plane is shown flat, and downloads in its plane or laid flat", async ({ page, editor }) => {
  await editor.open();
  await dropFile(page, "xz.dxf", request("xz.dxf").toString());
  const notes = page.getByTestId("convert-notes");
  await expect(notes).toContainText("from the front");
  await expect(notes).not.toContainText("not drawn here");
  await expectAsCommand(page, "xz.dxf", request("xz.dxf"), "dxf", "--preserve");
  await choose(page, "Format", "SVG");
  await expectAsCommand(page, "xz.dxf", request("xz.dxf"), "svg");
  await expect(notes).toContainText("laid flat");
});

test("a flight path keeps its timing, and says why it cannot be SVG", async ({ page, editor }) => {
  await editor.open();
  await dropFile(page, "flight.json", request("space-quintic.json").toString());
  await expect(page.getByTestId("convert-notes")).toContainText("has depth");
  await expect(page.getByTestId("convert-size")).toHaveText(/ × .* × /);
  const timing = page.getByRole("switch", { name: "Keep the timing" });
  await expect(timing).toBeHidden();
  await page.getByText("Details", { exact: true }).click();
  await timing.click();
  await page.getByRole("switch", { name: "No jumps in acceleration" }).click();
  await choose(page, "Format", "DXF");
  await expectAsCommand(page, "flight.json", request("space-quintic.json"), "dxf", "--keep-parameter", "--continuity=2");
  await choose(page, "Format", "SVG");
  await expect(page.locator(".converter-fault")).toContainText("SVG is flat");
});
