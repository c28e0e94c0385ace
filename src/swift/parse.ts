import type { Span } from "../support/span.js";
import type { Statement } from "./ast.js";
import { blankSpans, cutSpans, findBodies } from "./bodies.js";
import { findRivalBranches } from "./conditionals.js";
import { foldPlainOperands } from "./fold.js";
import { lowerStatements } from "./lower/statements.js";
import { Source } from "./lower/source.js";
import { hideDeclarationMacros } from "./macros.js";
import { mask, type Masked } from "./mask.js";
import { parseContainingErrors, type Parsed } from "./recover.js";
import { rewriteForGrammar } from "./rewrite.js";
import { copyTree, parseNative } from "./tree.js";

export interface SwiftFile extends Masked {
  text: string;
  statements: Statement[];
  unparsed: Span[];
}

/** An outline leaves out the bodies of functions, which is most of the work. */
export type Detail = "full" | "outline";

export function parseSwift(text: string, detail: Detail = "full"): SwiftFile {
  const { code, comments } = mask(text);
  const single = blankSpans(code, findRivalBranches(code));
  const bodies = detail === "outline" ? findBodies(single) : [];
  const wanted = blankSpans(single, bodies);
  const accepted = rewriteForGrammar(hideDeclarationMacros(wanted));
  const source = new Source(text, wanted);
  const { root, unparsed } = parseFolded(source, accepted, bodies) ?? parseContainingErrors(accepted, wanted);
  return { text, code, comments, statements: lowerStatements(source, root.children), unparsed };
}

/** The quick way, for code without errors. */
function parseFolded(source: Source, accepted: string, blanks: readonly Span[]): Parsed | undefined {
  const { code, operands } = foldPlainOperands(source, accepted);
  const shortened = cutSpans(code, blanks);
  const tree = parseNative(shortened.code);
  if (tree.rootNode.hasError) return undefined;
  source.folded = operands;
  return { root: copyTree(tree, code, shortened.restore), unparsed: [] };
}
