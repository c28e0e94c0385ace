import { LISTINGS } from "../run/listing.js";
import { openTests } from "./open-tests.js";
import { print } from "./output.js";
import type { ListOptions } from "./test-commands.js";

export async function runList(paths: readonly string[], options: ListOptions): Promise<void> {
  const { project, ...selection } = await openTests(paths, options);
  print(`${LISTINGS[options.format](selection, project.sources).join("\n")}\n`);
}
