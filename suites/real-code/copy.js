import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { parseDiagnostics } from "../../test/support/typescript.js";

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));

export const AUTOVIV = fromHere("../../dist/cli.mjs");
export const TSC = fromHere("../../node_modules/typescript-7/bin/tsc");

/** Lets copies below `root` find their dependencies, the test runner and the bundler. */
export function linkDependencies(root) {
  mkdirSync(join(root, "node_modules"));
  const link = (from, name) => symlinkSync(fromHere(`${from}/${name}`), join(root, "node_modules", name));
  for (const name of readdirSync(fromHere("node_modules"))) link("node_modules", name);
  for (const name of ["vitest", "esbuild"]) link("../../node_modules", name);
}

/** A subject's packages in a folder of their own, beside the workloads, which import them by name. */
export class Copy {
  constructor(folder, { packages, typescript = "typescript" }, from) {
    this.folder = folder;
    mkdirSync(this.path("node_modules"), { recursive: true });
    cpSync(fromHere("workloads"), this.path("workloads"), { recursive: true });
    this.write("package.json", '{ "type": "module" }');
    symlinkSync(fromHere(`../../node_modules/${typescript}`), this.path("node_modules/typescript"));
    symlinkSync(fromHere("../../node_modules/@types"), this.path("node_modules/@types"));
    for (const name of packages) {
      mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
      cpSync(from ? from.path(name) : fromHere(`node_modules/${name}`), this.path(name), { recursive: true });
      symlinkSync(this.path(name), this.path(`node_modules/${name}`));
    }
  }

  path(file) {
    return join(this.folder, file);
  }

  read(file) {
    return readFileSync(this.path(file), "utf8");
  }

  write(file, text) {
    writeFileSync(this.path(file), text);
  }

  /** What Node prints, with the copy's own path taken out. Rejects unless Node succeeds. */
  async node(args, env = {}) {
    const options = {
      cwd: this.folder,
      maxBuffer: 2 ** 28,
      env: { PATH: process.env.PATH, NO_COLOR: "1", ...env },
    };
    const { stdout } = await promisify(execFile)(process.execPath, args, options).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stdout.replaceAll(this.folder, "");
  }

  /** The type errors that a checker reports, without their positions, which a rewrite moves. */
  async typeErrors(args) {
    const output = await this.node(args).catch((error) => {
      if (!error.message.includes("error TS")) throw error;
      return error.message;
    });
    return parseDiagnostics(output)
      .map(({ file, code }) => `${file} TS${code}`)
      .sort();
  }

  /** Runs a workload with the probes' recorder loaded, and gives its output and the sites that it reached. */
  async probe(args) {
    this.write("probes.log", "");
    const NODE_OPTIONS = `--require ${JSON.stringify(fromHere("record-probes.cjs"))}`;
    const output = await this.node(args, { NODE_OPTIONS, PROBE_LOG: this.path("probes.log") });
    return { output, reached: new Set(this.read("probes.log").split("\n").filter(Boolean)) };
  }
}
