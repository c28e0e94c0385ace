import type { AttributeArgument, AttributeFacts } from "../facts/facts.js";
import { getOrCreate, unique } from "../support/collections.js";
import type { Target } from "../targets/target.js";
import { attributeOf, isStatic, lastName, qualifiedName, type Member } from "./declarations.js";
import type { SourceFile } from "./source-file.js";
import { withAncestors, type Suite, type Test } from "./suites.js";
import type { Symbols } from "./symbols.js";

const BUILT_IN = /^(?:tags|serialized|enabled|disabled|timeLimit|bug)$/;
const TAG_PREFIX = /^(?:Testing\.)*(?:Tag)?\./;

/** `container` for `.container`, `.container()` or `ContainerTrait.container(a: b.c)`. */
export const traitName = (written: string): string => lastName(written.replace(/\s*[({][^]*/, ""));

/** A trait as code has it, also when a configuration leaves out the dot. */
export const asWritten = (trait: string): string => (/^[.\p{Lu}]/u.test(trait) ? trait : `.${trait}`);

/** `unit` for `.unit` or `Tag.unit`. */
export const tagName = (written: string): string => written.replace(TAG_PREFIX, "");

/** The arguments of `@Suite` or `@Test` after the display name and before `arguments:`. */
export function traitsOf(attribute: AttributeFacts | undefined): AttributeArgument[] {
  const list = attribute?.arguments ?? [];
  const labelled = list.findIndex(({ label }) => label !== undefined);
  return list.slice(0, labelled < 0 ? undefined : labelled).filter(({ name }) => name !== undefined && name !== "nil");
}

/** Tags and traits, with what is inherited and what the project's own traits stand for. */
export class Traits {
  private readonly declaredTags: Member[];
  private readonly usedByTarget = new Map<Target | undefined, AttributeArgument[]>();
  private readonly expansions = new Map<string, string[]>();

  constructor(
    private readonly files: readonly SourceFile[],
    private readonly symbols: Symbols,
  ) {
    this.declaredTags = files.flatMap(({ members }) => members).filter((member) => attributeOf(member, "Tag"));
  }

  /** The tags that code in a file can use. */
  tagsDeclaredFor(file: SourceFile): string[] {
    const visible = this.declaredTags.filter((tag) => this.symbols.visibility.sees(file, tag));
    const used = this.traitsInTargetOf(file).flatMap(({ name, values }) => (name === "tags" ? values : []));
    return unique([...visible.map(qualifiedName), ...used.flatMap(({ name }) => name ?? [])].map(tagName));
  }

  ownTags({ attribute }: Suite | Test): string[] {
    return traitsOf(attribute).flatMap(({ name = "", values }) => {
      if (name === "tags") return values.flatMap((value) => (value.name === undefined ? [] : tagName(value.name)));
      const wrapped = this.expansion(name);
      const tags = wrapped.includes("tags") ? this.declaredTags.filter((tag) => wrapped.includes(tag.name)) : [];
      return tags.map((tag) => tagName(qualifiedName(tag)));
    });
  }

  tags(item: Suite | Test): string[] {
    return unique(withAncestors(item).flatMap((it) => this.ownTags(it)));
  }

  hasOwn({ attribute }: Suite | Test, name: string): boolean {
    return traitsOf(attribute).some((trait) => trait.name === name || this.expansion(trait.name ?? "").includes(name));
  }

  /** Whether the trait is on it or on a suite around it. */
  has(item: Suite | Test, name: string): boolean {
    return withAncestors(item).some((it) => this.hasOwn(it, name));
  }

  /** False inside a type that the project extends but does not declare. */
  areKnown(item: Suite | Test): boolean {
    return withAncestors(item).every(({ declaration }) => declaration !== undefined);
  }

  /** Whether code in a file can use a trait of this name. */
  isDeclaredFor(file: SourceFile, name: string): boolean {
    if (BUILT_IN.test(name) || this.symbols.lookUpType(name, file)?.declaration) return true;
    if (this.traitsInTargetOf(file).some((trait) => trait.name === name)) return true;
    return this.definitionsOf(name).some((member) => this.symbols.visibility.sees(file, member));
  }

  /** The static members that `.name` could mean as a trait. */
  definitionsOf(name: string): Member[] {
    const isTrait = ({ parent, type = "" }: Member): boolean => /Trait\b|Tag\.List/.test(`${parent?.name} ${type}`);
    return this.symbols.index.members(name).filter((member) => isStatic(member) && isTrait(member));
  }

  /** What a target already uses exists, also when a package outside the project declares it. */
  private traitsInTargetOf({ targets: [target] }: SourceFile): AttributeArgument[] {
    return getOrCreate(this.usedByTarget, target, () => {
      const declarations = this.files
        .filter(({ targets }) => targets[0] === target)
        .flatMap((it) => [...it.types, ...it.members]);
      const traits = declarations.flatMap((it) => traitsOf(attributeOf(it, it.kind === "type" ? "Suite" : "Test")));
      return [...new Map(traits.map((it) => [`${it.name} ${it.values.map(({ name }) => name).join()}`, it])).values()];
    });
  }

  /** The names that one of the project's own traits is built from. */
  private expansion(name: string): string[] {
    return getOrCreate(this.expansions, name, () => {
      const steps = BUILT_IN.test(name) ? [] : this.definitionsOf(name).flatMap(({ uses }) => uses.steps);
      return steps.map((step) => step.replace(/^\./, ""));
    });
  }
}
