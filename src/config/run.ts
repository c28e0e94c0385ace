import type * as v from "valibot";
import { fields } from "./option.js";

export const runSchema = fields({});

export type RunConfig = v.InferOutput<typeof runSchema>;
