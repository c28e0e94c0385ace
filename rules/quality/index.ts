import type { Rule } from "../../src/lint/rule.js";
import assertionCannotFail from "./bugs/assertion-cannot-fail.js";
import disabledNeedsReason from "./bugs/disabled-needs-reason.js";
import noMixedAssertions from "./bugs/no-mixed-assertions.js";
import noSilentExit from "./bugs/no-silent-exit.js";
import noSwallowedError from "./bugs/no-swallowed-error.js";
import noUnawaitedAssertion from "./bugs/no-unawaited-assertion.js";
import sharedStateNeedsSerialized from "./bugs/shared-state-needs-serialized.js";
import swiftdataContainerDropped from "./bugs/swiftdata-container-dropped.js";
import testAssertsNothing from "./bugs/test-asserts-nothing.js";
import testNeverRuns from "./bugs/test-never-runs.js";
import displayNamePattern from "./opt-in/display-name-pattern.js";
import noLiveDependencies from "./opt-in/no-live-dependencies.js";
import uiLaunchSetup from "./opt-in/ui-launch-setup.js";
import uiIdentifierConstants from "./ui/ui-identifier-constants.js";
import uiUnknownIdentifier from "./ui/ui-unknown-identifier.js";

export const TEST_QUALITY: readonly Rule[] = [
  noMixedAssertions,
  testNeverRuns,
  testAssertsNothing,
  assertionCannotFail,
  noSilentExit,
  noSwallowedError,
  noUnawaitedAssertion,
  sharedStateNeedsSerialized,
  disabledNeedsReason,
  swiftdataContainerDropped,
  uiIdentifierConstants,
  uiUnknownIdentifier,
  noLiveDependencies,
  displayNamePattern,
  uiLaunchSetup,
];
