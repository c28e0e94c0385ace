import type { LiteralFacts } from "../facts/facts.js";
import { endingMatcher } from "./words.js";

/** Values that stand for "none". */
const isSentinel = ({ kind, value }: LiteralFacts): boolean =>
  kind === "integer" ? value === "0" || value === "-1" : value === "";

/** Tells the literals that are ids by the names that they are bound to. */
export function idMatcher(names: readonly string[], ignored: readonly string[]): (literal: LiteralFacts) => boolean {
  const [isIdName, isIgnored] = [endingMatcher(names), endingMatcher(ignored)];
  return (literal) => {
    const { name, kind } = literal;
    return name !== undefined && isIdName(name) && !isIgnored(name) && kind !== "float" && !isSentinel(literal);
  };
}
