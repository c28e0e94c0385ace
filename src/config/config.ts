import * as v from "valibot";
import type { Rule, Severity } from "../lint/rule.js";
import { fields, mapOf, text, textList } from "./option.js";
import { runSchema, type RunConfig } from "./run.js";

export interface TargetConfig {
  paths?: string[];
  "default-isolation"?: "MainActor" | "nonisolated";
}

/** A rule as the project has set it. */
export interface RuleSetting {
  rule: Rule;
  severity: Severity | "off";
  include?: string[];
  exclude: string[];
  options: Record<string, unknown>;
}

export interface Config {
  include?: string[];
  exclude: string[];
  constants: { type?: string; file?: string };
  factories?: string[];
  /** The baseline file, from the root. */
  baseline?: string;
  run: RunConfig;
  targets: Record<string, TargetConfig>;
  /** Every rule, set or not. */
  rules: RuleSetting[];
}

const severity = v.picklist(["error", "warning", "off"]);
const swiftName = v.pipe(text, v.regex(/^[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)*$/u, "the name of a Swift type"));

/** The schema of `.lintrc.yml`, for the given rules. */
export function configSchema(rules: readonly Rule[]): v.GenericSchema<unknown, Config> {
  const settings = Object.fromEntries(rules.map((rule) => [rule.id, v.optional(ruleSchema(rule))]));
  const target = fields({
    paths: v.optional(textList),
    "default-isolation": v.optional(v.picklist(["MainActor", "nonisolated"])),
  });
  return v.pipe(
    fields({
      include: v.optional(textList),
      exclude: v.optional(textList, []),
      constants: v.optional(fields({ type: v.optional(swiftName), file: v.optional(text) }), {}),
      factories: v.optional(textList),
      baseline: v.optional(text),
      run: v.optional(runSchema, {}),
      targets: v.optional(mapOf(target), {}),
      rules: v.optional(fields(settings), {}),
    }),
    v.transform((config) => ({
      ...config,
      rules: rules.map(
        (rule) => config.rules[rule.id] ?? settingOf(rule, { severity: rule.isOptIn ? "off" : undefined }),
      ),
    })),
  );
}

/** A severity alone, or a map. Giving options to a rule that is off by default switches it on. */
function ruleSchema(rule: Rule): v.GenericSchema<unknown, RuleSetting> {
  const options = Object.entries(rule.options).map(([key, { schema }]) => [key, v.optional(schema)] as const);
  const map = fields({
    severity: v.optional(severity),
    include: v.optional(textList),
    exclude: v.optional(textList),
    ...Object.fromEntries(options),
  });
  return v.pipe(
    v.lazy((input) => (typeof input === "object" ? map : severity)),
    v.transform((written) => settingOf(rule, typeof written === "string" ? { severity: written } : written)),
  );
}

type Written = Partial<Pick<RuleSetting, "severity" | "include" | "exclude">>;

function settingOf(rule: Rule, { severity = rule.severity, include, exclude = [], ...given }: Written): RuleSetting {
  const defaults = Object.entries(rule.options).map(([key, { fallback }]) => [key, fallback] as const);
  return { rule, severity, include, exclude, options: { ...Object.fromEntries(defaults), ...given } };
}
