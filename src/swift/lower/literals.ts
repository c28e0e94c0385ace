const ESCAPES: Record<string, string> = { "0": "\0", t: "\t", n: "\n", r: "\r", "\n": "" };
const MAX_CODE_POINT = 0x10ffff;

/** The value of a string literal that has no interpolation. */
export function stringValue(literal: string): string {
  if (literal.startsWith('"') && !literal.startsWith('"""') && !literal.includes("\\")) return literal.slice(1, -1);
  const hashes = /^#*/.exec(literal)?.[0] ?? "";
  const quoted = literal.slice(hashes.length, literal.length - hashes.length);
  const contents = /^"""[ \t]*[\r\n]/.test(quoted) ? multilineContents(quoted) : quoted.slice(1, -1);
  const escape = new RegExp(String.raw`\\${hashes}(?:u\{([0-9a-fA-F]+)\}|[ \t]*(\n)|(.))`, "g");
  return contents.replace(escape, (_, hex?: string, lineBreak?: string, character?: string) => {
    if (hex !== undefined) return String.fromCodePoint(Math.min(parseInt(hex, 16), MAX_CODE_POINT));
    const escaped = lineBreak ?? character ?? "";
    return ESCAPES[escaped] ?? escaped;
  });
}

/** The closing quotes set the indentation that every line loses. */
function multilineContents(quoted: string): string {
  const lines = quoted.slice(3, -3).split(/\r\n?|\n/);
  const indent = lines.at(-1)?.length ?? 0;
  return lines
    .slice(1, -1)
    .map((line) => line.slice(indent))
    .join("\n");
}

export function integerValue(literal: string): string {
  return /^[1-9]\d*$/.test(literal) ? literal : BigInt(literal.replaceAll("_", "")).toString();
}

export function floatValue(literal: string): string {
  const value = Number(literal.replaceAll("_", ""));
  return Number.isNaN(value) ? literal : String(value);
}
