import { dottedUse } from "../../../src/facts/uses.js";
import { qualifiedName } from "../../../src/project/declarations.js";
import type { Project } from "../../../src/project/project.js";
import { singular } from "../../../src/project/words.js";
import { isIdentifier, isReserved } from "../../../src/swift/identifiers.js";
import { compareText, groupBy } from "../../../src/support/collections.js";
import { isType, type Home } from "./homes.js";
import { kindsOf, type Kind } from "./kinds.js";
import type { Batch, Proposal } from "./proposals.js";
import { spell, styleOf } from "./style.js";
import { ordinal, wordsOfValue } from "./value-words.js";

/** A value that stands for a special case is nobody's default, however often it occurs. */
const SPECIAL = /invalid|missing|unknown|non.?existent|deleted|bad|fake|other|wrong|old|new|stale|blocked/i;

const DELAY_BANDS: readonly [below: number, words: string[]][] = [
  [0.02, ["tiny"]],
  [0.2, ["short"]],
  [1, ["medium"]],
  [5, ["long"]],
  [Infinity, ["very", "long"]],
];

/** Names the proposals, and puts them in the order in which they are declared. */
export function nameConstants(project: Project, { home, proposals }: Batch): Batch {
  const style = styleOf(project, home, proposals);
  const taken = new Set(namesIn(project, home));
  const awaited = danglingNames(project, home);
  const kinds = kindsOf(project, proposals);
  const families = [...groupBy(proposals, (proposal) => kinds.get(proposal))].map(
    ([kind = { subject: [], head: [] }, members]) => ({
      kind,
      members: members.toSorted((a, b) => b.occurrences.length - a.occurrences.length || byValue(a, b)),
    }),
  );
  families.sort((a, b) => compareText(orderOf(a.kind), orderOf(b.kind)));
  const named = families.flatMap(({ kind, members }) => {
    const words = [...kind.subject, ...kind.head];
    const wordless = members.filter((it) => ownWords(it, kind).every((word) => /^\d/.test(word))).sort(byValue);
    const result = members.map((proposal, rank): Proposal => {
      const options =
        proposal.occurrences[0].literal.role === "delay"
          ? delayNames(proposal)
          : valueNames(proposal, kind, members, wordless);
      // Code may already name a constant that nobody has declared.
      const wanted = [...(rank === 0 && awaited.has(spell(words, style)) ? [words] : []), ...options].map((option) =>
        spell(option, style),
      );
      let name = wanted.find((it) => isIdentifier(it) && !isReserved(it) && !taken.has(it));
      for (let number = 2; name === undefined || taken.has(name); number++)
        name = spell([...(options.at(-1) ?? words), String(number)], style);
      taken.add(name);
      return { ...proposal, name, kind: words };
    });
    const isDefault = ({ name }: Proposal): number => Number(/^default/i.test(name));
    return result.sort((a, b) => isDefault(b) - isDefault(a) || byValue(a, b));
  });
  return { home, proposals: named };
}

/** Ids first and delays last. */
function orderOf({ subject, head }: Kind): string {
  const rank = head.join() === "delay" ? 2 : /id$/.test(head.join()) ? 0 : 1;
  return `${rank} ${subject.length === 0 ? "~" : subject.join(" ")} ${head.join(" ")}`;
}

/** Numbers in a value sort by size: "user2" comes before "user10". */
function byValue(a: Proposal, b: Proposal): number {
  const padded = ({ occurrences: [{ literal }], key }: Proposal): string =>
    `${literal.role === "delay" ? (secondsOf(literal) * 1e9).toFixed() : literal.value.toLowerCase()} ${key}`.replace(
      /\d+/g,
      (digits) => digits.padStart(24, "0"),
    );
  return compareText(padded(a), padded(b));
}

function ownWords({ occurrences: [{ literal }] }: Proposal, { subject, head }: Kind): string[] {
  return literal.kind === "string" ? wordsOfValue(literal.value, [...subject, ...head].map(singular)) : [];
}

