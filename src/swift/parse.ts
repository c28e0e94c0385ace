import type { Span } from "../support/span.js";
import type { Statement } from "./ast.js";
import { blankSpans, findBodies } from "./bodies.js";
import { findRivalBranches } from "./conditionals.js";
import { cutSpans, restoreOffsets } from "./cuts.js";
import { hideEnumSemicolons } from "./enums.js";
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
  if (detail === "full") return { text, code, comments, ...parseMasked(text, single) };
  const bodies = findBodies(single);
  const outline = parseMasked(cutSpans(text, bodies), cutSpans(single, bodies));
  restoreOffsets(outline, bodies);
  return { text, code, comments, ...outline };
}

function parseMasked(text: string, code: string): Pick<SwiftFile, "statements" | "unparsed"> {
  const accepted = hideEnumSemicolons(rewriteForGrammar(hideDeclarationMacros(code)));
  const source = new Source(text, code);
  const { root, unparsed } = parseFolded(source, accepted) ?? parseContainingErrors(accepted, code);
  return { statements: lowerStatements(source, root.children), unparsed };
}

/** The quick way, for code without errors. */
function parseFolded(source: Source, accepted: string): Parsed | undefined {
  const { code, operands } = foldPlainOperands(source, accepted);
  const tree = parseNative(code);
  if (tree.rootNode.hasError) return undefined;
  source.folded = operands;
  return { root: copyTree(tree, code), unparsed: [] };
}
