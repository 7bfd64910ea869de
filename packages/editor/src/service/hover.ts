import type TS from "typescript";
import type { MappedFile } from "../model/mapped-file.ts";
import { assignmentOf, describeOperator } from "../model/operators.ts";
import { pathTo } from "../text/loose-tree.ts";
import { atCursor, checkedFile, exactSpan, type Context, type Overrides } from "./context.ts";

export function hover(context: Context): Overrides {
  const { ts, service, files } = context;

  function typeAt(fileName: string, file: MappedFile, hash: number): string | undefined {
    const offset = assignmentOf(file, hash);
    if (offset === undefined) return undefined;
    const node = pathTo(checkedFile(context, fileName), offset).findLast(ts.isBinaryExpression)!;
    const checker = service.getProgram()!.getTypeChecker();
    return checker.typeToString(checker.getTypeAtLocation(node), node);
  }

  function hoverOnOperator(fileName: string, file: MappedFile, hash: number): TS.QuickInfo | undefined {
    const description = describeOperator(file, hash);
    if (!description) return undefined;
    const type = typeAt(fileName, file, hash);
    return {
      kind: ts.ScriptElementKind.keyword,
      kindModifiers: "",
      textSpan: { start: hash, length: 1 },
      displayParts: [{ kind: "text", text: `${description.operand}#${type ? `: ${type}` : ""}` }],
      documentation: [{ kind: "text", text: description.text }],
    };
  }

  const describeName = atCursor(context, (fileName, cursor, ...rest: [number?]) => {
    const info = service.getQuickInfoAtPosition(fileName, cursor, ...rest);
    const textSpan = info && exactSpan(context, fileName, info.textSpan);
    return textSpan && { ...info, textSpan };
  });

  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const file = files.get(fileName);
      const operator = file?.isOperator(position) ? hoverOnOperator(fileName, file, position) : undefined;
      return operator ?? describeName(fileName, position, ...rest);
    },
  };
}
