import type { Rule } from "../src/lint/rule.js";
import { CONVENTIONS } from "./conventions/index.js";
import { TEST_QUALITY } from "./quality/index.js";
import unparsedCode from "./run/unparsed-code.js";
import unusedSuppression from "./run/unused-suppression.js";

export const RULES: readonly Rule[] = [...CONVENTIONS, ...TEST_QUALITY, unparsedCode, unusedSuppression];
