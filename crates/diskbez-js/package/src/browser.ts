import init from "../wasm/diskbez.js";

await init();

export * from "./api.js";
