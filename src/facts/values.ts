import type { Expression } from "../swift/ast.js";
import { bare, dottedName } from "../swift/walk.js";
import { isUnwrap } from "./calls.js";
import type { Value } from "./facts.js";

const CONVERSION = /^(?:U?Int(?:8|16|32|64)?|Double|Float|TimeInterval|String)$/;

/** `UUID(uuidString: "…")`, with the `!`, `try #require` or `try XCTUnwrap` that unwraps it. */
export function uuidValue(expression: Expression): Value | undefined {
  const inner = unwrapped(expression);
  const call = inner ?? expression;
  if (call.kind !== "call" || call.arguments.length !== 1) return undefined;
  const [argument] = call.arguments;
  if (argument?.label !== "uuidString" || argument.value.kind !== "string") return undefined;
  if (!/^(?:(?:Foundation\.)?UUID(?:\.init)?|\.init)$/.test(dottedName(call.callee) ?? "")) return undefined;
  return { kind: "uuid", value: argument.value.value.toUpperCase(), type: inner ? "UUID" : "UUID?" };
}

function unwrapped(expression: Expression): Expression | undefined {
  if (expression.kind === "postfix") return expression.operator === "!" ? expression.operand : undefined;
  if (expression.kind !== "prefix" || expression.operator !== "try") return undefined;
  const call = expression.operand;
  return call.kind === "call" && isUnwrap(call) && call.arguments.length === 1 ? call.arguments[0]?.value : undefined;
}

/** The value of a literal, a conversion of one, or a UUID. */
export function constantValue(written: Expression): Value | undefined {
  const expression = bare(written);
  const { kind } = expression;
  if (kind === "string" || kind === "integer" || kind === "float") return { kind, value: expression.value };
  if (kind === "cast") return expression.operator === "as" ? converted(expression.operand, expression.type) : undefined;
  if (kind === "call" && expression.callee.kind === "name" && CONVERSION.test(expression.callee.name)) {
    const [only, ...rest] = expression.arguments;
    return only && !only.label && rest.length === 0 ? converted(only.value, expression.callee.name) : undefined;
  }
  return uuidValue(expression);
}

function converted(expression: Expression, type: string): Value | undefined {
  const value = constantValue(expression);
  const changesValue =
    (value?.kind === "string") !== (type === "String") || (value?.kind === "float" && /Int\d*$/.test(type));
  return value && value.kind !== "uuid" && !changesValue ? { ...value, type } : undefined;
}

/** The type that a value has when nothing around it asks for another. */
export function defaultType({ kind, type }: Value): string {
  return type ?? { string: "String", integer: "Int", float: "Double", uuid: "UUID" }[kind];
}
