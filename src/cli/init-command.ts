import type { Command } from "commander";

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("inspect the project and write a .lintrc.yml; overwrites nothing")
    .option("--scaffold", "also write the missing Swift support files: tags, constants, the emulator trait")
    .action(async ({ scaffold }: { scaffold?: boolean }) => {
      const { runInit } = await import("./run-init.js");
      await runInit(scaffold === true);
    });
}
