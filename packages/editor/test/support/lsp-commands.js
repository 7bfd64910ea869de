// tsserver's commands, put to a language server, so that one set of tests runs against both.
import { fileURLToPath } from "node:url";
import { openBuffer, uriOf } from "./lsp.js";

const toPosition = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const toRange = ({ start, end }) => ({ start: toPosition(start), end: toPosition(end) });
const toLocation = ({ line, character }) => ({ line: line + 1, offset: character + 1 });
const toSpan = ({ start, end }) => ({ start: toLocation(start), end: toLocation(end) });
const toFileSpan = ({ uri, range }) => ({ file: fileURLToPath(uri), ...toSpan(range) });
const toEdit = ({ range, newText }) => ({ ...toSpan(range), newText });

const toFileChanges = ({ changes = {}, documentChanges = [] }) =>
  [
    ...Object.entries(changes),
    ...documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]),
  ].map(([uri, edits]) => ({ fileName: fileURLToPath(uri), textChanges: edits.map(toEdit) }));

const toDiagnostic = ({ range, code, message, severity, relatedInformation }) => ({
  ...toSpan(range),
  code,
  text: message,
  category: { 1: "error", 2: "warning", 4: "suggestion" }[severity],
  relatedInformation: relatedInformation?.map(({ location, message }) => ({
    span: toFileSpan(location),
    message,
  })),
});

const toDefinition = ({ targetUri, targetRange, targetSelectionRange }) => ({
  ...toFileSpan({ uri: targetUri, range: targetSelectionRange }),
  contextStart: toLocation(targetRange.start),
  contextEnd: toLocation(targetRange.end),
});

const toOutline = (symbols = []) =>
  symbols
    .map(({ name, selectionRange, children }) => ({
      text: name,
      nameSpan: toSpan(selectionRange),
      childItems: toOutline(children),
    }))
    .sort((a, b) => a.text.localeCompare(b.text));

const FORMAT = { tabSize: 4, insertSpaces: true };

