import type Parser from "tree-sitter";
import { UserError } from "../support/errors.js";
import type { Span } from "../support/span.js";
import { swiftParser } from "./grammar.js";

/** A node of the grammar's tree, copied out of native memory, where each access is dear. */
export interface TreeNode extends Span {
  type: string;
  children: readonly TreeNode[];
}

/** Lowering recurses, up to ten calls for each level. */
const MAX_TREE_DEPTH = 500;

const NO_CHILDREN: readonly TreeNode[] = [];

export const TYPE_NODES: ReadonlySet<string> = new Set([
  "user_type",
  "tuple_type",
  "function_type",
  "array_type",
  "dictionary_type",
  "optional_type",
  "metatype",
  "opaque_type",
  "existential_type",
  "protocol_composition_type",
  "type_parameter_pack",
  "type_pack_expansion",
  "suppressed_constraint",
]);

/** Nodes whose text says all that we need. */
const LEAVES: ReadonlySet<string> = new Set([
  ...TYPE_NODES,
  "simple_identifier",
  "type_identifier",
  "identifier",
  "navigation_suffix",
  "value_argument_label",
  "value_binding_pattern",
  "type_annotation",
  "type_parameters",
  "type_constraints",
  "inheritance_specifier",
  "try_operator",
  "as_operator",
  "boolean_literal",
  "integer_literal",
  "bang",
  "availability_condition",
  "key_path_expression",
]);

/** What is the same for all nodes of a type, and so is asked only once. */
interface NodeKind {
  type: string;
  isLeaf: boolean;
  /** The length of a token that is spelled as its type is. */
  length: number;
}

const kinds: NodeKind[] = [];

export function parseNative(code: string): Parser.Tree {
  const parser = swiftParser();
  // Recovering from errors takes quadratic time on some text that is not Swift at all. Real code takes a hundredth.
  parser.setTimeoutMicros(Math.min(10_000_000 + 50 * code.length, 2 ** 31));
  const tree: Parser.Tree | null = parser.parse(code);
  if (tree) return tree;
  parser.reset();
  throw new UserError("the code has too many syntax errors to be read");
}

/** Every use of the cursor is a native call, so none is made whose answer is known. */
export function copyTree(tree: Parser.Tree, code: string): TreeNode {
  const cursor = tree.walk();
  const isSound = !tree.rootNode.hasError;
  const copy = (start: number, depth: number): TreeNode => {
    if (depth > MAX_TREE_DEPTH) throw tooDeep();
    const { type, isLeaf, length } = (kinds[cursor.nodeTypeId] ??= kindAt(cursor));
    const end = isSound && length > 0 ? start + length : cursor.endIndex;
    // Masking leaves a backslash in a string only where it has an interpolation.
    const isPlainString = type === "line_string_literal" && !code.slice(start, end).includes("\\");
    if (isLeaf || isPlainString || !cursor.gotoFirstChild()) return { type, start, end, children: NO_CHILDREN };
    let child = copy(isSound && depth > 0 ? start : cursor.startIndex, depth + 1);
    const children = [child];
    while (child.end < end && cursor.gotoNextSibling()) children.push((child = copy(cursor.startIndex, depth + 1)));
    cursor.gotoParent();
    return { type, start, end, children };
  };
  return copy(cursor.startIndex, 0);
}

export function tooDeep(): UserError {
  return new UserError(`code is nested or chained too deeply, past the limit of ${MAX_TREE_DEPTH} levels`);
}

function kindAt({ nodeType: type, nodeIsNamed }: Parser.TreeCursor): NodeKind {
  return { type, isLeaf: !nodeIsNamed || LEAVES.has(type), length: nodeIsNamed ? 0 : type.length };
}

/** Where the grammar gave up, or had to invent a token. */
export function errorSpans(tree: Parser.Tree): Span[] {
  const spans: Span[] = [];
  const pending = tree.rootNode.hasError ? [tree.rootNode] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const broken = node.isError ? [] : node.children.filter((child) => child.hasError || child.isMissing);
    // A missing token that the grammar hides has no node: its parent stands for it.
    if (broken.length === 0) spans.push({ start: node.startIndex, end: node.endIndex });
    pending.push(...broken.reverse());
  }
  return spans;
}

export function childOfType(node: TreeNode, type: string): TreeNode | undefined {
  return node.children.find((child) => child.type === type);
}
