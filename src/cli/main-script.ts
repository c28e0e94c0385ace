import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const MAIN = join(__dirname, "main.cjs");

/** What V8 compiled during a lint at build time. Another version of Node rejects it, and compiles the source. */
export const MAIN_BYTECODE = join(__dirname, "main.bytecode");

/** The build wraps the bundle in a function, and keeps it to ASCII, which needs no decoding. */
export function compileMain(cachedData?: Buffer): Script {
  return new Script(readFileSync(MAIN, "latin1"), { filename: MAIN, cachedData });
}

/** The bundle takes the launcher's path for its own, since that is the command which hooks must name. */
export function runMain(script: Script): void {
  (script.runInThisContext() as (load: NodeJS.Require, path: string) => void)(require, __filename);
}
