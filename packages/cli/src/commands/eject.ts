import { resolve } from "node:path";
import { eject, ProjectTypes } from "@autoviv/codemods";
import { printableName } from "@autoviv/compiler";
import { findLeftovers } from "@autoviv/init";
import { BUILTINS_OPTION, builtinsReader } from "../builtins.ts";
import type { Command, Option } from "../command.ts";
import { readText } from "../rewrite/encoded-file.ts";
import { count, nameOf, PATHS_HELP, rewriteFiles, WRITE_OPTION } from "../rewrite/rewrite-files.ts";
import { print } from "../terminal.ts";

function describeLeftovers(paths: readonly string[]): string[] {
  const lines = findLeftovers(
    paths.map((path) => resolve(path)),
    readText,
  ).map(({ path, line, text }) => `  ${printableName(nameOf(path))}:${line}: ${text}`);
  return lines.length > 0 ? ["This config still names autoviv:", ...lines] : [];
}

export const command: Command<Record<"write" | "builtins" | "exact", Option>> = {
  operands: "PATHS...",
  details: PATHS_HELP,
  options: {
    write: WRITE_OPTION,
    builtins: BUILTINS_OPTION,
    exact: { description: "Assume nothing about values and stores, at the cost of longer code" },
  },

  async run(paths, { write, builtins, exact }) {
    const hasBuiltins = builtinsReader(builtins);
    const project = new ProjectTypes(hasBuiltins);
    const { summaries, totals, exitCode } = await rewriteFiles({
      paths,
      write,
      async rewrite(source, filename) {
        const types = await project.of(filename, source);
        const options = { filename, builtins: hasBuiltins(filename), exact, types };
        const { code, sites, runtimeImports } = eject(source, options);
        return {
          code,
          summary: {
            sites,
            imports: runtimeImports.map(({ line, text }) => `  ${printableName(filename)}:${line}: ${text}`),
          },
        };
      },
    }).finally(() => project.close());
    const sites = summaries.reduce((sum, file) => sum + file.sites, 0);
    const imports = summaries.flatMap((file) => file.imports);
    const runtime =
      imports.length > 0
        ? ["The runtime is still needed by:", ...imports]
        : ["No import of the runtime is left."];
    print([`${count(sites, "site")} rewritten.`, ...runtime, totals, ...describeLeftovers(paths)].join("\n"));
    return exitCode;
  },
};
