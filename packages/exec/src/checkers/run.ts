// The mechanism for tools that load TypeScript: the tool runs as it is, and the TypeScript that it loads reads `#`.
import Module from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { findPackage } from "../find-package.ts";
import { ToolError, type Invocation } from "../tool.ts";
import { installHooks } from "./hooks.ts";

/** What the table says of a checker. */
export interface Checker {
  /** The subcommands that load TypeScript, if the tool has others too. */
  readonly commands?: readonly string[];
  /** Packages without which it would offer to install them, and check nothing. */
  readonly needs?: readonly string[];
  /** Throws `ToolError` for a mode in which the tool reads sources with something other than TypeScript. */
  readonly assertMode?: (args: readonly string[]) => void;
}

function assertTypeScript(title: string, bin: string): void {
  const version = (findPackage("typescript") ?? findPackage("typescript", dirname(bin)))?.version;
  const [major = 0, minor = 0] = version?.split(".").map(Number) ?? [];
  if (major === 6 || (major === 5 && minor >= 4)) return;
  const reason = major > 6 ? ", which runs outside Node" : "";
  throw new ToolError(
    `${title} reads # only with TypeScript 5.4 to 6, and this project has ${version ?? "none"}${reason}. Add typescript@6 to devDependencies, and install.`,
  );
}

function assertReady({ name, bin, args }: Invocation, { commands, needs = [], assertMode }: Checker): void {
  const command = args.find((argument) => commands?.includes(argument));
  if (commands && !command) return;
  const title = command ? `${name} ${command}` : name;
  assertMode?.(args);
  assertTypeScript(title, bin);
  const missing = needs.find((needed) => !findPackage(needed));
  if (missing) throw new ToolError(`${title} needs ${missing}. Add it to devDependencies, and install.`);
}

/** Some tools check in a process of their own. */
function passHooksOn(): void {
  const preload = fileURLToPath(new URL("./exec-preload.cjs", import.meta.url));
  const flag = `--require "${preload.replace(/["\\]/g, "\\$&")}"`;
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} ${flag}`.trimStart();
}

/** The tool takes over this process, so that signals, standard streams and the exit code are its own. */
export function runChecker(invocation: Invocation, checker: Checker): void {
  assertReady(invocation, checker);
  installHooks();
  passHooksOn();
  process.stdout.removeAllListeners("error");
  process.argv.splice(1, Infinity, invocation.bin, ...invocation.args);
  // On a fresh stack, where what it throws is uncaught and not a failure of this command.
  setImmediate(Module.runMain, invocation.bin);
}
