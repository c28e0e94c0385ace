import type { Call, Expression } from "../swift/ast.js";
import { bare, dottedName } from "../swift/walk.js";

/** What the calls of the standard and testing libraries mean for the code inside them. */

const COMPARISON = /^XCTAssert(?:Not)?Equal$/;
const TWO_OPERANDS = /^XCTAssert(?:(?:Not)?(?:Equal|Identical)|(?:Greater|Less)Than(?:OrEqual)?)$/;
const ONE_OPERAND =
  /^(?:#expect|#require|XCTUnwrap|XCTSkip(?:If|Unless)|XCTAssert(?:True|False|(?:Not)?Nil|ThrowsError|NoThrow)?|assert|precondition)$/;
const ONLY_PROSE =
  /^(?:XCTFail|XCTSkip|XCTExpectFailure|Issue\.record|withKnownIssue|confirmation|Comment|(?:self\.)?expectation|XCTestExpectation|XCTContext\.runActivity|fatalError|preconditionFailure|assertionFailure|print|debugPrint|NSLog|os_log)$/;
const TAKES_ELEMENT =
  /^(?:map|compactMap|flatMap|filter|forEach|first|last|firstIndex|lastIndex|contains|allSatisfy|count|sorted|sort|min|max|removeAll|drop|prefix)$/;
const RUNS_CONCURRENTLY = /^(?:addTask\w*|detached|async|asyncAfter|concurrentPerform|detachNewThread|addOperation)$/;

const last: { call?: Call; name: string } = { call: undefined, name: "" };

/** Several questions in a row are asked of one call. */
export function calleeName(call: Call): string {
  if (call !== last.call) last.name = dottedName(call.callee) ?? "";
  last.call = call;
  return last.name;
}

export const isUnwrap = (call: Call): boolean => /^(?:#require|XCTUnwrap)$/.test(calleeName(call));

export function mayConstruct({ callee }: Call): boolean {
  if (callee.kind !== "name" && callee.kind !== "member") return callee.kind === "type";
  const { name } = callee;
  // Most names start with a small letter of ASCII, and a Unicode class is slow.
  return name >= "a" && name < "{" ? name === "init" : /^(?!XCT)\p{Lu}/u.test(name);
}

export const isComparison = (call: Call): boolean => COMPARISON.test(calleeName(call));

/** The index from which a call's arguments are prose for a reader, such as an assertion's message. */
export function firstMessageIndex(call: Call): number {
  const name = calleeName(call);
  if (ONE_OPERAND.test(name)) return 1;
  return TWO_OPERANDS.test(name) ? 2 : ONLY_PROSE.test(name) ? 0 : Infinity;
}

/** A macro that reads the source of its arguments, so that a name cannot stand for a literal. */
export function readsItsSource(call: Call): boolean {
  return call.callee.kind === "name" && /^#(?!(?:expect|require)$)/.test(call.callee.name);
}

export const passesElements = ({ callee }: Call): boolean =>
  callee.kind === "member" && TAKES_ELEMENT.test(callee.name);

export const runsOnMain = (call: Call): boolean =>
  /^(?:MainActor\.(?:run|assumeIsolated)|DispatchQueue\.main\.(?:sync|async|asyncAfter))$/.test(calleeName(call));

/** Its closure keeps the caller's actor. */
export const runsInPlace = (call: Call): boolean =>
  passesElements(call) || /^(?:#\w+|Task|withKnownIssue|confirmation|XCTAssert\w*)$/.test(calleeName(call));

export const runsConcurrently = (call: Call): boolean =>
  call.callee.kind === "member" && RUNS_CONCURRENTLY.test(call.callee.name) && !runsOnMain(call);

/** The `Show` of `decode(Show.self, …)`. */
export function decodedType({ callee, arguments: [first] }: Call): string | undefined {
  if (
    callee.kind !== "member" ||
    callee.name !== "decode" ||
    first?.value.kind !== "member" ||
    first.value.name !== "self"
  )
    return undefined;
  const { base } = first.value;
  const element = base?.kind === "array" && base.elements.length === 1 ? base.elements[0] : undefined;
  const name = element ? dottedName(element) : base?.kind === "type" ? base.type : base && dottedName(base);
  return name === undefined || !/^[\p{Lu}[]/u.test(name) ? undefined : element ? `[${name}]` : name;
}

/** The property that `items.map(\.id)` or `items.map { $0.id }` collects. */
export function mappedProperty(call: Call): string | undefined {
  if (call.callee.kind !== "member" || !/^(?:map|compactMap)$/.test(call.callee.name)) return undefined;
  const transform = call.trailingClosures[0] ?? call.arguments[0]?.value;
  const access = transform?.kind === "closure" && transform.body.length === 1 ? transform.body[0] : transform;
  if (access?.kind !== "member" || access.base?.kind !== "name") return undefined;
  return /^(?:\\|\$0$)/.test(access.base.name) ? access.name : undefined;
}

/** The name by which an expression is known: `id` for `user?.id`, `row["id"] as? Int` and `users.map(\.id)`. */
export function boundName(written: Expression): string | undefined {
  const expression = bare(written);
  switch (expression.kind) {
    case "name":
      return expression.name;
    case "member":
      return expression.name;
    case "postfix":
    case "cast":
      return boundName(expression.operand);
    case "subscript": {
      const key = expression.arguments[0]?.value;
      return key?.kind === "string" ? key.value : undefined;
    }
    case "call": {
      const first = expression.arguments[0];
      return first && isUnwrap(expression) ? boundName(first.value) : mappedProperty(expression);
    }
    default:
      return undefined;
  }
}
