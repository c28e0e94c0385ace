import type { Project } from "../project/project.js";
import type { SourceFile } from "../project/source-file.js";

/** A name from Swift or Testing, with its module where a type of the project would hide it. */
export function qualified(project: Project, file: SourceFile, module: string, name: string): string {
  const isTaken = project.symbols.index
    .types(name)
    .some(
      (it) =>
        it.keyword !== "extension" && project.visibility.sees(file, it) && (!it.parent || it.file.role === "test"),
    );
  return isTaken ? `${module}.${name}` : name;
}
