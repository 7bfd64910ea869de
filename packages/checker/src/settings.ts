import { SetupError } from "./versions.ts";

export interface Settings {
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
  /** Checks the statement `m#[k] = v;` as an assignment and not as a call of `set`, for a tool that reads its nodes. */
  readonly keepAssignments?: boolean;
}

export function checkSettings({ builtins = false }: { readonly builtins?: unknown }): Settings {
  if (typeof builtins === "boolean") return { builtins };
  throw new SetupError(
    `the option "builtins" in tsconfig.json must be true or false, not ${JSON.stringify(builtins)}.`,
  );
}

type PluginEntry = { transform?: unknown; name?: unknown; builtins?: unknown } | null;

const entriesOf = (plugins: unknown): PluginEntry[] => (Array.isArray(plugins) ? plugins : []);
const isTransformEntry = (entry: PluginEntry): boolean => entry?.transform === "autoviv/tsc";

/** Whether the `plugins` of a tsconfig.json list `autoviv/tsc`. */
export const hasTransformEntry = (plugins: unknown): boolean => entriesOf(plugins).some(isTransformEntry);

/** The settings in the `plugins` of a tsconfig.json. */
export function readSettings(plugins: unknown): Settings {
  const entries = entriesOf(plugins);
  const entry = entries.find(isTransformEntry) ?? entries.find((each) => each?.name === "autoviv/editor");
  return checkSettings(entry ?? {});
}

/** Whether a file of a program can hold sugar. */
export const isSourceName = (fileName: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(fileName) && !/\.d\.([cm]ts|([^./]+\.)?ts)$/.test(fileName);

/** A dependency's free `merge` is its own business. */
export const settingsFor = (fileName: string, settings: Settings): Settings => ({
  ...settings,
  builtins: settings.builtins === true && !fileName.includes("/node_modules/"),
});
