import { defineConfig } from "@playwright/test";
import base from "../../../playwright.config";

export default defineConfig(base, {
  testDir: ".",
  testMatch: "*.bench.ts",
  outputDir: "../../../test-results/bench",
  reporter: "dot",
  timeout: 1_200_000,
  // Filling the offline cache would compete with what is being timed.
  use: { serviceWorkers: "block" },
});
