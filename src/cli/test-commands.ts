import type { Command } from "commander";

export const addTestCommands = (program: Command): Command => program;
