import type * as LSP from "vscode-languageserver-protocol";
import { pathTo } from "../../text/loose-tree.ts";
import { parse } from "../parse.ts";
import type { Features } from "./feature.ts";

export const signatures: Features = {
  "textDocument/signatureHelp": {
    async answer(params: LSP.SignatureHelpParams, { backend, document, ask }) {
      if (!document?.view) return ask(params);
      const { file, source, check } = document.view;
      const [ts, tree] = await Promise.all([backend.syntax, parse(backend, document.fileName, check.text)]);
      let cursor = file.toCursorInCall(source.offsetAt(params.position));
      // The answer does not say which call it is about, so the cursor first leaves each call that is a helper's.
      for (const node of pathTo(tree, check.text.slice(0, cursor).trimEnd().length - 1).reverse()) {
        const list = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments;
        const isInside = list && list.pos <= cursor && (cursor < node.end || list.end === node.end);
        if (!isInside) continue;
        if (!file.isGenerated(list.pos - 1)) break;
        cursor = list.pos - 1;
      }
      return ask({ ...params, position: check.positionAt(cursor) });
    },
  },
};
