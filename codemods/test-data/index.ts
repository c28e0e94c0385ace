import type { Codemod } from "../../src/codemod/codemod.js";

export const TEST_DATA_CODEMODS: readonly Codemod[] = [];
