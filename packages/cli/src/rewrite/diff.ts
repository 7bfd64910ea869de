import { styleText } from "node:util";
import { printable } from "@autoviv/compiler";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { encode, type EncodedFile } from "./encoded-file.ts";

const COLORS = { "+": "green", "-": "red", "@": "cyan" } as const;

function forTerminal(patch: string): string {
  const colorLine = (line: string): string => styleText(COLORS[line[0] as keyof typeof COLORS], line);
  const plain = printable(patch);
  return process.stdout.hasColors() ? plain.replace(/^[-+@].*/gm, colorLine) : plain;
}

/** The library quotes every awkward name but one with spaces, which `patch` would cut at the first of them. */
const quoteSpacedNames = (patch: string): string =>
  patch.replace(/^--- (a\/.* .*)\n\+\+\+ (.*)/, '--- "$1"\n+++ "$2"');

/** Prints a unified diff. Sent to a pipe or a file, it is one that `git apply` and `patch -p1` accept. */
export function printDiff(name: string, file: EncodedFile, text: string): void {
  // No patch tool reads UTF-16, so that diff is for people only.
  const { encoding, mark } = file.encoding.startsWith("utf-16")
    ? ({ encoding: "utf-8", mark: "" } as const)
    : file;
  const patch = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    mark + file.text,
    mark + text,
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
  process.stdout.write(process.stdout.isTTY ? forTerminal(patch) : encode(quoteSpacedNames(patch), encoding));
}
