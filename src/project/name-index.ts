import { MEMBER_NAMES } from "../facts/derivations.js";
import { getOrCreate, groupBy } from "../support/collections.js";
import type { Sources } from "../workspace/sources.js";
import { lastName, type Member, type TypeDeclaration } from "./declarations.js";
import type { SourceFile } from "./source-file.js";

/** Finds declarations by name. */
export interface NameIndex {
  /** Extensions too, by the last part of their name. */
  types(name: string): readonly TypeDeclaration[];
  members(name: string): readonly Member[];
}

export function indexOfFiles(files: readonly SourceFile[]): NameIndex {
  const types = groupBy(
    files.flatMap((file) => file.types),
    ({ name }) => lastName(name),
  );
  let members: Map<string, Member[]> | undefined;
  return {
    types: (name) => types.get(name) ?? [],
    members: (name) =>
      (members ??= groupBy(
        files.flatMap((file) => file.members),
        (it) => it.name,
      )).get(name) ?? [],
  };
}

/** Adds files that are parsed only once a name that they may declare is looked up. */
export function withLazyFiles(index: NameIndex, files: readonly SourceFile[], sources: Sources): NameIndex {
  const withType = filesByName(files, ({ survey }) => survey.typeNames);
  const withMember = filesByName(files, ({ path }) => sources.derive(path, MEMBER_NAMES));
  const types = new Map<string, TypeDeclaration[]>();
  const members = new Map<string, Member[]>();
  return {
    types: (name) =>
      getOrCreate(types, name, () => [
        ...index.types(name),
        ...withType(name).flatMap((file) => file.types.filter((type) => lastName(type.name) === name)),
      ]),
    members: (name) =>
      getOrCreate(members, name, () => [
        ...index.members(name),
        ...withMember(name).flatMap((file) => file.members.filter((member) => member.name === name)),
      ]),
  };
}

function filesByName(
  files: readonly SourceFile[],
  namesIn: (file: SourceFile) => string[],
): (name: string) => SourceFile[] {
  let byName: Map<string, SourceFile[]> | undefined;
  return (wanted) => {
    if (!byName) {
      byName = new Map();
      for (const file of files) for (const name of namesIn(file)) getOrCreate(byName, name, () => []).push(file);
    }
    return byName.get(wanted) ?? [];
  };
}
