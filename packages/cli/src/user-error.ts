import { getSystemErrorMap } from "node:util";
import { printableName } from "@autoviv/compiler";

/** A mistake that the user can put right. Its message is printed with no stack trace. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** A mistake in the command line itself. */
export class UsageError extends UserError {}

const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && "syscall" in error;

/** The system's own words for a failed file operation, as in "no such file or directory". */
export function systemReason(error: unknown): string {
  if (!isSystemError(error)) throw error;
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

/** What to print for an error that is no fault of autoviv. Undefined for one that is. */
export function describeUserError(error: unknown): string | undefined {
  if (error instanceof UserError) return `autoviv: ${error.message}`;
  if (isSystemError(error))
    return `autoviv: ${printableName(String(error.path ?? error.syscall))}: ${systemReason(error)}`;
  // By name, so that the compiler loads only with a command that needs it.
  if (error instanceof Error && error.name === "CompileError") return error.message;
  return undefined;
}
