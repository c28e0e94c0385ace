import type { Attribute } from "../ast.js";
import { attributeName } from "../lower/source.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readArguments } from "./expressions.js";

/** What stands before a declaration's keyword. */
export interface Prefix {
  start: number;
  attributes: Attribute[];
  modifiers: string[];
  keywordStart: number;
}

const ATTRIBUTE = /@[A-Za-z_]\w*(?:\.\w+)*/y;
const MODIFIER =
  /(?:(?:private|fileprivate|internal|public|package|open)(?:\(set\))?|static|final|override|mutating|nonmutating|lazy|weak|unowned|required|convenience|dynamic|indirect|async(?= (?:let|var) )|class(?= (?:func|var|let|override)\b))(?= +[a-z@])(?! +(?:in|is|as|else|where)\b)/y;

/** Nothing is taken where no declaration starts. */
export function readPrefix(cursor: Cursor): Prefix {
  const { source, at: start } = cursor;
  const attributes: Attribute[] = [];
  const modifiers: string[] = [];
  while (cursor.next === "@" && source.code[cursor.at] === "@") attributes.push(readAttribute(cursor));
  const keywordStart = cursor.at;
  // `nonisolated` was rewritten to an attribute.
  for (
    let { at } = cursor;
    cursor.take(cursor.next === "@" && source.code[at] === "n" ? ATTRIBUTE : MODIFIER);
    at = cursor.at
  )
    modifiers.push(source.slice(at, cursor.end));
  return { start, attributes, modifiers, keywordStart };
}

function readAttribute(cursor: Cursor): Attribute {
  const { source, at: start } = cursor;
  if (!cursor.take(ATTRIBUTE)) throw GAVE_UP;
  const name = attributeName(source.slice(start + 1, cursor.end));
  // Empty parentheses were hidden, and the arguments of `@available` are no expressions.
  if (source.code[cursor.end] === "(" && (!cursor.isAdjacent || name === "available")) throw GAVE_UP;
  const list = cursor.next === "(" && cursor.isAdjacent ? readArguments(cursor, ")") : [];
  return { start, end: cursor.end, name, arguments: list };
}
