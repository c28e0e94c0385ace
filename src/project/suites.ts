import type { AttributeFacts } from "../facts/facts.js";
import { getOrCreate, groupBy, unique } from "../support/collections.js";
import { accessOf, attributeOf, isStatic, type Member, type TypeDeclaration } from "./declarations.js";
import { hasFirstValue } from "./signatures.js";
import type { SourceFile } from "./source-file.js";
import type { Symbols, Type } from "./symbols.js";

export type Framework = "testing" | "xctest";

/** A type that holds tests or other suites, together with its extensions in every file. */
export interface Suite {
  kind: "suite";
  framework: Framework;
  name: string;
  type: Type;
  /** Absent when the project only extends the type, so that its traits are not known. */
  declaration?: TypeDeclaration;
  attribute?: AttributeFacts;
  /** The suite that it is nested in. */
  parent?: Suite;
  suites: Suite[];
  tests: Test[];
}

export interface Test {
  kind: "test";
  framework: Framework;
  name: string;
  declaration: Member;
  attribute?: AttributeFacts;
  /** Absent for a free function. */
  parent?: Suite;
}

export type Declared = Suite & { declaration: TypeDeclaration };

/** The suite or test, then the suites around it. */
export function withAncestors(item: Suite | Test): (Suite | Test)[] {
  return item.parent ? [item, ...withAncestors(item.parent)] : [item];
}

export const allTestsIn = (suite: Suite): Test[] => [...suite.tests, ...suite.suites.flatMap(allTestsIn)];

/** Every suite and test of both frameworks. */
export class Suites {
  readonly tests: Test[] = [];
  private readonly byType = {
    testing: new Map<TypeDeclaration | string, Suite>(),
    xctest: new Map<TypeDeclaration | string, Suite>(),
  };
  private readonly suitesByFile: Map<SourceFile, Declared[]>;
  private readonly testsByFile: Map<SourceFile, Test[]>;

  constructor(
    files: readonly SourceFile[],
    private readonly symbols: Symbols,
  ) {
    for (const file of files) {
      for (const type of file.types.filter(({ keyword }) => keyword !== "extension" && keyword !== "typealias")) {
        if (attributeOf(type, "Suite")) this.suiteOf(symbols.typeOf(type), "testing");
        else if (this.isTestCase(symbols.typeOf(type))) this.suiteOf(symbols.typeOf(type), "xctest");
      }
    }
    for (const file of files) for (const member of file.members) this.addIfTest(member);
    const declared = this.all.filter((suite): suite is Declared => suite.declaration !== undefined);
    this.suitesByFile = groupBy(declared, ({ declaration }) => declaration.file);
    this.testsByFile = groupBy(this.tests, ({ declaration }) => declaration.file);
  }

  get all(): Suite[] {
    return [...this.byType.testing.values(), ...this.byType.xctest.values()];
  }

  declaredIn(file: SourceFile): readonly Declared[] {
    return this.suitesByFile.get(file) ?? [];
  }

  testsIn(file: SourceFile): readonly Test[] {
    return this.testsByFile.get(file) ?? [];
  }

  /** The suite that a member belongs to. */
  around(member: Member): Suite | undefined {
    const owner = this.symbols.ownerOf(member)?.declaration;
    return owner && (this.byType.xctest.get(owner) ?? this.byType.testing.get(owner));
  }

  /** The members of the suite's declaration and extensions. */
  membersOf(suite: Suite): Member[] {
    return this.symbols.partsOf(suite.type).flatMap(({ members }) => members);
  }

  /** What runs to make an instance for a test: initialisers and the first values of properties, inherited ones too. */
  setUpOf({ type }: Suite): Member[] {
    const parts = this.symbols
      .ancestry(type)
      .filter((it) => it.declaration)
      .flatMap((it) => this.symbols.partsOf(it));
    const runs = (it: Member): boolean =>
      it.keyword === "init" || (hasFirstValue(it) && !isStatic(it) && !it.modifiers.includes("lazy"));
    return parts.flatMap(({ members }) => members).filter(runs);
  }

  /** The members that do not simply run on their caller's thread: tests, set-up, and async helpers. */
  entryPointsOf(suite: Suite): Member[] {
    if (suite.tests.length === 0) return [];
    const tests = suite.tests.map(({ declaration }) => declaration);
    return unique([...this.setUpOf(suite), ...tests, ...this.membersOf(suite).filter(({ isAsync }) => isAsync)]);
  }

  /** A base class from another module is known by its name. */
  private isTestCase(type: Type): boolean {
    if (type.declaration?.keyword !== "class" || type.declaration.inherits.length === 0) return false;
    return this.symbols.ancestry(type).some(({ name, declaration }) => !declaration && name.endsWith("TestCase"));
  }

  private addIfTest(declaration: Member): void {
    if (declaration.keyword !== "func") return;
    const attribute = attributeOf(declaration, "Test");
    if (!attribute && !isShapedLikeXCTest(declaration)) return;
    const owner = this.symbols.ownerOf(declaration);
    const parent = attribute
      ? owner && this.suiteOf(owner, "testing")
      : owner?.declaration && this.byType.xctest.get(owner.declaration);
    if (!attribute && !parent) return;
    const test: Test = {
      kind: "test",
      framework: attribute ? "testing" : "xctest",
      name: declaration.name,
      declaration,
      attribute,
      parent,
    };
    parent?.tests.push(test);
    this.tests.push(test);
  }

  private suiteOf(type: Type, framework: Framework): Suite {
    const { name, declaration } = type;
    return getOrCreate(this.byType[framework], declaration ?? name, () => {
      const owner = framework === "testing" && declaration ? this.symbols.ownerOf(declaration) : undefined;
      const parent = owner && this.suiteOf(owner, framework);
      const attribute = declaration && attributeOf(declaration, "Suite");
      const suite: Suite = {
        kind: "suite",
        framework,
        name,
        type,
        declaration,
        attribute,
        parent,
        suites: [],
        tests: [],
      };
      parent?.suites.push(suite);
      return suite;
    });
  }
}

function isShapedLikeXCTest(method: Member): boolean {
  const isHidden = accessOf(method) === "private" && !attributeOf(method, "objc");
  return (
    method.name.startsWith("test") &&
    method.parameters.length === 0 &&
    /^(?:Void|\(\))$/.test(method.type ?? "Void") &&
    !isStatic(method) &&
    !isHidden
  );
}
