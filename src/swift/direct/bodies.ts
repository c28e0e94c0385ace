import type { Span } from "../../support/span.js";
import type { Expression, Statement } from "../ast.js";
import { nextBodyStart } from "../bodies.js";
import type { Source } from "../lower/source.js";
import { Cursor, GAVE_UP } from "./cursor.js";
import { readPrimary } from "./primaries.js";
import { readBlock } from "./statements.js";

/** The inside of a function's braces. */
export interface ReadBody extends Span {
  statements: Statement[];
}

/**
 * Reads the bodies that hold only everyday statements, which are nine tenths of a test file, into the tree that the
 * grammar would give. This takes a fraction of the time of parsing them natively, copying the result and lowering it.
 * `code` is as the grammar would get it.
 */
export function readBodies(source: Source, code: string): ReadBody[] {
  const bodies: ReadBody[] = [];
  for (let from = 0, start; (start = nextBodyStart(code, from)) !== undefined;) {
    const cursor = new Cursor(source, code);
    try {
      cursor.moveTo(start - 1);
      bodies.push({ statements: readBlock(cursor), start, end: cursor.end - 1 });
      from = cursor.end;
    } catch (error) {
      if (error !== GAVE_UP) throw error;
      from = start;
    }
  }
  return bodies;
}

/** An operand without its suffixes, where the grammar is known to misread one. */
export function readOperandAt(source: Source, start: number): Expression | undefined {
  const cursor = new Cursor(source, source.code);
  try {
    cursor.moveTo(start);
    return readPrimary(cursor);
  } catch (error) {
    if (error !== GAVE_UP) throw error;
    return undefined;
  }
}
