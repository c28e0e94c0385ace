/** A template literal without its first line break and the indentation that its lines share. */
export function dedent(text: string): string {
  if (!text.startsWith("\n")) return text;
  const indent = Math.min(...(text.match(/^ *(?=\S)/gm) ?? [""]).map(({ length }) => length));
  return text
    .replace(new RegExp(`^ {0,${indent}}`, "gm"), "")
    .slice(1)
    .trimEnd();
}
