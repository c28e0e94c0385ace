import { existsSync } from "node:fs";
import { Command } from "commander";
import { version } from "../../package.json";
import { UserError } from "../support/errors.js";
import { nearest } from "../support/wording.js";
import { addCodemodCommand } from "./codemod-command.js";
import { addHookCommand } from "./hook-command.js";
import { addInitCommand } from "./init-command.js";
import { addLintCommand } from "./lint-command.js";
import { addRulesCommand } from "./rules-command.js";
import { addTestCommands } from "./test-commands.js";

export function createProgram(): Command {
  const program = new Command("swift-testlint")
    .description("Lints and fixes Swift test sources, knowing the whole project.")
    .version(version)
    .exitOverride();
  addLintCommand(program);
  addCodemodCommand(program);
  addRulesCommand(program);
  addInitCommand(program);
  addHookCommand(program);
  addTestCommands(program);
  program.addHelpText("after", () => `\n${program.commands[0]?.helpInformation()}`);
  program.hook("preAction", (_, command) => {
    if (command.name() === "lint") rejectMisspelledCommand(program);
  });
  return program;
}

/** `lint` is the default command, so a misspelled one arrives as a path. */
function rejectMisspelledCommand({ args: [first = ""], commands }: Command): void {
  if (!/^[a-z]+$/.test(first) || existsSync(first)) return;
  const similar = nearest(
    first,
    commands.map((command) => command.name()),
  );
  if (similar !== undefined && similar !== first)
    throw new UserError(`"${first}" is neither a command nor a path. Did you mean "${similar}"?`);
}
