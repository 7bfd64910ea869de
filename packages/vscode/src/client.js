// Runs `autoviv lsp` beside VS Code's own TypeScript support, so that each feature comes from one of them.
import { commands, extensions } from "vscode";
import { CloseAction, LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["javascript", "javascriptreact", "typescript", "typescriptreact"];
const SHOW_LOCATIONS = "autoviv.showLocations";

/** VS Code lists a provider of these even if it has nothing to say, or its own is as good. */
const LEFT_TO_VS_CODE = [
  "documentFormattingProvider",
  "documentOnTypeFormattingProvider",
  "documentRangeFormattingProvider",
  "foldingRangeProvider",
  "linkedEditingRangeProvider",
  "selectionRangeProvider",
];
const IMPORT_ACTIONS = /^source\.(organize|sort|removeUnused)Imports/;

const leaveToVsCode = {
  preInitialize(capabilities) {
    for (const name of LEFT_TO_VS_CODE) delete capabilities[name];
    delete capabilities.workspace?.fileOperations;
  },
  fillClientCapabilities() {},
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

const withoutImportActions = {
  provideCodeActions: async (document, range, context, token, next) =>
    (await next(document, range, context, token))?.filter(({ kind }) => !IMPORT_ACTIONS.test(kind?.value)),
};

/** The tsserver plugin reads this variable as it starts: see defer.ts in packages/editor. */
async function silenceTsserver(isSilent) {
  if (isSilent) process.env.AUTOVIV_LANGUAGE_SERVER = "1";
  else delete process.env.AUTOVIV_LANGUAGE_SERVER;
  // The command is missing while the built-in support is off.
  await commands.executeCommand("typescript.restartTsServer").then(undefined, () => {});
}

/** Returns the function that stops it. */
export async function startClient({ folder, command }) {
  const hasBuiltIn = extensions.getExtension("vscode.typescript-language-features") !== undefined;
  const client = new LanguageClient(
    "autoviv",
    { module: command, args: ["lsp"], transport: TransportKind.stdio },
    {
      workspaceFolder: folder,
      documentSelector: ["file", "untitled"].flatMap((scheme) =>
        LANGUAGES.map((language) => ({ scheme, language })),
      ),
      // What TypeScript pushes is the errors of tsconfig.json, which tsserver reports too.
      initializationOptions: {
        codeLensShowLocationsCommandName: SHOW_LOCATIONS,
        disablePushDiagnostics: hasBuiltIn,
      },
      middleware: hasBuiltIn ? withoutImportActions : {},
      errorHandler: {
        error: (...failure) => restarts.error(...failure),
        async closed() {
          const result = await restarts.closed();
          if (result.action === CloseAction.DoNotRestart) await silenceTsserver(false);
          return result;
        },
      },
    },
  );
  const restarts = client.createDefaultErrorHandler();
  if (hasBuiltIn) client.registerFeature(leaveToVsCode);
  await client.start();
  await silenceTsserver(true);

  const { asUri, asPosition, asLocation } = client.protocol2CodeConverter;
  const showLocations = commands.registerCommand(SHOW_LOCATIONS, (uri, position, locations) =>
    commands.executeCommand(
      "editor.action.showReferences",
      asUri(uri),
      asPosition(position),
      locations.map(asLocation),
    ),
  );
  return async () => {
    showLocations.dispose();
    await Promise.allSettled([client.dispose(), silenceTsserver(false)]);
  };
}
