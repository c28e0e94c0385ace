// Builds after an install. A global install from a Git URL arrives here without the build tools.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  const flags = ["--global=false", "--prefix", ".", "--ignore-scripts", "--include=dev", "--no-save"];
  execFileSync(process.execPath, [process.env.npm_execpath, "install", ...flags], { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
