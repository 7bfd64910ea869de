import { isDialect, type ScriptBlock } from "@autoviv/components";

const SCRIPT_EXTENSIONS = "[cm]?[jt]s|[jt]sx";
const COMPONENT_EXTENSIONS = "vue|svelte";

export const SCRIPT_FILE: RegExp = new RegExp(`\\.(?:${SCRIPT_EXTENSIONS})$`);
export const COMPONENT_FILE: RegExp = new RegExp(`\\.(?:${COMPONENT_EXTENSIONS})$`);

/** A path with an extension that we compile, then perhaps a query. A folder's name may hold `#` or `?`. */
export const MODULE_ID: RegExp = new RegExp(
  `^([^\\0]+?\\.(${SCRIPT_EXTENSIONS}|${COMPONENT_EXTENSIONS}|astro|html))(\\?.*|#[^/]*)?$`,
);

/** Vite's name for a script that its dependency scan cut out of a page or a component. */
const SCANNED_SCRIPT = "virtual-module:";
const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/;
const NOT_CODE = /[?&](?:raw|url)(?:&|$)/;
const SCRIPT_TYPE = /^[jt]sx?$/;

export interface Module {
  readonly file: string;
  /** Set for a script that was cut out of `file`: the extension that gives its syntax. */
  readonly language?: string;
  /** Set to compile only these scripts of a page. */
  readonly blocks?: readonly ScriptBlock[];
}

/** What a Rollup-style id holds, unless it is nothing that we compile. `moduleType` is Rolldown's. */
export function parseModuleId(id: string, moduleType = "js"): Module | undefined {
  const [, file, extension = "", query = ""] = MODULE_ID.exec(id) ?? [];
  if (file === undefined || NOT_CODE.test(query) || !SCRIPT_TYPE.test(moduleType)) return undefined;
  if (file.startsWith(SCANNED_SCRIPT))
    return { file: file.slice(SCANNED_SCRIPT.length), language: moduleType };
  if (INLINE_SCRIPT.test(query)) return { file, language: "js" };
  // Vue, Svelte and Astro ask for the parts of a component that has been compiled whole.
  return isDialect(extension) && /[?&](?:type=|html-proxy)/.test(query) ? undefined : { file };
}
