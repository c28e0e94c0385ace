import * as v from "valibot";
import type { Rule } from "../lint/rule.js";
import { readFile } from "../workspace/disk.js";
import { decode } from "../workspace/encoding.js";
import { shownPath } from "../workspace/paths.js";
import { configSchema, type Config } from "./config.js";
import { parseYaml } from "./yaml-file.js";

/** Without a path, the defaults. */
export async function loadConfig(path: string | undefined, rules: readonly Rule[]): Promise<Config> {
  const schema = configSchema(rules);
  return path === undefined ? v.parse(schema, {}) : parseYaml(decode(readFile(path)).text, shownPath(path), schema);
}
