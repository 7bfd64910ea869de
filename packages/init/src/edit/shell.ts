// Finds the programs that a line of shell runs.
import { basename } from "node:path";
import { splice, type Splice } from "./splice.ts";

export interface Word {
  /** Without quotes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** One run of a program, as in `tsc -b`. */
export interface Call {
  /** The program's name, without a folder. */
  readonly name: string;
  readonly program: Word;
  readonly args: readonly Word[];
  /** Where another command can go before this one, joined by `&&`. */
  readonly start: number;
  /** Whether it comes after a `cd`, so that its paths are not from the package's folder. */
  readonly isElsewhere: boolean;
}

const TOKEN =
  /\d*[<>]+&?\s*[^\s;&|()]*|(&&|\|\||[;&|()\n])|((?:[^\s;&|()<>"'`\\$]|\\[^]|\$\([^)]*\)|\$|`[^`]*`|"(?:[^"\\]|\\[^])*"|'[^']*')+)/g;

/** Programs that run the rest of their arguments, and those of their options that take a value. */
const LAUNCHERS: Readonly<Record<string, RegExp>> = {
  "cross-env": /^$/,
  env: /^-u$/,
  time: /^$/,
  dotenv: /^-[ecvp]$/,
  "env-cmd": /^(-[fer]|--file|--environments)$/,
  c8: /^(-[rxno]|--(reporter|exclude|include|lines|branches|functions))$/,
  nyc: /^(-[rxne]|--(reporter|exclude|include|lines|branches|functions))$/,
  npx: /^(-p|--package)$/,
  bunx: /^$/,
};

const isQuoted = (line: string, word: Word): boolean =>
  line.slice(word.start + 1, word.end - 1) === word.value;

/** How many words at the front only start another program. */
function launcherLength([first, ...rest]: readonly Word[]): number {
  if (/^\w+=/.test(first!.value) || /^(then|else|do|if|!|\{)$/.test(first!.value)) return 1;
  const values = rest.map(({ value }) => value);
  if (/^(npm|pnpm|yarn)$/.test(first!.value) && values[0] === "exec") return values[1] === "--" ? 3 : 2;
  if (!Object.hasOwn(LAUNCHERS, first!.value))
    return /^(dotenvx|doppler|op)$/.test(first!.value) ? values.indexOf("--") + 2 : 0;
  if (/^(dotenv|env-cmd)$/.test(first!.value) && values.includes("--")) return values.indexOf("--") + 2;
  let index = 0;
  while (values[index]?.startsWith("-")) index += LAUNCHERS[first!.value]!.test(values[index]!) ? 2 : 1;
  return index + 1;
}

function callsOf(line: string, words: readonly Word[], start: number, scripts: readonly string[]): Call[] {
  const [program, ...args] = words;
  if (!program) return [];
  const name = basename(program.value);
  // These run a script of that name if there is one, and else the program.
  const runsProgram =
    /^(pnpm|yarn)$/.test(name) &&
    args[0] &&
    !/^(-|exec$)/.test(args[0].value) &&
    !scripts.includes(args[0].value);
  const skipped = runsProgram ? 1 : launcherLength(words);
  if (skipped > 0) return callsOf(line, words.slice(skipped), start, scripts);

  const inner = (word: Word): Call[] =>
    isQuoted(line, word) ? findCalls(line, scripts, word.start + 1, word.end - 1) : [];
  if (/^(concurrently|conc|cross-env-shell|sh|bash)$/.test(name)) {
    return args.filter((_, index) => !/^(-n|--names)$/.test(args[index - 1]?.value ?? "")).flatMap(inner);
  }
  const exec = name === "nodemon" ? args.findIndex(({ value }) => /^(-x|--exec)$/.test(value)) + 1 : 0;
  if (exec === 0 || !args[exec])
    return [{ name, program, args, start, isElsewhere: /(^|[\s("'])cd /.test(line.slice(0, program.start)) }];
  return isQuoted(line, args[exec]) ? inner(args[exec]) : callsOf(line, args.slice(exec), start, scripts);
}

/** `scripts` are the names of the package's scripts. */
export function findCalls(
  line: string,
  scripts: readonly string[],
  from: number = 0,
  to: number = line.length,
): Call[] {
  const calls: Call[] = [];
  let words: Word[] = [];
  let start: number | undefined;
  const finish = (): void => {
    calls.push(...callsOf(line, words, start ?? from, scripts));
    words = [];
  };
  for (const { 1: operator, 2: word, index } of line.slice(from, to).matchAll(TOKEN)) {
    if (operator) {
      finish();
      if (!operator.startsWith("|")) start = undefined;
    } else if (word) {
      if (word.startsWith("#")) break;
      start ??= from + index;
      const value = word.replace(/"((?:[^"\\]|\\[^])*)"|'([^']*)'/g, "$1$2");
      words.push({ value, start: from + index, end: from + index + word.length });
    }
  }
  finish();
  return calls;
}

export const rewriteCalls = (
  line: string,
  scripts: readonly string[],
  rewrite: (call: Call) => Splice[],
): string => splice(line, findCalls(line, scripts).flatMap(rewrite));

export const replaceWords = (first: Word, last: Word, text: string): Splice => ({
  start: first.start,
  end: last.end,
  text,
});

/** Takes a word out, with the space before it. */
export const removeWord = ({ start, end }: Word): Splice => ({ start: start - 1, end, text: "" });

export const hasFlag = ({ args }: Call, flag: RegExp): boolean => args.some(({ value }) => flag.test(value));

/** The values of an option, given as `--name value` or `--name=value`. */
export function optionValues({ args }: Call, flag: RegExp): string[] {
  return args.flatMap(({ value }, index) => {
    const [name = "", joined] = value.split(/=(.*)/);
    return flag.test(name) ? (joined ?? args[index + 1]?.value ?? []) : [];
  });
}
