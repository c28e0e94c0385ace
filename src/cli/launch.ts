#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { compileMain, MAIN_BYTECODE, runMain } from "./main-script.js";

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(MAIN_BYTECODE);
  } catch {
    return undefined;
  }
}

runMain(compileMain(savedBytecode()));
