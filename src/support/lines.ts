import { lastAtMost } from "./span.js";

/** One-based. Columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** Converts between offsets and lines. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }

  lineAt(offset: number): number {
    return lastAtMost(this.starts, offset) + 1;
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** The line's text without its line break. */
  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n?$/, "");
  }

  /** What stands on the line before `offset`. */
  before(offset: number): string {
    return this.text.slice(this.startOf(this.lineAt(offset)), offset);
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.textOf(this.lineAt(offset)))?.[0] ?? "";
  }
}
