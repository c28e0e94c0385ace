import type { Rule } from "../../src/lint/rule.js";
import firestoreEmulatorTrait from "./firestore-emulator-trait.js";
import noDirectModelInit from "./no-direct-model-init.js";
import noHardcodedConstants from "./no-hardcoded-constants.js";
import noHardcodedDelays from "./no-hardcoded-delays.js";
import noHardcodedIds from "./no-hardcoded-ids.js";
import suiteTagsRequired from "./suite-tags-required.js";
import suiteTraitsRequired from "./suite-traits-required.js";
import swiftdataMainActor from "./swiftdata-main-actor.js";

export const CONVENTIONS: readonly Rule[] = [
  noHardcodedIds,
  noHardcodedConstants,
  noHardcodedDelays,
  noDirectModelInit,
  suiteTagsRequired,
  suiteTraitsRequired,
  swiftdataMainActor,
  firestoreEmulatorTrait,
];
