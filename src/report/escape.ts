import { CONTROL, printable } from "./terminal.js";

/** Indented JSON. The control characters that JSON allows in a string are escaped too. */
export function jsonText(value: unknown): string {
  const escape = (character: string): string =>
    character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(CONTROL, escape)}\n`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const XML_HEADER = '<?xml version="1.0" encoding="UTF-8"?>';

/** XML cannot hold most control characters at all, not even escaped. */
export const xmlText = (text: string): string =>
  printable(text).replace(/[&<>"\uFFFE\uFFFF]/g, (character) => ENTITIES[character] ?? "\uFFFD");

export const xmlAttributes = (attributes: Record<string, string | number>): string =>
  Object.entries(attributes)
    .map(([name, value]) => `${name}="${xmlText(String(value))}"`)
    .join(" ");
