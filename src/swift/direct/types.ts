import { GAVE_UP, type Cursor } from "./cursor.js";

const SPECIFIER = /(?:@\w+|any|some|inout)(?= )/y;
const LABELS = /\w+(?: \w+)?:/y;
const MEMBER = /\.[A-Za-z_]\w*/y;
const COMPOSITION = /& (?=[A-Z])/y;
export const ARROW = /->/y;

/** Gives the type as it is written. Generic arguments are part of its name by now. */
export function readType(cursor: Cursor): string {
  const start = cursor.at;
  const outer = cursor.enter();
  while (cursor.take(SPECIFIER));
  const isTuple = cursor.accept("(");
  if (isTuple) skipElements(cursor);
  else if (cursor.accept("[")) {
    readType(cursor);
    if (cursor.accept(":")) readType(cursor);
    cursor.expect("]");
  } else cursor.takeName();
  while (cursor.isAdjacent && (cursor.accept("?") || cursor.take(MEMBER)));
  if (cursor.isAdjacent) cursor.accept("!");
  if (isTuple) {
    const hasEffects = !cursor.isNewLine && skipEffects(cursor);
    if (cursor.take(ARROW)) readType(cursor);
    else if (hasEffects) throw GAVE_UP;
  }
  if (cursor.take(COMPOSITION)) readType(cursor);
  cursor.leave(outer);
  return cursor.source.slice(start, cursor.end);
}

/** Says whether there were any. */
export function skipEffects(cursor: Cursor): boolean {
  const isAsync = cursor.acceptWord("async");
  return cursor.acceptWord("throws") || isAsync;
}

function skipElements(cursor: Cursor): void {
  if (cursor.accept(")")) return;
  do {
    cursor.take(LABELS);
    readType(cursor);
  } while (cursor.accept(","));
  cursor.expect(")");
}
