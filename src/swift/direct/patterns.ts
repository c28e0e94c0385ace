import type { Binding, Expression } from "../ast.js";
import { CASTING } from "../lower/operators.js";
import { withoutBackticks } from "../lower/source.js";
import { GAVE_UP, type Cursor } from "./cursor.js";
import { readChain } from "./expressions.js";
import { readType } from "./types.js";

const ENUM_CASE = /(?:[A-Za-z_]\w*)?(?:\.(?:[A-Za-z_]\w*|`\w+`))+/y;
const PROPERTY = /[a-z]\w*(?:\.\w+)+(?![\w(.])/y;

/** What follows `let` or `for`: a name, or a tuple of them. */
export function readNames(cursor: Cursor): Binding {
  const destructures = cursor.next === "(" || cursor.word === "_";
  const names = destructures ? [] : [withoutBackticks(cursor.takeName())];
  if (destructures) readNamesInto(cursor, names);
  return { names, destructures, type: undefined, matches: undefined, value: undefined };
}

function readNamesInto(cursor: Cursor, names: string[]): void {
  if (cursor.next === "(") readElements(cursor, () => readNamesInto(cursor, names));
  else if (!cursor.acceptWord("_")) names.push(withoutBackticks(cursor.takeName()));
}

/** What follows `case` or `catch`. */
export function readPattern(cursor: Cursor): Binding {
  const names: string[] = [];
  const matches: Expression[] = [];
  const read = (inherited: boolean): void => {
    const binds = cursor.acceptWord("let") || cursor.acceptWord("var") || inherited;
    if (cursor.acceptWord("is")) return void readType(cursor);
    if (cursor.next === "(") readElements(cursor, () => read(binds));
    else if (!binds && cursor.match(PROPERTY)) matches.push(readChain(cursor, CASTING + 1, true));
    else if (cursor.take(ENUM_CASE)) {
      if (cursor.next === "(" && cursor.isAdjacent) readElements(cursor, () => read(binds));
    } else if (cursor.word === "" || cursor.word === "true" || cursor.word === "false") {
      if (binds && cursor.next === "-") throw GAVE_UP;
      matches.push(readChain(cursor, CASTING + 1, true));
    } else if (!cursor.acceptWord("_") && !cursor.acceptWord("nil")) {
      const name = withoutBackticks(cursor.takeName());
      if (binds) names.push(name);
    }
    if (cursor.isAdjacent) cursor.accept("?");
    if (cursor.acceptWord("as")) readType(cursor);
  };
  read(false);
  const found = matches.length > 0 ? matches : undefined;
  return { names, destructures: true, type: undefined, matches: found, value: undefined };
}

function readElements(cursor: Cursor, readElement: () => void): void {
  const outer = cursor.enter();
  cursor.expect("(");
  do {
    if (cursor.isAtLabel) cursor.moveTo(cursor.at + cursor.word.length + 1);
    readElement();
  } while (cursor.accept(","));
  cursor.expect(")");
  cursor.leave(outer);
}
