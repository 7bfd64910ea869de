import type { Node } from "@babel/types";
import type { Creation, MacroSite, Property } from "../sites/site.ts";
import type { Path } from "./lower-macro.ts";
import type { Access } from "./places.ts";
import type { Template } from "./plan.ts";
import type { Shared } from "./templates.ts";

/**
 * Another way to write the idioms of one site, for `eject`, whose output is to be read and type-checked.
 * The rules still decide what is evaluated, and when. `undefined` leaves an idiom as the compiler writes it.
 */
export interface Spelling {
  created(creation: Creation): Template | undefined;
  /** Whether a property may be treated as a variable is: read and written freely. */
  isPlain(property: Property): boolean;
  /** The operations on a place. An entry also has its map and key. */
  access(inline: Access, entry?: { map: Shared; key: Shared }): Access;
  /** An object whose `value` is the entry. */
  target(map: Template, key: Node): Template;
  add(old: Template, amount: Template): Template;
  /** The value after `++` or `--`. */
  updated(old: Template, operator: "++" | "--"): Template;
  zeroLike(operand: Template): Template;
  /** `"call"` keeps the call of the runtime. */
  macro(site: MacroSite, paths: readonly Path[]): Template | "call" | undefined;
}
