import { BodyReader } from "../facts/body-reader.js";
import type { SeenUses } from "../facts/seen-uses.js";
import type { Use } from "../facts/uses.js";
import type {
  Declaration as DeclarationNode,
  Expression,
  FunctionDeclaration,
  Statement,
  TypeDeclaration as TypeNode,
  VariableDeclaration,
} from "../swift/ast.js";
import { parseSwift, type SwiftFile } from "../swift/parse.js";
import { getOrCreate } from "../support/collections.js";
import type { Member, TypeDeclaration } from "./declarations.js";
import type { SourceFile } from "./source-file.js";

const parsed = new WeakMap<SourceFile, FileSyntax>();

/** A test file's syntax tree, for a rewrite. This parses the file, which a check on facts alone never has to. */
export function syntaxOf(file: SourceFile): FileSyntax {
  const syntax = parsed.get(file) ?? new FileSyntax(parseSwift(file.text));
  parsed.set(file, syntax);
  return syntax;
}

export class FileSyntax {
  private readonly byName = new Map<number, DeclarationNode>();
  private readonly uses = new Map<Member, SeenUses>();

  constructor(readonly parsed: SwiftFile) {
    const index = (statement: Statement): void => {
      if ("nameSpan" in statement) this.byName.set(statement.nameSpan.start, statement);
      if (statement.kind === "type-declaration") statement.members.forEach(index);
    };
    parsed.statements.forEach(index);
  }

  ofType(type: TypeDeclaration): TypeNode {
    return this.byName.get(type.nameSpan.start) as TypeNode;
  }

  ofMember(member: Member): FunctionDeclaration | VariableDeclaration {
    return this.byName.get(member.nameSpan.start) as FunctionDeclaration | VariableDeclaration;
  }

  /** The use that an expression in a member is, which the resolver can give a meaning. */
  useOf(member: Member, expression: Expression): Use | undefined {
    return getOrCreate(this.uses, member, () => {
      const reader = new BodyReader(this.parsed.code);
      const node = this.ofMember(member);
      if (node.kind === "function") reader.readFunction(node);
      else reader.readVariable(node);
      return reader.seen;
    }).get(expression);
  }
}
