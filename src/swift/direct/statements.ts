import type { Jump, Statement, VariableDeclaration } from "../ast.js";
import { readControl, UNKNOWN } from "./control.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readExpression } from "./expressions.js";
import { readNames } from "./patterns.js";
import { readType } from "./types.js";

const MODIFIER = /(?:async|weak)(?= (?:let|var) )/y;

export function readBlock(cursor: Cursor): Statement[] {
  cursor.expect("{");
  const statements = readStatements(cursor);
  cursor.expect("}");
  return statements;
}

/** Up to a closing brace or the next case of a `switch`. */
export function readStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  while (!isAtEnd(cursor)) {
    const statement = readStatement(cursor);
    if (statement.kind === "opaque" || statement.kind === "closure") throw GAVE_UP;
    statements.push(statement);
    if (!cursor.accept(";") && !cursor.isNewLine && cursor.next !== "}") throw GAVE_UP;
    // On a line of its own, a brace still belongs to what came before.
    if (cursor.next === "{") throw GAVE_UP;
  }
  return statements;
}

const isAtEnd = (cursor: Cursor): boolean =>
  cursor.next === "}" ||
  cursor.word === "case" ||
  cursor.word === "default" ||
  (cursor.next === "@" && cursor.match(UNKNOWN) > 0);

function readStatement(cursor: Cursor): Statement {
  switch (cursor.word) {
    case "let":
    case "var":
      return readVariable(cursor);
    case "async":
    case "weak":
      return cursor.match(MODIFIER) ? readVariable(cursor) : readExpression(cursor);
    case "return":
    case "throw":
    case "break":
    case "continue":
      return readJump(cursor);
  }
  return readControl(cursor) ?? readExpression(cursor);
}

function readJump(cursor: Cursor): Jump {
  const start = cursor.at;
  const keyword = cursor.takeWord();
  const isBare = isAtEnd(cursor) || cursor.next === ";";
  if (isBare ? keyword === "throw" : cursor.isNewLine) throw GAVE_UP;
  const value = isBare ? undefined : readExpression(cursor);
  return { kind: "jump", start, end: cursor.end, keyword, value };
}

function readVariable(cursor: Cursor): VariableDeclaration {
  const start = cursor.at;
  const modifiers = cursor.word === "let" || cursor.word === "var" ? [] : [cursor.takeWord()];
  const isMutable = cursor.takeWord() === "var";
  const nameStart = cursor.at;
  const { names, destructures } = readNames(cursor);
  const nameSpan = { start: nameStart, end: cursor.end };
  const type = cursor.accept(":") ? readType(cursor) : undefined;
  const value = cursor.accept("=") ? readExpression(cursor) : undefined;
  const { end } = cursor;
  return {
    kind: "variable",
    start,
    end,
    nameSpan,
    attributes: [],
    modifiers,
    keywordStart: start,
    headerEnd: value?.start ?? end,
    name: names[0] ?? "_",
    names,
    destructures,
    type,
    value,
    isMutable,
    isComputed: false,
    accessors: [],
  };
}