export function speakingTsserver(lsp) {
  /** The text of each open file, for the commands that take offsets. */
  const texts = new Map();
  let version = 1;

  const linesOf = (file) => texts.get(file).split("\n");
  const offsetAt = (file, { line, character }) =>
    linesOf(file)
      .slice(0, line)
      .reduce((sum, { length }) => sum + length + 1, character);
  function positionAt(file, offset) {
    const lines = texts.get(file).slice(0, offset).split("\n");
    return { line: lines.length - 1, character: lines.at(-1).length };
  }
  const rangeOf = ({ file, start, length }) => ({
    start: positionAt(file, start),
    end: positionAt(file, start + length),
  });

  const about = (method, { file }, params) =>
    lsp.request(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params });
  const at = (method, args, params) => about(method, args, { position: toPosition(args), ...params });
  const diagnostics = async (args) => (await about("diagnostic", args)).items;
  const ofCategory = (isWanted) => async (args) =>
    (await diagnostics(args)).map(toDiagnostic).filter(isWanted);
  const calls = async (direction, args) =>
    lsp.request(`callHierarchy/${direction}Calls`, { item: (await at("prepareCallHierarchy", args))[0] });

  const commands = {
    async updateOpen({ openFiles = [], changedFiles = [], closedFiles = [] }) {
      for (const { file, fileContent } of openFiles) {
        texts.set(file, fileContent);
        await openBuffer(lsp, uriOf(file), fileContent);
      }
      for (const {
        fileName,
        textChanges: [change],
      } of changedFiles) {
        const [text, range] = [texts.get(fileName), toRange(change)];
        const [start, end] = [offsetAt(fileName, range.start), offsetAt(fileName, range.end)];
        texts.set(fileName, text.slice(0, start) + change.newText + text.slice(end));
        await lsp.notify("textDocument/didChange", {
          textDocument: { uri: uriOf(fileName), version: ++version },
          contentChanges: [{ range, text: change.newText }],
        });
      }
      for (const file of closedFiles)
        await lsp.notify("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },

    configure({ preferences }) {
      const inlayHints = {
        parameterNames: { enabled: preferences.includeInlayParameterNameHints },
        variableTypes: { enabled: preferences.includeInlayVariableTypeHints },
      };
      Object.assign(lsp.settings, { inlayHints });
      return lsp.notify("workspace/didChangeConfiguration", { settings: { "js/ts": lsp.settings } });
    },

    // The protocol has one list for all kinds.
    syntacticDiagnosticsSync: () => [],
    semanticDiagnosticsSync: ofCategory(({ category }) => category !== "suggestion"),
    suggestionDiagnosticsSync: ofCategory(({ category }) => category === "suggestion"),

    async getCodeFixes({ file, startLine, startOffset, endLine, endOffset, errorCodes }) {
      const range = toRange({
        start: { line: startLine, offset: startOffset },
        end: { line: endLine, offset: endOffset },
      });
      const isAsked = (each) =>
        errorCodes.includes(each.code) && each.range.start.character === range.start.character;
      const context = { diagnostics: (await diagnostics({ file })).filter(isAsked) };
      return (await about("codeAction", { file }, { range, context })).map(({ edit }) => ({
        changes: toFileChanges(edit),
      }));
    },

    async organizeImports({ scope: { args } }) {
      const context = { diagnostics: [], only: ["source.organizeImports"] };
      const [{ edit }] = await about("codeAction", args, {
        range: rangeOf({ ...args, start: 0, length: 0 }),
        context,
      });
      return toFileChanges(edit);
    },

    async getEditsForFileRename({ oldFilePath, newFilePath }) {
      const files = [{ oldUri: uriOf(oldFilePath), newUri: uriOf(newFilePath) }];
      return toFileChanges(await lsp.request("workspace/willRenameFiles", { files }));
    },

    async completionInfo({ triggerCharacter, ...args }) {
      const list = await at("completion", args, {
        context: { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter },
      });
      const toEntry = (item) => ({
        item,
        name: item.label.replace(/\?$/, ""),
        insertText: item.textEdit?.newText ?? item.insertText,
      });
      return list && { entries: list.items.map(toEntry) };
    },

    async completionEntryDetails({ file, entryNames: [{ item }] }) {
      const { additionalTextEdits } = await lsp.request("completionItem/resolve", item);
      return [
        { codeActions: [{ changes: [{ fileName: file, textChanges: additionalTextEdits.map(toEdit) }] }] },
      ];
    },

    async signatureHelp(args) {
      const help = await at("signatureHelp", args, { context: { triggerKind: 1, isRetrigger: false } });
      const items = help?.signatures.map(({ label }) => ({
        label,
        prefixDisplayParts: [{ text: /.*?\(/.exec(label)[0] }],
      }));
      return help && { items, argumentIndex: help.activeParameter };
    },

    async quickinfo(args) {
      const hover = await at("hover", args);
      const [, displayString, documentation] =
        /^```\w*\n([^]*?)\n```\n?([^]*)/.exec(hover?.contents.value) ?? [];
      return hover && { ...toSpan(hover.range), displayString, documentation };
    },

    definition: async (args) => (await at("definition", args))?.map(toDefinition),

    async definitionAndBoundSpan(args) {
      const links = await at("definition", args);
      return (
        links?.[0] && {
          textSpan: toSpan(links[0].originSelectionRange),
          definitions: links.map(toDefinition),
        }
      );
    },

    references: async (args) => ({
      refs: (await at("references", args, { context: { includeDeclaration: true } })).map(toFileSpan),
    }),

    documentHighlights: async (args) => [
      { highlightSpans: (await at("documentHighlight", args)).map(({ range }) => toSpan(range)) },
    ],

    async rename(args) {
      const edit = await at("rename", args, { newName: "renamed" });
      if (!edit) return { info: { canRename: false } };
      return {
        info: { canRename: true, triggerSpan: toSpan((await at("prepareRename", args)).range) },
        locs: toFileChanges(edit).map(({ fileName, textChanges }) => ({ file: fileName, locs: textChanges })),
      };
    },

    async "encodedSemanticClassifications-full"(args) {
      const { data } = await about("semanticTokens/range", args, { range: rangeOf(args) });
      const spans = [];
      for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
        [line, character] = [line + data[index], data[index + 1] + (data[index] === 0 ? character : 0)];
        spans.push(offsetAt(args.file, { line, character }), data[index + 2], data[index + 3]);
      }
      return { spans };
    },

    provideInlayHints: async (args) =>
      (await about("inlayHint", args, { range: rangeOf(args) })).map(({ label, position }) => ({
        text: label.map?.(({ value }) => value).join("") ?? label,
        position: toLocation(position),
      })),

    navtree: async (args) => ({ childItems: toOutline(await about("documentSymbol", args)) }),

    getOutliningSpans: async (args) =>
      (await about("foldingRange", args)).map(({ startLine, endLine }) => ({
        textSpan: { start: { line: startLine + 1 }, end: { line: endLine + 1 } },
      })),

    navto: async ({ searchValue }) =>
      (await lsp.request("workspace/symbol", { query: searchValue })).map(({ location }) =>
        toFileSpan(location),
      ),

    provideCallHierarchyOutgoingCalls: (args) => calls("outgoing", args),
    provideCallHierarchyIncomingCalls: async (args) =>
      (await calls("incoming", args)).map(({ fromRanges }) => ({ fromSpans: fromRanges.map(toSpan) })),

    format: async (args) => (await about("formatting", args, { options: FORMAT })).map(toEdit),
    formatonkey: async (args) =>
      (await at("onTypeFormatting", args, { ch: args.key, options: FORMAT })).map(toEdit),
  };
  return { request: async (command, args) => commands[command](args), stop: lsp.stop };
}
