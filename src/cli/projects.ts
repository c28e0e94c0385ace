import { resolve } from "node:path";
import { RULES } from "../../rules/index.js";
import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { UserError } from "../support/errors.js";
import { list } from "../support/wording.js";
import { locateProjects } from "../workspace/locate.js";
import { findConfig } from "../workspace/root.js";
import { Sources } from "../workspace/sources.js";

/** The options of every command that reads a project. */
export interface ProjectOptions {
  config?: string;
}

export interface OpenProject {
  sources: Sources;
  config: Config;
  /** Whether a file is among those that were asked for. */
  selects(path: string): boolean;
}

export async function openProjects(paths: readonly string[], { config }: ProjectOptions): Promise<OpenProject[]> {
  const opened: OpenProject[] = [];
  for (const { tree, selects } of locateProjects(paths.length > 0 ? paths : ["."], {
    splitsNested: config === undefined,
  })) {
    const path = config === undefined ? findConfig(tree.root) : resolve(config);
    opened.push({ sources: new Sources(tree), config: await loadConfig(path, RULES), selects });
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
