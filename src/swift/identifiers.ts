/** Words that need backticks to be the name of a member. */
const RESERVED = new Set(
  `as associatedtype break case catch class continue default defer deinit do else enum extension fallthrough false
  fileprivate for func guard if import in init inout internal is let nil operator precedencegroup private protocol public
  repeat rethrows return self Self static struct subscript super switch throw throws true try typealias var where while
  Any Type Protocol`.split(/\s+/),
);

export const isIdentifier = (name: string): boolean => /^[\p{L}_][\p{L}\d_]*$/u.test(name) && name !== "_";

export const isReserved = (name: string): boolean => RESERVED.has(name);

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const camelCase = (words: readonly string[]): string =>
  words.map((word, index) => (index === 0 ? word : capitalised(word))).join("");
