import * as v from "valibot";
import type * as Api from "../api.js";
import { fields, text } from "../config/option.js";
import { describeIssue } from "../config/yaml-file.js";
import { jsonReport } from "../report/json.js";
import { UserError } from "../support/errors.js";
import { lintAll } from "./lint-all.js";
import type { LintOptions } from "./lint-command.js";
import { scopeOf } from "./lint-scope.js";
import { noTestFiles } from "./projects.js";

const texts = v.optional(v.array(text, "an array"));
const argumentSchema = v.object({ options: fields({ paths: texts, config: v.optional(text), rules: texts }) });

/** The `lint` of the package: what the command does with `--format json`. */
export async function lintReport(given: Api.LintOptions): Promise<Api.Report> {
  const { success, output, issues } = v.safeParse(argumentSchema, { options: given });
  if (!success) throw new UserError(`lint(): ${describeIssue(issues[0])}`);
  const { paths = [], config, rules } = output.options;
  const options: LintOptions = { config, rule: rules, format: "json" };
  const { located } = await scopeOf(paths, options);
  const { result, baseline } = await lintAll(located, options);
  if (result.files === 0 && located.some(({ files }) => !files)) throw noTestFiles(paths);
  return JSON.parse(
    jsonReport(result, { colour: false, quiet: false, statistics: false, baseline, rules: [] }),
  ) as Api.Report;
}
