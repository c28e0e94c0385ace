import type { Argument, DictionaryLiteral, Expression } from "./ast.js";
import { floatValue, integerValue } from "./lower/literals.js";
import type { Source } from "./lower/source.js";
import { endOfString, skipBlanks } from "./scan.js";

const NAME = /[A-Za-z_$][\w$]*/y;
const NUMBER = /(?:0x[\da-fA-F_]+|\d[\d_]*(?:\.\d[\d_]*)?)(?!\w|\.\d)/y;
const MEMBER = /\.(?:[A-Za-z_$][\w$]*|\d+(?!\w|\.\d))/y;
const LABEL = /[A-Za-z_]\w*(?=:)/y;
const COMPARISON = / [=!]=(?=\s)/y;
const TYPE_NAME = /^[A-Z]|^(?:\w+_t|simd_\w+|_+[A-Z]\w*)$/;

const KEYWORDS: ReadonlySet<string> = new Set(
  `any as async await case catch class default defer deinit didSet do each else enum extension fallthrough fileprivate for func guard
  if import in init inout internal is let package private protocol public repeat rethrows return set some struct
  subscript switch throw throws try unowned var where while willSet yield`.split(/\s+/),
);

/** Beyond these the grammar takes over, and its limit on nesting with it. */
const [MAX_NESTING, MAX_SUFFIXES] = [12, 24];

/**
 * Reads plain operands: names and literals, and the members, calls and collections made of nothing else. It gives up
 * at anything that takes a grammar, such as a chain of operators, a closure or a type.
 */
export class PlainReader {
  /** The outermost operands read so far, in order. Those inside a list that was given up on are kept. */
  readonly operands: Expression[] = [];
  /** How far the last read got, whether it succeeded or not. */
  offset = 0;

  constructor(
    private readonly source: Source,
    private readonly code: string,
  ) {}

  readAt(offset: number): void {
    this.offset = offset;
    this.operand(0);
  }

  private operand(depth: number): Expression | undefined {
    const index = this.operands.length;
    let operand = depth < MAX_NESTING ? this.primary(depth) : undefined;
    for (let count = 0; operand; count++) {
      this.keep(index, operand);
      const longer = count < MAX_SUFFIXES ? this.suffixed(operand, depth) : undefined;
      if (!longer) return this.offset === operand.end ? operand : undefined;
      operand = longer;
    }
    return undefined;
  }

  /** Puts an operand in the place of its parts. */
  private keep(index: number, operand: Expression): void {
    while (this.operands.length > index) this.operands.pop();
    this.operands.push(operand);
  }

  private primary(depth: number): Expression | undefined {
    const start = this.offset;
    const first = this.code.charAt(start);
    if (first === '"') return this.string(depth);
    if (first === "[") return this.collection(depth);
    if (first === ".") {
      if (!this.take(MEMBER, start)) return undefined;
      return { kind: "member", start, end: this.offset, name: this.source.slice(start + 1, this.offset) };
    }
    if (this.take(NAME, start)) {
      const named = this.source.named(start, this.offset);
      if (named.kind !== "name" || !KEYWORDS.has(named.name)) return named;
      this.offset = start;
    } else if (this.take(NUMBER, start)) {
      const text = this.source.slice(start, this.offset);
      return text.includes(".")
        ? { kind: "float", start, end: this.offset, value: floatValue(text) }
        : { kind: "integer", start, end: this.offset, value: integerValue(text) };
    }
    return undefined;
  }

  private suffixed(operand: Expression, depth: number): Expression | undefined {
    const { start, end } = operand;
    const next = this.code.charAt(end);
    if (next === "(" || next === "[") {
      const list = this.list(next === "(" ? ")" : "]", depth);
      const kind = next === "(" ? "call" : "subscript";
      return list && { kind, start, end: this.offset, callee: operand, arguments: list, trailingClosures: [] };
    }
    const unwraps = next === "?" || next === "!";
    const dot = unwraps ? end + 1 : skipBlanks(this.code, end);
    if (this.code[dot] !== "." || !this.take(MEMBER, dot)) return undefined;
    const base: Expression = unwraps ? { kind: "postfix", start, end: dot, operator: next, operand } : operand;
    return this.source.member(base, this.source.slice(dot + 1, this.offset), this.offset);
  }

  /** From an opening bracket to just after `closer`. */
  private list(closer: string, depth: number): Argument[] | undefined {
    const list: Argument[] = [];
    this.offset++;
    while (!this.accept(closer)) {
      const start = this.offset;
      const label = this.take(LABEL, start) ? this.source.slice(start, this.offset++) : undefined;
      const value = this.element(depth);
      if (!value) return undefined;
      list.push({ start: label === undefined ? value.start : start, end: value.end, label, value });
      if (!this.accept(",") && this.code[this.offset] !== closer) return undefined;
    }
    return list;
  }

  private collection(depth: number): Expression | undefined {
    const start = this.offset++;
    const elements: Expression[] = [];
    const entries: DictionaryLiteral["entries"] = [];
    if (this.accept(":"))
      return this.accept("]") ? { kind: "dictionary", start, end: this.offset, entries } : undefined;
    while (!this.accept("]")) {
      const key = this.element(depth);
      const value = key && this.accept(":") ? this.element(depth) : key;
      if (!key || !value) return undefined;
      if (value === key) elements.push(value);
      else entries.push({ key, value });
      if (!this.accept(",") && this.code[this.offset] !== "]") return undefined;
    }
    const only = elements.length + entries.length === 1 ? (elements[0] ?? entries[0]?.value) : undefined;
    if (only && couldBeType(only)) return undefined;
    if (entries.length === 0) return { kind: "array", start, end: this.offset, elements };
    return elements.length === 0 ? { kind: "dictionary", start, end: this.offset, entries } : undefined;
  }

  private string(depth: number): Expression | undefined {
    const start = this.offset++;
    const parts: Expression[] = [];
    while (!this.accept('"')) {
      const list = this.accept("\\") ? this.list(")", depth) : undefined;
      if (!list) {
        // Only its opening tells which quote closes a string, so reading never resumes inside one.
        this.offset = Math.max(this.offset, endOfString(this.code, start));
        return undefined;
      }
      for (const { value } of list) parts.push(value);
    }
    const end = this.offset;
    return parts.length > 0 ? { kind: "interpolation", start, end, parts } : this.source.quoted(start, end);
  }

  /** An operand, or the comparison of two that most assertions are. */
  private element(depth: number): Expression | undefined {
    const left = this.nested(depth);
    if (!left || this.code[left.end] !== " " || !this.take(COMPARISON, left.end)) return left;
    const operator = this.code.slice(left.end + 1, this.offset);
    const right = this.nested(depth);
    return right && { kind: "binary", start: left.start, end: right.end, operator, left, right };
  }

  private nested(depth: number): Expression | undefined {
    this.offset = skipBlanks(this.code, this.offset);
    const operand = this.operand(depth + 1);
    return operand && this.source.withEffects(operand);
  }

  private accept(character: string): boolean {
    this.offset = skipBlanks(this.code, this.offset);
    if (this.code[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  private take(token: RegExp, at: number): boolean {
    token.lastIndex = at;
    if (!token.test(this.code)) return false;
    this.offset = token.lastIndex;
    return true;
  }
}

export function couldBeType(operand: Expression): boolean {
  if (operand.kind === "type") return true;
  return (operand.kind === "name" || operand.kind === "member") && TYPE_NAME.test(operand.name);
}
