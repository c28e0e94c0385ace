import { TooLargeError } from "../workspace/size-limit.js";
import type { Sources } from "../workspace/sources.js";
import { SURVEY } from "./derivations.js";
import { survey, type Survey } from "./survey.js";

/** A file past the size limit is surveyed by its start, which tells whether it is a test. */
export function surveyFile(sources: Sources, path: string): Survey {
  try {
    return sources.derive(path, SURVEY);
  } catch (error) {
    if (error instanceof TooLargeError) return { ...survey(error.head), isTooLarge: true };
    throw error;
  }
}
