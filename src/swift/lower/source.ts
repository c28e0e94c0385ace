import type { Span } from "../../support/span.js";
import { EFFECT } from "../rewrite.js";

export interface Effect {
  keyword: string;
  start: number;
}

/** What lowering reads beside the tree: the real text, and the keywords that were hidden from the grammar. */
export class Source {
  private readonly effectsByEnd = new Map<number, Effect>();

  constructor(
    private readonly text: string,
    readonly code: string,
  ) {
    for (const match of code.matchAll(EFFECT)) {
      let end = match.index + match[0].length;
      while (code.charCodeAt(end) <= 32) end++;
      this.effectsByEnd.set(end, { keyword: match[0].trimEnd(), start: match.index });
    }
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  nameOf(span: Span): string {
    return withoutBackticks(this.textOf(span));
  }

  /** The `try` or `await` that stands directly before `offset`. */
  effectBefore(offset: number): Effect | undefined {
    return this.effectsByEnd.get(offset);
  }
}

export function withoutBackticks(name: string): string {
  return name.includes("`") ? name.replaceAll("`", "") : name;
}
