import type { Edit, Fix } from "../fix/edits.js";
import { getOrCreate } from "../support/collections.js";
import { Lines } from "../support/lines.js";
import type { Sources } from "../workspace/sources.js";
import type { Diagnostic, LintResult, Location } from "./diagnostic.js";

type Stored<Item> = Omit<Item, "root" | "lines">;

interface StoredResult {
  diagnostics: Stored<Diagnostic>[];
  files: number;
  unparsed: Stored<Location>[];
}

const KIND = "findings";
/** All but `root` and `lines`. */
const FIELDS = Object.keys({
  ...({ diagnostics: 0, files: 0, unparsed: 0 } satisfies Record<keyof StoredResult, 0>),
  ...({ path: 0, start: 0, end: 0, rule: 0, severity: 0, message: 0, help: 0, fix: 0 } satisfies Record<
    keyof Stored<Diagnostic>,
    0
  >),
  ...({ safe: 0, edits: 0, start: 0, end: 0, text: 0 } satisfies Record<keyof Fix | keyof Edit, 0>),
});

/** The result of an earlier run on the same files with the same `settings`, or else that of `lint`. */
export async function rememberedLint(
  sources: Sources,
  settings: unknown,
  lint: () => Promise<LintResult>,
): Promise<LintResult> {
  const { cache, root } = sources;
  const key = sources.digestOfAll(JSON.stringify(settings));
  if (!cache || key === undefined) return lint();
  const json = cache.get(KIND, key);
  if (json === undefined) {
    const result = await lint();
    cache.set(KIND, key, JSON.stringify(result, FIELDS));
    return result;
  }
  const byPath = new Map<string, Lines>();
  const place = <Item extends Stored<Location>>(it: Item): Item & Location =>
    Object.assign(it, { root, lines: getOrCreate(byPath, it.path, () => new Lines(sources.text(it.path))) });
  const { diagnostics, files, unparsed } = JSON.parse(json) as StoredResult;
  return { diagnostics: diagnostics.map(place), files, unparsed: unparsed.map(place) };
}
