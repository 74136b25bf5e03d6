import { readFileSync, writeFileSync } from "node:fs";

/** Replaces the JSON in the file named by DISKBEZ_BENCH with what `measure` makes of it. */
export async function answer(measure: (input: unknown) => Promise<unknown>): Promise<void> {
  const file = process.env.DISKBEZ_BENCH;
  if (!file) throw new Error("run this through `cargo xtask bench`");
  writeFileSync(file, JSON.stringify(await measure(JSON.parse(readFileSync(file, "utf8")))));
}
