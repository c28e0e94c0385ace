import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

export const CONFIG_NAMES: readonly string[] = [".lintrc.yml", ".lintrc.yaml"];

export function findConfig(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** The project that an absolute folder belongs to. */
export function findRoot(folder: string): string {
  const folders = [folder];
  for (let current = folder; dirname(current) !== current;) folders.push((current = dirname(current)));
  return (
    folders.find((it) => findConfig(it) !== undefined) ??
    folders.find((it) => existsSync(join(it, ".git"))) ??
    folders.find(holdsSwiftProject) ??
    folder
  );
}

function holdsSwiftProject(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => name === "Package.swift" || name.endsWith(".xcodeproj"));
  } catch {
    // A folder above that cannot be listed is not the user's project.
    return false;
  }
}
