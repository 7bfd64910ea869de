import manifest from "../../../package.json" with { type: "json" };

/** ESLint's cache is dropped when this changes. */
export const meta: { readonly name: string; readonly version: string } = {
  name: "autoviv",
  version: manifest.version,
};
