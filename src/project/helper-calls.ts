import { ROOT, type Use } from "../facts/uses.js";
import { getOrCreate, groupBy, unique } from "../support/collections.js";
import { accessOf, attributeOf, isProperty, type Member } from "./declarations.js";
import type { Project } from "./project.js";

export interface HelperCall {
  caller: Member;
  helper: Member;
  /** The use of the helper's name. */
  use: Use;
  /** False when only the name matches, because the receiver's type is not known. */
  isCertain: boolean;
}

export const helperCallsOf = (project: Project): HelperCalls =>
  project.once(HelperCalls, () => new HelperCalls(project));

/** `save` for the steps `save` and `.save`. */
export const nameOfStep = (step = ""): string => (step.startsWith(".") ? step.slice(1) : step);

/** Which test code uses which. Unlike the call graph, it resolves only the uses that bear the name of a helper. */
export class HelperCalls {
  /** By each step that could name them. */
  private readonly helpers = new Map<string, Member[]>();
  private readonly callees = new Map<Member, HelperCall[]>();
  private readonly callers = new Map<string, Map<Member, HelperCall[]>>();

  constructor(private readonly project: Project) {
    for (const member of project.testMembers) {
      const isInert =
        member.keyword === "case" || (member.isStored && member.uses.steps.every((step) => /^[:?]/.test(step)));
      if (isInert || attributeOf(member, "Test")) continue;
      for (const step of stepsNaming(member)) getOrCreate(this.helpers, step, () => []).push(member);
    }
  }

  /** The helpers that one use names. */
  at(caller: Member, use: Use): HelperCall[] {
    const { steps, bases } = caller.uses;
    const named = this.helpers.get(steps[use] ?? "");
    if (!named) return [];
    const { testResolver: resolver, visibility } = this.project;
    const meaning = resolver.meaningOf(caller, use);
    const calls: Use[] = [];
    for (let at = bases.indexOf(use, use); at >= 0; at = bases.indexOf(use, at + 1))
      if (steps[at]?.startsWith("(")) calls.push(at);
    const called = unique(calls.flatMap((call) => resolver.meaningOf(caller, call).members ?? []));
    const found = (called.length > 0 ? called : (meaning.members ?? [])).filter(({ file }) => file.role !== "app");
    // Overloads with the same labels differ in types, which are not compared.
    if (found.length > 0) return found.map((helper) => ({ caller, helper, use, isCertain: true }));
    const base = bases[use] ?? ROOT;
    if (meaning.isType || (base !== ROOT && resolver.meaningOf(caller, base).type?.declaration)) return [];
    return named
      .filter((helper) => helper.parent && helper.keyword !== "init" && visibility.sees(caller.file, helper))
      .filter((helper) => (isProperty(helper) ? !helper.isStored : calls.length > 0))
      .map((helper) => ({ caller, helper, use, isCertain: false }));
  }

  from(caller: Member): readonly HelperCall[] {
    return getOrCreate(this.callees, caller, () => caller.uses.steps.flatMap((_, use) => this.at(caller, use)));
  }

  to(helper: Member): readonly HelperCall[] {
    if (attributeOf(helper, "Test")) return [];
    const [name = "", dotted = ""] = stepsNaming(helper);
    // Namesakes share the work, unless only one file can mean this one.
    const isPrivate = accessOf(helper) === "private";
    const byHelper = getOrCreate(this.callers, isPrivate ? `${name} ${helper.file.path}` : name, () => {
      const users = isPrivate
        ? helper.file.members
        : unique([name, dotted].flatMap((step) => this.mentions.get(step) ?? []));
      const calls: HelperCall[] = [];
      for (const caller of users) {
        caller.uses.steps.forEach((step, use) => {
          if (step === name || step === dotted) calls.push(...this.at(caller, use));
        });
      }
      return groupBy(calls, (call) => call.helper);
    });
    return byHelper.get(helper) ?? [];
  }

  /** The members and all that they may call, nearest first. */
  reachedFrom(members: readonly Member[]): Set<Member> {
    const reached = new Set(members);
    for (const member of reached) for (const { helper } of this.from(member)) reached.add(helper);
    return reached;
  }

  /** The member and all that surely lead to it, nearest first. */
  leadingTo(member: Member): Set<Member> {
    const found = new Set([member]);
    for (const helper of found) for (const call of this.to(helper)) if (call.isCertain) found.add(call.caller);
    return found;
  }

  private get mentions(): Map<string, Member[]> {
    return this.project.once(this.helpers, () => {
      const users = new Map<string, Member[]>();
      for (const member of this.project.testMembers) {
        for (const step of member.uses.steps)
          if (this.helpers.has(step)) getOrCreate(users, step, () => []).push(member);
      }
      return users;
    });
  }
}

function stepsNaming({ keyword, name, parent }: Member): string[] {
  const written = keyword === "init" && parent ? parent.name.replace(/.*\./, "") : name;
  return [written, `.${written}`];
}
