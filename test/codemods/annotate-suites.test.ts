import { expect, test } from "vitest";
import { annotateSuites } from "../../codemods/test-data/annotate-suites.js";
import { codemod, type Files } from "../support/project.js";

const suite = (body = "") => `import SwiftData\nimport Testing\nstruct S {\n  @Test func t() { ${body} }\n}`;

async function annotate(files: Files, given = {}, config?: object) {
  const result = await codemod(annotateSuites, files, given, { config });
  expect((await codemod(annotateSuites, result.texts, given, { config })).changes).toEqual([]);
  return result;
}

test("a tag, the traits that follow from it and @MainActor arrive together", async () => {
  const config = {
    rules: { "suite-traits-required": { require: [{ trait: ".serialized", "when-tagged": "store" }] } },
  };
  const { texts } = await annotate({ "AppTests/T.swift": suite("_ = ModelContext(c)") }, { tag: [".store"] }, config);
  expect(texts["AppTests/T.swift"]).toContain("@Suite(.tags(.store), .serialized)\n@MainActor\nstruct S {");
  expect(texts["AppTests/TestTags.swift"]).toBe(
    "import Testing\n\nextension Tag {\n  @Tag static var store: Self\n}\n",
  );
});

test("configured folder tags win over guessed ones, and join the existing declarations", async () => {
  const files = {
    "AppTests/Tags.swift": "import Testing\nextension Tag {\n    @Tag static var slow: Self\n}",
    "AppTests/Services/A.swift": suite().replace("S {", "A {"),
    "AppTests/View Models/Deep/B.swift": suite(),
  };
  const config = { rules: { "suite-tags-required": { "by-folder": { "AppTests/Services": ["unit", "slow"] } } } };
  const { texts } = await annotate(files, { byFolder: true }, config);
  expect(texts["AppTests/Services/A.swift"]).toContain("@Suite(.tags(.unit, .slow))");
  expect(texts["AppTests/View Models/Deep/B.swift"]).toContain("@Suite(.tags(.viewModels))");
  expect(texts["AppTests/Tags.swift"]!.match(/(?<=var )\w+/g)).toEqual(["slow", "unit", "viewModels"]);
});

test("with no tag to give, the suite is listed", async () => {
  const { changes, leftAlone } = await annotate({ "AppTests/T.swift": suite() });
  expect([changes, leftAlone]).toEqual([
    [],
    [{ file: "AppTests/T.swift", line: 3, reason: expect.stringContaining("has no tag") }],
  ]);
});
