import type { Source } from "../lower/source.js";
import { NO_WORD, wordOf } from "./words.js";

/** Thrown at anything that is rare, in doubt or wrong. The grammar then reads the whole block. */
export const GAVE_UP = new Error("left to the grammar");

const SPACE = 32;
const NEW_LINE = 10;
const DOLLAR = 36;
const FIRST_LETTER = 65;
const LAST_LETTER = 122;
const IN_LINE_BLANKS = /[ \t\v\f\r]*/y;
const BLANKS = /[\t-\r ]*/y;
const WORD = /[A-Za-z_$][\w$]*|`\w+`/y;
/** Beyond these the grammar takes over, and its limit on nesting with it. */
const MAX_NESTING = 60;
const MAX_HEIGHT = 150;

/** A place in code that has had the shared rewrites. Names and operators are taken from `source`. */
export class Cursor {
  /** Where the last token ended. */
  end = 0;
  /** Where the next token starts, its first character, and the name or keyword that it is, if any. */
  at = 0;
  next = "";
  word = "";
  wordKind = NO_WORD;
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
    let unit = code.charCodeAt(at);
    if (unit === SPACE) unit = code.charCodeAt(++at);
    this.isNewLine = false;
    if (unit <= SPACE) unit = code.charCodeAt((at = this.skipBlanks(at, unit)));
    let kind = NO_WORD;
    if ((unit >= FIRST_LETTER && unit <= LAST_LETTER) || unit === DOLLAR) {
      WORD.lastIndex = at;
      if (WORD.test(code)) kind = wordOf(code.slice(at, WORD.lastIndex));
    } else if (unit < SPACE) throw GAVE_UP;
    this.end = end;
    this.at = at;
    this.next = code[at] ?? "";
    this.word = kind.text;
    this.wordKind = kind;
  }

  private skipBlanks(from: number, first: number): number {
    const { code } = this;
    let at = from;
    if (first !== NEW_LINE) {
      IN_LINE_BLANKS.lastIndex = at;
      IN_LINE_BLANKS.test(code);
      at = IN_LINE_BLANKS.lastIndex;
      if (code.charCodeAt(at) !== NEW_LINE) return at;
    }
    this.isNewLine = true;
    BLANKS.lastIndex = at;
    BLANKS.test(code);
    return BLANKS.lastIndex;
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
    const { at, word, wordKind } = this;
    if (word === "") throw GAVE_UP;
    this.moveTo(at + word.length);
    return wordKind.isVerbatim ? word : this.source.slice(at, this.end);
  }

  takeName(): string {
    if (this.wordKind.isKeyword && this.word !== "get" && this.word !== "set") throw GAVE_UP;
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
