// Keeps the program with check text of each project, so that the work of its checker serves every file.
import { dialectOfFile } from "@autoviv/components";
import type TS from "typescript";
import { deriveProgram, type ProgramSettings } from "./derive-program.ts";

/** A file that typescript-eslint has with other text than the user's, as a rule with its operators blanked. */
interface Substitute {
  readonly text: string;
  readonly source: string;
  parsed?: TS.SourceFile;
}

interface Derived {
  readonly base: TS.Program;
  readonly builtins: boolean;
  readonly program: TS.Program;
}

export class Programs {
  readonly #ts: typeof TS;
  readonly #substitutes = new Map<string, Substitute>();
  /** The files of typescript-eslint's programs, as against those that we parsed. */
  readonly #shared = new WeakSet<TS.SourceFile>();
  /** The options stand for a project: they outlive its programs. */
  readonly #latest = new WeakMap<TS.CompilerOptions, Derived>();

  constructor(ts: typeof TS) {
    this.#ts = ts;
  }

  /** The user's text of a file of typescript-eslint's. */
  sourceOf(file: TS.SourceFile): string {
    return this.#substituteFor(file)?.source ?? file.text;
  }

  /** The program to check `file` in. `source` is its real text, and `base` is typescript-eslint's program. */
  programFor(file: TS.SourceFile, source: string, base: TS.Program, settings: ProgramSettings): TS.Program {
    // Dropping a `#` for a space changes the source, and not the blanked text.
    const isEdited = this.sourceOf(file) !== source;
    if (isEdited && file.text === source) this.#substitutes.delete(file.fileName);
    else if (isEdited) this.#substitutes.set(file.fileName, { text: file.text, source });

    const latest = this.#latest.get(base.getCompilerOptions());
    const previous = latest?.builtins === settings.builtins ? latest : undefined;
    if (previous?.base === base && !isEdited) return previous.program;
    const program = this.#update(base, previous, settings);
    this.#latest.set(base.getCompilerOptions(), { base, builtins: settings.builtins, program });
    return program;
  }

  #update(base: TS.Program, previous: Derived | undefined, settings: ProgramSettings): TS.Program {
    if (!settings.builtins && !base.getSourceFiles().some((file) => this.#mayHaveOperator(file))) return base;
    if (previous && previous.program !== previous.base && this.#isCurrent(previous.program, base))
      return previous.program;
    return deriveProgram(this.#ts, base, settings, (file, parser) => {
      const substitute = this.#substituteFor(file);
      // The text of a component is its scripts alone, and only a script's name gets check text.
      const name = dialectOfFile(file.fileName) ? `${file.fileName}.ts` : file.fileName;
      if (substitute)
        return (substitute.parsed ??= this.#ts.createSourceFile(name, substitute.source, parser));
      this.#shared.add(file);
      return file;
    });
  }

  #substituteFor(file: TS.SourceFile): Substitute | undefined {
    const substitute = this.#substitutes.get(file.fileName);
    return substitute?.text === file.text ? substitute : undefined;
  }

  #mayHaveOperator(file: TS.SourceFile): boolean {
    const { parseDiagnostics } = file as TS.SourceFile & { parseDiagnostics: readonly unknown[] };
    return parseDiagnostics.length > 0 || this.#substituteFor(file) !== undefined;
  }

  /** A blanked file gives typescript-eslint a new program, though nothing has changed. */
  #isCurrent(program: TS.Program, base: TS.Program): boolean {
    const isSame = (file: TS.SourceFile): boolean => {
      const ours = program.getSourceFile(file.fileName);
      if (ours === file) return !this.#substituteFor(file);
      // A shared file is spent once the project service has parsed it again, because that reuses its nodes.
      return ours !== undefined && !this.#shared.has(ours) && ours.text === this.sourceOf(file);
    };
    return (
      String(program.getRootFileNames()) === String(base.getRootFileNames()) &&
      base.getSourceFiles().every(isSame)
    );
  }
}
