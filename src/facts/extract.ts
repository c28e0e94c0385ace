import type {
  Argument,
  Attribute,
  Expression,
  FunctionDeclaration,
  Header,
  Statement,
  VariableDeclaration,
} from "../swift/ast.js";
import { parseSwift, type Detail, type SwiftFile } from "../swift/parse.js";
import { descendants, dottedName } from "../swift/walk.js";
import { unique } from "../support/collections.js";
import { BodyReader } from "./body-reader.js";
import { findBranches } from "./branches.js";
import type { AttributeArgument, AttributeFacts, DeclarationFacts, FileFacts, MemberFacts } from "./facts.js";
import { InspectedBody } from "./inspected-body.js";
import { readBehaviour } from "./read-behaviour.js";
import { findSuppressions } from "./suppressions.js";
import type { Use } from "./uses.js";
import { constantValue } from "./values.js";

export function extractFacts(text: string, detail: Detail): FileFacts {
  const file = parseSwift(text, detail);
  const facts: FileFacts = {
    imports: [],
    types: [],
    members: [],
    branches: findBranches(file.code),
    suppressions: detail === "full" ? findSuppressions(file) : [],
    unparsed: file.unparsed,
  };
  const add = (statement: Statement, owner: number): void => {
    if (statement.kind === "import") {
      const { start, end, module, attributes } = statement;
      facts.imports.push({ start, end, module, isTestable: attributes.some(({ name }) => name === "testable") });
    } else if (statement.kind === "type-declaration") {
      const { keyword, generics, inherits, aliased } = statement;
      const index = facts.types.push({ ...headerFacts(statement, owner), keyword, generics, inherits, aliased }) - 1;
      for (const member of statement.members) add(member, index);
    } else if (statement.kind === "function") facts.members.push(functionFacts(file, statement, owner));
    else if (statement.kind === "variable") facts.members.push(propertyFacts(file, statement, owner));
  };
  for (const statement of file.statements) add(statement, -1);
  return facts;
}

function headerFacts(header: Header, owner: number): DeclarationFacts {
  const { start, end, name, nameSpan, keywordStart, headerEnd, modifiers } = header;
  const attributes = header.attributes.map(attributeFacts);
  return { start, end, name, nameSpan, keywordStart, headerEnd, owner, attributes, modifiers, generics: [] };
}

function attributeFacts({ start, end, name, arguments: list }: Attribute): AttributeFacts {
  return { start, end, name, arguments: list.map(argumentFacts) };
}

function argumentFacts({ start, end, label, value }: Argument): AttributeArgument {
  const head = value.kind === "call" ? value.callee : value;
  const values = value.kind === "call" ? value.arguments : [];
  const named = descendants([value]).filter((node) => node.kind === "name" || node.kind === "member");
  return {
    start,
    end,
    label,
    string: value.kind === "string" ? value.value : undefined,
    name: head.kind === "name" || head.kind === "member" ? head.name : undefined,
    values: values.map((it) => ({ start: it.start, end: it.end, label: it.label, name: dottedName(it.value) })),
    mentions: unique(named.map(({ name }) => name)),
  };
}

function functionFacts(file: SwiftFile, declaration: FunctionDeclaration, owner: number): MemberFacts {
  const { rawValue } = declaration;
  return {
    ...headerFacts(declaration, owner),
    ...bodyFacts(file, declaration).facts,
    rawValue: rawValue?.kind === "string" ? rawValue.value : undefined,
    keyword: declaration.keyword,
    generics: declaration.generics,
    parameters: declaration.parameters.map(({ label, name, type, isVariadic, defaultValue }) => ({
      label,
      name,
      type,
      isVariadic: isVariadic || undefined,
      defaultText: defaultValue && file.text.slice(defaultValue.start, defaultValue.end),
    })),
    type: declaration.returnType,
    isAsync: declaration.isAsync || undefined,
    isThrowing: declaration.isThrowing || undefined,
    isFailable: declaration.isFailable || undefined,
  };
}

function propertyFacts(file: SwiftFile, declaration: VariableDeclaration, owner: number): MemberFacts {
  const { facts, use } = bodyFacts(file, declaration);
  const { value, type, isMutable, isComputed, destructures } = declaration;
  return {
    ...headerFacts(declaration, owner),
    ...facts,
    keyword: isMutable ? "var" : "let",
    parameters: [],
    type,
    isStored: !isComputed || undefined,
    initializer: value && !destructures ? use : undefined,
    constant: value && !isMutable ? constantValue(value) : undefined,
  };
}

type BodyFacts = Pick<MemberFacts, "uses" | "literals" | "constructions" | "localTypes" | "behaviour">;

/** `use` is a property's first value. */
function bodyFacts(
  { text, code }: SwiftFile,
  declaration: FunctionDeclaration | VariableDeclaration,
): { facts: BodyFacts; use?: Use } {
  const seen = new Map<Expression, Use>();
  const reader = new BodyReader(code, (expression, use) => {
    if (expression.kind === "name" || expression.kind === "member" || expression.kind === "call")
      seen.set(expression, use);
  });
  let use: Use | undefined;
  if (declaration.kind === "function") reader.readFunction(declaration);
  else use = reader.readVariable(declaration);
  const { literals, constructions, localTypes } = reader;
  const uses = reader.uses.finish();
  const behaviour = readBehaviour(new InspectedBody(text, declaration, uses, seen));
  return {
    facts: { uses, literals, constructions, localTypes: localTypes.length > 0 ? localTypes : undefined, behaviour },
    use,
  };
}
