import type { Codemod } from "../src/codemod/codemod.js";
import { TEST_DATA_CODEMODS } from "./test-data/index.js";

export const CODEMODS: readonly Codemod[] = [...TEST_DATA_CODEMODS];
