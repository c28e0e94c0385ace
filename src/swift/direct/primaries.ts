import type { DictionaryLiteral, Expression } from "../ast.js";
import { floatValue, integerValue } from "../lower/literals.js";
import { withoutBackticks } from "../lower/source.js";
import { readClosure } from "./closures.js";
import { readIf, readSwitch } from "./control.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readArgument, readArguments, readExpression } from "./expressions.js";

const INTEGER = /(?:0x[\da-fA-F][\da-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*|\d[\d_]*)(?![\w$]|\.\d)/y;
const FLOAT = /\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][-+]?\d+)?(?![\w$]|\.\d)/y;
const KEY_PATH_ROOT = /\\\w*(?=\.)/y;
const OPERATOR_AS_VALUE = /(?:[-+*/<>]|[=!<>]=)(?=\s*[,)])|\.\.\.(?=\])/y;
const ACCESSOR_AS_NAME = /[gs]et(?=[.[?]| [-+]?= )/y;
const PLAIN_STRING = /"[ \r\n]*"/y;
/** As in `[String: Int].self` and `[Show].samples`. */
const COLLECTION_TYPE = /\[(?:[\w.:?, ()]|\[(?:[\w.:?, ()]|\[[\w.:?, ]*\])*\])+\](?=\.self\b)|\[[A-Z]\w*\](?=\.)/y;

/** An operand without its prefixes and suffixes. */
export function readPrimary(cursor: Cursor): Expression {
  const { source, word, wordKind, at: start } = cursor;
  if (word !== "") {
    if (wordKind.isKeyword && !cursor.match(ACCESSOR_AS_NAME)) return readKeywordOperand(cursor);
    const end = start + word.length;
    cursor.moveTo(end);
    return wordKind.isVerbatim ? { kind: "name", start, end, name: word } : source.named(start, end);
  }
  switch (cursor.next) {
    case '"':
      return readString(cursor);
    case "{":
      return readClosure(cursor);
    case "[":
      if (!cursor.take(COLLECTION_TYPE)) return readCollection(cursor);
      return { kind: "type", start, end: cursor.end, type: source.slice(start, cursor.end) };
    case "(": {
      const elements = readArguments(cursor, ")");
      return { kind: "tuple", start, end: cursor.end, elements };
    }
    case ".": {
      if (cursor.code[start + 1] === ".") break;
      cursor.expect(".");
      if (!cursor.isAdjacent) throw GAVE_UP;
      const name = withoutBackticks(cursor.takeWord());
      return { kind: "member", start, end: cursor.end, base: undefined, name };
    }
  }
  if (cursor.take(INTEGER))
    return { kind: "integer", start, end: cursor.end, value: integerValue(source.slice(start, cursor.end)) };
  if (cursor.take(FLOAT))
    return { kind: "float", start, end: cursor.end, value: floatValue(source.slice(start, cursor.end)) };
  if (cursor.take(KEY_PATH_ROOT))
    return { kind: "name", start, end: cursor.end, name: source.slice(start, cursor.end) };
  if (cursor.take(OPERATOR_AS_VALUE)) return { kind: "opaque", start, end: cursor.end };
  throw GAVE_UP;
}

function readKeywordOperand(cursor: Cursor): Expression {
  if (cursor.word === "if") return readIf(cursor);
  if (cursor.word === "switch") return readSwitch(cursor);
  throw GAVE_UP;
}

/** Masking left nothing in it but blanks and interpolations. */
function readString(cursor: Cursor): Expression {
  const start = cursor.at;
  if (cursor.take(PLAIN_STRING)) return cursor.source.quoted(start, cursor.end);
  const parts: Expression[] = [];
  cursor.expect('"');
  while (!cursor.accept('"')) {
    cursor.expect("\\");
    cursor.expect("(");
    do parts.push(readArgument(cursor).value);
    while (cursor.accept(","));
    cursor.expect(")");
  }
  return { kind: "interpolation", start, end: cursor.end, parts };
}

function readCollection(cursor: Cursor): Expression {
  const start = cursor.at;
  const elements: Expression[] = [];
  const entries: DictionaryLiteral["entries"] = [];
  cursor.expect("[");
  const isEmptyDictionary = cursor.accept(":");
  while (!isEmptyDictionary && cursor.next !== "]") {
    const key = readExpression(cursor);
    if (cursor.accept(":")) entries.push({ key, value: readExpression(cursor) });
    else elements.push(key);
    if (!cursor.accept(",")) break;
  }
  cursor.expect("]");
  const { end } = cursor;
  if (entries.length === 0 && !isEmptyDictionary) return { kind: "array", start, end, elements };
  if (elements.length > 0) throw GAVE_UP;
  return { kind: "dictionary", start, end, entries };
}
