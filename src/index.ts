import type * as Api from "./api.js";

export { defineRule, option } from "./house-rules/plugin-tools.js";

export const lint: typeof Api.lint = async (options = {}) => {
  // A plugin imports this module too, and needs none of the linter.
  const { lintReport } = await import("./cli/library-lint.js");
  return lintReport(options);
};
