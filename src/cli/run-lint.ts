import { writeChanges } from "../fix/write.js";
import { totalsOf } from "../report/entries.js";
import { FORMATS } from "../report/formats.js";
import { printable, wantsColour } from "../report/terminal.js";
import { summaryOf } from "../report/text.js";
import { causeOf, UserError } from "../support/errors.js";
import { count } from "../support/wording.js";
import { isRelevant } from "../workspace/file-tree.js";
import { saveBaselines } from "./baselines.js";
import { lintAll, type Run } from "./lint-all.js";
import type { LintOptions } from "./lint-command.js";
import { scopeOf, type Scope } from "./lint-scope.js";
import { notice, print, save } from "./output.js";
import { noTestFiles } from "./projects.js";

/** Gives the exit code. */
export async function runLint(paths: readonly string[], options: LintOptions): Promise<number> {
  if (options.output !== undefined && isRelevant(options.output))
    throw new UserError(`--output ${options.output} would write a report over a source file`);
  const scope = await scopeOf(paths, options);
  const run = await lintAll(scope.located, options);
  // A hook passes whatever files a commit has, and none of them need be a test.
  if (run.result.files === 0 && scope.located.some(({ files }) => !files)) throw noTestFiles(paths);
  const tell = (line: string): void => (options.quiet ? undefined : notice(line));
  run.notices.forEach(tell);

  if (options.diff) return showDiff(run, options);
  if (options.fix) await applyFixes(run, scope);
  if (options.writeBaseline !== undefined || options.pruneBaseline) (await saveBaselines(run.baselines)).forEach(tell);
  if (options.writeBaseline !== undefined) return 0;
  // Fixed source takes standard output for itself.
  await showReport(run, options, scope.input && options.fix ? process.stderr : process.stdout);
  const { errors, warnings } = totalsOf(run.result.diagnostics);
  return !options.exitZero && (errors > 0 || (options.strict && warnings > 0)) ? 1 : 0;
}

async function applyFixes({ changes }: Run, { input, index }: Scope): Promise<void> {
  if (input) return void process.stdout.write(changes[0]?.after ?? input);
  await writeChanges(changes);
  try {
    index?.add(changes.map(({ path }) => path));
  } catch (error) {
    throw new UserError(`the fixes are written but not staged: ${causeOf(error)}`);
  }
}

async function showReport(run: Run, options: LintOptions, stream: NodeJS.WriteStream): Promise<void> {
  const { result, baseline, rules } = run;
  const isWatched = stream.isTTY && !options.staged;
  const settings = {
    colour: options.output === undefined && wantsColour(stream),
    quiet: options.quiet === true || (result.files === 0 && !isWatched),
    statistics: options.statistics === true,
    fixed: options.fix ? { findings: run.fixed, files: run.changes.length } : undefined,
    baseline,
    rules,
  };
  const report = (await FORMATS[options.format]())(result, settings);
  if (options.output === undefined) return print(report, stream);
  save(options.output, report);
  if (!settings.quiet) notice(summaryOf(result, settings));
}

/** Exits 1 when there is something to fix, so that CI can ask "is everything fixed?". */
async function showDiff({ changes, fixed }: Run, { quiet, exitZero, output }: LintOptions): Promise<number> {
  const { unifiedDiff } = await import("../fix/diff.js");
  const diff = unifiedDiff(changes);
  if (output !== undefined) save(output, diff);
  else print(process.stdout.isTTY ? diff.split(/\r?\n/).map(printable).join("\n") : diff);
  if (!quiet)
    notice(fixed > 0 ? `Would fix ${count(fixed, "finding")} in ${count(changes.length, "file")}.` : "Nothing to fix.");
  return changes.length > 0 && !exitZero ? 1 : 0;
}
