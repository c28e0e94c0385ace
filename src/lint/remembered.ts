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
    const strip = <Item extends Location>(it: Item): object => ({ ...it, root: undefined, lines: undefined });
    const [diagnostics, unparsed] = [result.diagnostics.map(strip), result.unparsed.map(strip)];
    cache.set(KIND, key, JSON.stringify({ ...result, diagnostics, unparsed }));
    return result;
  }
  const byPath = new Map<string, Lines>();
  const place = <Item extends Stored<Location>>(it: Item): Item & Location =>
    Object.assign(it, { root, lines: getOrCreate(byPath, it.path, () => new Lines(sources.text(it.path))) });
  const { diagnostics, files, unparsed } = JSON.parse(json) as StoredResult;
  return { diagnostics: diagnostics.map(place), files, unparsed: unparsed.map(place) };
}
