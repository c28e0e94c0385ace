import { Option, type Command } from "commander";
import { FORMATS, type FormatName } from "../report/formats.js";
import type { ProjectOptions } from "./projects.js";

export interface LintOptions extends ProjectOptions {
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  rule?: string[];
  format: FormatName;
  strict?: boolean;
  exitZero?: boolean;
  quiet?: boolean;
  statistics?: boolean;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addLintCommand(program: Command): void {
  program
    .command("lint", { isDefault: true })
    .description("report what breaks the conventions (the default command)")
    .argument("[paths...]", "files or folders (default: the current folder)")
    .option("--fix", "apply the safe fixes, then report what remains")
    .option("--unsafe-fixes", "with --fix or --diff: also apply fixes that need checking")
    .option("--diff", "print the fixes as a diff and write nothing")
    .option("--rule <id>", "run only this rule, even if it is off (repeatable)", repeated)
    .addOption(new Option("--format <name>", "the report's format").choices(Object.keys(FORMATS)).default("text"))
    .option("--config <file>", "use this file in place of .lintrc.yml")
    .option("--strict", "exit 1 on warnings too")
    .option("--exit-zero", "exit 0 whatever is found")
    .option("--quiet", "print findings only: no summary, no notices")
    .option("--statistics", "count the findings by rule")
    .action(async (paths: string[], options: LintOptions) => {
      const { runLint } = await import("./run-lint.js");
      process.exitCode = await runLint(paths, options);
    });
}
