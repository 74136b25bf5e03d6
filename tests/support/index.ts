import { test as base, expect } from "@playwright/test";
import { Editor } from "./editor";
import { serve, type Site } from "./site";

export { expect, Editor };
export * from "./cli";
export * from "./link";
export * from "./pixels";
export * from "./pointer";

/** Settings for `test.use` that make the browser a phone. */
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

/**
 * Gives a test the served `site` and an `editor`, not yet opened. The test also fails on a panic,
 * a console error (as from a breach of the Content-Security-Policy) or a request to another site.
 */
export const test = base.extend<{ editor: Editor }, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve();
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],
  editor: async ({ page, site }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    page.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(site.url)) faults.push(request.url());
    });
    await use(new Editor(page, site.url));
    expect(faults).toEqual([]);
  },
});
