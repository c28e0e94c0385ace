import type { Format } from "./format.js";
import { jsonReport } from "./json.js";
import { textReport } from "./text.js";

export const FORMATS = { text: textReport, json: jsonReport } satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
