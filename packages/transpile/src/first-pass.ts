// All that can be learnt from a file alone, and for most files the finished code.
import { isTypeScript, mayUseSugar } from "@autoviv/compiler";
import type { Compiled } from "./compiled.ts";
import { desugar, withExtension } from "./desugar.ts";
import { evidentSyntax } from "./evident-syntax.ts";
import { declaredFormat, formatOf, prefersCommonJs, type Format } from "./format.ts";
import { findLinks, type Links } from "./links.ts";
import { isValid, strip } from "./oxc.ts";
import type { Settings } from "./settings.ts";
import { toCompileError } from "./syntax-error.ts";
import { inspectSyntax, isScript, type Syntax } from "./syntax.ts";
import { emitAlone } from "./typescript/emit.ts";

export interface FirstPass {
  readonly format: Format;
  readonly syntax: Syntax;
  readonly warnings: readonly string[];
  /** Missing where it takes TypeScript. */
  readonly compiled?: Compiled;
  readonly links?: Links;
  /** Decorator metadata, or an enum's member, depends on the types of other files. */
  readonly needsTypes?: boolean;
}

/** As Oxc prints a member whose value it does not know, which may be an imported string. */
const COMPUTED_MEMBER = /^\t+([\w$]+)\[\1\[".*"\] = (?!-?[\d.]+\])|^\t+[\w$]+\[".*"\] = [^"]/m;
const COVERAGE_HINT = /\b(?:istanbul|c8|v8) ignore\b/;
const RUNS_USING = isScript("{ using a = null; }");

export function firstPass(source: string, settings: Settings): FirstPass {
  const { path, options, forBabel } = settings;
  const isTyped = isTypeScript(path);
  // The operator is a syntax error to Oxc, which thus rules out a `#` in a string faster than the compiler can.
  const mayUseMacros = mayUseSugar(source.replaceAll("#", " "), settings);
  const asWritten = isTyped && !mayUseMacros ? strip({ code: source, map: null }, settings) : undefined;
  const plain = asWritten?.fault ? undefined : asWritten;
  const { warnings, ...desugared } = plain
    ? { code: source, map: null, warnings: [] }
    : desugar(source, settings);
  const declared = settings.format ?? declaredFormat(settings);
  if (!isTyped && declared !== "module" && !forBabel && isScript(desugared.code))
    return { format: "commonjs", syntax: { isModule: false }, warnings, compiled: desugared };

  const stripped = plain ?? strip(desugared, settings);
  const mayBeCommonJs = declared ? declared === "commonjs" : prefersCommonJs(settings);
  const parsed =
    (isTyped && !stripped.fault ? evidentSyntax(stripped.code, mayBeCommonJs) : undefined) ??
    inspectSyntax(desugared.code, withExtension(path));
  const syntax = parsed ?? { isModule: /^\s*(?:import|export)\b(?!\s*\()/m.test(source) };
  const format = formatOf(settings, syntax);
  if (format === "commonjs" && syntax.awaitsAt !== undefined) {
    const reason = "Top-level `await` needs an ES module, but this file is loaded as CommonJS.";
    throw toCompileError({ offset: syntax.awaitsAt, reason }, source, desugared, path);
  }
  // Oxc also refuses some code that runs once its types are gone.
  if (stripped.fault) {
    const { code, isSound } = emitAlone(desugared, { ...settings, forBabel: true }, format);
    if (!isSound || !isValid(code)) throw toCompileError(stripped.fault, source, desugared, path);
  }

  const isLowered = syntax.hasDecorators || (syntax.hasUsing && (!RUNS_USING || forBabel));
  const isStrictScript = isTyped && (options.alwaysStrict || options.moduleDetection === "force");
  const isConverted =
    format === "commonjs" &&
    !forBabel &&
    (syntax.isModule || syntax.usesImportMeta || isStrictScript || !isScript(stripped.code));
  const isPlain = !isTyped && parsed && !syntax.hasJsx;
  const hasComputedEnum = isTyped && /\benum\s/.test(source) && COMPUTED_MEMBER.test(stripped.code);
  // Oxc drops comments in some places.
  const losesHints = forBabel && COVERAGE_HINT.test(source);
  const fast = isPlain
    ? desugared
    : stripped.isFaithful && !losesHints
      ? { code: stripped.code, map: stripped.map }
      : undefined;
  return {
    format,
    syntax,
    warnings,
    compiled: isLowered || isConverted || hasComputedEnum ? undefined : fast,
    links: isTyped && !stripped.fault ? findLinks(stripped.code, source) : undefined,
    needsTypes: isTyped && (hasComputedEnum || (syntax.hasDecorators && options.emitDecoratorMetadata)),
  };
}
