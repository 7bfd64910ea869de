import type { CompileError, ErrorCode, WarningCode } from "@autoviv/compiler";
import type { CheckedCreation } from "../check-text/check-text.ts";

/** Far above TypeScript's own codes. */
export const COMPILE_ERROR_CODES: Readonly<Record<ErrorCode, number>> = {
  syntax: 230001,
  "not-assignable": 230002,
  constant: 230003,
  "unknown-container": 230004,
  pointless: 230005,
  "bad-initializer": 230006,
  "bad-key": 230007,
  "not-a-map": 230008,
  "bad-arguments": 230009,
  "unused-result": 230010,
  "too-large": 230011,
};

/** The checker's findings that TypeScript has no code for. */
export const WRONG_CONTAINER = 230101;
export const CANNOT_CREATE = 230102;
export const NOT_WRITABLE = 230103;
export const NOT_COUNTABLE = 230104;
export const LOST_RESULT = 230105;
export const MISREAD = 230106;

export const WARNING_CODES: Readonly<Record<WarningCode, number>> = {
  "plain-object": 230201,
  "untracked-state": 230202,
};

export const describeCompileError = ({ code, reason }: CompileError): { code: number; message: string } => ({
  code: COMPILE_ERROR_CODES[code],
  message: `${reason} [${code}]`,
});

const CONTAINERS: Readonly<Record<NonNullable<CheckedCreation["container"]>, string>> = {
  Map: "a Map",
  Set: "a Set",
  array: "an array",
  object: "an empty object",
};

/** The user's text if it is short enough to quote. */
export const excerpt = (text: string): string => (text.length > 40 || /[\r\n]/.test(text) ? "…" : text);

export function wrongContainer(
  { container = "Map" }: CheckedCreation,
  operand: string,
  type: string,
): string {
  const leak = /^Weak(Map|Set)</.test(type)
    ? ` ${CONTAINERS[container].replace("a", "A")} would keep its keys alive.`
    : "";
  return `'#' would create ${CONTAINERS[container]} here, but the place needs '${type}'.${leak} Give the initial value with '#(init)', as in '${operand}#(init)'.`;
}

export const cannotCreate = ({ fixed }: CheckedCreation, operand: string): string =>
  `'${operand}' may be missing, and '#' cannot create it because it is ${fixed ? "a constant" : "read-only"}. Give it a value where it is declared, or make it assignable.`;

/** `property` is given for a plain object or an array: how to name one of its members. */
export function notWritable(operand: string, type: string | undefined, property: string | undefined): string {
  const hint = property ? ` '#[…]' is a map entry. In a plain object or an array, write '${property}#'.` : "";
  return `Cannot write to an entry of '${operand}': ${type ? `its type '${type}'` : "its type"} does not have both 'get' and 'set'.${hint}`;
}

export function notCountable(place: string, type: string, isUpdate: boolean): string {
  const hint = isUpdate && /\bbigint\b/.test(type) ? " Count a bigint with '+= 1n'." : "";
  return `Cannot count from zero in '${place}', which holds '${type}'.${hint}`;
}

export const lostResult = (macro: string, target: string): string =>
  `'${target}' may be missing, and then the map that '${macro}' returns is lost. Write '${target} = ${macro}(${target}, …)' or '${macro}(${target}#, …)'.`;

/** tsc emits in spite of errors. A file that cannot be compiled then throws this, and does nothing else. */
export const failureMessage = ({ file, line, column, reason, code }: CompileError): string =>
  `${file.split("/").at(-1)}:${line}:${column}: ${reason} [${code}]`;

/** `function f({ [m#[k]]: value })` is the one place where TypeScript copies an expression into a signature. */
export const keyInSignature = (fileName: string): string =>
  `${fileName}: TypeScript cannot write a signature with a \`#\` in a computed key of a parameter. Destructure it in the function's body.`;
