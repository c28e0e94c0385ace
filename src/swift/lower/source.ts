import type { Span } from "../../support/span.js";
import type { Expression } from "../ast.js";
import { EFFECT } from "../rewrite.js";

export interface Effect {
  keyword: string;
  start: number;
}

/** What lowering reads beside the tree: the real text, and the keywords that were hidden from the grammar. */
export class Source {
  /** The operands that were read without the grammar, by where they start. */
  folded: ReadonlyMap<number, Expression> = new Map();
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

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  nameOf(span: Span): string {
    return withoutBackticks(this.textOf(span));
  }

  /** The `try` or `await` that stands directly before `offset`. */
  effectBefore(offset: number): Effect | undefined {
    return this.effectsByEnd.get(offset);
  }

  /** The operand under the `try` and `await` that stand before it. */
  withEffects(operand: Expression): Expression {
    const effect = this.effectBefore(operand.start);
    if (!effect) return operand;
    return this.withEffects({
      kind: "prefix",
      start: effect.start,
      end: operand.end,
      operator: effect.keyword,
      operand,
    });
  }
}

export function withoutBackticks(name: string): string {
  return name.includes("`") ? name.replaceAll("`", "") : name;
}
