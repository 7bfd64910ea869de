import type { ConfigFile, Location } from "../edit/config-file.ts";
import { Imported, type Addition } from "../edit/values.ts";
import type { Project } from "../project.ts";

/** A row of the table of tools. */
export interface Tool {
  readonly name: string;
  /** The package, and the least version of it that autoviv works with. */
  readonly needs?: readonly [name: string, version: string];
  /** Its programs. The file that a script gives one as `--config` is a config too. */
  readonly command?: RegExp;
  /** The config of a framework that runs it, and so is in charge of it unless a script runs it too. */
  readonly driver?: string;
  /** Dependencies that show that the project uses it, though no script or config does. */
  readonly packages?: readonly string[];
  /** The option that names a config, if `-c` is not short for it. */
  readonly configOption?: RegExp;
  /** The names of its configs. */
  readonly files?: RegExp;
  /** The key of its config in package.json. */
  readonly key?: string;
  /** Those of its programs that look in the folders above, if the package has no config. */
  readonly inherits?: RegExp;
  /** The config to create, for a project that runs it and has none. */
  readonly create?: (project: Project) => string | undefined;
  /** For a tool with no config file: the files that call it, and where their options are. */
  readonly callers?: (project: Project) => string[];
  readonly find?: Location["find"];

  /** What its config needs. Each is skipped if the config uses its entry point already. */
  readonly additions?: readonly Addition[] | ((project: Project) => Addition[]);
  /** Another entry point that does the same job. */
  readonly alternative?: string;
  /** Names in a list that the addition takes the place of. */
  readonly replaces?: RegExp;
  /** For what is no plain addition. It runs first. */
  readonly edit?: (file: ConfigFile, project: Project) => void;
  /** What to ask for if `edit` fails, for a tool with no `additions`. */
  readonly byHand?: readonly Addition[];
  /** Runs last, with the names of its configs. */
  readonly finish?: (project: Project, configs: readonly string[]) => void;
}

export const plugin = (entry: string): Imported => new Imported(entry, (name) => `${name}()`);
