import type { ParameterFacts } from "../facts/facts.js";
import type { CallShape } from "../facts/uses.js";
import { isStatic, type Member, type TypeDeclaration } from "./declarations.js";

export interface SignatureParameter extends ParameterFacts {
  /** The function that declares it, or for a memberwise initialiser the property. */
  declaredBy: Member;
}

/** One way to read a call. */
export interface Match {
  /** Absent for a memberwise initialiser. */
  callee?: Member;
  /** For each argument, the parameter that takes it. */
  parameters: SignatureParameter[];
}

export function matchFunction(callee: Member, call: CallShape): Match[] {
  const parameters = matchArguments(
    callee.parameters.map((parameter) => ({ ...parameter, declaredBy: callee })),
    call,
  );
  return parameters ? [{ callee, parameters }] : [];
}

export function matchMemberwise({ keyword, members }: TypeDeclaration, call: CallShape): Match[] {
  if (keyword !== "struct" || members.some((member) => member.keyword === "init")) return [];
  const settable = members.filter((it) => it.isStored && !isStatic(it) && (it.keyword === "var" || !hasFirstValue(it)));
  const parameters = matchArguments(
    settable.map((property) => ({
      label: property.name,
      name: property.name,
      type: property.type ?? "",
      defaultText: hasFirstValue(property) || /[?!]$/.test(property.type ?? "") ? "" : undefined,
      declaredBy: property,
    })),
    call,
  );
  return parameters ? [{ parameters }] : [];
}

export const hasFirstValue = ({ initializer }: Member): boolean => initializer !== undefined;

function matchArguments(
  parameters: readonly SignatureParameter[],
  { labels, trailingClosures }: CallShape,
): SignatureParameter[] | undefined {
  const matched: SignatureParameter[] = [];
  let closuresLeft = trailingClosures;
  for (const [index, parameter] of parameters.entries()) {
    const isOptional = parameter.defaultText !== undefined || parameter.isVariadic;
    if (labels[matched.length] === parameter.label) {
      do matched.push(parameter);
      while (parameter.isVariadic && labels[matched.length] === "_");
    } else if (
      matched.length >= labels.length &&
      closuresLeft > 0 &&
      (!isOptional || takesClosure(parameters, index, closuresLeft))
    ) {
      matched.push(parameter);
      closuresLeft--;
    } else if (!isOptional) return undefined;
  }
  return matched.length === labels.length + trailingClosures ? matched : undefined;
}

/** A parameter with a default leaves the closures to later ones that need them. */
function takesClosure(parameters: readonly SignatureParameter[], index: number, closures: number): boolean {
  const needed = parameters.slice(index + 1).filter(({ defaultText }) => defaultText === undefined).length;
  return needed < closures && (parameters[index]?.type.includes("->") === true || index === parameters.length - 1);
}
