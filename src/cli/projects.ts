import { resolve } from "node:path";
import { RULES } from "../../rules/index.js";
import type { Config } from "../config/config.js";
import { configFrom, loadConfig } from "../config/load.js";
import { UserError } from "../support/errors.js";
import { list } from "../support/wording.js";
import { decode } from "../workspace/encoding.js";
import { locateProjects, type Located } from "../workspace/locate.js";
import { findConfig } from "../workspace/root.js";
import { Sources } from "../workspace/sources.js";

/** The options of every command that reads a project. */
export interface ProjectOptions {
  config?: string;
}

export interface OpenProject extends Omit<Located, "tree"> {
  sources: Sources;
  config: Config;
  differsFromDisk(path: string): boolean;
}

export async function openProjects(paths: readonly string[], options: ProjectOptions): Promise<OpenProject[]> {
  const splitsNested = options.config === undefined;
  return openLocated(locateProjects(paths.length > 0 ? paths : ["."], { splitsNested }), options);
}

export async function openLocated(located: readonly Located[], { config }: ProjectOptions): Promise<OpenProject[]> {
  const opened: OpenProject[] = [];
  for (const { tree, ...selection } of located) {
    const { view } = selection;
    const path = config === undefined ? findConfig(tree.root, (it) => view.exists(it)) : resolve(config);
    opened.push({
      ...selection,
      sources: new Sources(tree),
      config: await (path === undefined
        ? loadConfig(path, RULES)
        : configFrom(decode(view.read(path)).text, path, RULES)),
      differsFromDisk: (it) => tree.differsFromDisk?.(it) === true,
    });
  }
  return opened;
}

export function noTestFiles(paths: readonly string[]): UserError {
  const places = list(
    (paths.length > 0 ? paths : ["."]).map((path) => resolve(path)),
    "or",
  );
  return new UserError(
    `no test files in ${places}. Looked for Swift files that import Testing or XCTest, or are in a test target, ` +
      'outside build output and git-ignored folders. "include" and "exclude" in .lintrc.yml change that.',
  );
}
