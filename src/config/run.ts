import * as v from "valibot";
import { fields, mapOf, text, textList } from "./option.js";

/** YAML reads `1` and `true` as a number and a flag, and the environment holds text. */
const variableValue = v.pipe(v.union([v.string(), v.number(), v.boolean()], "text"), v.transform(String));

export const runSchema = fields({
  scheme: v.optional(text),
  destination: v.optional(text),
  project: v.optional(text),
  workspace: v.optional(text),
  "test-plan": v.optional(text),
  package: v.optional(text),
  exclude: v.optional(textList, []),
  baseline: v.optional(text),
  emulator: v.optional(
    fields({
      env: v.optional(mapOf(variableValue), {}),
      only: v.optional(textList, []),
      project: v.optional(text),
      config: v.optional(text),
    }),
    {},
  ),
});

export type RunConfig = v.InferOutput<typeof runSchema>;
