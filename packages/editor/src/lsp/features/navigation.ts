// Definitions and references. Whichever file is asked about, the answer may be in one that has sugar.
import type * as LSP from "vscode-languageserver-protocol";
import { uniqueBy } from "../../model/unique-by.ts";
import { bytesBefore, keyOfRange } from "../lines.ts";
import {
  askAtCursor,
  exactRange,
  isHelpers,
  shownLocations,
  shownRange,
  type Feature,
  type Features,
  type Request,
} from "./feature.ts";

type Target = LSP.Location | LSP.LocationLink;

/** A declaration's range may be a whole function, with sugar in it. */
function toSourceTarget(request: Request, target: Target): Target | [] {
  const uri = "uri" in target ? target.uri : target.targetUri;
  if (isHelpers(uri)) return [];
  if ("uri" in target) return { uri, range: shownRange(request, uri, target.range) };
  const { originSelectionRange: origin, targetRange, targetSelectionRange } = target;
  const view = request.document?.view;
  const originSelectionRange = origin && view ? view.toExact(origin) : origin;
  if (origin && !originSelectionRange) return [];
  return {
    targetUri: uri,
    originSelectionRange,
    targetRange: shownRange(request, uri, targetRange),
    targetSelectionRange: shownRange(request, uri, targetSelectionRange),
  };
}

const declarations: Feature = {
  async answer(params: LSP.TextDocumentPositionParams, request) {
    const found = await askAtCursor<Target | Target[]>(params, request);
    const targets = found && [found].flat().flatMap((target) => toSourceTarget(request, target));
    return targets && uniqueBy(targets, (target) => JSON.stringify(target));
  },
};

/** The names that the user wrote, once each. `uri` is that of items which have none. */
function names<T extends { range: LSP.Range; uri?: string }>(
  request: Request,
  items: readonly T[],
  uri = "",
): T[] {
  const written = items.flatMap((item) => {
    const range = exactRange(request, item.uri ?? uri, item.range);
    return range ? { ...item, range } : [];
  });
  return uniqueBy(written, (item) => `${item.uri}:${keyOfRange(item.range)}`);
}

async function findNames(params: LSP.TextDocumentPositionParams, request: Request): Promise<unknown> {
  const found = await askAtCursor<(LSP.Location | LSP.DocumentHighlight)[]>(params, request);
  return found && names(request, found, params.textDocument.uri);
}

/** TypeScript counts a name once for each copy in the check text. */
async function resolveLens(lens: LSP.CodeLens, request: Request): Promise<unknown> {
  const { uri, kind } = lens.data as { uri: string; kind: string };
  const view = request.documents.get(uri)?.view;
  const range = view ? view.toCheckRange(lens.range) : lens.range;
  const data = view
    ? { ...lens.data, position: bytesBefore(view.check.text, view.check.offsetAt(range.start)) }
    : lens.data;
  const { command } = (await request.ask<LSP.CodeLens>({ ...lens, range, data })) ?? {};
  if (!command) return lens;
  const at = { textDocument: { uri }, position: range.start, context: { includeDeclaration: false } };
  const found: LSP.Location[] =
    command.arguments?.[2] ??
    (kind === "references" ? await request.ask(at, "textDocument/references") : undefined);
  if (!found) return { ...lens, command };
  const written = names(request, found);
  const title =
    written.length === found.length
      ? command.title
      : command.title.replace(/\d+/, `${written.length}`).replace(/^(1 \w+)s$/, "$1");
  return {
    ...lens,
    command: { ...command, title, arguments: command.arguments && [uri, lens.range.start, written] },
  };
}

export const navigation: Features = {
  "textDocument/definition": declarations,
  "textDocument/typeDefinition": declarations,
  "textDocument/implementation": { ...declarations, searches: true },
  "custom/textDocument/sourceDefinition": declarations,
  "textDocument/references": { answer: findNames, searches: true },
  "textDocument/documentHighlight": { answer: findNames },
  "codeLens/resolve": { answer: resolveLens, searches: true },

  "custom/textDocument/multiDocumentHighlight": {
    async answer(params: LSP.TextDocumentPositionParams, request) {
      const found = await askAtCursor<{ uri: string; highlights: LSP.DocumentHighlight[] }[]>(
        params,
        request,
      );
      return found?.map(({ uri, highlights }) => ({ uri, highlights: names(request, highlights, uri) }));
    },
  },

  "workspace/symbol": {
    searches: true,
    async answer(params: LSP.WorkspaceSymbolParams, request) {
      const found = await request.ask<LSP.SymbolInformation[]>(params);
      return found && uniqueBy(shownLocations(request, found), (symbol) => JSON.stringify(symbol));
    },
  },
};
