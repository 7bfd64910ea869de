import { resolve } from "node:path";
import { eject, type Ejection, ProjectTypes } from "@autoviv/codemods";
import { mayUseSugar, printableName, type Options } from "@autoviv/compiler";
import { findLeftovers } from "@autoviv/init";
import { BUILTINS_OPTION, builtinsReader } from "../builtins.ts";
import type { Command, Option } from "../command.ts";
import { readText } from "../rewrite/encoded-file.ts";
import { count, nameOf, PATHS_HELP, rewriteFiles, WRITE_OPTION } from "../rewrite/rewrite-files.ts";
import { print } from "../terminal.ts";
import { UserError } from "../user-error.ts";

const COMPONENT = /\.(?:vue|svelte|html)$/i;

/** Sugar that stayed in a component unnoticed would break the build once autoviv is gone. */
function leaveComponent(source: string, options: Options): Ejection {
  const scripts = source.match(/<script\b[^]*?<\/script/gi) ?? [];
  if (scripts.some((script) => mayUseSugar(script, options))) {
    throw new UserError(
      "a <script> block seems to use # or a macro, and eject does not rewrite those. Change it by hand.",
    );
  }
  return { code: source, sites: 0, runtimeImports: [] };
}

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
      alsoFind: COMPONENT,
      async rewrite(source, filename) {
        const types = await project.of(filename, source);
        const options = { filename, builtins: hasBuiltins(filename), exact, types };
        const { code, sites, runtimeImports } = (COMPONENT.test(filename) ? leaveComponent : eject)(
          source,
          options,
        );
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
