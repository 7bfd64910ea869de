// Everything that a command prints goes through here, so that a user's text cannot drive the terminal.
import { printable } from "@autoviv/compiler";

export const print = (message: string): void => console.log(printable(message));

export const printError = (message: string): void => console.error(printable(message));

/** Code, which a pipe or a file must get exactly. */
export function printCode(code: string): void {
  process.stdout.write(process.stdout.isTTY ? printable(code) : code);
}
