// `npm start` shows the example's findings. `npm start -- ARGUMENTS` is the real command, run where npm was called.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const given = process.argv.slice(2);
const [args, cwd] = given.length > 0 ? [given, process.env.INIT_CWD] : [["--exit-zero"], inProject("examples")];
const { status } = spawnSync(process.execPath, [inProject("dist/cli.cjs"), ...args], { cwd, stdio: "inherit" });
process.exitCode = status ?? 2;
