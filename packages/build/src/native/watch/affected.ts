// Which files an edit can reach. As in tsc, that is the file alone while its declarations stay the same.
import type { Program } from "../api.ts";
import { fileNamesOf } from "../program.ts";

type SourceFile = NonNullable<ReturnType<Program["getSourceFile"]>>;

interface Links {
  /** Whether files that do not import it can see something of it. */
  readonly isGlobal: boolean;
  /** Canonical names. */
  readonly imports: readonly string[];
}

/** A UMD global, and the namespace that JSX finds through an import that nobody wrote. */
const SEEN_WITHOUT_IMPORT = /\bas\s+namespace\b|\b(?:namespace|as)\s+JSX\b/;

/** An empty file, as an editor creates it, declares nothing. */
const isScript = ({
  externalModuleIndicator,
  commonJsModuleIndicator,
  fileName,
  text,
}: SourceFile): boolean =>
  !externalModuleIndicator && !commonJsModuleIndicator && !fileName.endsWith(".json") && text.trim() !== "";

const isGlobal = (file: SourceFile): boolean =>
  isScript(file) || file.moduleAugmentations.length > 0 || SEEN_WITHOUT_IMPORT.test(file.text);

const reachesAll = (program: Program, files: readonly string[]): boolean =>
  files.some((fileName) => fileName.includes("/node_modules/") || isGlobal(program.getSourceFile(fileName)!));

/** A file's declarations, if they are all that other files can see of it. */
function signatureOf(program: Program, fileName: string): string | undefined {
  if (program.getCompilerOptions().stripInternal || !/(?<!\.d)\.[cm]?tsx?$/.test(fileName)) return undefined;
  const { outputFiles, diagnostics, emitSkipped } = program.getDeclarationEmit([fileName]);
  if (emitSkipped || diagnostics.length > 0) return undefined;
  return [...outputFiles].find(([name]) => !name.endsWith(".map"))?.[1].text;
}

/** How the files of one program differ from those of the one before. */
export type Difference = Readonly<Record<"edited" | "added" | "removed", readonly string[]>>;

/** For programs in which the imports of a file resolve in the same way until it is edited. */
export class ImportGraph {
  readonly #links = new Map<string, Links>();
  /** Of the files that were edited last, which are the likeliest to be edited next. */
  #signatures = new Map<string, string | undefined>();

  /** The files to check and emit again, or nothing if that is all of them. */
  affected(before: Program, after: Program, { edited, added, removed }: Difference): Set<string> | undefined {
    for (const fileName of [...edited, ...removed]) this.#links.delete(fileName);
    const kept = this.#signatures;
    this.#signatures = new Map();
    // A file with a kept signature was not global.
    const old = [...edited, ...removed].filter((fileName) => !kept.has(fileName));
    if (reachesAll(before, old) || reachesAll(after, [...edited, ...added])) return undefined;
    const reached = new Set(
      edited.filter((fileName) => {
        const previous = kept.has(fileName) ? kept.get(fileName) : signatureOf(before, fileName);
        const signature = signatureOf(after, fileName);
        this.#signatures.set(fileName, signature);
        return signature === undefined || signature !== previous;
      }),
    );
    if (reached.size === 0) return new Set([...edited, ...added]);

    const { importers, ofAnything } = this.#importers(after);
    for (const fileName of ofAnything) reached.add(fileName);
    for (const fileName of reached) {
      if (this.#linksOf(after, fileName).isGlobal) return undefined;
      for (const importer of importers.get(after.getCanonicalFileName(fileName))!) reached.add(importer);
    }
    return new Set([...edited, ...added, ...reached]);
  }

  #importers(program: Program): { importers: Map<string, string[]>; ofAnything: Set<string> } {
    const names = fileNamesOf(program);
    const importers = new Map(names.map((name) => [program.getCanonicalFileName(name), [] as string[]]));
    const ofAnything = new Set<string>();
    for (const fileName of names) {
      for (const imported of this.#linksOf(program, fileName).imports) {
        if (importers.has(imported)) importers.get(imported)!.push(fileName);
        // Another file stands in for it, as a referenced project's source does for its output.
        else if (!/\.[cm]?jsx?$/.test(imported)) ofAnything.add(fileName);
      }
    }
    return { importers, ofAnything };
  }

  #linksOf(program: Program, fileName: string): Links {
    let links = this.#links.get(fileName);
    if (links) return links;
    const file = program.getSourceFileMetadata(fileName)?.isDefaultLibrary
      ? undefined
      : program.getSourceFile(fileName);
    const imports = (file?.imports ?? []).flatMap((specifier) => {
      const resolved = program.getResolvedModuleFromModuleSpecifier(specifier as never)?.resolvedFileName;
      return resolved ? [program.getCanonicalFileName(resolved)] : [];
    });
    links = { isGlobal: !file || isGlobal(file), imports };
    this.#links.set(fileName, links);
    return links;
  }
}
