import { attributeOf, qualifiedName } from "../project/declarations.js";
import { Project } from "../project/project.js";
import { tagName } from "../project/traits.js";
import { takeInventory, type TestEntry } from "../run/inventory.js";
import { select, type Criteria } from "../run/select.js";
import type { Selection } from "../run/selectors.js";
import { UserError } from "../support/errors.js";
import { list } from "../support/wording.js";
import { shownPath } from "../workspace/paths.js";
import { findRoot } from "../workspace/root.js";
import { notice } from "./output.js";
import { openProjects, type ProjectOptions } from "./projects.js";

/** One project's tests, and those that the paths and flags ask for. A runner cannot span projects. */
export async function openTests(
  paths: readonly string[],
  options: ProjectOptions & Criteria,
): Promise<Selection & { project: Project }> {
  const places = paths.length > 0 ? paths : [findRoot(process.cwd())];
  const opened = await openProjects(places, options);
  for (const [index, { sources, config, selects }] of opened.entries()) {
    const project = await Project.load(sources, config);
    const all = takeInventory(project);
    const isAskedFor = ({ file, suites }: TestEntry): boolean =>
      selects(file.path) || suites.slice(-1).some((it) => selects(it.file.path));
    const inPaths = all.filter(isAskedFor);
    if (inPaths.length === 0) continue;
    const others = opened.slice(index + 1).map((it) => shownPath(it.sources.root));
    if (others.length > 0) notice(`Left out, as projects of their own: ${list(others, "and")}.`);
    const declaredTags = project.testMembers
      .filter((it) => attributeOf(it, "Tag"))
      .map((it) => tagName(qualifiedName(it)));
    return { project, all, selected: select(inPaths, options, [...declaredTags, ...all.flatMap(({ tags }) => tags)]) };
  }
  throw new UserError(
    `no tests in ${list(places, "or")}. Looked for @Test functions and XCTest methods in test targets.`,
  );
}
