import type { Span } from "../../support/span.js";
import type { Declaration, Expression, Statement } from "../ast.js";
import { nextBodyStart } from "../bodies.js";
import type { Source } from "../lower/source.js";
import { Cursor, GAVE_UP } from "./cursor.js";
import { readDeclaration, readMembers } from "./declarations.js";
import { readPrefix } from "./headers.js";
import { readPrimary } from "./primaries.js";
import { readBlock } from "./statements.js";

/**
 * Everyday Swift is read here, straight into the tree that lowering would give, in a fraction of the time that it takes
 * to parse it natively, copy the result and lower that. All that is rare or wrong is left to the grammar.
 * `code` is what `acceptedByReader` gives.
 */

/** The inside of a function's braces. */
export interface ReadBody extends Span {
  statements: Statement[];
}

export const readWholeFile = (source: Source, code: string): Statement[] | undefined =>
  attempt(new Cursor(source, code), 0, (cursor) => readMembers(cursor));

/** The bodies that can be read, of a file that cannot as a whole. */
export function readBodies(source: Source, code: string): ReadBody[] {
  const bodies: ReadBody[] = [];
  for (let from = 0, start; (start = nextBodyStart(code, from)) !== undefined;) {
    const cursor = new Cursor(source, code);
    const statements = attempt(cursor, start - 1, readBlock);
    if (statements) bodies.push({ start, end: cursor.end - 1, statements });
    from = Math.max(start, cursor.end);
  }
  return bodies;
}

/** A function, variable or type, from its first attribute on. */
export const readDeclarationAt = (source: Source, code: string, start: number): Declaration | undefined =>
  attempt(new Cursor(source, code), start, (cursor) => readDeclaration(cursor, readPrefix(cursor)));

/** An operand without its suffixes, where the grammar is known to misread one. */
export const readOperandAt = (source: Source, start: number): Expression | undefined =>
  attempt(new Cursor(source, source.code), start, readPrimary);

function attempt<Result>(cursor: Cursor, start: number, read: (cursor: Cursor) => Result): Result | undefined {
  try {
    cursor.moveTo(start);
    return read(cursor);
  } catch (error) {
    if (error !== GAVE_UP) throw error;
    return undefined;
  }
}
