import type { Rule } from "../../src/lint/rule.js";
import firestoreEmulatorTrait from "./firestore-emulator-trait.js";
import noHardcodedIds from "./no-hardcoded-ids.js";
import suiteTagsRequired from "./suite-tags-required.js";
import swiftdataMainActor from "./swiftdata-main-actor.js";

export const CONVENTIONS: readonly Rule[] = [
  noHardcodedIds,
  suiteTagsRequired,
  swiftdataMainActor,
  firestoreEmulatorTrait,
];
