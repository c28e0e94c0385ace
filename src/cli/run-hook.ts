import { fileURLToPath } from "node:url";
import { Repository } from "../git/repository.js";
import { installHook, uninstallHook } from "../hooks/install.js";
import { printable } from "../report/terminal.js";
import { realPath } from "../workspace/locate.js";
import { relativePath } from "../workspace/paths.js";
import type { HookOptions } from "./hook-command.js";
import { print } from "./output.js";

const say = (line: string): void => print(`${printable(line)}\n`);

export async function runInstall({ fix, strict, config }: HookOptions): Promise<void> {
  const repository = Repository.around(realPath("."), "hook install");
  const args = [
    "--staged",
    ...(fix ? ["--fix"] : []),
    ...(strict ? ["--strict"] : []),
    // Git runs a hook at the top of the working tree.
    ...(config === undefined ? [] : ["--config", relativePath(repository.top, realPath(config))]),
  ];
  const cli = realPath(fileURLToPath(import.meta.url));
  (await installHook(repository, { node: process.execPath, cli, args })).forEach(say);
}

export async function runUninstall(): Promise<void> {
  say(await uninstallHook(Repository.around(realPath("."), "hook uninstall")));
}
