import { insert, replace, type Edit } from "../fix/edits.js";
import type { Closure, Expression, Jump } from "../swift/ast.js";
import { descendants } from "../swift/walk.js";
import { trailingTexts } from "./arguments.js";
import type { Assertion } from "./assertion.js";
import { leadingTry } from "./conditions.js";
import { qualified } from "./names.js";
import { appendStatement, between, parenthesesOf, replaceCode, statementBreak } from "./text.js";

/** `XCTAssertThrowsError` and `XCTAssertNoThrow`, whose operand becomes a closure. */
export function errorEdits(assertion: Assertion, operand: Expression, macro: string, needsTry: boolean): Edit[] {
  const { project, file, call, name } = assertion;
  const handler = assertion.handler?.body.length ? assertion.handler : undefined;
  const type = name === "XCTAssertNoThrow" ? "Never" : `(any ${qualified(project, file, "Swift", "Error")})`;
  const list = [...(handler ? [] : [`throws: ${type}.self`]), ...trailingTexts(assertion)];
  const isOnOwnLine = file.lines.before(operand.start).trim() === "";
  const [open, close] = isOnOwnLine
    ? [`\n${file.lines.before(operand.start)}`, `\n${file.lines.indentAt(call.start)}`]
    : [" ", " "];
  const head = `${macro}${list.length > 0 ? `(${list.join(", ")})` : ""} {${open}`;
  const edits = [
    replaceCode(file, between(call.start, operand.start), head),
    ...(needsTry && !leadingTry(file, operand) ? [insert(operand.start, "try ")] : []),
    replaceCode(file, between(operand.end, handler?.start ?? call.end), `${close}}${handler ? " throws: " : ""}`),
  ];
  if (!handler) return edits;
  const isInside = handler.end < parenthesesOf(file, call).end;
  return [
    ...edits,
    ...acceptEveryError(assertion, handler),
    ...(isInside ? [replaceCode(file, between(handler.end, call.end), "")] : []),
  ];
}

/** The handler becomes a matcher. Its own assertions judge the error, so it always says yes. */
function acceptEveryError({ file, tree }: Assertion, handler: Closure): Edit[] {
  const returns = descendants(handler.body).filter(
    (node): node is Jump => node.kind === "jump" && node.keyword === "return" && tree.bodyAround(node) === handler,
  );
  const edits = returns.flatMap(({ start, end, value }) =>
    value
      ? [replace(between(start, value.start), ""), insert(end, `${statementBreak(file, start)}return true`)]
      : [insert(start + "return".length, " true")],
  );
  const last = handler.body.at(-1);
  if (!last || returns.some((it) => it === last)) return edits;
  return [...edits, appendStatement(file, last, handler.end, "return true")];
}
