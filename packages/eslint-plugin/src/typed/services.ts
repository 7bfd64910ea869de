// Gives type-aware rules the types that tsc sees.
import { dirname } from "node:path";
import { dialectOfFile, replaceEach } from "@autoviv/components";
import type { Linter } from "eslint";
import type TS from "typescript";
import type { File } from "../javascript.ts";
import { usesBuiltins } from "../options.ts";
import type { Node, VisitorKeys } from "../tree.ts";
import { oneFileProgram } from "./derive-program.ts";
import { linkNodes, type NodeMaps } from "./node-maps.ts";
import { findOperators, findSourceFile } from "./positions.ts";
import { Programs } from "./programs.ts";
import { loadTypeScriptOf } from "./typescript.ts";

/** typescript-eslint's, when it has type information. */
interface TypedServices extends NodeMaps {
  readonly program: TS.Program;
}

interface Parsed {
  readonly ast: Node;
  readonly visitorKeys: VisitorKeys;
  readonly parserServices: Partial<TypedServices>;
}

interface TypedOptions extends Linter.ParserOptions {
  readonly programs?: readonly TS.Program[] | null;
  readonly project?: unknown;
  readonly projectService?: unknown;
  readonly tsconfigRootDir?: string;
}

const projectSettingsOf = ({ project, projectService, tsconfigRootDir }: TypedOptions): string =>
  JSON.stringify([project, projectService, tsconfigRootDir]);

function isTyped(services: Partial<TypedServices>): services is TypedServices {
  return !!services.program && !!services.esTreeNodeToTSNodeMap;
}

/** The shorthands that typescript-eslint binds to its own checker. */
function shorthands(checker: TS.TypeChecker, { esTreeNodeToTSNodeMap }: NodeMaps): object {
  const of = <Kind extends TS.Node>(node: Node): Kind => esTreeNodeToTSNodeMap.get(node) as Kind;
  return {
    getContextualType: (node: Node) => checker.getContextualType(of(node)),
    getResolvedSignature: (node: Node) => checker.getResolvedSignature(of(node)),
    getSymbolAtLocation: (node: Node) => checker.getSymbolAtLocation(of(node)),
    getTypeAtLocation: (node: Node) => checker.getTypeAtLocation(of(node)),
    getTypeFromTypeNode: (node: Node) => checker.getTypeFromTypeNode(of(node)),
    getTypeOfSymbolAtLocation: (symbol: TS.Symbol, node: Node) =>
      checker.getTypeOfSymbolAtLocation(symbol, of(node)),
  };
}

export class TypeInformation {
  #loaded?: { readonly ts: typeof TS; readonly programs: Programs };
  /** The program that typescript-eslint gave last. Every edit since has passed through it. */
  #recent?: { readonly base: TS.Program; readonly settings: string };
  readonly #baseOfOneFile = new WeakMap<TS.Program, TS.Program>();

  #load(base: TS.Program): { readonly ts: typeof TS; readonly programs: Programs } {
    if (this.#loaded) return this.#loaded;
    const ts = loadTypeScriptOf(base);
    return (this.#loaded = { ts, programs: new Programs(ts) });
  }

  /** The parser's options for the blanked text of a file. */
  parserOptionsFor(
    { path, body }: File,
    blanked: string,
    { parser, parserOptions }: Linter.LanguageOptions,
  ): Linter.ParserOptions {
    const options: TypedOptions = parserOptions ?? {};
    // The parsers of components give TypeScript a text of their own making, and Svelte's does so for `.svelte.ts` too.
    const passesTextOn = !dialectOfFile(path) && parser?.meta?.name !== "svelte-eslint-parser";
    const base =
      passesTextOn &&
      (options.programs?.find((program) => program.getSourceFile(path)) ??
        this.#recentWith(path, body, options));
    // In a single run, typescript-eslint would take the text from the disk and not from here.
    if (!base) return { ...options, disallowAutomaticSingleRunInference: true };
    // Given the blanked text, it would build the whole project again for each file with an operator.
    const program = oneFileProgram(this.#load(base).ts, base.getSourceFile(path)!.fileName, blanked, base);
    this.#baseOfOneFile.set(program, base);
    return { ...options, project: false, projectService: false, programs: [program] };
  }

  /** The recent program, if it is that of the file's nearest tsconfig.json and has the file as it is now. */
  #recentWith(path: string, source: string, options: TypedOptions): TS.Program | undefined {
    if (this.#recent?.settings !== projectSettingsOf(options)) return undefined;
    const { base } = this.#recent;
    const { ts, programs } = this.#load(base);
    const file = base.getSourceFile(path);
    if (!file || programs.sourceOf(file) !== source || !base.getRootFileNames().includes(file.fileName))
      return undefined;
    const nearest = ts.findConfigFile(dirname(file.fileName), ts.sys.fileExists);
    return nearest === base.getCompilerOptions()["configFilePath"] ? base : undefined;
  }

  /** The parser's services, moved onto the program with check text if the project has any. */
  servicesFor(
    { ast, visitorKeys, parserServices: services }: Parsed,
    hasOperators: boolean,
    options: TypedOptions,
  ): object {
    if (!isTyped(services)) return services;
    const base = this.#baseOfOneFile.get(services.program) ?? services.program;
    const { ts, programs } = this.#load(base);
    this.#recent = { base, settings: projectSettingsOf(options) };

    const operators = hasOperators ? findOperators(ast, visitorKeys, services) : [];
    const parsed = findSourceFile(ast, visitorKeys, services);
    if (!parsed) return services;
    const source = replaceEach(parsed.text, operators, "#");
    const settings = {
      builtins: usesBuiltins(options),
      usesReferencedSources: Boolean(options.projectService),
    };
    const program = programs.programFor(
      base.getSourceFile(parsed.fileName) ?? parsed,
      source,
      base,
      settings,
    );
    const checked = program.getSourceFile(parsed.fileName);
    if (program === services.program || !checked) return services;

    // This also gives the nodes their parents.
    const checker = program.getTypeChecker();
    const maps =
      checked === parsed
        ? services
        : linkNodes(ts, { program: ast, visitorKeys, operators, maps: services, blanked: parsed, checked });
    return { ...services, ...maps, program, ...shorthands(checker, maps) };
  }
}
