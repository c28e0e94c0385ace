import type { Binding, Expression, Statement } from "./ast.js";

function addAll(nodes: readonly Statement[], found: Statement[], isDeep: boolean): void {
  for (let at = 0; at < nodes.length; at++) add(nodes[at], found, isDeep);
}

function addValues(list: readonly { value?: Expression }[], found: Statement[], isDeep: boolean): void {
  for (let at = 0; at < list.length; at++) add(list[at]?.value, found, isDeep);
}

function addBinding({ matches, value }: Binding, found: Statement[], isDeep: boolean): void {
  if (matches) addAll(matches, found, isDeep);
  add(value, found, isDeep);
}

function add(node: Statement | undefined, found: Statement[], isDeep: boolean): void {
  if (!node) return;
  found.push(node);
  if (isDeep && node.kind !== "name") addChildren(node, found, true);
}

/** Every body of a project passes through here, so it makes no closures. */
function addChildren(node: Statement, found: Statement[], isDeep: boolean): void {
  switch (node.kind) {
    case "member":
      return add(node.base, found, isDeep);
    case "call":
    case "subscript":
      add(node.callee, found, isDeep);
      addValues(node.arguments, found, isDeep);
      return addAll(node.trailingClosures, found, isDeep);
    case "string":
    case "integer":
      return;
    case "prefix":
    case "postfix":
    case "cast":
      return add(node.operand, found, isDeep);
    case "binary":
      add(node.left, found, isDeep);
      return add(node.right, found, isDeep);
    case "variable":
      addBinding(node, found, isDeep);
      return node.accessors.length > 0 ? addAll(node.accessors.flat(), found, isDeep) : undefined;
    case "closure":
      for (const capture of node.captures) addBinding(capture, found, isDeep);
      return addAll(node.body, found, isDeep);
    case "interpolation":
      return addAll(node.parts, found, isDeep);
    case "array":
      return addAll(node.elements, found, isDeep);
    case "dictionary":
      for (const { key, value } of node.entries) addAll([key, value], found, isDeep);
      return;
    case "tuple":
      return addValues(node.elements, found, isDeep);
    case "ternary":
      return addAll([node.condition, node.whenTrue, node.whenFalse], found, isDeep);
    case "control":
      for (const { conditions, body } of node.clauses) {
        for (const condition of conditions) addBinding(condition, found, isDeep);
        addAll(body, found, isDeep);
      }
      return;
    case "jump":
      return add(node.value, found, isDeep);
    case "type-declaration":
      return addAll(node.members, found, isDeep);
    case "function":
      for (const { defaultValue } of node.parameters) add(defaultValue, found, isDeep);
      return addAll(node.body, found, isDeep);
  }
}

/** The statements and expressions directly inside a node, in source order. Attributes are left out. */
export function childrenOf(node: Statement): Statement[] {
  const children: Statement[] = [];
  addChildren(node, children, false);
  return children;
}

/** The nodes and everything inside them, outermost first. */
export function descendants(nodes: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  addAll(nodes, found, true);
  return found;
}

/** The expression without its parentheses, `try`, `await` and `unsafe`. */
export function bare(expression: Expression): Expression {
  if (expression.kind === "prefix")
    return /^(?:try|await|unsafe)/.test(expression.operator) ? bare(expression.operand) : expression;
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
