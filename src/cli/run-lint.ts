import { statSync } from "node:fs";
import { changesBetween, type FileChange } from "../fix/changes.js";
import { fixUntilSettled } from "../fix/engine.js";
import { writeChanges } from "../fix/write.js";
import { mergeResults, type LintResult } from "../lint/diagnostic.js";
import { lintProject } from "../lint/lint.js";
import { Project } from "../project/project.js";
import { totalsOf } from "../report/entries.js";
import { FORMATS } from "../report/formats.js";
import { wantsColour } from "../report/terminal.js";
import { count } from "../support/wording.js";
import type { Sources } from "../workspace/sources.js";
import type { LintOptions } from "./lint-command.js";
import { notice, print } from "./output.js";
import { noTestFiles, openProjects, type OpenProject } from "./projects.js";

interface Outcome {
  result: LintResult;
  fixed: number;
  changes: FileChange[];
}

/** Gives the exit code. */
export async function runLint(paths: readonly string[], options: LintOptions): Promise<number> {
  const outcomes: Outcome[] = [];
  for (const project of await openProjects(paths, options)) outcomes.push(await lintOne(project, options));
  const result = mergeResults(outcomes.map((outcome) => outcome.result));
  const changes = outcomes.flatMap((outcome) => outcome.changes);
  const fixed = { findings: outcomes.reduce((sum, outcome) => sum + outcome.fixed, 0), files: changes.length };
  // A hook passes whatever files a commit has, and none of them need be a test.
  const namesOnlyFiles = paths.length > 0 && paths.every((path) => statSync(path).isFile());
  if (result.files === 0 && !namesOnlyFiles) throw noTestFiles(paths);

  if (options.diff) return showDiff(changes, fixed.findings, options);
  if (options.fix) await writeChanges(changes);
  const quiet = options.quiet === true || (result.files === 0 && !process.stdout.isTTY);
  const colour = wantsColour(process.stdout);
  print(
    FORMATS[options.format](result, {
      colour,
      quiet,
      statistics: options.statistics === true,
      fixed: options.fix ? fixed : undefined,
    }),
  );
  const { errors, warnings } = totalsOf(result.diagnostics);
  return !options.exitZero && (errors > 0 || (options.strict && warnings > 0)) ? 1 : 0;
}

async function lintOne({ sources, config, selects }: OpenProject, options: LintOptions): Promise<Outcome> {
  const lint = async (current: Sources): Promise<LintResult> =>
    lintProject(await Project.load(current, config), { selects, only: options.rule });
  if (!options.fix && !options.diff) return { result: await lint(sources), fixed: 0, changes: [] };
  const outcome = await fixUntilSettled(sources, lint, options.unsafeFixes === true);
  if (!options.quiet) outcome.notices.forEach(notice);
  return {
    result: outcome.result,
    fixed: outcome.fixed,
    changes: changesBetween(sources, outcome.sources, outcome.changed),
  };
}

/** Exits 1 when there is something to fix, so that CI can ask "is everything fixed?". */
async function showDiff(
  changes: readonly FileChange[],
  findings: number,
  { quiet, exitZero }: LintOptions,
): Promise<number> {
  const { unifiedDiff } = await import("../fix/diff.js");
  print(unifiedDiff(changes));
  if (!quiet)
    notice(
      findings > 0 ? `Would fix ${count(findings, "finding")} in ${count(changes.length, "file")}.` : "Nothing to fix.",
    );
  return changes.length > 0 && !exitZero ? 1 : 0;
}
