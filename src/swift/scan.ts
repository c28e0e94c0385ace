/** Steps through masked code, where every bracket and quote is a real one. */

const SPACE = 32;
const QUOTE_OR_PARENTHESIS = /["()]/g;
const BRACKET = /[(){}]/g;

export function skipBlanks(code: string, from: number): number {
  let offset = from;
  while (offset < code.length && code.charCodeAt(offset) <= SPACE) offset++;
  return offset;
}

/** Just after the last character before `from` that is not blank. */
export function skipBlanksBack(code: string, from: number): number {
  let offset = from;
  while (offset > 0 && code.charCodeAt(offset - 1) <= SPACE) offset--;
  return offset;
}

/** Just after the string that opens at `start`, with all its interpolations. */
export function endOfString(code: string, start: number): number {
  let depth = 0;
  QUOTE_OR_PARENTHESIS.lastIndex = start + 1;
  while (QUOTE_OR_PARENTHESIS.test(code)) {
    const token = code[QUOTE_OR_PARENTHESIS.lastIndex - 1];
    if (token !== '"') depth += token === "(" ? 1 : -1;
    else if (depth <= 0) return QUOTE_OR_PARENTHESIS.lastIndex;
  }
  return code.length;
}

/** Just after the parenthesis or brace that closes the one before `inside`. */
export function endOfBrackets(code: string, inside: number): number | undefined {
  let depth = 1;
  BRACKET.lastIndex = inside;
  while (BRACKET.test(code)) {
    depth += "({".includes(code.charAt(BRACKET.lastIndex - 1)) ? 1 : -1;
    if (depth === 0) return BRACKET.lastIndex;
  }
  return undefined;
}
