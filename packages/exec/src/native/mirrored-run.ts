// Hidden passes fix, format and sort out the findings. The user sees one last run, with their own arguments.
// Only then are their files written, each in one step.
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { CompileError, printableName } from "@autoviv/compiler";
import writeFileAtomic from "write-file-atomic";
import { findFlag, valuesOf, withFlags, withoutFlags } from "./arguments.ts";
import { FileNames } from "./file-names.ts";
import { formatTextOf, wouldChangeOperator } from "./format-text.ts";
import { Passes } from "./passes.ts";
import { restoreOutput, sectionsOf } from "./restore-output.ts";
import type { Result, Session } from "./session.ts";
import { ShownFile } from "./shown-file.ts";
import type { Source } from "./source.ts";
import { commentsAround, render } from "./suppress.ts";
import type { Survey } from "./survey.ts";
import type { Jobs, NativeTool } from "./table.ts";

type Arguments = readonly string[];

/** A file with operators, on its way through the passes. */
interface Entry {
  readonly original: Source;
  current: Source;
  /** If the formatter has nothing more to change in it: what the formatter made, with the stand-ins. */
  formatted?: string;
}

const nameOf = (path: string): string => printableName(relative(".", path));

export class MirroredRun {
  readonly #session: Session;
  readonly #tool: NativeTool;
  readonly #jobs: Jobs;
  readonly #passes: Passes;
  readonly #entries: Entry[];
  readonly #names: FileNames;
  /** For standard error. Each fails the run. */
  readonly #problems: string[] = [];

  constructor(session: Session, tool: NativeTool, jobs: Jobs, survey: Survey, sources: readonly Source[]) {
    this.#session = session;
    this.#tool = tool;
    this.#jobs = jobs;
    this.#passes = new Passes(session, tool);
    this.#entries = sources.map((source) => ({ original: source, current: source }));
    this.#names = new FileNames(survey.files);
  }

