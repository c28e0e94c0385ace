import { lstatSync } from "node:fs";
import { join, posix } from "node:path";
import { pathMatcher } from "../config/globs.js";
import type { Project } from "../project/project.js";
import { mentionFinder } from "../project/reach.js";
import type { SourceFile } from "../project/source-file.js";
import type { Suite, Test } from "../project/suites.js";
import { tagName, traitsOf } from "../project/traits.js";
import { unique } from "../support/collections.js";
import { list } from "../support/wording.js";
import type { Target } from "../targets/target.js";
import { foldersAround, isInside } from "../workspace/file-tree.js";
import { constantsFile, emulatorTraitFile, tagsFile } from "./swift-templates.js";
import { testTargetsOf, type TestTarget } from "./test-targets.js";

export interface SupportFile {
  /** From the root. */
  path: string;
  text: string;
  /** What it holds, for the user. */
  about: string;
}

type Wanted = Omit<SupportFile, "path"> & { name: string; path?: string; note?: string };

const SUPPORT_FOLDER = /^(?:Test ?)?(?:Support|Helpers|Utilities|Utils)$/;
const PLAIN_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

/** The support files that each test target lacks. */
export function scaffold(project: Project, linted: readonly SourceFile[]): { files: SupportFile[]; notes: string[] } {
  const files: SupportFile[] = [];
  const notes: string[] = [];
  const served: Target[] = [];
  for (const target of testTargetsOf(linted)) {
    if (!target.files.some((file) => project.suites.testsIn(file).length > 0)) continue;
    const needs = new Needs(project, target);
    const wanted = [needs.tags(), needs.constants(), needs.emulatorTrait()].flatMap((it) => it ?? []);
    for (const { name, path, text, about, note } of wanted) {
      files.push({ path: path ?? freePath(project, target, name, files), text, about });
      if (note) notes.push(note);
    }
    if (wanted.length > 0) served.push(target.target);
  }
  const advise = (applies: (target: Target) => unknown, advice: (names: string) => string): void => {
    const names = served.filter(applies).map(({ name }) => name);
    if (names.length > 0) notes.push(advice(list(names, "and")));
  };
  advise(
    ({ listsFiles }) => listsFiles,
    (names) => `Add the new files to ${names} in Xcode before --fix, or the tests will not build.`,
  );
  advise(
    ({ origin }) => origin === "folder" || origin === "config",
    (names) => `No manifest or Xcode project shows ${names}. Check that the new files are compiled.`,
  );
  return { files, notes: unique(notes) };
}

const exists = ({ sources }: Project, path: string): boolean =>
  lstatSync(join(sources.root, path), { throwIfNoEntry: false }) !== undefined;

/** A module cannot have two files of one name, in whatever folders. */
function freePath(project: Project, home: TestTarget, name: string, planned: readonly SupportFile[]): string {
  const folders = home.files.flatMap(({ path }) => foldersAround(path));
  const support = posix.join(home.folder, "Support");
  const folder =
    folders.find((it) => posix.dirname(it) === (home.folder || ".") && SUPPORT_FOLDER.test(posix.basename(it))) ??
    // A link or an ignored folder of that name is not read, so files there would not be found.
    (exists(project, support) && !project.files.some(({ path }) => isInside(support, path)) ? home.folder : support);
  const siblings = project.files.filter(
    ({ path, targets }) => isInside(home.folder, path) || targets.includes(home.target),
  );
  const taken = new Set(siblings.map(({ path }) => posix.basename(path).toLowerCase()));
  for (let attempt = 1; ; attempt++) {
    const file = `${name}${attempt > 1 ? attempt : ""}.swift`;
    const path = posix.join(folder, file);
    if (!taken.has(file.toLowerCase()) && !exists(project, path) && !planned.some((it) => it.path === path))
      return path;
  }
}

class Needs {
  private readonly items: (Suite | Test)[];
  private readonly isMainActor: boolean;

