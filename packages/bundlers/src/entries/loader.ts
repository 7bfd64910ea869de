import { CompileError, decodeSource, type CompileWarning } from "@autoviv/compiler";
import { createModuleCompiler } from "../compile-module.ts";
import { checkRouteFile, type LoaderPlace } from "../hosts/next.ts";
import { tooOld } from "../hosts/too-old.ts";
import { chainMaps } from "../libraries.ts";
import { checkOptions } from "../options.ts";

/** The part of webpack's loader API that Rspack and Turbopack also have. */
interface LoaderContext extends LoaderPlace {
  readonly _module?: { readonly type?: string };
  readonly resourceQuery?: string;
  readonly sourceMap?: boolean;
  emitWarning(warning: Error): void;
  getOptions?(): unknown;
  callback(error: Error | null, content?: string | Uint8Array, map?: unknown, meta?: unknown): void;
}

/** vue-loader reads a component again for each of its blocks. */
const PART_OF_COMPONENT = /^\?vue&type=/;

const withoutStack = ({ message, code }: CompileError | CompileWarning): Error =>
  Object.assign(new Error(message), { code, stack: message, hideStack: true });

function autovivLoader(
  this: LoaderContext,
  content: string | Uint8Array,
  map?: unknown,
  meta?: unknown,
): void {
  if (!this.getOptions) throw tooOld("loader", "webpack 5");
  const compiler = createModuleCompiler(checkOptions(this.getOptions()));
  const isText = this._module?.type === "asset/source" || this._module?.type === "asset/bytes";
  const source = typeof content === "string" ? content : decodeSource(content).text;
  let compiled;
  try {
    compiled = isText ? undefined : compiler.compile(source, { file: this.resourcePath });
    if (compiled) checkRouteFile(source, this);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return this.callback(withoutStack(error));
  }
  if (!compiled) return this.callback(null, content, map, meta);
  if (!PART_OF_COMPONENT.test(this.resourceQuery ?? ""))
    for (const warning of compiled.warnings) this.emitWarning(withoutStack(warning));
  if (this.sourceMap === false) return this.callback(null, compiled.code);
  this.callback(null, compiled.code, map ? chainMaps(compiled.map(), map) : compiled.map());
}

// Asks for bytes, so that a file with nothing to compile is passed on exactly as it came.
const loader: typeof autovivLoader & { raw: true } = Object.assign(autovivLoader, { raw: true } as const);

export default loader;
