import type { Rule } from "../../src/lint/rule.js";

export const TEST_QUALITY: readonly Rule[] = [];