  get #sources(): Source[] {
    return this.#entries.map(({ current }) => current);
  }

  /** The files with no operator that the tool has written. */
  #writtenPlainFiles(): string[] {
    const sugared = new Set(this.#sources.map(({ path }) => path));
    return this.#session.mirror.written().filter((path) => !sugared.has(path));
  }

  /** The new content of each file that has changed. */
  #changes(): [path: string, content: Buffer][] {
    const { mirror } = this.#session;
    const plain = this.#writtenPlainFiles().map((path): [string, Buffer] => [
      path,
      readFileSync(mirror.pathOf(path)),
    ]);
    const sugared = this.#entries.filter(({ original, current }) => original.text !== current.text);
    return [
      ...plain.filter(([path, content]) => !existsSync(path) || !content.equals(readFileSync(path))),
      ...sugared.map(({ current }): [string, Buffer] => [current.path, Buffer.from(current.text)]),
    ];
  }

  async #fix(args: Arguments): Promise<void> {
    const fixed = await this.#passes.fix(args, this.#sources);
    for (const [index, entry] of this.#entries.entries()) entry.current = fixed[index]!;
  }

  async #format(args: Arguments): Promise<void> {
    const { lint, writes } = this.#jobs;
    const results = await this.#passes.format(args, this.#sources);
    for (const [index, entry] of this.#entries.entries()) {
      const { source, text } = results[index]!;
      if (!source) this.#problems.push(`autoviv: ${wouldChangeOperator(nameOf(entry.current.path))}`);
      // With no linter, the last run does the writing too, and must see what was wrong.
      if (!source || source.text === entry.current.text || (writes && lint)) entry.formatted = text;
      if (source && writes) entry.current = source;
    }
    if (!(writes && lint)) for (const path of this.#writtenPlainFiles()) this.#session.mirror.reset(path);
  }

  #give(source: Source, text: string, mark: string): [string, ShownFile] {
    this.#session.mirror.write(source.path, text);
    return [source.path, new ShownFile(source, text, mark, this.#tool.linter?.unit)];
  }

  #giveToFormatter(): Map<string, ShownFile> {
    return new Map(
      this.#entries.map(({ original, formatted }) => {
        const { text, mark } = formatTextOf(original);
        return this.#give(original, formatted ?? text, mark);
      }),
    );
  }

  async #giveToLinter(args: Arguments): Promise<Map<string, ShownFile>> {
    const { linter, both } = this.#tool;
    const findings = await this.#passes.findings(args, this.#sources);
    return new Map(
      this.#entries.map(({ current: source, formatted }) => {
        if (source.error) return this.#give(source, source.blanked, " ");
        const wrong = findings.get(source)?.filter(({ isFalse }) => isFalse) ?? [];
        // A formatter would take out the spaces.
        const top =
          formatted === undefined ? [] : source.tops.map((offset) => ({ offset, text: both!.unformatted }));
        return this.#give(
          source,
          render(source, [...top, ...commentsAround(source, wrong, linter!)], " "),
          " ",
        );
      }),
    );
  }

  async #runSeen(args: Arguments, shown: ReadonlyMap<string, ShownFile>): Promise<Result> {
    const { colorFlag } = this.#tool;
    // The tool writes to a pipe, and cannot see the terminal.
    const hasColors = process.stdout.isTTY && process.stdout.hasColors() && !findFlag(args, ["--colors="]);
    const { status, ...streams } = await this.#session.run(
      hasColors && colorFlag ? withFlags(args, [colorFlag]) : args,
      {
        env: hasColors ? { FORCE_COLOR: "1" } : {},
      },
    );
    const restore = (output: string): string => restoreOutput(output, this.#names, shown);
    return { status, stdout: restore(streams.stdout), stderr: restore(streams.stderr) };
  }

  /** A diff against the linter's text would show each `#` as removed, so those come from a run of the formatter alone. */
  async #withTrueDiffs(output: string): Promise<string> {
    const { both, reportFlags, writeFlags } = this.#tool;
    const { format } = this.#jobs;
    if (!both || !format || this.#entries.every(({ formatted }) => formatted !== undefined)) return output;
    const pathOf = (heading: string): string | undefined => both.formatHeading.exec(heading)?.[1];
    const sections = sectionsOf(output);
    if (!sections.some(({ heading }) => pathOf(heading))) return output;

    const args = withFlags(withoutFlags(format, [...reportFlags, ...writeFlags]), both.allFlags);
    const { stderr } = await this.#runSeen(args, this.#giveToFormatter());
    const diffs = new Map(sectionsOf(stderr).map(({ heading, text }) => [pathOf(heading), text]));
    diffs.delete(undefined);
    return sections.map(({ heading, text }) => diffs.get(pathOf(heading)) ?? text).join("");
  }

  #writeBack(changes: readonly [string, Buffer][]): void {
    for (const [path, content] of changes) {
      try {
        if (this.#session.mirror.isStale(path)) throw new Error("it was changed meanwhile");
        accessSync(path, constants.W_OK);
        writeFileAtomic.sync(path, content);
      } catch (error) {
        this.#problems.push(`autoviv: ${nameOf(path)} is not written: ${(error as Error).message}.`);
      }
    }
  }

  async run(args: Arguments): Promise<number> {
    const { lint, format, writes } = this.#jobs;
    const { linter, writeFlags, reportFileFlag } = this.#tool;
    if (lint && writes) await this.#fix(lint);
    if (format) await this.#format(format);
    const shown = lint ? await this.#giveToLinter(lint) : this.#giveToFormatter();
    const result = await this.#runSeen(lint && writes ? withoutFlags(args, writeFlags) : args, shown);

    const changes = writes ? this.#changes() : [];
    const withCount = (output: string): string =>
      (lint && changes.length > 0 && linter!.countFixed?.(output, changes.length)) || output;
    const reportFiles = reportFileFlag ? valuesOf(args, reportFileFlag) : [];
    const { mirror } = this.#session;
    const reports = reportFiles
      .filter((path) => existsSync(mirror.pathOf(path)))
      .map((path) => [path, mirror.withRealPaths(mirror.read(path))] as const);
    const stderr = lint ? await this.#withTrueDiffs(result.stderr) : result.stderr;

    this.#writeBack(changes);
    for (const [path, report] of reports)
      writeFileSync(path, withCount(restoreOutput(report, this.#names, shown)));
    // The tool has failed these files at the `#`, unless it ignores them. The compiler can say why.
    const mentions = result.stdout + stderr;
    const errors = this.#sources.flatMap(({ error, text, path }) =>
      error && mentions.includes(relative(".", path))
        ? new CompileError(error, text, relative(".", path)).message
        : [],
    );
    process.stderr.write(withCount(stderr));
    process.stdout.write(withCount(result.stdout));
    for (const message of [...errors, ...this.#problems]) process.stderr.write(`${message}\n`);
    return result.status || Number(this.#problems.length > 0);
  }
}
