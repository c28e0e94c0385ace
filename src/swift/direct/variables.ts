import type { Statement, VariableDeclaration } from "../ast.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readExpression } from "./expressions.js";
import type { Prefix } from "./headers.js";
import { readNames } from "./patterns.js";
import { readBlock } from "./statements.js";
import { readType } from "./types.js";

const ACCESSORS = /\{\s*[gs]et\s*\{/y;

export function readVariable(
  cursor: Cursor,
  { start, attributes, modifiers, keywordStart }: Prefix,
): VariableDeclaration {
  const isMutable = cursor.takeWord() === "var";
  const nameStart = cursor.at;
  const { names, destructures } = readNames(cursor);
  const nameSpan = { start: nameStart, end: cursor.end };
  const type = cursor.accept(":") ? readType(cursor) : undefined;
  const brace = cursor.at;
  const isComputed = isMutable && type !== undefined && cursor.next === "{";
  const accessors = isComputed ? readAccessors(cursor) : [];
  const value = !isComputed && cursor.accept("=") ? readExpression(cursor) : undefined;
  const { end } = cursor;
  const headerEnd = isComputed ? brace : (value?.start ?? end);
  return {
    kind: "variable",
    start,
    end,
    nameSpan,
    attributes,
    modifiers,
    keywordStart,
    headerEnd,
    name: names[0] ?? "_",
    names,
    destructures,
    type,
    value,
    isMutable,
    isComputed,
    accessors,
  };
}

export function readAccessors(cursor: Cursor): Statement[][] {
  const outer = cursor.enter();
  const accessors: Statement[][] = [];
  if (cursor.match(ACCESSORS)) {
    cursor.expect("{");
    while (cursor.acceptWord("get") || cursor.acceptWord("set")) accessors.push(readBlock(cursor));
    if (!cursor.accept("}")) throw GAVE_UP;
  } else accessors.push(readBlock(cursor));
  cursor.leave(outer);
  return accessors;
}
