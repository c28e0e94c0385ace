import type { Config } from "../config/config.js";
import { pathMatcher } from "../config/globs.js";
import { FULL_FACTS } from "../facts/derivations.js";
import { surveyFile } from "../facts/survey-file.js";
import type { Survey } from "../facts/survey.js";
import { assignTargets } from "../targets/assign.js";
import type { Target } from "../targets/target.js";
import { isSwift } from "../workspace/file-tree.js";
import type { Sources } from "../workspace/sources.js";
import { SourceFile, type FileRole } from "./source-file.js";

const MANIFEST = /(?:^|\/)Package(?:@swift-[\d.]+)?\.swift$/;
const SUPPORT_TARGET = /Test(?:ing)?(?:Support|Utils|Utilities|Helpers?|Kit|Doubles)|(?:Mocks|Fixtures|Fakes)$/;

/** Sorts a project's Swift files into tests, support and app code, and parses the first two kinds. */
export async function loadFiles(sources: Sources, config: Config): Promise<SourceFile[]> {
  const paths = sources.paths.filter((path) => isSwift(path) && !MANIFEST.test(path));
  const surveyOf = (path: string): Survey => surveyFile(sources, path);
  const isIncluded = pathMatcher(config.include ?? []);
  const testPaths = paths.filter((path) => surveyOf(path).testImport !== undefined || isIncluded(path));
  const targets = assignTargets(sources, config.targets, paths, testPaths);
  const all = paths.map((path) => {
    const own = targets.get(path) ?? [];
    return new SourceFile(sources, path, isIncluded(path) ? "test" : roleOf(surveyOf(path), own), own, surveyOf(path));
  });
  // Generated code may be past the size limit. A test that is must not pass unread, so preparing it fails.
  const isExcluded = pathMatcher(config.exclude);
  const files = all.filter(({ survey, role, path }) => !survey.isTooLarge || (role === "test" && !isExcluded(path)));
  await sources.prepare(
    files.filter(({ role }) => role !== "app").map(({ path }) => path),
    FULL_FACTS,
  );
  return files;
}

function roleOf({ testImport }: Survey, targets: readonly Target[]): FileRole {
  // An app file that is also compiled into a test target is still app code.
  if (testImport === "always" || targets.every(({ isTest }) => isTest)) return "test";
  return testImport !== undefined || targets.some(({ name }) => SUPPORT_TARGET.test(name)) ? "support" : "app";
}
