import type Parser from "tree-sitter";
import type { Span } from "../support/span.js";
import type { Statement } from "./ast.js";
import { blankSpans, findBodies } from "./bodies.js";
import { foldPlainOperands } from "./fold.js";
import { lowerStatements } from "./lower/statements.js";
import { Source } from "./lower/source.js";
import { mask, type Masked } from "./mask.js";
import { rewriteForGrammar } from "./rewrite.js";
import { copyTree, errorSpans, parseNative } from "./tree.js";

export interface SwiftFile extends Masked {
  text: string;
  statements: Statement[];
  unparsed: Span[];
}

/** An outline leaves out the bodies of functions, which is most of the work. */
export type Detail = "full" | "outline";

export function parseSwift(text: string, detail: Detail = "full"): SwiftFile {
  const { code, comments } = mask(text);
  const wanted = detail === "outline" ? blankSpans(code, findBodies(code)) : code;
  const accepted = rewriteForGrammar(wanted);
  const source = new Source(text, wanted);
  const { tree, unparsed } = parseFolded(source, accepted) ?? parseContainingErrors(accepted);
  const statements = lowerStatements(source, copyTree(tree, accepted).children);
  return { text, code, comments, statements, unparsed };
}

/** The quick way, for code without errors. */
function parseFolded(source: Source, accepted: string): { tree: Parser.Tree; unparsed: Span[] } | undefined {
  const { code, operands } = foldPlainOperands(source, accepted);
  const tree = parseNative(code);
  if (tree.rootNode.hasError) return undefined;
  source.folded = operands;
  return { tree, unparsed: [] };
}

/** One bad statement can make the grammar give up on a whole type. Then the bodies at fault are left out. */
function parseContainingErrors(code: string): { tree: Parser.Tree; unparsed: Span[] } {
  const tree = parseNative(code);
  const errors = errorSpans(tree);
  if (errors.length === 0) return { tree, unparsed: [] };

  const bodies = findBodies(code);
  const isContained = (error: Span): boolean =>
    bodies.some(({ start, end }) => start <= error.start && error.end <= end);
  const broken = errors.every(isContained) ? [] : bodies.filter((body) => !parsesAlone(code, body));
  if (broken.length === 0) return { tree, unparsed: merge(errors) };

  const rest = parseNative(blankSpans(code, broken));
  return { tree: rest, unparsed: merge([...broken.map((body) => trim(code, body)), ...errorSpans(rest)]) };
}

function parsesAlone(code: string, { start, end }: Span): boolean {
  return !parseNative(`var body: T {${code.slice(start, end)}}`).rootNode.hasError;
}

function trim(code: string, { start, end }: Span): Span {
  const text = code.slice(start, end);
  return { start: end - text.trimStart().length, end: start + text.trimEnd().length };
}

function merge(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else merged.push({ ...span });
  }
  return merged;
}
