import type { Attribute, Binding, Closure } from "../ast.js";
import { withoutBackticks } from "../lower/source.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readExpression } from "./expressions.js";
import { readStatements } from "./statements.js";
import { ARROW, readType, skipEffects } from "./types.js";

const ATTRIBUTE = /@\w+(?=\s)/y;
const OWNERSHIP = /(?:weak|unowned)(?= )/y;
const PARAMETERS = String.raw`\w+(?:\s*,\s*\w+)*\b|\((?:[^(){}]|\([^(){}]*\)){0,1000}\)`;
const SIGNATURE = new RegExp(
  String.raw`(?:\[[^[\]{}]{0,1000}\]\s*)?(?:(?:${PARAMETERS})\s*(?:async\s+)?(?:throws\s+)?(?:->[^{}\n]{1,300}?\s)?)?in\b(?!:)`,
  "y",
);

export function readClosure(cursor: Cursor): Closure {
  const start = cursor.at;
  const attributes: Attribute[] = [];
  const captures: Binding[] = [];
  const parameters: Closure["parameters"] = [];
  cursor.expect("{");
  for (let { at } = cursor; cursor.take(ATTRIBUTE); at = cursor.at)
    attributes.push({ start: at, end: cursor.end, name: cursor.source.slice(at + 1, cursor.end), arguments: [] });
  if (attributes.length > 0 || cursor.match(SIGNATURE)) {
    if (cursor.accept("[")) readCaptures(cursor, captures);
    if (cursor.word !== "in") readParameters(cursor, parameters);
    if (!cursor.acceptWord("in")) throw GAVE_UP;
  }
  const body = readStatements(cursor);
  cursor.expect("}");
  return { kind: "closure", start, end: cursor.end, attributes, captures, parameters, body };
}

/** Only `name = value` makes a new name. */
function readCaptures(cursor: Cursor, captures: Binding[]): void {
  do {
    cursor.take(OWNERSHIP);
    const name = withoutBackticks(cursor.takeName());
    if (cursor.accept("=")) captures.push({ names: [name], destructures: false, value: readExpression(cursor) });
  } while (cursor.accept(","));
  cursor.expect("]");
}

function readParameters(cursor: Cursor, parameters: Closure["parameters"]): void {
  const isEnclosed = cursor.accept("(");
  if (!isEnclosed || cursor.next !== ")") {
    do {
      const name = withoutBackticks(cursor.takeName());
      parameters.push({ name, type: isEnclosed && cursor.accept(":") ? readType(cursor) : undefined });
    } while (cursor.accept(","));
  }
  if (isEnclosed) cursor.expect(")");
  skipEffects(cursor);
  if (cursor.take(ARROW)) readType(cursor);
}
