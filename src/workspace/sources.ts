import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { compareText, getOrCreate, unique } from "../support/collections.js";
import { UserError } from "../support/errors.js";
import { decode, type Decoded } from "./encoding.js";
import type { FileTree } from "./file-tree.js";
import { shownPath } from "./paths.js";

/** Plain data that follows from one file's text alone. */
export interface Derivation<Result> {
  name: string;
  compute(text: string): Result;
}

interface Entry {
  decoded?: Decoded;
  derived: Map<string, unknown>;
}

const NEW_FILE: Decoded = { text: "", encoding: { name: "utf-8", hasBom: false } };

/** The text of a project's files and what is derived from it, each worked out once. */
export class Sources {
  constructor(
    private readonly tree: FileTree,
    readonly paths: readonly string[] = tree.paths,
    private readonly entries = new Map<string, Entry>(),
  ) {}

  get root(): string {
    return this.tree.root;
  }

  /** The path as messages give it. */
  shown(path: string): string {
    return shownPath(join(this.root, path));
  }

  decoded(path: string): Decoded {
    return (this.entry(path).decoded ??= decode(this.tree.read(path)));
  }

  text(path: string): string {
    return this.decoded(path).text;
  }

  derive<Result>(path: string, derivation: Derivation<Result>): Result {
    return getOrCreate(this.entry(path).derived, derivation.name, () => {
      const text = this.text(path);
      try {
        return derivation.compute(text);
      } catch (error) {
        throw error instanceof UserError ? new UserError(`${this.shown(path)}: ${error.message}`) : error;
      }
    }) as Result;
  }

  /** Derives for many files ahead of their use. */
  async prepare(paths: readonly string[], derivation: Derivation<unknown>): Promise<void> {
    for (const path of paths) {
      if (this.entry(path).derived.has(derivation.name)) continue;
      this.derive(path, derivation);
      // Native trees are freed only when the event loop turns.
      await setImmediate();
    }
  }

  /** The same files with other text in some, or with new ones. What was derived from the rest is kept. */
  withTexts(texts: ReadonlyMap<string, string>): Sources {
    const entries = new Map(this.entries);
    const existing = new Set(this.paths);
    for (const [path, text] of texts) {
      const { encoding } = existing.has(path) ? this.decoded(path) : NEW_FILE;
      entries.set(path, { decoded: { text, encoding }, derived: new Map() });
    }
    return new Sources(this.tree, unique([...this.paths, ...texts.keys()]).sort(compareText), entries);
  }

  private entry(path: string): Entry {
    return getOrCreate(this.entries, path, () => ({ derived: new Map() }));
  }
}
