import type { Argument, Attribute, Binding, Expression, Header, Statement } from "../../src/swift/ast.js";
import { parseSwift } from "../../src/swift/parse.js";

/** The syntax tree of valid code on one line, with every operator's operands in ‹›. */
export function show(text: string): string {
  const { statements, unparsed } = parseSwift(text);
  if (unparsed.length > 0) throw new Error(`unparsed: ${unparsed.map(({ start, end }) => text.slice(start, end))}`);
  return showAll(statements);
}

export const showAll = (nodes: readonly Statement[]): string => nodes.map(node).join("; ");

const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");
const block = (body: readonly Statement[]): string => `{${showAll(body)}}`;
const list = (items: Argument[]): string =>
  items.map((it) => words(it.label && `${it.label}:`, node(it.value))).join(", ");
const attribute = (it: Attribute): string => `@${it.name}${it.arguments.length > 0 ? `(${list(it.arguments)})` : ""}`;
const header = (it: Header): string => words(...it.attributes.map(attribute), ...it.modifiers);
const generics = (names: string[]): string => (names.length > 0 ? `<${names.join(", ")}>` : "");

function binding({ names, type, matches = [], value }: Binding): string {
  const pattern = words(names.join("+"), ...matches.map((it) => `~${node(it)}`)) + (type ? `: ${type}` : "");
  return words(pattern, pattern && value && "=", value && node(value));
}

function node(it: Statement): string {
  switch (it.kind) {
    case "name":
      return it.name;
    case "member":
      return `${it.base ? node(it.base) : ""}.${it.name}`;
    case "call":
      return `${node(it.callee)}(${list(it.arguments)})${it.trailingClosures.map(node).join("")}`;
    case "subscript":
      return `${node(it.callee)}[${list(it.arguments)}]`;
    case "string":
      return JSON.stringify(it.value);
    case "integer":
    case "float":
      return it.value;
    case "interpolation":
      return `text(${it.parts.map(node).join(", ")})`;
    case "array":
      return `[${it.elements.map(node).join(", ")}]`;
    case "dictionary":
      return `[${it.entries.map(({ key, value }) => `${node(key)}: ${node(value)}`).join(", ") || ":"}]`;
    case "tuple":
      return `(${list(it.elements)})`;
    case "closure": {
      const captures = it.captures.map((capture) => `[${binding(capture)}]`);
      const signature = words(...it.attributes.map(attribute), ...captures, ...it.parameters.map(({ name }) => name));
      return `{${words(signature && `${signature} in`, showAll(it.body))}}`;
    }
    case "prefix":
      return `‹${it.operator} ${node(it.operand)}›`;
    case "postfix":
      return `‹${node(it.operand)} ${it.operator}›`;
    case "binary":
      return `‹${node(it.left)} ${it.operator} ${node(it.right)}›`;
    case "ternary":
      return `‹${node(it.condition)} ? ${node(it.whenTrue)} : ${node(it.whenFalse)}›`;
    case "cast":
      return `‹${node(it.operand)} ${it.operator} ${it.type}›`;
    case "type":
      return `type(${it.type})`;
    case "opaque":
      return "…";
    case "control":
      return words(...it.clauses.map((c) => words(c.keyword, c.conditions.map(binding).join(", "), block(c.body))));
    case "jump":
      return words(it.keyword, it.value && node(it.value));
    case "import":
      return words(...it.attributes.map(attribute), "import", it.module);
    case "type-declaration": {
      const name = it.name + generics(it.generics) + (it.inherits.length > 0 ? `: ${it.inherits.join(", ")}` : "");
      return words(header(it), it.keyword, name, it.aliased ? `= ${it.aliased}` : block(it.members));
    }
    case "function": {
      const parameters = it.parameters.map((p) =>
        words(`${p.label}: ${p.type}`, p.defaultValue && `= ${node(p.defaultValue)}`),
      );
      const name = `${it.name === it.keyword ? "" : `${it.keyword} `}${it.name}${generics(it.generics)}(${parameters.join(", ")})`;
      const result = it.returnType && `-> ${it.returnType}`;
      const rest = it.keyword === "case" ? it.rawValue && `= ${node(it.rawValue)}` : block(it.body);
      return words(header(it), name, it.isAsync && "async", it.isThrowing && "throws", result, rest);
    }
    case "variable":
      return words(header(it), it.isMutable ? "var" : "let", binding(it), ...it.accessors.map(block));
  }
}

export const expression = (text: string): Expression => parseSwift(text).statements[0] as Expression;
