import { distance } from "fastest-levenshtein";
import { option } from "../../../src/config/option.js";
import { defineRule } from "../../../src/lint/rule.js";
import { identifiersOf } from "../../../src/project/identifiers.js";
import { isTestData, uiQueriesIn } from "../../../src/project/ui-queries.js";
import { nearest, shorten } from "../../../src/support/wording.js";
import { EXAMPLE_APP } from "./example-app.js";

/** Labels of buttons that the system shows inside an app. */
const SYSTEM_LABEL =
  /^(?:Allow.*|Don[’']t Allow|Not Now|Paste|Copy|Cut|Select(?: All)?|Clear text|Back|BackButton|PopoverDismissRegion|Sheet Grabber|Increment|Decrement|Return|Toggle sidebar|(?:(?:Show|Hide|Next) )?Keyboard|Save Password|_XCUI:.*)$/i;

export default defineRule({
  id: "ui-unknown-identifier",
  summary: "UI tests find elements by identifiers that the app sets.",
  why: `
    A query with a typo finds nothing, so a check that the element is absent always passes. A query by a visible label
    breaks when the copy or the language changes.`,
  details: `
    Reports an element query by a literal that the app's SwiftUI, UIKit or AppKit code never sets as an accessibility
    identifier, and names the nearest one.

    Leaves alone literals that match an interpolated identifier, identifiers that the app passes through its own views,
    keyboards, alerts, navigation and tab bars, menus, pickers, other apps, names that the tests type or pick themselves, and
    apps that set no identifiers at all.`,
  severity: "warning",
  options: {
    allow: option.list("More identifiers and labels to accept, such as those that a dependency sets.", []),
  },
  examples: {
    given: EXAMPLE_APP,
    bad: [
      `
      func checkOut(in app: XCUIApplication) {
          XCTAssertTrue(app.staticTexts[↓"totalLable"].exists)
          app.buttons[↓"Check out"].tap()
      }`,
    ],
    good: [
      `
      func remove(in app: XCUIApplication) {
          app.staticTexts["row_3"].swipeLeft()
          app.alerts.buttons["Remove"].tap()
      }`,
    ],
  },
  check({ project, file, options, report }) {
    const queries = uiQueriesIn(project, file);
    for (const query of queries) {
      const { value } = query;
      if (query.isSystem || SYSTEM_LABEL.test(value) || options.allow.includes(value)) continue;
      const identifiers = identifiersOf(project);
      if (identifiers.isEmpty || identifiers.has(value) || identifiers.constantsFor(value).length > 0) continue;
      const isLabel = /\s|^[^\p{Ll}][^\p{Lu}_]*$|^\p{Lu}+$/u.test(value);
      // A view may take its identifier as a parameter of any name.
      if (!isLabel && identifiers.isWrittenInApp(value)) continue;
      if (isLabel && isTestData(project, value)) continue;
      const isBesideSystem = queries.some(({ member, isForeign }) => member === query.member && isForeign);
      if (isLabel && isBesideSystem && !identifiers.isWrittenInApp(value)) continue;
      const closest = nearest(value, identifiers.all);
      const isTypo =
        closest !== undefined && !value.includes(" ") && distance(value, closest) <= (value.length > 5 ? 2 : 1);
      const example = identifiers.all.find(
        (it) => it.toLowerCase().replace(/[\W_]|button$/g, "") === value.toLowerCase().replace(/\W/g, ""),
      );
      const candidate = isTypo ? closest : (example ?? (isLabel ? undefined : closest));
      const suggestion = candidate && (identifiers.constantsFor(candidate)[0]?.reference ?? JSON.stringify(candidate));
      const literal = shorten(file.textOf(query));
      report(query, {
        message:
          isLabel && !isTypo
            ? `${literal} is no accessibility identifier. As a visible label, it changes with the copy and the language.`
            : `The app never sets the accessibility identifier ${literal}.`,
        help: suggestion
          ? `Did you mean ${suggestion}?`
          : "Give the element an .accessibilityIdentifier(…) in the app, and query by that.",
      });
    }
  },
});
