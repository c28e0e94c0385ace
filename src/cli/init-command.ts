import type { Command } from "commander";

export const addInitCommand = (program: Command): Command => program;
