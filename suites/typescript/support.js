import { fileURLToPath } from "node:url";
import { createProject } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";
import { patchEnvironment } from "../../test/support/typescript.js";

export const own = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

/** A project with these of the suite's packages. `run` starts one of its tools, and `output` is all that it printed. */
export function toolProject(files, names = [], packages = {}) {
  const project = createProject(
    { "package.json": { name: "sample", type: "module" }, ...files },
    { packages: { ...suitePackages(import.meta.url, ["typescript", ...names]), ...packages } },
  );
  function run(script, ...args) {
    const options = { executable: own("node/bin/node"), env: patchEnvironment(), timeout: 250_000 };
    const { status, stdout, stderr } = project.node([own(script), ...args], options);
    return { status, output: stdout + stderr };
  }
  return { ...project, run };
}

export const OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "preserve",
  types: [],
  skipLibCheck: true,
};

/** Its types are inferred through a `#`: in the same file, in an importer, and in a file that is only a type. */
export const library = (options) => ({
  "tsconfig.json": { compilerOptions: { ...OPTIONS, rootDir: "src", ...options }, include: ["src"] },
  "src/index.ts": `import { Tally } from "./tally";
export { Tally };
export type { Stamp } from "./stamp";
export const first = new Tally().get("a");`,
  "src/tally.ts": `export class Tally {
  m?: Map<string, number>;
  get(k: string) { return this.m#[k]; }
  /** @internal */
  all() { return this.m#; }
}`,
  "src/stamp.ts": `let stamps: Map<string, Date> | undefined;
export const stamp = stamps#["a"];
export type Stamp = typeof stamp;`,
});

const LIBRARY_TYPES = [
  "get(k: string): number | undefined;",
  "const first: number | undefined;",
  "const stamp: Date | undefined;",
];

export const missingTypes = (declarations) => LIBRARY_TYPES.filter((type) => !declarations.includes(type));

export const VITE_LIBRARY = {
  "vite.config.js": `import autoviv from "autoviv/vite";
import dts from "vite-plugin-dts";
export default { plugins: [autoviv(), dts()], build: { lib: { entry: "src/index.ts", formats: ["es"] } } };`,
};
