import type TS from "typescript";
import { failureMessage, isAmbientFile, MISREAD } from "@autoviv/checker";
import type { InternalContext, InternalProgram, TypeScript } from "../program/internals.ts";
import { sugarOf } from "../program/checked-file.ts";
import { Misread } from "./holes.ts";
import { lowerFile } from "./lower-file.ts";

function throwInstead({ factory }: TypeScript, file: TS.SourceFile, message: string): TS.SourceFile {
  const error = factory.createNewExpression(factory.createIdentifier("SyntaxError"), undefined, [
    factory.createStringLiteral(message),
  ]);
  return factory.updateSourceFile(file, [factory.createThrowStatement(error)]);
}

/** Must run before any other transformer, while the nodes are still those that were parsed. */
export const lowerSugar =
  (ts: TypeScript, program: InternalProgram): TS.TransformerFactory<TS.SourceFile> =>
  (context) =>
  (file) => {
    const sugar = sugarOf(file);
    if (!sugar) return file;
    if (!sugar.plan) return throwInstead(ts, file, failureMessage(sugar.check.errors[0]!));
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
      return throwInstead(ts, file, messageText);
    }
  };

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
