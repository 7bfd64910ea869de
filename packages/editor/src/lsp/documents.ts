// Keeps the server behind supplied with check text: for the files that the client has open, and for those on disk that
// their projects use. TypeScript takes other text for a file only while it is open, so we open those ourselves.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { decodeSource, mayUseSugar } from "@autoviv/compiler";
import { isSourceName, settingsFor } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import type { Backend } from "./backend.ts";
import { Lines } from "./lines.ts";
import { readFile } from "./parse.ts";
import type { Peer } from "./peer.ts";
import { takeCensus, type Census, type Membership } from "./projects.ts";
import { fileNameOf, keyOfUri } from "./uris.ts";
import { View } from "./view.ts";

export interface Document {
  readonly uri: string;
  /** Made up for a buffer that has no file. Its extension picks the syntax. */
  readonly fileName: string;
  membership: Membership;
  /** While the client has it open. */
  buffer?: LSP.TextDocumentItem;
  /** Missing for a file without sugar. */
  view?: View;
  /** The text that the server behind has, while it has the file open. */
  sent?: string;
  /** What it imported when the files of its project were last listed. */
  imports?: string;
}

const EXTENSIONS: Readonly<Record<string, string>> = {
  typescript: "ts",
  typescriptreact: "tsx",
  javascript: "js",
  javascriptreact: "jsx",
};

const languageOf = (fileName: string): string =>
  (/tsx?$/.test(fileName) ? "typescript" : "javascript") + (fileName.endsWith("x") ? "react" : "");

