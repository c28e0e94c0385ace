import type { Draft } from "../../src/codemod/draft.js";
import { unique } from "../../src/support/collections.js";
import { applyPlan } from "./apply.js";
import { audit } from "./audit.js";
import { Context } from "./context.js";
import { addFolderTags } from "./conventions.js";
import { entryPointFor } from "./entry-point.js";
import type { Options } from "./options.js";
import { Plan } from "./plan.js";
import { reportEntryPoint, reportOutcome, reportRefusals } from "./report.js";
import { isSuite, type Unit } from "./units.js";

export async function migrate(draft: Draft, options: Options): Promise<void> {
  const { project } = draft;
  const selected = new Set(draft.files);
  const isAsked = (unit: Unit): boolean => selected.has(unit.parts[0].file);
  const plan = new Plan(new Context(project, options), isAsked);
  const asked = plan.context.units.all.filter((unit) => isSuite(unit) && isAsked(unit));
  const converted = asked.filter((unit) => plan.wanted.has(unit));
  reportRefusals(draft, plan, asked);

  const entryPoints = unique(converted.flatMap(({ parts }) => entryPointFor(project, parts[0].file) ?? []));
  for (const file of entryPoints) draft.remove(file);
  const support = await applyPlan(draft, plan);
  await addFolderTags(draft, converted);
  audit(plan, draft.project);
  reportOutcome(draft, plan, asked, support);
  for (const file of entryPoints) reportEntryPoint(draft, plan, file);
}
