// Quick fixes, and the actions on a whole file, such as organizing its imports.
import type * as LSP from "vscode-languageserver-protocol";
import { codesOf, mistakesAt } from "../../model/mistakes.ts";
import { uniqueBy } from "../../model/unique-by.ts";
import type { View } from "../view.ts";
import { keyOfDiagnostic, review } from "./diagnostics.ts";
import { toSourceWorkspaceEdit } from "./edits.ts";
import type { Features, Request } from "./feature.ts";

/** The actions that are safe. */
const toSourceActions = (request: Request, actions: readonly LSP.CodeAction[]): LSP.CodeAction[] =>
  actions.flatMap((action) => {
    const edit = action.edit && toSourceWorkspaceEdit(request, action.edit);
    return action.edit && !edit ? [] : { ...action, edit };
  });

/** The fixes that come with the compiler's own errors and warnings. */
function suggestions(view: View, { textDocument, range, context }: LSP.CodeActionParams): LSP.CodeAction[] {
  if (context.only && !context.only.some((kind) => "quickfix".startsWith(kind))) return [];
  return mistakesAt(view.file, view.source.offsetsAt(range)).flatMap((mistake) => {
    const diagnostics = context.diagnostics.filter(({ code, range }) => {
      const { start, end } = view.source.offsetsAt(range);
      return codesOf(mistake).includes(Number(code)) && start <= mistake.end && mistake.start <= end;
    });
    return mistake.fixes.map(({ title, edits }) => {
      const changes = edits.map((edit) => ({ range: view.source.rangeAt(edit), newText: edit.text }));
      return { title, kind: "quickfix", diagnostics, edit: { changes: { [textDocument.uri]: changes } } };
    });
  });
}

const fixesAll = ({ kind = "", diagnostics }: LSP.CodeAction): boolean =>
  kind.startsWith("source.fixAll") || (kind === "quickfix" && !diagnostics?.length);

async function typeScriptsActions(
  request: Request,
  view: View,
  params: LSP.CodeActionParams,
): Promise<LSP.CodeAction[]> {
  const { textDocument, context } = params;
  const ask = async (asked: LSP.CodeActionContext): Promise<LSP.CodeAction[]> =>
    (await request.ask({ ...params, range: view.toCheckRange(params.range), context: asked })) ?? [];
  const toShown = (diagnostic: LSP.Diagnostic): LSP.Diagnostic => ({
    ...diagnostic,
    range: view.toShown(diagnostic.range),
  });
  const keysOf = (diagnostics: readonly LSP.Diagnostic[]): Set<string> =>
    new Set(diagnostics.map(keyOfDiagnostic));
  // Editors ask whenever the cursor moves.
  if (context.diagnostics.length === 0 && !context.only) return [];

  // A fix finds its node by the exact range of its diagnostic.
  const report = await request.ask<LSP.FullDocumentDiagnosticReport>(
    { textDocument },
    "textDocument/diagnostic",
  );
  const found =
    report?.items.filter(({ range }) => !view.isInTrailer(view.check.offsetAt(range.start))) ?? [];
  const asked = keysOf(context.diagnostics);
  const diagnostics = found.filter((diagnostic) => asked.has(keyOfDiagnostic(toShown(diagnostic))));
  let actions = await ask({ ...context, diagnostics });

  // "Fix all" would also act on the errors that check text has on purpose.
  if (actions.some(fixesAll)) {
    const shown = keysOf(review(request, view, found));
    const hidden = found.filter((diagnostic) => !shown.has(keyOfDiagnostic(toShown(diagnostic))));
    if ((await ask({ diagnostics: hidden, only: ["quickfix"] })).length > 0)
      actions = actions.filter((action) => !fixesAll(action));
  }
  return uniqueBy(
    toSourceActions(request, actions).map((action) => ({
      ...action,
      diagnostics: action.diagnostics
        ?.map(toShown)
        .map((diagnostic) => ({ ...diagnostic, relatedInformation: undefined })),
    })),
    ({ title, edit }) => JSON.stringify([title, edit]),
  );
}

export const codeActions: Features = {
  "textDocument/codeAction": {
    async answer(params: LSP.CodeActionParams, request) {
      const view = request.document?.view;
      if (view) return [...suggestions(view, params), ...(await typeScriptsActions(request, view, params))];
      const found = await request.ask<LSP.CodeAction[]>(params);
      return found && toSourceActions(request, found);
    },
  },
};
