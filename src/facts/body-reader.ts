import type {
  Binding,
  Control,
  Expression,
  FunctionDeclaration,
  Statement,
  TypeDeclaration,
  VariableDeclaration,
} from "../swift/ast.js";
import { namesIn } from "../swift/types.js";
import { ExpressionReader, type Place } from "./expression-reader.js";
import type { Construction, LiteralFacts } from "./facts.js";
import { Scope } from "./scope.js";
import { ELEMENT, UNKNOWN, UseTable, type Use } from "./uses.js";

/** Reads one member's statements, keeping track of its local names. */
export class BodyReader {
  readonly uses = new UseTable();
  readonly scope = new Scope();
  readonly literals: LiteralFacts[] = [];
  readonly constructions: Construction[] = [];
  readonly localTypes: string[] = [];
  private readonly localGenerics: string[] = [];
  private readonly expressions = new ExpressionReader(this);

  /** `code` is the file's masked text. `observe` hears which use each expression is, inner ones first. */
  constructor(
    readonly code: string,
    readonly observe?: (expression: Expression, use: Use) => void,
  ) {}

  unknown(): Use {
    return this.uses.root(UNKNOWN);
  }

  /** A value of a written type. The model cannot see local types, so those are unknown. */
  typed(type: string): Use {
    const locals = this.localGenerics.length > 0 ? [...this.localTypes, ...this.localGenerics] : this.localTypes;
    const isLocal = locals.length > 0 && namesIn(type).some((name) => locals.includes(name.replace(/\..*/, "")));
    return isLocal ? this.unknown() : this.uses.typed(type);
  }

  readFunction({ parameters, returnType, body }: FunctionDeclaration): void {
    this.scope.nested(() => {
      for (const { label, name, type, isVariadic, defaultValue } of parameters) {
        const use = this.typed(isVariadic ? `[${type}]` : type);
        const place: Place = { role: "default", name: name === "_" ? label : name, type: () => use };
        if (defaultValue) this.expressions.read(defaultValue, place);
        this.scope.declare(name, use);
      }
      const result = returnType === undefined ? undefined : this.typed(returnType);
      this.readBlock(body, result === undefined ? undefined : { role: "other", type: () => result });
    });
  }

  /** Gives the variable's first value, if it has one. */
  readVariable(variable: VariableDeclaration): Use | undefined {
    const use = this.readBinding(variable);
    for (const body of variable.accessors) {
      const isOneValue = variable.isComputed && body.length === 1;
      const result: Place = { role: "declaration", name: isOneValue ? variable.name : undefined, type: () => use };
      this.scope.nested(() => {
        for (const name of ["newValue", "oldValue"]) this.scope.declare(name, use);
        this.readBlock(body, result);
      });
    }
    return variable.value || variable.type ? use : undefined;
  }

  /** `result` is the place of the values that the block returns. */
  readBlock(statements: readonly Statement[], result?: Place): void {
    this.scope.nested(() => {
      for (const statement of statements) this.hoist(statement);
      for (const statement of statements) this.readStatement(statement, result, statements.length === 1);
    });
  }

  readControl({ keyword, clauses }: Control, result?: Place): void {
    const [first, second] = clauses;
    if (keyword === "guard" && first) {
      this.readBlock(second?.body ?? [], result);
      return this.bindAll(first.conditions, keyword);
    }
    for (const clause of clauses) {
      this.scope.nested(() => {
        this.bindAll(clause.conditions, clause.keyword);
        this.readBlock(clause.body, result);
      });
    }
  }

  bindAll(bindings: readonly Binding[], keyword = ""): void {
    for (const binding of bindings) {
      const isLoop = keyword === "for" && binding.names.length > 0 && binding.value !== undefined;
      const use = this.readBinding(isLoop ? { ...binding, type: undefined } : binding);
      this.declare(binding, isLoop ? this.uses.step(use, ELEMENT) : use);
    }
  }

  /** Local functions and types can be named before they are declared. */
  private hoist(statement: Statement): void {
    if (statement.kind === "type-declaration") {
      this.localTypes.push(statement.name);
      this.scope.declare(statement.name, this.memberwiseInitializer(statement));
    } else if (statement.kind === "function") {
      this.localGenerics.push(...statement.generics);
      const signature = `(${statement.parameters.map(({ type }) => type).join(", ")}) -> ${statement.returnType ?? "Void"}`;
      this.scope.declare(statement.name, this.typed(signature));
    }
  }

  /** A local struct, seen as the function that makes one. */
  private memberwiseInitializer({ keyword, generics, members }: TypeDeclaration): Use {
    const stored = members
      .filter((it) => it.kind === "variable")
      .filter((it) => !it.isComputed && !it.modifiers.includes("static"));
    const isPlain =
      keyword === "struct" &&
      generics.length === 0 &&
      !members.some((it) => it.kind === "function" && it.keyword === "init");
    const types = stored.filter(({ isMutable, value }) => isMutable || !value).map(({ type }) => type);
    return isPlain && !types.includes(undefined) ? this.typed(`(${types.join(", ")}) -> some Any`) : this.unknown();
  }

  private readStatement(statement: Statement, result: Place | undefined, isOnly: boolean): void {
    switch (statement.kind) {
      case "import":
        return;
      case "variable":
        return this.declare(statement, this.readVariable(statement) ?? this.unknown());
      case "function":
        return this.readFunction(statement);
      case "type-declaration":
        return this.readLocalType(statement);
      case "control":
        return this.readControl(statement, result && { ...result, name: undefined });
      case "jump":
        if (statement.value)
          this.expressions.read(statement.value, statement.keyword === "return" ? result : undefined);
        return;
      default:
        this.expressions.read(statement, isOnly ? result : undefined);
    }
  }

  private readLocalType({ members, generics }: TypeDeclaration): void {
    this.localGenerics.push(...generics);
    this.scope.nested(() => {
      const names = members.flatMap((member) => (member.kind === "variable" ? member.name : []));
      for (const name of ["self", "Self", "super", ...names]) this.scope.declare(name, this.unknown());
      this.readBlock(members);
    });
  }

  private readBinding({ names, destructures, type, value, matches = [] }: Binding): Use {
    for (const match of matches) this.expressions.read(match);
    if (destructures && !type && value?.kind === "tuple" && value.elements.length === names.length) {
      value.elements.forEach((element, at) =>
        this.expressions.read(element.value, { role: "declaration", name: names[at], type: "own" }),
      );
      return this.unknown();
    }
    const annotated = type === undefined ? undefined : this.typed(type);
    const name = destructures ? undefined : names[0];
    const place: Place = { role: "declaration", name, type: annotated === undefined ? "own" : () => annotated };
    const use = value && this.expressions.read(value, name === undefined && !type ? undefined : place);
    return annotated ?? use ?? this.unknown();
  }

  private declare({ names, destructures }: Binding, use: Use): void {
    for (const name of names) this.scope.declare(name, destructures ? this.unknown() : use);
  }
}
