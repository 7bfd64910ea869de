import { HELPERS_FILE } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import type { Backend } from "../backend.ts";
import type { Document, Documents } from "../documents.ts";
import { keyOfFile, keyOfUri } from "../uris.ts";

export interface Request {
  readonly backend: Backend;
  readonly documents: Documents;
  /** The one that the request names. */
  readonly document?: Document;
  readonly usesMarkdown: boolean;
  /** Asks the server behind, by default with the client's own method. It is cancelled with the client's request. */
  ask<Result>(params: unknown, method?: string): Promise<Result | null>;
}

export interface Feature {
  /** Positions in and out are those of the source. */
  answer(params: never, request: Request): Promise<unknown>;
  /** Whether TypeScript may load more projects to answer. */
  readonly searches?: true;
  /** Whether it shows TypeScript other text for a while. */
  readonly swapsText?: true;
}

/** By method. */
export type Features = Readonly<Record<string, Feature>>;

/** Asks at the place in the check text that the cursor stands for, if there is one. */
export async function askAtCursor<Result>(
  params: LSP.TextDocumentPositionParams,
  { document, ask }: Request,
  method?: string,
): Promise<Result | null> {
  const position = document?.view ? document.view.toCursor(params.position) : params.position;
  return position ? ask({ ...params, position }, method) : null;
}

export const isHelpers = (uri: string): boolean => keyOfUri(uri) === keyOfFile(HELPERS_FILE);

/** A range of any file, if the user wrote it. */
export function exactRange({ documents }: Request, uri: string, range: LSP.Range): LSP.Range | undefined {
  const view = documents.get(uri)?.view;
  return view ? view.toExact(range) : isHelpers(uri) ? undefined : range;
}

/** A range of any file, for showing to the user. */
export const shownRange = ({ documents }: Request, uri: string, range: LSP.Range): LSP.Range =>
  documents.get(uri)?.view?.toShown(range) ?? range;

/** Those that are not in the helpers, for showing to the user. */
export const shownLocations = <T extends { readonly location: LSP.Location }>(
  request: Request,
  items: readonly T[],
): T[] =>
  items
    .filter(({ location }) => !isHelpers(location.uri))
    .map((item) => {
      const { uri, range } = item.location;
      return { ...item, location: { uri, range: shownRange(request, uri, range) } };
    });
