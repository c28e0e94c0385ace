import type { Binding, Expression, Statement } from "./ast.js";

type Visit = (node: Statement) => void;

function visitValues({ matches, value }: Binding, visit: Visit): void {
  matches?.forEach(visit);
  if (value) visit(value);
}

function visitChildren(node: Statement, visit: Visit): void {
  switch (node.kind) {
    case "member":
      return node.base && visit(node.base);
    case "call":
    case "subscript":
      visit(node.callee);
      for (const { value } of node.arguments) visit(value);
      return node.trailingClosures.forEach(visit);
    case "interpolation":
      return node.parts.forEach(visit);
    case "array":
      return node.elements.forEach(visit);
    case "dictionary":
      return node.entries.forEach(({ key, value }) => [key, value].forEach(visit));
    case "tuple":
      return node.elements.forEach(({ value }) => visit(value));
    case "closure":
      for (const capture of node.captures) visitValues(capture, visit);
      return node.body.forEach(visit);
    case "prefix":
    case "postfix":
    case "cast":
      return visit(node.operand);
    case "binary":
      visit(node.left);
      return visit(node.right);
    case "ternary":
      return [node.condition, node.whenTrue, node.whenFalse].forEach(visit);
    case "control":
      for (const { conditions, body } of node.clauses) {
        for (const condition of conditions) visitValues(condition, visit);
        body.forEach(visit);
      }
      return;
    case "jump":
      return node.value && visit(node.value);
    case "type-declaration":
      return node.members.forEach(visit);
    case "function":
      for (const { defaultValue } of node.parameters) if (defaultValue) visit(defaultValue);
      return node.body.forEach(visit);
    case "variable":
      visitValues(node, visit);
      for (const accessor of node.accessors) accessor.forEach(visit);
  }
}

/** The statements and expressions directly inside a node, in source order. Attributes are left out. */
export function childrenOf(node: Statement): Statement[] {
  const children: Statement[] = [];
  visitChildren(node, (child) => void children.push(child));
  return children;
}

/** The nodes and everything inside them, outermost first. */
export function descendants(nodes: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  const visit = (node: Statement): void => {
    found.push(node);
    visitChildren(node, visit);
  };
  nodes.forEach(visit);
  return found;
}

/** The expression without its parentheses, `try`, `await` and `unsafe`. */
export function bare(expression: Expression): Expression {
  if (expression.kind === "prefix" && /^(?:try|await|unsafe)/.test(expression.operator))
    return bare(expression.operand);
  const only = expression.kind === "tuple" && expression.elements.length === 1 ? expression.elements[0] : undefined;
  return only && only.label === undefined ? bare(only.value) : expression;
}

/** `a.b.c` as text, or `.b` for an implicit member. Nothing for anything but a chain of names. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  if (expression.kind === "type") return expression.type.replace(/<.*>/s, "");
  if (expression.kind !== "member") return undefined;
  const base = expression.base ? dottedName(expression.base) : "";
  return base === undefined ? undefined : `${base}.${expression.name}`;
}
