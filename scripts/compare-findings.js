// Lints every repository in a folder with two builds, and prints the findings that differ.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

const USAGE = `Usage: node scripts/compare-findings.js BEFORE AFTER REPOSITORIES [--rule ID]... [--summary]

BEFORE and AFTER are built checkouts, or their dist/cli.cjs. REPOSITORIES is a folder with one project in each folder.
Exits 0 when the findings are the same, 1 when they differ, and 2 when a run fails.`;

class Failure extends Error {}

function commandOf(build) {
  const isFolder = statSync(build, { throwIfNoEntry: false })?.isDirectory();
  const path = resolve(isFolder ? join(build, "dist", "cli.cjs") : build);
  if (!existsSync(path)) throw new Failure(`${path} does not exist. Run "npm run build" in that checkout.`);
  return path;
}

function repositoriesIn(folder) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Failure(`${folder} is not a folder.`);
  const names = readdirSync(folder).filter(
    (name) => !name.startsWith(".") && statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  if (names.length === 0) throw new Failure(`${folder} holds no repositories.`);
  return names.sort();
}

const run = (command, args, cwd) =>
  spawnSync(process.execPath, [command, ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 30 });

/** A build from before a rule was added has no findings of it. */
function linter(build, rules) {
  const command = commandOf(build);
  const known = rules.filter((rule) => run(command, ["rules", rule]).status === 0);
  const lint = (folder) => {
    if (rules.length > 0 && known.length === 0) return [];
    const args = ["lint", "--format", "json", "--exit-zero", ...known.flatMap((rule) => ["--rule", rule])];
    const { status, stdout, stderr } = run(command, args, folder);
    try {
      if (status === 0) return JSON.parse(stdout).diagnostics;
    } catch {
      throw new Failure(`${build} printed no JSON report.`);
    }
    throw new Failure(`${build} failed: ${stderr.trim()}`);
  };
  return { known, lint };
}

/** Findings at one place are one finding, whose wording or fix may have changed. */
function differences(before, after) {
  const byPlace = (findings) => {
    const places = new Map();
    for (const finding of findings) {
      let key = [finding.rule, finding.file, finding.line, finding.column].join("\0");
      while (places.has(key)) key += "\0";
      places.set(key, finding);
    }
    return places;
  };
  const [old, current] = [byPlace(before), byPlace(after)];
  const changes = [...new Set([...old.keys(), ...current.keys()])].flatMap((key) => {
    const [was, now] = [old.get(key), current.get(key)];
    if (!was || !now) return { sign: now ? "+" : "-", finding: now ?? was, fields: [] };
    const fields = ["severity", "message", "help", "fix"]
      .map((field) => ({ field, from: JSON.stringify(was[field]), to: JSON.stringify(now[field]) }))
      .filter(({ from, to }) => from !== to);
    return fields.length > 0 ? { sign: "~", finding: now, fields } : [];
  });
  return changes.sort(({ finding: a }, { finding: b }) => a.file.localeCompare(b.file, "en") || a.line - b.line);
}

function printChange(folder, { sign, finding, fields }) {
  const { file, line, column, rule, message } = finding;
  console.log(`${sign} ${join(folder, file)}:${line}:${column} ${rule}: ${message}`);
  const source = readFileSync(join(folder, file), "utf8").split(/\r\n?|\n/)[line - 1] ?? "";
  console.log(`    ${source.trim().slice(0, 160)}`);
  for (const { field, from, to } of fields) console.log(`    ${field}: ${from} -> ${to}`);
}

function printTotals(totals) {
  const rows = [["rule", "before", "after", "added", "removed", "changed"]];
  for (const rule of [...totals.keys()].sort()) rows.push([rule, ...Object.values(totals.get(rule)).map(String)]);
  const width = Math.max(...rows.map(([rule]) => rule.length));
  for (const [rule, ...counts] of rows) console.log(rule.padEnd(width) + counts.map((it) => it.padStart(9)).join(""));
}

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rule: { type: "string", multiple: true, default: [] }, summary: { type: "boolean" } },
  });
  if (positionals.length !== 3) throw new Failure(USAGE);
  const builds = positionals.slice(0, 2).map((build) => linter(build, values.rule));
  const unknown = values.rule.find((rule) => !builds.some(({ known }) => known.includes(rule)));
  if (unknown) throw new Failure(`Neither build has the rule "${unknown}".`);

  const totals = new Map();
  const count = ({ rule }, column) => {
    if (!totals.has(rule)) totals.set(rule, { before: 0, after: 0, "+": 0, "-": 0, "~": 0 });
    totals.get(rule)[column]++;
  };
  let status = 0;
  for (const name of repositoriesIn(positionals[2])) {
    const folder = join(positionals[2], name);
    try {
      const [before, after] = builds.map(({ lint }) => lint(folder));
      for (const finding of before) count(finding, "before");
      for (const finding of after) count(finding, "after");
      for (const change of differences(before, after)) {
        status ||= 1;
        count(change.finding, change.sign);
        if (!values.summary) printChange(folder, change);
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.error(`${folder}: ${error.message}`);
      status = 2;
    }
  }
  printTotals(totals);
  return status;
}

try {
  process.exitCode = main();
} catch (error) {
  if (!(error instanceof Failure) && !error.code?.startsWith("ERR_PARSE_ARGS")) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
