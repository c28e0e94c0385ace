import type { Argument, Closure, Expression } from "../ast.js";
import { ASSIGNMENT, CASTING, negated, PRECEDENCE, TERNARY } from "../lower/operators.js";
import { withoutBackticks } from "../lower/source.js";
import { readClosure } from "./closures.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readPrimary } from "./primaries.js";
import { readType } from "./types.js";

const OPERATOR = /\.\.[.<]|[-+*/%=!<>&|^~?]+/y;
const CAST = /as[?!]?|is/y;
const PREFIX = /(?:[-+!~&]|\.\.[.<])(?=[\w$([".`])/y;
const OPEN_RANGE = /\.\.\.(?=[\]),])/y;
const UNWRAP = /[?!](?![-+*/%=!<>&|^~?])/y;
const MEMBER = /\.(?:[A-Za-z_$][\w$]*|`\w+`|\d+(?!\w))/y;
const LABELLED_CLOSURE = /\w+:(?=\s*\{)/y;

/** In the header of an `if`, a loop or a `switch`, a brace opens the body. */
export function readExpression(cursor: Cursor, isHeader = false): Expression {
  return readChain(cursor, ASSIGNMENT, isHeader);
}

/** The operators that bind at least as tightly as `lowest`. */
export function readChain(cursor: Cursor, lowest: number, isHeader: boolean): Expression {
  const { source, code } = cursor;
  const outer = cursor.enter();
  let left = readUnary(cursor, isHeader);
  for (const { start } = left; ; cursor.grow()) {
    const { at, word } = cursor;
    if (word === "as" || word === "is") {
      if (CASTING < lowest) break;
      cursor.take(CAST);
      const operator = source.slice(at, cursor.end);
      const type = readType(cursor);
      left = { kind: "cast", start, end: cursor.end, operator, operand: left, type };
      continue;
    }
    const after = word === "" ? cursor.match(OPERATOR) : 0;
    // An operator with a blank on one side only stands between no operands.
    if (after === 0 || cursor.isAdjacent === code.charAt(after) <= " ") break;
    const operator = source.slice(at, after);
    const level = operator === "?" ? TERNARY : PRECEDENCE.get(operator);
    if (level === undefined || (cursor.isAdjacent && /^[<>?]/.test(operator))) throw GAVE_UP;
    if (level < lowest) break;
    cursor.moveTo(after);
    if (level === TERNARY) {
      const whenTrue = readExpression(cursor);
      cursor.expect(":");
      const whenFalse = readChain(cursor, TERNARY, isHeader);
      left = { kind: "ternary", start, end: whenFalse.end, condition: left, whenTrue, whenFalse };
    } else {
      const right = readChain(cursor, level === ASSIGNMENT || operator === "??" ? level : level + 1, isHeader);
      left = { kind: "binary", start, end: right.end, operator, left, right };
    }
  }
  cursor.leave(outer);
  return left;
}

function readUnary(cursor: Cursor, isHeader: boolean): Expression {
  const { source, at: start } = cursor;
  if (cursor.word !== "" || !cursor.take(PREFIX)) return source.withEffects(readSuffixed(cursor, isHeader));
  const operator = source.slice(start, cursor.end);
  const operand = readSuffixed(cursor, isHeader);
  const isNegative = operator === "-" && (operand.kind === "integer" || operand.kind === "float");
  return source.withEffects(
    isNegative ? negated(start, operand) : { kind: "prefix", start, end: operand.end, operator, operand },
  );
}

function readSuffixed(cursor: Cursor, isHeader: boolean): Expression {
  const { source } = cursor;
  let operand = readPrimary(cursor);
  if (operand.kind === "control") return operand;
  for (const { start } = operand; ; cursor.grow()) {
    const { at, next } = cursor;
    if (next === "." && cursor.take(MEMBER)) {
      if (source.effectsBefore(at).length > 0) throw GAVE_UP;
      operand = source.member(operand, source.slice(at + 1, cursor.end), cursor.end);
    } else if (cursor.isNewLine) return operand;
    else if (next === "(" || next === "[" || (next === "{" && !isHeader)) {
      if (operand.kind === "string" || operand.kind === "integer" || operand.kind === "float") throw GAVE_UP;
      const list = next === "{" ? [] : readArguments(cursor, next === "(" ? ")" : "]");
      const trailingClosures = isHeader || next === "[" ? [] : readTrailingClosures(cursor);
      const kind = next === "[" ? "subscript" : "call";
      operand = { kind, start, end: cursor.end, callee: operand, arguments: list, trailingClosures };
    } else if (cursor.isAdjacent && (next === "." ? cursor.take(OPEN_RANGE) : cursor.take(UNWRAP))) {
      operand = { kind: "postfix", start, end: cursor.end, operator: source.slice(at, cursor.end), operand };
    } else return operand;
  }
}

/** From an opening bracket to just after `closer`. */
export function readArguments(cursor: Cursor, closer: string): Argument[] {
  const list: Argument[] = [];
  cursor.moveTo(cursor.at + 1);
  if (cursor.accept(closer)) return list;
  do list.push(readArgument(cursor));
  while (cursor.accept(","));
  cursor.expect(closer);
  return list;
}

export function readArgument(cursor: Cursor): Argument {
  const { at, word, isAtLabel } = cursor;
  const label = isAtLabel ? withoutBackticks(cursor.source.slice(at, at + word.length)) : undefined;
  if (isAtLabel) cursor.moveTo(at + word.length + 1);
  const value = readExpression(cursor);
  return { start: isAtLabel ? at : value.start, end: value.end, label, value };
}

function readTrailingClosures(cursor: Cursor): Closure[] {
  const closures: Closure[] = [];
  if (cursor.next !== "{") return closures;
  do closures.push(readClosure(cursor));
  while (cursor.word !== "default" && cursor.take(LABELLED_CLOSURE));
  return closures;
}
