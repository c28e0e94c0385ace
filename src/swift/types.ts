import { memoized } from "../support/collections.js";

/** A written type, with its sugar undone: `[Int]?` is `Optional<Array<Int>>`. */
export interface TypeName {
  /** Dotted for a nested type; "()" for a tuple; "->" for a function, whose last argument is its result. */
  name: string;
  arguments: TypeName[];
  /** A tuple element's label. */
  label?: string;
}

const SPECIFIERS = /^(?:(?:@\w+(?:\([^()]*\))?|inout|any|sending|isolated|borrowing|consuming)\s+)+/;
const STANDARD_MODULE = /^(?:Swift|Foundation)\./;

/** Splits at separators that are in no brackets. */
export function splitTopLevel(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (depth === 0 && text.startsWith(separator, index)) {
      parts.push(text.slice(start, index));
      start = index + separator.length;
    } else if ("([<".includes(character)) depth++;
    else if (")]>".includes(character) && text[index - 1] !== "-") depth--;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => part !== "");
}

export const parseType = memoized(readType);

function readType(written: string): TypeName {
  const text = written.trim().replace(SPECIFIERS, "");
  const generic = (name: string, parts: string[]): TypeName => ({ name, arguments: parts.map(parseType) });
  const [parameters = "", ...result] = text.includes("->") ? splitTopLevel(text, "->") : [];
  if (result.length > 0) return { name: "->", arguments: [...parseElements(parameters), parseType(result.join("->"))] };
  if (/[?!]$/.test(text)) return generic("Optional", [text.slice(0, -1)]);
  if (text.startsWith("[") && text.endsWith("]")) {
    const parts = splitTopLevel(text.slice(1, -1), ":");
    return generic(parts.length === 2 ? "Dictionary" : "Array", parts);
  }
  if (text.startsWith("(") && text.endsWith(")")) {
    const elements = parseElements(text);
    return elements.length === 1 && elements[0] ? elements[0] : { name: "()", arguments: elements };
  }
  const open = text.endsWith(">") ? text.indexOf("<") : -1;
  const name = (open < 0 ? text : text.slice(0, open)).replace(STANDARD_MODULE, "").replaceAll("`", "");
  return generic(name, open < 0 ? [] : splitTopLevel(text.slice(open + 1, -1), ","));
}

/** The types in parentheses. Effects after them (`async throws`) are ignored. */
function parseElements(text: string): TypeName[] {
  const inside = text.replace(/\)\s*(?:async|throws|rethrows)\b[^]*$/, ")").slice(1, -1);
  return splitTopLevel(inside, ",").map((element) => {
    const [first = "", second] = splitTopLevel(element, ":");
    return second === undefined ? parseType(first) : { ...parseType(second), label: first };
  });
}

/** Every type that a written type names: `[Show.ID: Episode]` gives `Show.ID` and `Episode`. */
export function namesIn(written: string): string[] {
  return written.match(/(?<![\p{L}\d_@.])[\p{L}_][\p{L}\d_.]*/gu)?.filter((name) => !/^\p{Ll}/u.test(name)) ?? [];
}
