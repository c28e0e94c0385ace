import { Command } from "commander";
import { version } from "../../package.json";
import { addLintCommand } from "./lint-command.js";
import { addRulesCommand } from "./rules-command.js";

export function createProgram(): Command {
  const program = new Command("swift-testlint")
    .description("Lints and fixes Swift test sources, knowing the whole project.")
    .version(version)
    .exitOverride();
  addLintCommand(program);
  addRulesCommand(program);
  return program;
}
