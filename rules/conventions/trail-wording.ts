import { qualifiedName } from "../../src/project/declarations.js";
import type { Trail } from "../../src/project/reach.js";
import type { Suite, Test } from "../../src/project/suites.js";

export const titleOf = ({ kind, name }: Suite | Test): string => (kind === "suite" ? `Suite ${name}` : `Test ${name}`);

/** "ModelContainer through TestEnvironment.make" */
export function describeTrail({ symbol, through: [helper] }: Trail): string {
  return helper ? `${symbol} through ${qualifiedName(helper)}` : symbol;
}
