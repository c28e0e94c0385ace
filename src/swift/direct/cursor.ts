import type { Source } from "../lower/source.js";

/** Thrown at anything that is rare, in doubt or wrong. The grammar then reads the whole block. */
export const GAVE_UP = new Error("left to the grammar");

export const KEYWORDS: ReadonlySet<string> = new Set(
  `any as associatedtype async await break case catch class continue default defer deinit didSet do each else enum
  extension fallthrough fileprivate for func get guard if import in init inout internal is let operator private protocol
  public repeat rethrows return set some static struct subscript switch throw throws try typealias unowned var where
  while willSet yield`.split(/\s+/),
);

const [NEW_LINE, SPACE] = [10, 32];
const WORD = /[A-Za-z_$][\w$]*|`\w+`/y;
/** Beyond these the grammar takes over, and its limit on nesting with it. */
const [MAX_NESTING, MAX_HEIGHT] = [60, 150];

/** A place in code that was rewritten for the grammar. Names and operators are taken from `source`. */
export class Cursor {
  /** Where the last token ended. */
  end = 0;
  /** Where the next token starts, its first character, and the name or keyword that it is, if any. */
  at = 0;
  next = "";
  word = "";
  /** Whether a line ends between the two. */
  isNewLine = false;
  private nesting = 0;
  /** Of the tallest tree in the part being read. */
  private height = 0;

  constructor(
    readonly source: Source,
    readonly code: string,
  ) {}

  /** Ends a token at `end`. */
  moveTo(end: number): void {
    const { code } = this;
    let at = end;
    this.isNewLine = false;
    for (let unit = code.charCodeAt(at); unit <= SPACE; unit = code.charCodeAt(++at)) {
      if (unit === NEW_LINE) this.isNewLine = true;
      else if (unit < 9 || (unit > 13 && unit < SPACE)) throw GAVE_UP;
    }
    this.end = end;
    this.at = at;
    this.next = code.charAt(at);
    WORD.lastIndex = at;
    this.word = this.next >= "A" || this.next === "$" ? code.slice(at, WORD.test(code) ? WORD.lastIndex : at) : "";
  }

  get isAdjacent(): boolean {
    return this.at === this.end;
  }

  accept(character: string): boolean {
    if (this.next !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw GAVE_UP;
  }

  acceptWord(word: string): boolean {
    if (this.word !== word) return false;
    this.moveTo(this.at + word.length);
    return true;
  }

  /** Takes any name or keyword, and gives it as it is written. */
  takeWord(): string {
    const { at, word } = this;
    if (word === "") throw GAVE_UP;
    this.moveTo(at + word.length);
    return this.source.slice(at, this.end);
  }

  takeName(): string {
    if (KEYWORDS.has(this.word)) throw GAVE_UP;
    return this.takeWord();
  }

  /** The end of a match that starts with the next token, or zero. */
  match(sticky: RegExp): number {
    sticky.lastIndex = this.at;
    return sticky.test(this.code) ? sticky.lastIndex : 0;
  }

  take(sticky: RegExp): boolean {
    const end = this.match(sticky);
    if (end > 0) this.moveTo(end);
    return end > 0;
  }

  get isAtLabel(): boolean {
    return this.word !== "" && this.code[this.at + this.word.length] === ":";
  }

  /** Opens a nested part. Gives what `leave` needs. */
  enter(): number {
    if (++this.nesting > MAX_NESTING) throw GAVE_UP;
    const outer = this.height;
    this.height = 0;
    return outer;
  }

  leave(outer: number): void {
    this.nesting--;
    this.grow();
    if (outer > this.height) this.height = outer;
  }

  /** Counts a node that is put around what was read. */
  grow(): void {
    if (++this.height > MAX_HEIGHT) throw GAVE_UP;
  }
}
