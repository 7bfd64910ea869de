import { eject } from "@autoviv/codemods";
import type { Command, Option } from "../command.ts";
import { count, PATHS_HELP, rewriteFiles, WRITE_OPTION } from "../rewrite/rewrite-files.ts";

export const command: Command<Record<"write" | "builtins", Option>> = {
  operands: "PATHS...",
  details: PATHS_HELP,
  options: {
    write: WRITE_OPTION,
    builtins: { description: "Treat append, insert and merge as macros with no import" },
  },

  async run(paths, { write, builtins }) {
    const { summaries, totals, exitCode } = await rewriteFiles({
      paths,
      write,
      rewrite(source, filename) {
        const { code, sites, runtimeImports } = eject(source, { filename, builtins });
        return {
          code,
          summary: {
            sites,
            imports: runtimeImports.map(({ line, text }) => `  ${filename}:${line}: ${text}`),
          },
        };
      },
    });
    const sites = summaries.reduce((sum, file) => sum + file.sites, 0);
    const imports = summaries.flatMap((file) => file.imports);
    const runtime =
      imports.length > 0
        ? ["The runtime is still needed by:", ...imports]
        : ["No import of the runtime is left."];
    console.log([`${count(sites, "site")} rewritten.`, ...runtime, totals].join("\n"));
    return exitCode;
  },
};
