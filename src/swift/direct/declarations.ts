import type { Span } from "../../support/span.js";
import type {
  Declaration,
  FunctionDeclaration,
  FunctionKeyword,
  Import,
  Parameter,
  Statement,
  TypeDeclaration,
  TypeKeyword,
} from "../ast.js";
import { genericNames, withoutBackticks } from "../lower/source.js";
import { splitTopLevel } from "../types.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readExpression } from "./expressions.js";
import { readPrefix, type Prefix } from "./headers.js";
import { readBlock } from "./statements.js";
import { ARROW, readType } from "./types.js";
import { readAccessors, readVariable } from "./variables.js";

const MODULE = /\w+(?:\.\w+)*/y;
const ACTOR = /actor +(?!(?:as|is)\b)[A-Za-z_`]/y;
const GENERICS = /<[\w :,.&]+>/y;
const VARIADIC = /\.\.\./y;
const SPECIFIER = /(?:@\w+|inout) +/y;

/** The declaration that follows its attributes and modifiers, if one does. */
export function readDeclaration(cursor: Cursor, prefix: Prefix): Declaration | undefined {
  switch (cursor.word) {
    case "let":
    case "var":
      return readVariable(cursor, prefix);
    case "func":
      return readFunction(cursor, prefix);
    case "struct":
    case "class":
    case "enum":
    case "typealias":
      return readTypeDeclaration(cursor, prefix);
    case "actor":
      return cursor.match(ACTOR) ? readTypeDeclaration(cursor, prefix) : undefined;
  }
  return undefined;
}

/** Up to the end of the file, or the brace that closes a type with this keyword. */
export function readMembers(cursor: Cursor, owner?: TypeKeyword): Statement[] {
  const members: Statement[] = [];
  while (cursor.next !== (owner ? "}" : "")) {
    const prefix = readPrefix(cursor);
    const { word } = cursor;
    if (word === "case" && owner === "enum") members.push(...readCases(cursor, prefix));
    else if (word === "import" && !owner) members.push(readImport(cursor, prefix));
    else if (owner && (word === "init" || word === "deinit" || word === "subscript"))
      members.push(readFunction(cursor, prefix));
    else {
      const isType = word === "extension" && !owner;
      const declaration = isType ? readTypeDeclaration(cursor, prefix) : readDeclaration(cursor, prefix);
      if (!declaration) throw GAVE_UP;
      // A macro such as `#Preview` was rewritten to a variable.
      if (cursor.source.code[prefix.keywordStart] !== "#") members.push(declaration);
    }
    if (!cursor.accept(";") && !cursor.isNewLine && cursor.next !== "}" && cursor.next !== "") throw GAVE_UP;
  }
  return members;
}

function readImport(cursor: Cursor, { start, attributes }: Prefix): Import {
  cursor.takeWord();
  const { at } = cursor;
  if (cursor.isNewLine || !cursor.take(MODULE)) throw GAVE_UP;
  const { end, source } = cursor;
  return { kind: "import", start, end, module: source.slice(at, end).replace(/\..*/, ""), attributes };
}

function readNameSpan(cursor: Cursor): Span {
  const start = cursor.at;
  cursor.takeName();
  return { start, end: cursor.end };
}

function readGenerics(cursor: Cursor): string[] {
  const { at } = cursor;
  return cursor.take(GENERICS) ? genericNames(cursor.source.slice(at, cursor.end)) : [];
}

function readTypeDeclaration(cursor: Cursor, { start, attributes, modifiers, keywordStart }: Prefix): TypeDeclaration {
  const outer = cursor.enter();
  const keyword = cursor.takeWord() as TypeKeyword;
  const nameSpan = readNameSpan(cursor);
  while (keyword === "extension" && cursor.accept(".")) nameSpan.end = readNameSpan(cursor).end;
  const name = cursor.source.nameOf(nameSpan);
  const generics = readGenerics(cursor);
  const inherits: string[] = [];
  let [members, aliased, brace] = [[] as Statement[], undefined as string | undefined, 0];
  if (keyword === "typealias") {
    cursor.expect("=");
    if (cursor.next === "@") throw GAVE_UP;
    aliased = readType(cursor);
  } else {
    while (cursor.accept(inherits.length === 0 ? ":" : ",")) {
      cursor.take(SPECIFIER);
      inherits.push(...splitTopLevel(withoutBackticks(readType(cursor)), "&"));
    }
    brace = cursor.at;
    cursor.expect("{");
    members = readMembers(cursor, keyword);
    cursor.expect("}");
  }
  cursor.leave(outer);
  const { end } = cursor;
  const header = { start, end, name, nameSpan, attributes, modifiers, keywordStart, headerEnd: brace || end };
  return { kind: "type-declaration", ...header, keyword, generics, inherits, aliased, members };
}

