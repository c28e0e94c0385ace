import type { Argument, ArrayLiteral, Binary, Call, Closure, DictionaryLiteral, Expression } from "../swift/ast.js";
import { bare } from "../swift/walk.js";
import type { BodyReader } from "./body-reader.js";
import * as calls from "./calls.js";
import { findDelay } from "./delays.js";
import type { Role, Value } from "./facts.js";
import { ARRAY_OF, callStep, ELEMENT, KEY, SUBSCRIPT, TYPE_OF, type Context, type Use } from "./uses.js";
import { defaultType, uuidValue } from "./values.js";

/** Where an expression stands. */
export interface Place {
  role: Role | "message";
  name?: string;
  callee?: string;
  /** What has the type that the place asks for, or "own" where the expression's type is taken. */
  type?: (() => Use) | "own";
  subject?: Use;
}

const NOWHERE: Place = { role: "other" };
const MESSAGE: Place = { role: "message" };

/** Shorter strings match a constant by chance, and longer ones are documents. */
export const FREE_STRING_LENGTH = { least: 6, most: 300 };

/** Turns expressions into uses, and notes each literal with the place where it stands. */
export class ExpressionReader {
  constructor(private readonly body: BodyReader) {}

  read(expression: Expression, place: Place = NOWHERE): Use {
    const use = this.readByKind(expression, place);
    this.body.observe?.(expression, use);
    return use;
  }

  private readByKind(expression: Expression, place: Place): Use {
    const { uses } = this.body;
    const uuid = uuidValue(expression);
    if (uuid) return this.readLiteral(expression, uuid, place);
    switch (expression.kind) {
      case "string":
      case "integer":
      case "float":
        return this.readLiteral(expression, { kind: expression.kind, value: expression.value }, place);
      case "name":
        return this.readName(expression.name);
      case "member": {
        const base = expression.base ? this.read(expression.base) : uses.step(this.typeOf(place), TYPE_OF);
        return uses.step(base, `.${expression.name}`);
      }
      case "type":
        if (/^\p{Ll}/u.test(expression.type)) return this.readName(expression.type.replace(/<.*/s, ""));
        return uses.step(this.body.typed(expression.type), TYPE_OF);
      case "call":
        return this.readCall(expression, place);
      case "subscript": {
        const base = this.read(expression.callee);
        const use = uses.step(base, SUBSCRIPT);
        const [key, ...rest] = expression.arguments;
        if (key) this.read(key.value, { role: "argument", name: key.label, type: () => uses.step(base, KEY) });
        this.readLabelled(rest);
        for (const closure of expression.trailingClosures) this.read(closure);
        return use;
      }
      case "prefix":
        if (expression.operator === "await")
          return uses.within({ isAwaited: true }, () => this.read(expression.operand, place));
        return expression.operator.startsWith("try")
          ? this.read(expression.operand, place)
          : this.readAll([expression.operand]);
      case "postfix":
        return /^[?!]+$/.test(expression.operator)
          ? this.read(expression.operand, place)
          : this.readAll([expression.operand]);
      case "binary":
        return this.readBinary(expression, place);
      case "ternary":
        this.read(expression.condition);
        this.read(expression.whenFalse, shared(place));
        return this.read(expression.whenTrue, shared(place));
      case "cast": {
        const use = this.body.typed(expression.type);
        this.read(expression.operand, expression.operator === "as" ? { ...place, type: () => use } : NOWHERE);
        return expression.operator === "is" ? this.body.unknown() : use;
      }
      case "tuple": {
        const [only, ...rest] = expression.elements;
        if (only && rest.length === 0) return this.read(only.value, place);
        this.readLabelled(expression.elements, place.type === "own" ? "own" : undefined);
        return this.body.unknown();
      }
      case "array":
        return this.readArray(expression, place);
      case "dictionary":
        return this.readDictionary(expression, place);
      case "interpolation":
        this.readAll(expression.parts);
        return uses.typed("String");
      case "closure":
        return this.readClosure(
          expression,
          (index) => uses.step(this.typeOf(place), `$${index}`),
          place.type === "own" ? {} : { isHandedOver: true },
        );
      case "control":
        this.body.readControl(expression);
        return this.body.unknown();
      case "opaque":
        return this.body.unknown();
    }
  }

  private readAll(expressions: readonly Expression[], place?: Place): Use {
    for (const expression of expressions) this.read(expression, place);
    return this.body.unknown();
  }

