import type { Command } from "commander";
import { defaultOf, rulePage } from "../report/rule-docs.js";
import { alignColumns } from "../report/terminal.js";
import { UserError } from "../support/errors.js";
import { suggest } from "../support/wording.js";
import { print } from "./output.js";

export function addRulesCommand(program: Command): void {
  program
    .command("rules")
    .description("list the rules, or explain one")
    .argument("[id]", "the rule to explain")
    .action(async (id: string | undefined) => {
      const { RULES } = await import("../../rules/index.js");
      if (id === undefined) {
        const rows = RULES.map((rule) => [rule.id, defaultOf(rule), rule.fix ? "fix" : "", rule.summary]);
        return print(`${alignColumns(rows).join("\n")}\n`);
      }
      const rule = RULES.find((it) => it.id === id);
      if (!rule)
        throw new UserError(
          `unknown rule "${id}". ${suggest(
            id,
            RULES.map((it) => it.id),
          )}`,
        );
      print(rulePage(rule));
    });
}
