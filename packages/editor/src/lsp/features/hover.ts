import type TS from "typescript";
import type { Node } from "typescript-7/ast";
import type * as LSP from "vscode-languageserver-protocol";
import { assignmentOf, describeOperator } from "../../model/operators.ts";
import { pathTo } from "../../text/loose-tree.ts";
import type { View } from "../view.ts";
import { askAtCursor, type Features, type Request } from "./feature.ts";

async function typeAt({ backend, document }: Request, view: View, hash: number): Promise<string | undefined> {
  const offset = assignmentOf(view.file, hash);
  if (offset === undefined) return undefined;
  const { uri } = document!;
  const ts = await backend.syntax;
  return backend.withSnapshot(uri, async (snapshot) => {
    const project = await snapshot.getDefaultProjectForFile({ uri });
    const checked = await project?.program.getSourceFile({ uri });
    if (!project || !checked) return undefined;
    const path = pathTo(checked as unknown as TS.SourceFile, offset);
    const node = path.findLast(ts.isBinaryExpression) as unknown as Node;
    return project.checker.typeToString(await project.checker.getTypeAtLocation(node), node);
  });
}

async function hoverOnOperator(request: Request, view: View, hash: number): Promise<LSP.Hover | undefined> {
  const description = view.file.isOperator(hash) && describeOperator(view.file, hash);
  if (!description) return undefined;
  const type = await typeAt(request, view, hash);
  const code = `${description.operand}#${type ? `: ${type}` : ""}`;
  // Longer than any run of backticks in the user's code.
  const fence = (code.match(/`{3,}/g)?.sort().at(-1) ?? "``") + "`";
  const contents: LSP.MarkupContent = request.usesMarkdown
    ? { kind: "markdown", value: `${fence}typescript\n${code}\n${fence}\n${description.text}` }
    : { kind: "plaintext", value: `${code}\n${description.text}` };
  return { contents, range: view.source.rangeAt({ start: hash, end: hash + 1 }) };
}

export const hover: Features = {
  "textDocument/hover": {
    async answer(params: LSP.HoverParams, request) {
      const view = request.document?.view;
      if (!view) return request.ask(params);
      const own = await hoverOnOperator(request, view, view.source.offsetAt(params.position));
      if (own) return own;
      const found = await askAtCursor<LSP.Hover>(params, request);
      const range = found?.range && view.toExact(found.range);
      return range && { ...found, range };
    },
  },
};
