import type { Jump, Statement } from "../ast.js";
import { readControl, UNKNOWN } from "./control.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readDeclaration } from "./declarations.js";
import { readExpression } from "./expressions.js";
import { readPrefix } from "./headers.js";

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
  const { at, word, wordKind } = cursor;
  // Most statements start with `try` or a name, and a name is a modifier only if a blank follows.
  if (wordKind.mayBeEffect || (word !== "" && !wordKind.isKeyword && cursor.code[at + word.length] !== " "))
    return readExpression(cursor);
  switch (word) {
    case "return":
    case "throw":
    case "break":
    case "continue":
      return readJump(cursor);
  }
  const prefix = readPrefix(cursor);
  const declaration = readDeclaration(cursor, prefix);
  if (declaration) return declaration;
  if (cursor.at !== prefix.start) throw GAVE_UP;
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
