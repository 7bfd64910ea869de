import { Projects } from "../../typescript/projects.ts";
import { CheckedFile } from "./checked-file.ts";
import type { Types } from "./types.ts";

/** Answers eject's questions from the projects that files belong to. A project is opened at its first question. */
export class ProjectTypes extends Projects {
  constructor(hasBuiltins: (fileName: string) => boolean) {
    // An element may be missing, whatever the project's options let it believe.
    super(hasBuiltins, { strictNullChecks: true, noUncheckedIndexedAccess: true });
  }

  /** What the project knows of a file whose text is `source`. */
  async of(path: string, source: string): Promise<Types | undefined> {
    const open = await this.opener(path);
    const check = open && this.checkText(path);
    if (!open || check?.source !== source) return undefined;
    let types: Types | null | undefined;
    const opened = (): Types | null => {
      if (types !== undefined) return types;
      const file = open();
      return (types = file ? new CheckedFile({ ...file, check }) : null);
    };
    return {
      of: (place) => opened()?.of(place),
      primitiveOf: (value) => opened()?.primitiveOf(value),
      isDefinite: (value) => opened()?.isDefinite(value),
    };
  }
}
