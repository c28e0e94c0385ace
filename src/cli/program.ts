import { Command } from "commander";
import { version } from "../../package.json";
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
  return program;
}
