import { expect, test } from "../support";
import { launchFirefox } from "../support/firefox";

test("Firefox sets a lesson’s formula in the shipped font, beside live numbers", async ({ site }) => {
  test.slow();
  const browser = await launchFirefox();
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}#lesson=curves.weights`);
    await page.waitForSelector("[data-live=shares][data-value^='[']", { timeout: 120_000 });
    await expect.poll(() => page.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded"]);
    const [above, below] = await page.$$eval("math[display=block] mfrac > *", (parts) =>
      parts.map((part) => part.getBoundingClientRect().toJSON()),
    );
    expect(above.height).toBeGreaterThan(10);
    // Stacked, not side by side. The boxes are a little taller than their ink, so they may touch.
    expect(below.top - above.top).toBeGreaterThan(0.9 * above.height);
    expect(await page.$eval(".guide-body", (body) => body.scrollWidth - body.clientWidth)).toBe(0);
  } finally {
    await browser.close();
  }
});
