import { addTrait } from "../../src/fix/attribute-edits.js";
import type { Finding } from "../../src/lint/rule.js";
import type { Project } from "../../src/project/project.js";
import type { Declared, Test } from "../../src/project/suites.js";
import { traitName } from "../../src/project/traits.js";

/** The help line and the fix for a missing trait. */
export function adviseTrait({ traits }: Project, item: Declared | Test, trait: string): Omit<Finding, "message"> {
  const { file } = item.declaration;
  const isDeclared = traits.isDeclaredFor(file, traitName(trait));
  const addition = item.attribute ? `${trait} to its @${item.attribute.name}` : `@Suite(${trait})`;
  return {
    help: `Add ${addition}.${isDeclared ? "" : " The project does not declare this trait yet."}`,
    fix: file.imports("Testing") ? { safe: isDeclared, edits: addTrait(item, trait) } : undefined,
  };
}
