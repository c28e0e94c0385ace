import { blank } from "./mask.js";

/**
 * Valid Swift that the grammar rejects, with a stand-in of the same length that it accepts. Offsets stay true, and
 * names, operators and values are always read from the original text.
 */
interface Rewrite {
  /** A quick test that spares most files a slow pattern. */
  when?: RegExp;
  pattern: RegExp;
  /** Padded with spaces to the length of the match. */
  standIn: (match: string) => string;
}

const toIdentifier = (match: string): string => match.replace(/[^\r\n]/g, "_");
const becomes = (text: string) => (): string => text;
const keepWord = (match: string): string => match.replace(/\W[^]*/, blank);

function parentheses(depth: number): string {
  return String.raw`\((?:[^(){}]${depth > 1 ? `|${parentheses(depth - 1)}` : ""})*\)`;
}

/** A directive with its condition, which may run on over several lines. */
export const DIRECTIVE =
  /#(?:(if|elseif)\b((?:(?:&&|\|\||\()[ \t]*\r?\n|\r?\n(?=\s*(?:&&|\|\||\)))|[^\r\n])*)|(else|endif)\b)/g;

/** `try` and `await` before an operand. The grammar misreads them in conditions, so it never sees them. */
export const EFFECT = /\b(?:try(?:[?!]|\b)|await\b)(?<![.`]\w+[?!]?)(?!\s*[:{`])[ \t]*/g;

const NOT_A_NAME = String.raw`(?<!(?:[.@]|\b(?:let|var|func|case|for)[ \t]+)\w+)`;
const BEFORE_OPERAND = String.raw`(?=[ \t]+(?!(?:in|is|as|else|where)\b|\w+[ \t]*:)[A-Za-z_([@])`;

const REWRITES: Record<string, Rewrite> = {
  "a lone carriage return": { pattern: /\r(?!\n)/g, standIn: becomes("\n") },
  "names beyond ASCII": {
    pattern: /[\u0080-\uffff]+/g,
    standIn: (match) => match.replace(/\s/g, " ").replace(/[^ \p{Sm}]+/gu, toIdentifier),
  },
  "a dollar inside a name": { pattern: /\$(?<=\w\$)/g, standIn: toIdentifier },
  "conditional compilation": { pattern: DIRECTIVE, standIn: blank },
  "compiler diagnostics": {
    pattern: new RegExp(`#(?:warning|error|sourceLocation)${parentheses(2)}`, "g"),
    standIn: blank,
  },
  "generic arguments of macros": { pattern: /<(?<=#\w+<)[^{}()\r\n]*>(?=[ \t]*[({])/g, standIn: blank },
  "macros that stand as declarations": {
    pattern: /#(?:Index|Unique|Preview)\b/g,
    standIn: (match) => (match === "#Preview" ? "let _=_0" : "let _="),
  },
  // As plain names they parse alike with and without arguments.
  macros: { pattern: /#(?!(?:(?:un)?available|selector)\b)(?=[A-Za-z_])/g, standIn: toIdentifier },
  "empty attribute arguments": { pattern: /\((?<=@[\w.]+\()\s*\)(?!\s*(?:->|async\b|throws\b))/g, standIn: blank },
  "the empty tuple": {
    pattern: /\(\)(?<=(?:[([{,:=\n]|[?&|] |\b(?:return|in|case|await|try) )[ \t]*\(\))(?!\s*(?:->|async\b|throws\b))/g,
    standIn: toIdentifier,
  },
  effects: { pattern: EFFECT, standIn: blank },
  "typed throws of do": {
    pattern: new RegExp(String.raw`\bdo[ \t]+throws(?:${parentheses(2)})?`, "g"),
    standIn: keepWord,
  },
  "typed throws": { pattern: new RegExp(String.raw`\bthrows${parentheses(2)}`, "g"), standIn: keepWord },
  "nonisolated on a function type": { pattern: /nonisolated\(nonsending\)(?=\s*\()/g, standIn: blank },
  // An attribute is accepted wherever this modifier may stand.
  nonisolated: {
    pattern: /\bnonisolated(?:\((?:unsafe|nonsending)\))?(?=\s+[@\w])/g,
    standIn: (match) => `@${toIdentifier(match.slice(1))}`,
  },
  "ownership and isolation keywords": {
    pattern: new RegExp(
      String.raw`\b(?:sending|isolated|consume|copy|discard|unsafe|_const|__owned|__shared|__consuming)${NOT_A_NAME}${BEFORE_OPERAND}`,
      "g",
    ),
    standIn: blank,
  },
  "parameter packs": {
    when: /\(each |repeat each /,
    pattern: /\(each \w+\)(?=\.)|(?<=\bin )repeat each\b/g,
    standIn: (match) => (match.startsWith("(") ? toIdentifier(match) : ""),
  },
  // The brace moves up, because the grammar ends an initialiser at the line break.
  "generic constraints on a line of their own": {
    when: /\n[ \t]*where\s/,
    pattern: /(?<=\n)[ \t]*where\s+(?:repeat |[A-Z])[^,{}\n]+(?:,\s*[^,{}\s][^,{}\n]*)*\s*\{/g,
    standIn: (match) => blank(match).replace(" ", "{"),
  },
  "module selectors": { pattern: /::(?=[A-Za-z_`])/g, standIn: becomes(".") },
  "contextual keywords as names": { pattern: /\b(?:any|some)(?= (?:as|is)\b)/g, standIn: toIdentifier },
  "a double unwrap": { pattern: /!!(?<=[\w)\]]!!)/g, standIn: becomes("!") },
  "a subscript at the start of a key path": {
    pattern: /\\\w*\.(?=\[)/g,
    standIn: toIdentifier,
  },
  "a bitwise operator that starts a line": { pattern: /[|^&](?= )(?<=\n[ \t]*.)/g, standIn: becomes("+") },
  "the metatype of a tuple or function": {
    when: /\)\??\.self\b/,
    pattern: new RegExp(String.raw`(?<![\w>)\]])${parentheses(4)}\??(?=\.self\b)`, "g"),
    standIn: (match) => blank(match).replace(" ", "T"),
  },
  "a member type of a sugared type": {
    pattern: /[\]?]\.(?:Iterator|Element|Index|\w+Representation)\b/g,
    standIn: (match) => match.charAt(0),
  },
  "several patterns in one catch": {
    when: /\bcatch [^{]*,/,
    pattern: new RegExp(String.raw`,(?<=\bcatch (?:[^(){},]|${parentheses(2)})+,)[^{}]*(?=\{)`, "g"),
    standIn: blank,
  },
  "where on a later pattern of a case": {
    pattern: /\bwhere\b(?<=\bcase [^:{}]*,[^:{}()]*(?:\([^:{}()]*\))? where)(?=[^{}]*:[ \t]*[^{}\n]*\n)/g,
    standIn: becomes(","),
  },
};

/** Makes masked code acceptable to the grammar. */
export function rewriteForGrammar(code: string): string {
  let result = code;
  for (const { when, pattern, standIn } of Object.values(REWRITES)) {
    if (when && !when.test(result)) continue;
    result = result.replace(pattern, (match) => standIn(match).padEnd(match.length));
  }
  return result;
}
