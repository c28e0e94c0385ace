import type { Expression } from "./ast.js";
import type { Source } from "./lower/source.js";
import { couldBeType, PlainReader } from "./plain.js";
import { endOfString, skipBlanksBack } from "./scan.js";

export interface Folded {
  code: string;
  /** What each stand-in stands for, by where it starts. */
  operands: Map<number, Expression>;
}

/** What only reads like an operand: a declared name, an attribute, a key path, a number, a range operator. */
const NOT_AN_OPERAND = /\b(?:func|macro)\s+\w+|\bimport [\w. ]+|[@#\\][\w$.?!]*|`\w*`|\b\d\w*|\.\.+/;
const PATTERN_KEYWORD = /\b(?:case|catch)\b(?!:)/;
/** A lone name is one token as it is, so only a name with a suffix is worth reading. */
const OPERAND_START = /(?:\$|\b[A-Za-z_])\w*(?=[.([]|[?!]\.)|\.[\w$]*|["[]/;
const TOKEN = new RegExp(`${NOT_AN_OPERAND.source}|(${PATTERN_KEYWORD.source})|(${OPERAND_START.source})`, "g");
const IN_PATTERN = /["()={}:\n]|\b(?:in|where)\b/g;
const AFTER_OPERATOR_OR_OPENER = /(?<=[([,:=]|\s\?\??|(?<!\.)\b(?:return|in))/y;

/**
 * Gives the grammar one number in place of each plain operand, such as `store.item(named: "a")`. Those are most of a
 * test's tokens, and at each of their dots and parentheses the grammar forks to see whether a type is meant. A number
 * is accepted only where a value may stand, so a wrong guess shows as a syntax error.
 */
export function foldPlainOperands(source: Source, code: string): Folded {
  const operands = new Map<number, Expression>();
  let folded = "";
  for (const operand of findPlainOperands(source, code)) {
    if (!isSurelyValue(code, operand)) continue;
    operands.set(operand.start, operand);
    folded += code.slice(folded.length, operand.start) + "1".repeat(operand.end - operand.start);
  }
  return { code: folded + code.slice(folded.length), operands };
}

function findPlainOperands(source: Source, code: string): Expression[] {
  const reader = new PlainReader(source, code);
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    if (match[1] !== undefined) TOKEN.lastIndex = endOfPattern(code, TOKEN.lastIndex);
    else if (match[2] !== undefined && !continuesOperand(code, match.index)) {
      reader.readAt(match.index);
      TOKEN.lastIndex = Math.max(TOKEN.lastIndex, reader.offset);
    }
  }
  return reader.operands;
}

/** What starts here may be the suffix of something that was not plain. */
function continuesOperand(code: string, offset: number): boolean {
  if (code[offset] === "[") return /[\w)\]}>?!"`.]/.test(code.charAt(offset - 1));
  if (code[offset] !== ".") return code[skipBlanksBack(code, offset) - 1] === "." && code[offset - 1] !== ".";
  return !followsOperatorOrOpener(code, offset);
}

function followsOperatorOrOpener(code: string, offset: number): boolean {
  AFTER_OPERATOR_OR_OPENER.lastIndex = skipBlanksBack(code, offset);
  return AFTER_OPERATOR_OR_OPENER.test(code) && !/\w/.test(code.charAt(offset - 1));
}

/** Patterns and enum cases look like calls, but declare names. */
function endOfPattern(code: string, from: number): number {
  let depth = 0;
  IN_PATTERN.lastIndex = from;
  for (let match = IN_PATTERN.exec(code); match; match = IN_PATTERN.exec(code)) {
    const [token] = match;
    if (token === '"') IN_PATTERN.lastIndex = endOfString(code, match.index);
    else if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    else if (depth <= 0 && (token !== "\n" || code[skipBlanksBack(code, match.index) - 1] !== ",")) return match.index;
  }
  return code.length;
}

function isSurelyValue(code: string, operand: Expression): boolean {
  const next = code[operand.end];
  if (operand.kind === "integer" || operand.kind === "float" || next === "<") return false;
  // Elsewhere it may be a capture list.
  if (operand.kind === "array") return followsOperatorOrOpener(code, operand.start);
  return next === "(" || (operand.kind !== "name" && !couldBeType(operand));
}
