import { printable } from "../report/terminal.js";

/** Reports go to standard output. */
export function print(text: string): void {
  if (text !== "") process.stdout.write(text);
}

/** Everything else goes to standard error. */
export function notice(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
