import type TS from "typescript";
import type { MappedFile } from "../mapped-file.ts";
import { pathTo } from "../text/loose-tree.ts";
import { atCursor, checkedFile, exactSpan, type Context, type Overrides } from "./context.ts";

const CONTAINERS = { Map: "`new Map()`", Set: "`new Set()`", array: "`[]`", object: "`{}`" };

/** What is said of the `#` at an offset. Nothing if its chain is half typed or has an error. */
function describe(
  { check: { source, notes } }: MappedFile,
  hash: number,
): { operand: string; text: string } | undefined {
  const creation = notes.creations.find((each) => each.hash === hash);
  const place =
    creation?.operand ?? [...notes.counts.values()].find(({ start, end }) => start < hash && hash <= end);
  if (!place) return undefined;
  const operand = source.slice(place.start, hash).replace(/\s+/g, " ");
  if (!creation) return { operand, text: "Counts from zero if the value is missing." };
  if (creation.fixed) return { operand, text: "Creates nothing: this value cannot be assigned." };
  const created = creation.container ? CONTAINERS[creation.container] : "the initial value";
  return { operand, text: `Creates ${created} if the value is missing.` };
}

export function hover(context: Context): Overrides {
  const { ts, service, files } = context;

  /** The type of the first expression that ends with text which this `#` caused, and has all of its operand. */
  function typeAt(fileName: string, { check: { map, text } }: MappedFile, hash: number): string | undefined {
    const assignment = map.spans.find(
      ({ copied, repeat, source, output }) =>
        !copied && !repeat && source === hash && text.startsWith("??=", output),
    );
    if (!assignment) return undefined;
    const node = pathTo(ts, checkedFile(context, fileName), assignment.output).findLast(
      ts.isBinaryExpression,
    )!;
    const checker = service.getProgram()!.getTypeChecker();
    return checker.typeToString(checker.getTypeAtLocation(node), node);
  }

  function describeOperator(fileName: string, file: MappedFile, hash: number): TS.QuickInfo | undefined {
    const description = describe(file, hash);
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
      const operator = file?.isOperator(position) ? describeOperator(fileName, file, position) : undefined;
      return operator ?? describeName(fileName, position, ...rest);
    },
  };
}
