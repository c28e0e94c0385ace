import type { Binding, Expression, Statement } from "./ast.js";

const valuesOf = (bindings: readonly Binding[]): Expression[] =>
  bindings.flatMap(({ matches = [], value }) => (value ? [...matches, value] : matches));

/** The statements and expressions directly inside a node, in source order. Attributes are left out. */
export function childrenOf(node: Statement): Statement[] {
  switch (node.kind) {
    case "member":
      return node.base ? [node.base] : [];
    case "call":
    case "subscript":
      return [node.callee, ...node.arguments.map(({ value }) => value), ...node.trailingClosures];
    case "interpolation":
      return node.parts;
    case "array":
      return node.elements;
    case "dictionary":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "tuple":
      return node.elements.map(({ value }) => value);
    case "closure":
      return [...valuesOf(node.captures), ...node.body];
    case "prefix":
    case "postfix":
    case "cast":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "ternary":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "control":
      return node.clauses.flatMap(({ conditions, body }) => [...valuesOf(conditions), ...body]);
    case "jump":
      return node.value ? [node.value] : [];
    case "type-declaration":
      return node.members;
    case "function":
      return [...node.parameters.flatMap(({ defaultValue }) => defaultValue ?? []), ...node.body];
    case "variable":
      return [...valuesOf([node]), ...node.accessors.flat()];
    default:
      return [];
  }
}

/** The nodes and everything inside them, outermost first. */
export function descendants(nodes: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  const visit = (node: Statement): void => {
    found.push(node);
    childrenOf(node).forEach(visit);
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
