import { resolve } from "node:path";
import { mapOf, text } from "../../../src/config/option.js";
import { parseYaml } from "../../../src/config/yaml-file.js";
import type { Constant } from "../../../src/project/constants.js";
import type { Project } from "../../../src/project/project.js";
import { unique } from "../../../src/support/collections.js";
import { UserError } from "../../../src/support/errors.js";
import { suggest } from "../../../src/support/wording.js";
import { readFile } from "../../../src/workspace/disk.js";
import { decode } from "../../../src/workspace/encoding.js";

/** Spellings that are to become one constant. */
export interface Merge {
  constant: Constant;
  /** Values as facts have them. The constant's own is not among them. */
  spellings: string[];
}

/** Each target may have its own constant of a name, so one entry can give several merges. */
export function readMapFile(path: string, { constants }: Project): Merge[] {
  const entries = Object.entries(parseYaml(decode(readFile(resolve(path))).text, path, mapOf(text)));
  const merges = new Map<Constant, string[]>();
  for (const [written, name] of entries) {
    const named = constants.all.filter(
      ({ reference }) => reference === name || reference.slice(reference.indexOf(".")) === `.${name}`,
    );
    if (named.length === 0) {
      const known = unique(
        constants.all.map(({ reference }) =>
          name.includes(".") ? reference : reference.slice(reference.indexOf(".") + 1),
        ),
      );
      throw new UserError(
        `${path}: "${written}" maps to ${name}, which is not a constant. ${suggest(name, known)}`.trim(),
      );
    }
    for (const constant of named) {
      const { kind, value } = constant.value;
      const spelling =
        kind === "uuid" ? written.toUpperCase() : kind === "string" ? written : written.replaceAll("_", "");
      if (kind !== "string" && !(kind === "uuid" ? /^[\dA-F-]{36}$/ : /^-?\d+$/).test(spelling)) {
        throw new UserError(`${path}: "${written}" cannot become ${name}, which has type ${constant.type}.`);
      }
      if (spelling !== value) merges.set(constant, [...(merges.get(constant) ?? []), spelling]);
    }
  }
  return [...merges].map(([constant, spellings]) => ({ constant, spellings }));
}
