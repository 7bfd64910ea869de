// tsdown writes the declarations of CommonJS in a build of their own, without the user's plugins. Only the option
// `inputOptions` reaches both builds.
import { DTS_GENERATOR, flatten, type InputOptions } from "./hooks.ts";
import { supplyDeclarations, type GeneratorOptions } from "./rolldown-plugin-dts.ts";

interface DtsOptions {
  readonly cwd?: string;
  readonly tsconfig?: string | boolean;
  readonly compilerOptions?: Record<string, unknown>;
  readonly sourcemap?: boolean;
  readonly emitJs?: boolean;
  readonly typecheck?: boolean;
  readonly generator?: unknown;
  /** These choose the generator where there is no option `generator`. */
  readonly oxc?: unknown;
  readonly tsgo?: unknown;
}

type ChangeOptions = (defaults: InputOptions, ...rest: unknown[]) => Promise<InputOptions | undefined>;

export interface TsdownConfig {
  readonly cwd?: string;
  readonly tsconfig?: string | false;
  readonly dts?: DtsOptions;
  inputOptions?: InputOptions | ChangeOptions;
}

function usesOxc({ generator, oxc, tsgo }: DtsOptions): boolean | undefined {
  if (generator !== undefined) return generator === "oxc";
  if (tsgo === true) return false;
  return typeof oxc === "boolean" ? oxc : undefined;
}

function readOptions(config: TsdownConfig, builtins: boolean): GeneratorOptions {
  const dts = config.dts!;
  const { cwd = config.cwd ?? process.cwd(), tsconfig = config.tsconfig, sourcemap, emitJs } = dts;
  return {
    folder: cwd,
    tsconfig: tsconfig === true ? undefined : tsconfig,
    compilerOptions: {
      ...dts.compilerOptions,
      ...(sourcemap !== undefined && { declarationMap: sourcemap }),
      ...(emitJs && { allowJs: true }),
    },
    builtins,
    checksTypes: dts.typecheck,
    usesOxc: usesOxc(dts),
  };
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** As tsdown reads an `inputOptions` that is an object. */
function merge(defaults: unknown, given: unknown): unknown {
  if (!isPlain(defaults) || !isPlain(given)) return given ?? defaults;
  const merged = Object.entries(given).map(([key, value]) => [
    key,
    key === "plugins" ? [defaults[key], value].flat() : merge(defaults[key], value),
  ]);
  return { ...defaults, ...Object.fromEntries(merged) };
}

export function adaptTsdown(config: TsdownConfig, builtins: boolean): void {
  const given = config.inputOptions;
  config.inputOptions = async (defaults, ...rest) => {
    const generator = (await flatten(defaults.plugins)).find(({ name }) => name === DTS_GENERATOR);
    if (generator) supplyDeclarations(generator, readOptions(config, builtins));
    return typeof given === "function" ? given(defaults, ...rest) : (merge(defaults, given) as InputOptions);
  };
}