/** All that may name another file, and some that does not. */
const IMPORTS = /\b(?:from|import|require|path|types)(?:[\s(=]|\/\*.*?\*\/)*["'`][^"'`\n]*/g;

function readDisk(fileName: string): string | undefined {
  try {
    return decodeSource(readFileSync(fileName)).text;
  } catch {
    // TypeScript then tries for itself, and reports what it finds.
    return undefined;
  }
}

export class Documents {
  readonly #backend: Backend;
  readonly #client: Peer;
  readonly #encoding: LSP.PositionEncodingKind;
  readonly #onCensus: (census: Census) => void;
  readonly #all = new Map<string, Document>();
  /** Read only when a request needs them, so that a burst of keystrokes costs one reading. */
  readonly #stale = new Set<Document>();
  #needsCensus = false;

  constructor(
    backend: Backend,
    client: Peer,
    encoding: LSP.PositionEncodingKind,
    onCensus: (census: Census) => void,
  ) {
    this.#backend = backend;
    this.#client = client;
    this.#encoding = encoding;
    this.#onCensus = onCensus;
  }

  get(uri: string): Document | undefined {
    return this.#all.get(keyOfUri(uri));
  }

  get buffers(): LSP.TextDocumentItem[] {
    return [...this.#all.values()].flatMap(({ buffer }) => buffer ?? []);
  }

  open(buffer: LSP.TextDocumentItem): void {
    const { uri, languageId } = buffer;
    const known = this.get(uri);
    if (known) this.#withdraw(known);
    const fileName = fileNameOf(uri) ?? `/untitled.${EXTENSIONS[languageId] ?? "txt"}`;
    const membership = known?.membership ?? { settings: {}, checked: true };
    const document = { uri, fileName, membership, buffer, sent: buffer.text };
    this.#all.set(keyOfUri(uri), document);
    this.#stale.add(document);
    this.#needsCensus = true;
    this.#backend.notify("textDocument/didOpen", { textDocument: buffer });
  }

  change(params: LSP.DidChangeTextDocumentParams): void {
    const document = this.get(params.textDocument.uri);
    if (!document?.buffer) return;
    let { text } = document.buffer;
    const isPlain = document.sent === text;
    for (const change of params.contentChanges) {
      const range =
        "range" in change && change.range && new Lines(text, this.#encoding).offsetsAt(change.range);
      text = range ? text.slice(0, range.start) + change.text + text.slice(range.end) : change.text;
    }
    document.buffer = { ...document.buffer, text, version: params.textDocument.version };
    this.#stale.add(document);
    if (!isPlain) return;
    document.sent = text;
    this.#backend.notify("textDocument/didChange", params);
  }

  close(uri: string): void {
    const document = this.get(uri);
    if (!document?.buffer) return;
    this.#withdraw(document);
    this.#all.delete(keyOfUri(uri));
    this.#needsCensus = true;
  }

  /** Each URI is that of a file or a folder. */
  changeOnDisk(uris: readonly string[]): void {
    this.#needsCensus = true;
    for (const key of uris.map(keyOfUri)) {
      const file = this.#all.get(key);
      if (file) this.#stale.add(file);
      else
        for (const [other, document] of this.#all) if (other.startsWith(`${key}/`)) this.#stale.add(document);
    }
  }

  /** Lets TypeScript see a file with sugar as its stand-in, which has the positions of the source. */
  async withStandIn<T>(document: Document, use: () => Promise<T>): Promise<T> {
    const { standIn, check } = document.view!;
    this.#send(document, standIn);
    try {
      return await use();
    } finally {
      this.#send(document, check.text);
    }
  }

  /** Brings the server behind up to date with the projects of the open files. */
  async settle(): Promise<void> {
    await this.#refresh();
    if (this.#needsCensus) await this.#follow(false);
  }

  /** For after a request that may have loaded further projects. True if they had sugar, so that its answer is void. */
  settleEveryProject(): Promise<boolean> {
    return this.#follow(true);
  }

  /** Check text may import more than TypeScript could make out in the source, so this goes on until nothing is new. */
  async #follow(everyProject: boolean): Promise<boolean> {
    for (let round = 0; ; round++) {
      const uris = this.buffers.map(({ uri }) => uri);
      const census = await takeCensus(this.#backend, uris, everyProject);
      this.#enrol(census);
      const hasChanged = await this.#refresh();
      this.#needsCensus = false;
      if (hasChanged) continue;
      this.#onCensus(census);
      return round > 0;
    }
  }

  #enrol({ members }: Census): void {
    for (const [key, document] of this.#all) {
      if (document.buffer || members.has(key)) continue;
      // An open file keeps its project loaded.
      this.#withdraw(document);
      this.#all.delete(key);
    }
    for (const [key, membership] of members) {
      const { fileName, settings } = membership;
      const known = this.#all.get(key);
      const document = known ?? { uri: pathToFileURL(fileName).href, fileName, membership };
      if (!known || Boolean(known.membership.settings.builtins) !== Boolean(settings.builtins))
        this.#stale.add(document);
      document.membership = membership;
      this.#all.set(key, document);
    }
  }

  /** Whether the server behind was given other text for any file. */
  async #refresh(): Promise<boolean> {
    const texts = new Map<Document, string>();
    for (const document of this.#stale) {
      const source = document.buffer?.text ?? readDisk(document.fileName);
      document.view = source === undefined ? undefined : await this.#read(document, source);
      if (document.buffer) {
        const imports = source!.match(IMPORTS)?.join();
        this.#needsCensus ||= imports !== document.imports;
        document.imports = imports;
      }
      const text = document.view?.check.text ?? document.buffer?.text;
      if (text === undefined) this.#withdraw(document);
      else if (text !== document.sent) texts.set(document, text);
    }
    this.#stale.clear();
    // TypeScript updates a program for each file that is opened with new text, but only once for many changes.
    for (const document of texts.keys()) if (document.sent === undefined) this.#openFromDisk(document);
    for (const [document, text] of texts) this.#send(document, text);
    return texts.size > 0;
  }

  async #read({ fileName, membership }: Document, source: string): Promise<View | undefined> {
    const options = { ...settingsFor(fileName, membership.settings), filename: fileName };
    if (!isSourceName(fileName) || !mayUseSugar(source, options)) return undefined;
    try {
      const file = await readFile(this.#backend, source, options);
      return file && new View(file, options.builtins === true, this.#encoding);
    } catch (error) {
      this.#client.complain(`cannot read ${fileName}: ${(error as Error).stack}`, "logMessage");
      return undefined;
    }
  }

  #openFromDisk({ uri, fileName, view }: Document): void {
    const textDocument = { uri, languageId: languageOf(fileName), version: 0, text: view!.source.text };
    this.#backend.notify("textDocument/didOpen", { textDocument });
  }

  #send(document: Document, text: string): void {
    if (text === document.sent) return;
    document.sent = text;
    this.#backend.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: document.buffer?.version ?? 0 },
      contentChanges: [{ text }],
    });
  }

  #withdraw(document: Document): void {
    this.#stale.delete(document);
    if (document.sent === undefined) return;
    document.sent = undefined;
    this.#backend.notify("textDocument/didClose", { textDocument: { uri: document.uri } });
  }
}
