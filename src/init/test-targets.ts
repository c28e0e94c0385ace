import type { SourceFile } from "../project/source-file.js";
import { groupBy } from "../support/collections.js";
import type { Target } from "../targets/target.js";
import { folderOf, foldersAround, isInside } from "../workspace/file-tree.js";

export interface TestTarget {
  target: Target;
  files: SourceFile[];
  /** The deepest folder that holds most of its files. A target may borrow a few from elsewhere. */
  folder: string;
}

export function testTargetsOf(files: readonly SourceFile[]): TestTarget[] {
  // Test folders inside one another count as one target, where a second set of support files would not compile.
  // A bare `Tests` folder only groups targets.
  const outermost = (target: Target): Target => {
    const outer = target.enclosing;
    const isOne = outer && (outer.name !== "Tests" || files.some(({ targets }) => targets.includes(outer)));
    return isOne ? outermost(outer) : target;
  };
  const targetOf = ({ targets }: SourceFile): Target | undefined => {
    const target = targets.find(({ isTest, origin }) => isTest || origin === "folder");
    return target && outermost(target);
  };
  return [...groupBy(files, targetOf)].flatMap(([target, own]) =>
    target ? { target, files: own, folder: homeOf(target, own) } : [],
  );
}

function homeOf({ name, listsFiles }: Target, files: readonly SourceFile[]): string {
  const holdsMost = (folder: string): boolean =>
    files.filter(({ path }) => isInside(folder, path)).length > files.length * 0.9;
  const middle = files[files.length >> 1]?.path ?? "";
  const around = foldersAround(middle);
  const named = listsFiles ? undefined : around.findLast((it) => `/${it}`.endsWith(`/${name}`));
  const home = named ?? around.find(holdsMost);
  return home || folderOf(middle);
}
