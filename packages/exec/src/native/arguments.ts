// Reads another program's command line, as far as we need to. A flag that takes a value is written with `=`: "--format=".

const nameOf = (flag: string): string => flag.replace(/=$/, "");

/** How many arguments, from `arg` on, are `flag` and its value. */
function lengthOf(flag: string, arg: string): number {
  const name = nameOf(flag);
  if (arg === name) return flag === name ? 1 : 2;
  const isShort = !name.startsWith("--");
  return flag !== name && arg.startsWith(isShort ? name : flag) ? 1 : 0;
}

export const findFlag = (args: readonly string[], flags: readonly string[] = []): string | undefined =>
  flags.filter((flag) => args.some((arg) => lengthOf(flag, arg) > 0)).map(nameOf)[0];

export function valuesOf(args: readonly string[], flag: string): string[] {
  return args.flatMap((arg, index) => {
    const length = lengthOf(flag, arg);
    return length === 0 ? [] : length === 2 ? args.slice(index + 1, index + 2) : [arg.slice(flag.length)];
  });
}

export function withoutFlags(args: readonly string[], flags: readonly string[] = []): string[] {
  const kept: string[] = [];
  for (let index = 0; index < args.length;) {
    const length = Math.max(0, ...flags.map((flag) => lengthOf(flag, args[index]!)));
    if (length === 0) kept.push(args[index]!);
    index += length || 1;
  }
  return kept;
}

/** Adds flags before a `--`, after which they would be paths. */
export function withFlags(args: readonly string[], flags: readonly string[] = []): string[] {
  return args.toSpliced(args.includes("--") ? args.indexOf("--") : args.length, 0, ...flags);
}
