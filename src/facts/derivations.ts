import type { Derivation } from "../workspace/sources.js";
import { extractFacts } from "./extract.js";
import type { FileFacts } from "./facts.js";
import {
  findIdentifiers,
  findInterfaceIdentifiers,
  findAppStrings,
  type AppStrings,
  type IdentifierFacts,
} from "./identifier-facts.js";
import { memberNames, survey, type Survey } from "./survey.js";

export const SURVEY: Derivation<Survey> = { name: "survey", compute: survey };
export const MEMBER_NAMES: Derivation<string[]> = { name: "member-names", compute: memberNames };
export const FULL_FACTS: Derivation<FileFacts> = { name: "facts", compute: (text) => extractFacts(text, "full") };
export const OUTLINE: Derivation<FileFacts> = { name: "outline", compute: (text) => extractFacts(text, "outline") };
export const IDENTIFIERS: Derivation<IdentifierFacts> = { name: "identifiers", compute: findIdentifiers };
export const APP_STRINGS: Derivation<AppStrings> = { name: "app-strings", compute: findAppStrings };
export const INTERFACE_IDENTIFIERS: Derivation<string[]> = {
  name: "interface-identifiers",
  compute: findInterfaceIdentifiers,
};
