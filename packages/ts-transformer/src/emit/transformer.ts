import type TS from "typescript";
import { failureMessage, isAmbientFile, MISREAD } from "@autoviv/checker";
import type { InternalContext, InternalProgram, TypeScript } from "../program/internals.ts";
import { sugarOf, type Sugar } from "../program/checked-file.ts";
import { Misread } from "./holes.ts";
import { lowerFile, type Lowered } from "./lower-file.ts";
import { linkNewNodes, lowerAgain } from "./other-transformers.ts";

function throwInstead({ factory }: TypeScript, file: TS.SourceFile, message: string): TS.SourceFile {
  const error = factory.createNewExpression(factory.createIdentifier("SyntaxError"), undefined, [
    factory.createStringLiteral(message),
  ]);
  return factory.updateSourceFile(file, [factory.createThrowStatement(error)]);
}

function lower(
  ts: TypeScript,
  program: InternalProgram,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  sugar: Sugar,
): Lowered {
  const fail = (message: string): Lowered => ({ file: throwInstead(ts, file, message), results: new Map() });
  if (!sugar.plan) return fail(failureMessage(sugar.check.errors[0]!));
  try {
    return lowerFile(ts, program, context, file, sugar, sugar.plan);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const { start, message: messageText } = error;
    const category = ts.DiagnosticCategory.Error;
    (context as InternalContext).addDiagnostic({
      file,
      start,
      length: 1,
      code: MISREAD,
      category,
      messageText,
    });
    return fail(messageText);
  }
}

type Transformers = NonNullable<TS.CustomTransformers["before"]>;

/** The `before` transformers of one emit. The lowering is first, while the nodes are still those that were parsed. */
export function withLowering(
  ts: TypeScript,
  program: InternalProgram,
  others: Transformers = [],
): Transformers {
  const resultsByFile = new Map<string, Lowered["results"]>();
  const first: TS.TransformerFactory<TS.SourceFile> = (context) => (parsed) => {
    const sugar = sugarOf(parsed);
    if (!sugar) return parsed;
    const { file, results } = lower(ts, program, context, parsed, sugar);
    if (others.length === 0) return file;
    linkNewNodes(ts, file);
    resultsByFile.set(file.fileName, results);
    return file;
  };
  const last: TS.TransformerFactory<TS.SourceFile> = (context) => (file) => {
    const results = resultsByFile.get(file.fileName);
    return results ? lowerAgain(ts, context, file, results) : file;
  };
  return [first, ...others, last];
}

/** TypeScript 5.4 copies every `/// <reference path>` into the declarations. */
export const dropAmbientReferences =
  (ts: TypeScript): TS.TransformerFactory<TS.SourceFile | TS.Bundle> =>
  () =>
  (output) => {
    const key = ts.isBundle(output) ? "syntheticFileReferences" : "referencedFiles";
    const holder = output as {
      [key in "syntheticFileReferences" | "referencedFiles"]?: readonly TS.FileReference[];
    };
    holder[key] &&= holder[key].filter(({ fileName }) => !isAmbientFile(fileName));
    return output;
  };
