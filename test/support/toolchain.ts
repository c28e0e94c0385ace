import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** A Swift 6 package with a library `App` and a test target `AppTests`. */
export const MANIFEST = `// swift-tools-version:6.0
import PackageDescription

let package = Package(name: "App", targets: [
    .target(name: "App"),
    .testTarget(name: "AppTests", dependencies: ["App"]),
])
`;

export function swift(root: string, ...args: string[]) {
  const result = spawnSync("swift", args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw new Error(`These tests need swift on PATH: ${result.error.message}`);
  return result;
}

/** Builds and runs a package's tests. Gives `Suite.name: passed` for each, in both frameworks, sorted. */
export function testOutcomes(root: string) {
  const build = swift(root, "build", "--build-tests");
  if (build.status !== 0) throw new Error(`The package does not build:\n${build.stdout}${build.stderr}`);
  const stream = join(root, ".build", "events.jsonl");
  rmSync(stream, { force: true });
  const { stdout } = swift(
    root,
    "test",
    "--skip-build",
    "--event-stream-output-path",
    stream,
    "--event-stream-version",
    "0",
  );
  const xctest = [...stdout.matchAll(/Test Case '(?:-\[\w+\.)?(\w+)[. ](\w+)\]?' (passed|failed|skipped)/g)];
  const outcomes = new Map(xctest.map(([, suite, name, outcome]) => [`${suite}.${name}`, outcome]));

  const lines = existsSync(stream) ? readFileSync(stream, "utf8").split("\n").filter(Boolean) : [];
  for (const { payload } of lines.map((line) => JSON.parse(line))) {
    const name = /^\w+\.(.*?)\(/.exec(payload.testID ?? "")?.[1]?.replaceAll("/", ".");
    if (!name) continue;
    if (payload.kind === "testSkipped") outcomes.set(name, "skipped");
    else if (payload.kind === "issueRecorded" && !payload.issue.isKnown) outcomes.set(name, "failed");
    else if (payload.kind === "testEnded" && !outcomes.has(name)) outcomes.set(name, "passed");
  }
  return [...outcomes].map(([name, outcome]) => `${name}: ${outcome}`).sort();
}
