import type { Command } from "commander";

export const addHookCommand = (program: Command): Command => program;
