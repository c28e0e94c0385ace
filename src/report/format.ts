import type { LintResult } from "../lint/diagnostic.js";

export interface ReportOptions {
  colour: boolean;
  /** Findings only. */
  quiet: boolean;
  /** Counts by rule. */
  statistics: boolean;
  /** What `--fix` did before this report was made. */
  fixed?: { findings: number; files: number };
}

export type Format = (result: LintResult, options: ReportOptions) => string;
