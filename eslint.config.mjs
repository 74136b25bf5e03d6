import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "**/target", "**/pkg", "test-results"]),
  js.configs.recommended,
  typescript.configs.strict,
  // The type checker knows the browser's globals, and reports undefined names itself.
  { rules: { "no-undef": "off" } },
);
