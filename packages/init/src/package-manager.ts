import { detect, getUserAgent, resolveCommand, type Command } from "package-manager-detector";
import { isWorkspaceRoot } from "./folders.ts";

/** Spells a command for the project's package manager. */
export type PackageManager = (command: Command, ...args: string[]) => string;

export async function detectPackageManager(cwd: string): Promise<PackageManager> {
  const strategies = ["lockfile", "packageManager-field", "devEngines-field", "install-metadata"] as const;
  const agent = (await detect({ cwd, strategies: [...strategies] }))?.agent ?? getUserAgent() ?? "npm";
  return (command, ...args) => {
    // pnpm refuses to add to the root of a workspace unless it is told to.
    if (command === "add" && agent.startsWith("pnpm") && isWorkspaceRoot(cwd)) args.unshift("-w");
    const resolved = resolveCommand(agent, command, args) ?? resolveCommand("npm", command, args)!;
    return [resolved.command, ...resolved.args].join(" ").replace(/^(\w+) i\b/, "$1 install");
  };
}
