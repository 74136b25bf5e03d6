import { readFileSync } from "node:fs";
import { initSync } from "../wasm/diskbez.js";

initSync({ module: readFileSync(new URL("../wasm/diskbez_bg.wasm", import.meta.url)) });

export * from "./api.js";
