import { qualifiedName } from "../../src/project/declarations.js";
import type { Trail } from "../../src/project/reach.js";
import type { Suite, Test } from "../../src/project/suites.js";

export const titleOf = ({ kind, name }: Suite | Test): string => (kind === "suite" ? `Suite ${name}` : `Test ${name}`);

/** "ModelContainer through TestEnvironment.make". The suite's own members go by their short names. */
export function describeTrail({ symbol, through: [helper] }: Trail, item: Suite | Test): string {
  const suite = item.kind === "suite" ? item : item.parent;
  if (!helper) return symbol;
  return `${symbol} through ${suite && helper.parent?.name === suite.name ? helper.name : qualifiedName(helper)}`;
}
