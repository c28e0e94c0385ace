import * as v from "valibot";
import type * as Api from "../api.js";
import { fields, text } from "../config/option.js";
import { describeIssue } from "../config/yaml-file.js";
import { jsonReport } from "../report/json.js";
import { UserError } from "../support/errors.js";
import { mergeResults, type LintResult } from "../lint/diagnostic.js";
import { lintProject } from "../lint/lint.js";
import { Project } from "../project/project.js";
import { openProjects } from "./projects.js";

const texts = v.optional(v.array(text, "an array"));
const argumentSchema = v.object({ options: fields({ paths: texts, config: v.optional(text), rules: texts }) });

/** The `lint` of the package: what the command does with `--format json`. */
export async function lintReport(given: Api.LintOptions): Promise<Api.Report> {
  const { success, output, issues } = v.safeParse(argumentSchema, { options: given });
  if (!success) throw new UserError(`lint(): ${describeIssue(issues[0])}`);
  const { paths = [], config, rules } = output.options;
  const results: LintResult[] = [];
  for (const it of await openProjects(paths, { config }))
    results.push(lintProject(await Project.load(it.sources, it.config), { selects: it.selects, only: rules }));
  return JSON.parse(
    jsonReport(mergeResults(results), { colour: false, quiet: false, statistics: false }),
  ) as Api.Report;
}
