import { getSystemErrorMap } from "node:util";

/** A problem that the user can put right. It is shown as it is, with exit code 2. */
export class UserError extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** The cause in plain words: "permission denied" rather than "EACCES: permission denied, open '…'". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const known = "errno" in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
  return known?.[1] ?? error.message;
}