/** The names that a person might give, best first. */
function valueNames(
  proposal: Proposal,
  kind: Kind,
  family: readonly Proposal[],
  wordless: readonly Proposal[],
): string[][] {
  const { subject, head } = kind;
  const { literal } = proposal.occurrences[0];
  const full = [...subject, ...head];
  const own = ownWords(proposal, kind);
  const names: string[][] = [];
  const isOnlyDeclared = proposal.occurrences.every((it) => it.literal.role === "declaration");
  if (family.length === 1 && isOnlyDeclared && subject.length > 0 && wordless.length === 1) names.push(full);
  const isCommonest = family[0] === proposal && proposal.occurrences.length > (family[1]?.occurrences.length ?? 0);
  const isVague = subject.length === 0 && /id$/.test(head.join());
  if (isCommonest && !SPECIAL.test(literal.value) && (!isVague || wordless.includes(proposal)))
    names.push(["default", ...full]);

  if (!wordless.includes(proposal)) {
    // A name cannot start with a digit, so leading numbers go behind the first word.
    const first = own.findIndex((word) => !/^\d/.test(word));
    const words = [own[first] ?? "", ...own.slice(0, first), ...own.slice(first + 1)];
    const isEmail = head.join() === "email";
    const local = isEmail ? wordsOfValue(literal.value.replace(/@.*/, ""), head).length : 4;
    const lengths = [Math.max(1, Math.min(local, 4)), 5, 6, words.length].filter(
      (length, index) => index === 0 || length <= Math.max(5, words.length),
    );
    return [
      ...names,
      ...lengths.map((length) => [...words.slice(0, length), ...full]),
      ["other", ...words.slice(0, 5), ...full],
    ];
  }
  // "user2" is `user2Id` to most people, and a plain 2 is `secondUserId`.
  if (own.length > 0 && /\p{L}/u.test(literal.value) && subject.length > 0)
    names.push([...subject, own.join("_"), ...head]);
  const numbers = wordless.map((it) => Number(it.occurrences[0].literal.value));
  const counts = numbers.every((number) => number >= 1 && number <= 20);
  const position = ordinal(counts ? Number(literal.value) : wordless.indexOf(proposal) + 1);
  return [
    ...names,
    ...(position && wordless.length > 1 ? [[...position, ...full]] : []),
    ["other", ...full],
    ["another", ...full],
    full,
  ];
}

function secondsOf({ kind, value, name, callee = "" }: Proposal["occurrences"][0]["literal"]): number {
  const perSecond =
    kind === "duration" || name === "nanoseconds"
      ? 1e9
      : callee.endsWith("usleep")
        ? 1e6
        : name === "milliseconds"
          ? 1e3
          : 1;
  return Number(value) / perSecond;
}

function delayNames({ occurrences: [{ literal }], type }: Proposal): string[][] {
  const seconds = secondsOf(literal);
  const band = DELAY_BANDS.find(([below]) => seconds < below)?.[1] ?? [];
  const plain =
    seconds === Number(literal.value) ? "seconds" : literal.callee?.endsWith("usleep") ? "microseconds" : literal.name;
  const unit = type.name === "Duration" ? [] : [literal.kind === "duration" ? "interval" : plain || "seconds"];
  const length = Number.isInteger(seconds)
    ? `${seconds}s`
    : `${Number((seconds * 1000).toPrecision(6))}ms`.replace(".", "_");
  return [
    [...band, "delay", ...unit],
    [...band, length, "delay", ...unit],
    [...band, length, "delay", ...unit, type.name],
  ];
}

/** The names that a new constant must not take, in the type or any group of it. */
export function namesIn({ symbols, constants }: Project, home: Home): string[] {
  if (!isType(home)) return [];
  const members = symbols.partsOf(symbols.typeOf(home)).flatMap((part) => part.members);
  return [
    ...members,
    ...constants.all.filter(({ holder }) => holder === home).map(({ declaration }) => declaration),
  ].map(({ name }) => name);
}

function danglingNames({ testMembers, constants }: Project, home: Home): Set<string> {
  const prefix = `${isType(home) ? qualifiedName(home) : constants.typeName}.`;
  const written = testMembers
    .filter(({ uses }) => uses.steps.includes(prefix.slice(0, prefix.indexOf("."))))
    .flatMap(({ uses }) => uses.steps.map((_, use) => dottedUse(uses, use) ?? ""));
  return new Set(written.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length)));
}