  private readLabelled(elements: readonly Argument[], type?: "own"): void {
    for (const { label, value } of elements) this.read(value, { role: "argument", name: label, type });
  }

  private typeOf({ type }: Place): Use {
    return typeof type === "function" ? type() : this.body.unknown();
  }

  private readName(name: string): Use {
    const local = this.body.scope.lookUp(name);
    if (local !== undefined) return local;
    return /^(?:\\|\$\d|nil$|true$|false$|_$)/.test(name) ? this.body.unknown() : this.body.uses.root(name);
  }

  private readLiteral({ start, end }: Expression, value: Value, { role, name, callee, type, subject }: Place): Use {
    const { uses, literals } = this.body;
    const own = uses.typed(defaultType(value));
    const { length } = value.value;
    const isWorthKeeping = name !== undefined || (value.kind === "string" && length >= FREE_STRING_LENGTH.least);
    if (role !== "message" && isWorthKeeping && length <= FREE_STRING_LENGTH.most) {
      const place = type === "own" ? own : type?.();
      literals.push({
        start,
        end,
        kind: value.kind,
        value: value.value,
        type: value.type,
        role,
        name,
        callee,
        place,
        subject,
        mustStay: uses.context.mustStay,
      });
    }
    return own;
  }

  private readBinary({ operator, left, right }: Binary, place: Place): Use {
    if (operator === "==" || operator === "!=") return this.readComparison(left, right);
    if (operator === "??") {
      const use = this.read(left, { ...place, type: undefined, role: place.role === "message" ? "message" : "other" });
      this.read(right, { ...place, type: () => use });
      return use;
    }
    if (operator !== "=") return this.readAll([left, right], place.role === "message" ? place : NOWHERE);
    const isDiscarded = left.kind === "name" && left.name === "_";
    this.read(right, isDiscarded ? { role: "other", type: "own" } : this.placeBeside(left, "assignment"));
    return this.body.unknown();
  }

  private readComparison(left: Expression, right: Expression): Use {
    const [named, other] = takesItsTypeFromOutside(left) ? [right, left] : [left, right];
    this.read(other, this.placeBeside(named, "comparison"));
    return this.body.unknown();
  }

  private placeBeside(named: Expression, role: Role): Place {
    const use = this.read(named);
    const subject = bare(named).kind === "member" ? this.body.uses.baseOf(use) : undefined;
    return { role, name: calls.boundName(named), type: () => use, subject };
  }

  private readArray({ elements }: ArrayLiteral, place: Place): Use {
    const { uses } = this.body;
    const { type } = place;
    const isUniform = elements.every(({ kind }) => kind === elements[0]?.kind);
    const elementType =
      type === "own" ? (isUniform ? type : undefined) : type && ((): Use => uses.step(type(), ELEMENT));
    const [first] = elements.map((element) => this.read(element, { ...place, type: elementType }));
    return first !== undefined && isUniform ? uses.step(first, ARRAY_OF) : this.body.unknown();
  }

  private readDictionary({ entries }: DictionaryLiteral, { type }: Place): Use {
    const isUniform = entries.every(({ value }) => value.kind === entries[0]?.value.kind);
    const valueType =
      type === "own" ? (isUniform ? type : undefined) : type && ((): Use => this.body.uses.step(type(), SUBSCRIPT));
    for (const { key, value } of entries) {
      this.read(key, {
        role: "other",
        type: typeof type === "function" ? () => this.body.uses.step(type(), KEY) : type,
      });
      const name = key.kind === "string" ? key.value : key.kind === "member" ? key.name : undefined;
      this.read(value, { role: "entry", name, type: valueType });
    }
    return this.body.unknown();
  }

