// The runs of a tool that the user does not see. Each gives every file with operators a text, and reads what comes of it.
import { resolve } from "node:path";
import { groupBy } from "@autoviv/compiler";
import { unusedComment } from "@autoviv/components";
import { ToolError } from "../tool.ts";
import { withFlags, withoutFlags } from "./arguments.ts";
import { compile, type Finding, judgeFindings, overlap } from "./findings.ts";
import { formatTextOf } from "./format-text.ts";
import type { Result, Session } from "./session.ts";
import type { Source } from "./source.ts";
import { commentsAround, OUR_COMMENT, render } from "./suppress.ts";
import type { NativeTool, Report } from "./table.ts";

type Arguments = readonly string[];
export type Findings = ReadonlyMap<Source, readonly Finding[]>;

export class Passes {
  readonly #session: Session;
  readonly #tool: NativeTool;

  constructor(session: Session, tool: NativeTool) {
    this.#session = session;
    this.#tool = tool;
  }

  #run(args: Arguments, sources: readonly Source[], textOf: (source: Source) => string): Promise<Result> {
    for (const source of sources) this.#session.mirror.write(source.path, textOf(source));
    return this.#session.run(args, { env: { NO_COLOR: "1", FORCE_COLOR: undefined } });
  }

  async #reports(
    args: Arguments,
    sources: readonly Source[],
    textOf: (source: Source) => string,
  ): Promise<Map<string, Report[]> | undefined> {
    const { linter, reportFlags, writeFlags } = this.#tool;
    const asJson = withFlags(withoutFlags(args, [...reportFlags, ...writeFlags]), linter!.jsonFlags);
    const { stdout } = await this.#run(asJson, sources, textOf);
    // With no report, the config or the arguments are wrong, and the run that the user sees will say so.
    const start = stdout.search(/^\{/m);
    if (start === -1) return undefined;
    try {
      const reports = linter!.readReports(stdout.slice(start));
      return groupBy(reports, ({ path }) => resolve(path));
    } catch (error) {
      throw new ToolError(
        `cannot read the report of this version of ${this.#session.name}: ${(error as Error).message}. Update it.`,
      );
    }
  }

  async findings(args: Arguments, sources: readonly Source[]): Promise<Findings> {
    const blanked = await this.#reports(args, sources, (source) => source.blanked);
    const doubtful = sources.filter(({ path, error }) => !error && blanked?.has(path));
    if (doubtful.length === 0) return new Map();
    const outputs = new Map(doubtful.map((source) => [source, compile(source)]));
    const compiled = await this.#reports(args, doubtful, (source) => outputs.get(source)!.code);
    if (!compiled) throw new ToolError(`${this.#session.name} gave no report on the compiled code.`);
    return new Map(
      doubtful.map((source) => {
        const reports = { blanked: blanked!.get(source.path)!, compiled: compiled.get(source.path) ?? [] };
        return [source, judgeFindings(source, outputs.get(source)!, reports, this.#tool.linter!.unit)];
      }),
    );
  }

  /** What the tool's fixes make of each file, where that passes the guard. A mark moves with the code that a fix moves. */
  async #tryFixes(
    args: Arguments,
    sources: readonly Source[],
    skipped: (source: Source) => readonly Finding[],
  ): Promise<(Source | undefined)[]> {
    const { linter, reportFlags } = this.#tool;
    const markOf = (source: Source): string => unusedComment(source.text);
    await this.#run(withoutFlags(args, reportFlags), sources, (source) =>
      source.error
        ? source.blanked
        : render(source, commentsAround(source, skipped(source), linter!), markOf(source)),
    );
    return sources.map((source) => {
      if (source.error) return source;
      const fixed = this.#session.mirror.read(source.path);
      return source.revise(fixed.replace(OUR_COMMENT, "").replaceAll(markOf(source), "#"));
    });
  }

  /** Each file with its fixes. The copies of the files with no operator keep theirs. */
  async fix(args: Arguments, sources: readonly Source[]): Promise<Source[]> {
    const findings = await this.findings(args, sources);
    const findingsOf = (source: Source): readonly Finding[] => findings.get(source) ?? [];
    const first = await this.#tryFixes(args, sources, (source) =>
      findingsOf(source).filter(({ isFalse }) => isFalse),
    );
    const refused = sources.filter((_, index) => !first[index]);
    if (refused.length === 0) return first as Source[];

    // The tool does not say which fix did the harm, so it tries again without those on a line with an operator.
    const second = await this.#tryFixes(args, refused, (source) => {
      const lines = source.operators.map((hash) => ({
        start: source.text.lastIndexOf("\n", hash) + 1,
        end: `${source.text}\n`.indexOf("\n", hash),
      }));
      return findingsOf(source).filter(
        (finding) => finding.isFalse || lines.some((line) => overlap(line, finding)),
      );
    });
    return sources.map((source, index) => first[index] ?? second[refused.indexOf(source)] ?? source);
  }

  /** Each file as the tool formats it, unless that fails the guard, and the text that the tool made for it. */
  async format(args: Arguments, sources: readonly Source[]): Promise<{ source?: Source; text: string }[]> {
    const { reportFlags, writeFlags } = this.#tool;
    const texts = new Map(sources.map((source) => [source, formatTextOf(source)]));
    const writing = withFlags(withoutFlags(args, [...reportFlags, ...writeFlags]), writeFlags.slice(0, 1));
    await this.#run(writing, sources, (source) => texts.get(source)!.text);
    return sources.map((source) => {
      const { text: given, restore } = texts.get(source)!;
      const text = this.#session.mirror.read(source.path);
      return { source: text === given ? source : source.revise(restore(text)), text };
    });
  }
}
