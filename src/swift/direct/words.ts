import { memoized } from "../../support/collections.js";

/** A name or keyword, with what the reader asks of every one. */
export interface Word {
  text: string;
  isKeyword: boolean;
  /** It is `try`, `await` or the like wherever `EFFECT` matches. */
  mayBeEffect: boolean;
  /** No rewrite can have put it there, and it has no backticks, so it is the name as it stands. */
  isVerbatim: boolean;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  `any as associatedtype async await break case catch class continue default defer deinit didSet do each else enum
  extension fallthrough fileprivate for func get guard if import in init inout internal is let operator private protocol
  public repeat rethrows return set some static struct subscript switch throw throws try typealias unowned var where
  while willSet yield`.split(/\s+/),
);

const EFFECT_WORDS: ReadonlySet<string> = new Set(["try", "await", "unsafe", "consume", "copy", "discard"]);

export const NO_WORD: Word = { text: "", isKeyword: false, mayBeEffect: false, isVerbatim: false };

/** A suite has the same few thousand words over and over. */
export const wordOf = memoized((text: string): Word => {
  const isKeyword = KEYWORDS.has(text);
  return { text, isKeyword, mayBeEffect: EFFECT_WORDS.has(text), isVerbatim: !isKeyword && !/[_`]/.test(text) };
});