  private readCall(call: Call, place: Place): Use {
    const { uses } = this.body;
    const [first, second] = call.arguments;
    const messages = calls.firstMessageIndex(call);
    // An implicit member that is called takes its type from the place of the whole call.
    const callee = this.read(call.callee, { role: "other", type: place.type });
    const use = uses.step(callee, callStep(call.arguments, call.trailingClosures.length));
    if (first && !first.label && calls.isUnwrap(call)) {
      this.readAll(
        call.arguments.slice(1).map(({ value }) => value),
        MESSAGE,
      );
      return this.read(first.value, { ...place, role: "other", type: undefined });
    }
    if (calls.mayConstruct(call))
      this.body.constructions.push({ start: call.start, end: call.end, calleeEnd: call.callee.end, use });
    if (this.readDelay(call, use)) return use;
    const compared = first && second && calls.isComparison(call) ? 2 : 0;
    if (first && second && compared) this.readComparison(first.value, second.value);

    const name = call.callee.kind === "member" || call.callee.kind === "name" ? call.callee.name : undefined;
    const element = calls.passesElements(call) ? (): Use => uses.step(uses.baseOf(callee), ELEMENT) : undefined;
    const input = this.macroInput(call);
    const readArgument = ({ label, value }: Pick<Argument, "label" | "value">, index: number): void => {
      if (index < compared) return;
      const type = (): Use => uses.step(use, `>${index}`);
      if (value.kind !== "closure") {
        this.read(
          value,
          index >= messages ? MESSAGE : { role: "argument", name: label, callee: name, type, subject: use },
        );
      } else {
        const parameter = element ?? input ?? ((at: number): Use => uses.step(type(), `$${at}`));
        this.readClosure(value, parameter, closureContext(call));
      }
    };
    const closures = call.trailingClosures;
    const all = closures.length === 0 ? call.arguments : [...call.arguments, ...closures.map((value) => ({ value }))];
    if (calls.readsItsSource(call)) uses.within({ mustStay: true }, () => all.forEach(readArgument));
    else all.forEach(readArgument);

    const decoded = calls.decodedType(call);
    if (decoded !== undefined) return this.body.typed(decoded);
    const mapped = calls.mappedProperty(call);
    return element && mapped !== undefined ? uses.step(uses.step(element(), `.${mapped}`), ARRAY_OF) : use;
  }

  /** Says whether the call is a wait of a literal length. */
  private readDelay(call: Call, use: Use): boolean {
    const delay = findDelay(call);
    if (!delay) return false;
    const { uses } = this.body;
    const type = (): Use => (delay.type ? uses.typed(delay.type) : uses.step(use, ">0"));
    const name = call.arguments[0]?.label ?? "";
    this.readLiteral(delay.expression, delay.value, { role: "delay", name, callee: delay.callee, type, subject: use });
    this.readLabelled(call.arguments.slice(1).filter(({ value }) => value.kind !== "closure"));
    for (const closure of [...call.arguments.map(({ value }) => value), ...call.trailingClosures]) {
      if (closure.kind === "closure") this.readClosure(closure, () => this.body.unknown(), closureContext(call));
    }
    return true;
  }

  /** The `Show` of `#Predicate<Show>`, which the grammar never saw. */
  private macroInput(call: Call): (() => Use) | undefined {
    if (!calls.readsItsSource(call)) return undefined;
    const type = /^<([\w.]+)[,>]/.exec(this.body.code.slice(call.callee.end, call.end))?.[1];
    const use = type === undefined ? undefined : this.body.typed(type);
    return use === undefined ? undefined : () => use;
  }

  private readClosure(closure: Closure, parameterAt: (index: number) => Use, context: Context): Use {
    const { body } = this;
    const isOnMain = closure.attributes.some(({ name }) => name === "MainActor");
    body.scope.nested(() => {
      body.bindAll(closure.captures);
      closure.parameters.forEach(({ name, type }, index) =>
        body.scope.declare(name, type === undefined ? parameterAt(index) : body.typed(type)),
      );
      if (closure.parameters.length === 0) body.scope.declareLazily("$0", () => parameterAt(0));
      const inside = isOnMain ? { isOnMain, isConcurrent: false, isHandedOver: false } : context;
      body.uses.within({ ...inside, isAwaited: false }, () => body.readBlock(closure.body));
    });
    return body.unknown();
  }
}

function closureContext(call: Call): Context {
  if (calls.runsOnMain(call)) return { isOnMain: true, isConcurrent: false, isHandedOver: false };
  return calls.runsConcurrently(call)
    ? { isOnMain: false, isConcurrent: true }
    : calls.runsInPlace(call)
      ? {}
      : { isHandedOver: true };
}

/** The branches of a ternary settle their type together. */
const shared = (place: Place): Place => (place.type === "own" ? { ...place, type: undefined } : place);

function takesItsTypeFromOutside(written: Expression): boolean {
  const expression = bare(written);
  if (expression.kind === "member") return expression.base === undefined;
  return /^(?:string|integer|float|array|dictionary)$/.test(expression.kind) || uuidValue(expression) !== undefined;
}