  constructor(
    private readonly project: Project,
    private readonly home: TestTarget,
  ) {
    this.isMainActor = home.target.isMainActorByDefault;
    this.items = home.files
      .flatMap((file) => [...project.suites.declaredIn(file), ...project.suites.testsIn(file)])
      .filter(({ framework }) => framework === "testing");
  }

  tags(): Wanted | undefined {
    if (this.items.length === 0) return undefined;
    const { traits } = this.project;
    const { files } = this.home;
    const options = this.optionsOf("suite-tags-required");
    const ofFolders = Object.entries((options?.["by-folder"] ?? {}) as Record<string, string[]>).flatMap(
      ([folder, tags]) => (files.map(({ path }) => path).some(pathMatcher([folder])) ? tags : []),
    );
    // A tag that is in use is declared somewhere, if only in a dependency.
    const known = new Set([
      ...files.flatMap((file) => traits.tagsDeclaredFor(file)),
      ...this.items.flatMap((item) => traits.ownTags(item)),
    ]);
    const configured = [...((options?.["one-of"] ?? []) as string[]), ...ofFolders];
    const starters = options && configured.length + known.size === 0 ? ["unit", "integration"] : [];
    const firestore = this.usesFirestore() ? (this.optionsOf("firestore-emulator-trait")?.tags as string[]) : [];
    const missing = unique([...configured, ...starters, ...firestore.slice(0, 1)].map(tagName)).filter(
      (tag) => !known.has(tag) && PLAIN_NAME.test(tag),
    );
    if (missing.length === 0) return undefined;
    const about = `the ${missing.length > 1 ? "tags" : "tag"} ${list(
      missing.map((tag) => `.${tag}`),
      "and",
    )}`;
    return { name: "TestTags", text: tagsFile(missing, this.isMainActor), about };
  }

  constants(): Wanted | undefined {
    const { constants, config, symbols } = this.project;
    const name = constants.typeName;
    const isMet = (file: SourceFile): boolean =>
      constants.holderFor(file) !== undefined || symbols.lookUpType(name, file)?.declaration !== undefined;
    if (!PLAIN_NAME.test(name) || this.home.files.some(isMet)) return undefined;
    const file = config.constants.file && posix.normalize(config.constants.file);
    const fits = file && isInside(this.home.folder, file) && !file.startsWith("../") && !exists(this.project, file);
    const text = constantsFile(name, this.isMainActor);
    return { name, path: fits ? file : undefined, text, about: "a home for ids and other test values" };
  }

  emulatorTrait(): Wanted | undefined {
    const trait = String(this.optionsOf("firestore-emulator-trait")?.trait);
    const [, name, call] = /^\.?([a-z]\w*)(\(\))?$/.exec(trait) ?? [];
    if (!name || this.items.length === 0 || !this.usesFirestore()) return undefined;
    const isInUse = this.items.some(({ attribute }) => traitsOf(attribute).some((it) => it.name === name));
    if (isInUse || this.home.files.some((file) => this.project.traits.isDeclaredFor(file, name))) return undefined;
    return {
      name: "FirestoreEmulatorTrait",
      text: emulatorTraitFile(name, call !== undefined, this.isMainActor),
      about: `the trait ${trait}`,
      note: `Tests with ${trait} are skipped unless FIRESTORE_EMULATOR_HOST is set.`,
    };
  }

  private usesFirestore(): boolean {
    const options = this.optionsOf("firestore-emulator-trait") as { symbols: string[]; tags: string[] } | undefined;
    if (!options) return false;
    const findMentions = mentionFinder(options.symbols.map((symbol) => symbol.replace(/\(.*/, "")));
    const isTagged = (item: Suite | Test): boolean =>
      this.project.traits.ownTags(item).some((tag) => options.tags.map(tagName).includes(tag));
    return (
      this.items.some(isTagged) ||
      this.home.files.some(
        (file) => file.imports("FirebaseFirestore") || file.members.some((member) => findMentions(member).length > 0),
      )
    );
  }

  /** Nothing for a rule that is off. */
  private optionsOf(id: string): Record<string, unknown> | undefined {
    return this.project.config.rules.find(({ rule, severity }) => rule.id === id && severity !== "off")?.options;
  }
}