function readFunction(cursor: Cursor, { start, attributes, modifiers, keywordStart }: Prefix): FunctionDeclaration {
  const outer = cursor.enter();
  const { at } = cursor;
  const keyword = cursor.takeWord() as FunctionKeyword;
  const nameSpan = keyword === "func" ? readNameSpan(cursor) : { start: at, end: cursor.end };
  const isFailable = keyword === "init" && cursor.accept("?");
  const generics = readGenerics(cursor);
  const parameters = keyword === "deinit" ? [] : readParameters(cursor, () => readParameter(cursor, keyword));
  const isAsync = cursor.acceptWord("async");
  const isThrowing = cursor.acceptWord("throws") || cursor.acceptWord("rethrows");
  if (keyword === "subscript" && (isAsync || isThrowing)) throw GAVE_UP;
  const returnType = cursor.take(ARROW) ? readBareType(cursor) : undefined;
  const headerEnd = cursor.at;
  const body = keyword === "subscript" ? readAccessors(cursor).flat() : readBlock(cursor);
  cursor.leave(outer);
  return {
    kind: "function",
    start,
    end: cursor.end,
    name: cursor.source.nameOf(nameSpan),
    nameSpan,
    attributes,
    modifiers,
    keywordStart,
    headerEnd,
    keyword,
    generics,
    parameters,
    isAsync,
    isThrowing,
    isFailable,
    returnType,
    body,
  };
}

function readBareType(cursor: Cursor): string {
  while (cursor.take(SPECIFIER));
  return readType(cursor);
}

function readParameters(cursor: Cursor, read: (cursor: Cursor) => Parameter): Parameter[] {
  const parameters: Parameter[] = [];
  cursor.expect("(");
  if (cursor.accept(")")) return parameters;
  do parameters.push(read(cursor));
  while (cursor.accept(","));
  cursor.expect(")");
  return parameters;
}

function readParameter(cursor: Cursor, keyword: FunctionKeyword): Parameter {
  const first = withoutBackticks(cursor.takeWord());
  const hasOneName = cursor.next === ":";
  const name = hasOneName ? first : withoutBackticks(cursor.takeWord());
  const label = hasOneName && keyword === "subscript" ? "_" : first;
  cursor.expect(":");
  const type = readBareType(cursor);
  const isVariadic = cursor.take(VARIADIC);
  return { label, name, type, isVariadic, defaultValue: cursor.accept("=") ? readExpression(cursor) : undefined };
}

function readPayload(cursor: Cursor): Parameter {
  const { isAtLabel } = cursor;
  const label = isAtLabel ? withoutBackticks(cursor.takeWord()) : "_";
  if (isAtLabel) cursor.expect(":");
  const type = readBareType(cursor);
  return {
    label,
    name: label,
    type,
    isVariadic: false,
    defaultValue: cursor.accept("=") ? readExpression(cursor) : undefined,
  };
}

/** Each case of `case a, b` spans the whole line. */
function readCases(cursor: Cursor, prefix: Prefix): FunctionDeclaration[] {
  const cases: Pick<FunctionDeclaration, "name" | "nameSpan" | "parameters" | "rawValue">[] = [];
  cursor.takeWord();
  do {
    const nameSpan = readNameSpan(cursor);
    const parameters = cursor.next === "(" ? readParameters(cursor, readPayload) : [];
    const rawValue = cursor.accept("=") ? readExpression(cursor) : undefined;
    cases.push({ name: cursor.source.nameOf(nameSpan), nameSpan, parameters, rawValue });
  } while (cursor.accept(","));
  const { end } = cursor;
  const plain = { isAsync: false, isThrowing: false, isFailable: false };
  return cases.map((own) => ({
    kind: "function",
    ...prefix,
    end,
    headerEnd: end,
    ...own,
    keyword: "case",
    generics: [],
    ...plain,
    body: [],
  }));
}
