import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** The path of a file in the packages that test projects see, such as "autoviv/dist/cli.mjs". */
export const installed = (path) => join(inject("sandbox"), "node_modules", path);

/**
 * A user's project in a temporary folder, with the packed autoviv and every host tool installed.
 * `files` maps a path to text, bytes or JSON. `packages` maps a package name to the folder to use for it.
 */
export function createProject(files = {}, { packages = {} } = {}) {
  const root = mkdtempSync(join(inject("sandbox"), "project-"));
  const path = (file) => join(root, file);
  const withFolder = (file) => (mkdirSync(dirname(path(file)), { recursive: true }), path(file));

  const write = (file, content) => {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(withFolder(file), isRaw ? content : JSON.stringify(content, null, 2));
  };
  /** Saves as many editors do. It is also what makes one save one run of a watch, however slow the machine. */
  const save = (file, content) => {
    write(`${file}.tmp`, content);
    renameSync(path(`${file}.tmp`), path(file));
  };
  const node = (args, { executable = process.execPath, env, ...options } = {}) =>
    spawnSync(executable, args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, ...env },
      ...options,
    });

  for (const [file, content] of Object.entries(files)) write(file, content);
  for (const [name, folder] of Object.entries(packages))
    symlinkSync(folder, withFolder(`node_modules/${name}`), "junction");

  return {
    root,
    path,
    write,
    save,
    node,
    read: (file) => readFileSync(path(file), "utf8"),
    autoviv: (args, options) => node([installed("autoviv/dist/cli.mjs"), ...args], options),
  };
}
