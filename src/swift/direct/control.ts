import type { Binding, Clause, Control, Statement } from "../ast.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readExpression, takeEffect } from "./expressions.js";
import { readNames, readPattern } from "./patterns.js";
import { readBlock, readStatements } from "./statements.js";
import { readType } from "./types.js";

const AVAILABILITY = /#(?:un)?available\([\w ,.*]+\)/y;
export const UNKNOWN = /@unknown(?= default\b)/y;
const ONLY_A_NAME = /let \w+\s*(?:\{|where\b)/y;

const clause = (keyword: string, conditions: Binding[], body: Statement[]): Clause => ({ keyword, conditions, body });

/** The statement that starts with the next word, if that is the keyword of one. */
export function readControl(cursor: Cursor): Control | undefined {
  switch (cursor.word) {
    case "if":
      return readIf(cursor);
    case "switch":
      return readSwitch(cursor);
    case "guard":
      return control(cursor, guardClauses);
    case "for":
      return control(cursor, forClauses);
    case "while":
      return control(cursor, () => [clause("while", readConditions(cursor, true), readBlock(cursor))]);
    case "do":
      return control(cursor, doClauses);
    case "defer":
      return control(cursor, () => [clause("defer", [], readBlock(cursor))]);
  }
  return undefined;
}

export const readIf = (cursor: Cursor): Control => control(cursor, ifClauses);

export const readSwitch = (cursor: Cursor): Control => control(cursor, switchClauses);

function control(cursor: Cursor, readClauses: (cursor: Cursor) => Clause[]): Control {
  const start = cursor.at;
  const outer = cursor.enter();
  const keyword = cursor.takeWord();
  const clauses = readClauses(cursor);
  cursor.leave(outer);
  return { kind: "control", start, end: cursor.end, keyword, clauses };
}

function ifClauses(cursor: Cursor): Clause[] {
  const first = clause("if", readConditions(cursor, true), readBlock(cursor));
  if (!cursor.acceptWord("else")) return [first];
  return [first, clause("else", [], cursor.word === "if" ? [readIf(cursor)] : readBlock(cursor))];
}

function guardClauses(cursor: Cursor): Clause[] {
  const conditions = readConditions(cursor, false);
  if (!cursor.acceptWord("else")) throw GAVE_UP;
  return [clause("guard", conditions, []), clause("else", [], readBlock(cursor))];
}

function forClauses(cursor: Cursor): Clause[] {
  while (takeEffect(cursor));
  const binding = cursor.acceptWord("case") ? readPattern(cursor) : readNames(cursor);
  if (cursor.accept(":")) binding.type = readType(cursor);
  if (!cursor.acceptWord("in")) throw GAVE_UP;
  binding.value = readExpression(cursor, true);
  return [clause("for", [binding, ...readWhere(cursor)], readBlock(cursor))];
}

function doClauses(cursor: Cursor): Clause[] {
  const clauses = [clause("do", [], readBlock(cursor))];
  while (cursor.acceptWord("catch")) clauses.push(clause("catch", readCaught(cursor), readBlock(cursor)));
  return clauses;
}

function readCaught(cursor: Cursor): Binding[] {
  if (cursor.next === "{") return [{ names: ["error"], destructures: true }];
  if (cursor.word === "where") return readWhere(cursor);
  const isWhole = cursor.match(ONLY_A_NAME) && cursor.acceptWord("let");
  return [isWhole ? readNames(cursor) : readPattern(cursor), ...readWhere(cursor)];
}

function switchClauses(cursor: Cursor): Clause[] {
  const clauses = [clause("switch", [readTest(cursor, true)], [])];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    cursor.take(UNKNOWN);
    const keyword = cursor.takeWord();
    const conditions: Binding[] = [];
    if (keyword === "case") {
      do conditions.push(readPattern(cursor), ...readWhere(cursor));
      while (cursor.accept(","));
    } else if (keyword !== "default") throw GAVE_UP;
    cursor.expect(":");
    const body = readStatements(cursor);
    if (body.length === 0) throw GAVE_UP;
    clauses.push(clause(keyword, conditions, body));
  }
  return clauses;
}

/** A `where` clause is one more condition. */
const readWhere = (cursor: Cursor): Binding[] => (cursor.acceptWord("where") ? [readTest(cursor, true)] : []);

function readTest(cursor: Cursor, isHeader: boolean): Binding {
  const start = cursor.at;
  if (cursor.take(AVAILABILITY))
    return { names: [], destructures: false, value: { kind: "opaque", start, end: cursor.end } };
  if (cursor.next === "{") throw GAVE_UP;
  return { names: [], destructures: false, value: readExpression(cursor, isHeader) };
}

function readConditions(cursor: Cursor, isHeader: boolean): Binding[] {
  const conditions: Binding[] = [];
  do conditions.push(readCondition(cursor, isHeader));
  while (cursor.accept(","));
  return conditions;
}

function readCondition(cursor: Cursor, isHeader: boolean): Binding {
  const isCase = cursor.acceptWord("case");
  if (!isCase && !cursor.acceptWord("let") && !cursor.acceptWord("var")) return readTest(cursor, isHeader);
  const { at, word } = cursor;
  const binding = isCase ? readPattern(cursor) : readNames(cursor);
  const { end } = cursor;
  if (cursor.accept(":")) binding.type = readType(cursor);
  if (cursor.accept("=")) binding.value = readExpression(cursor, isHeader);
  // `if let name` unwraps the outer name.
  else if (!isCase && word !== "") binding.value = cursor.source.named(at, end);
  else throw GAVE_UP;
  return binding;
}
