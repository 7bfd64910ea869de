// Published packages must do the same after `adopt` and the compiler, and again after `eject`.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { analyze, transform } from "@autoviv/compiler";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { AUTOVIV, Copy, linkDependencies, TSC } from "./copy.js";
import { addProbes } from "./probes.js";
import { SUBJECTS } from "./subjects.js";

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "preserve",
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    lib: ["esnext", "dom", "dom.iterable"],
    types: [],
    skipLibCheck: true,
  },
  exclude: ["**/tests", "**/benchmarks"],
};

const root = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-real-code-")));
const table = {};

beforeAll(() => linkDependencies(root));
afterAll(() => {
  rmSync(root, { recursive: true, force: true });
  console.table(table);
});

describe.concurrent.each(SUBJECTS)("$name", (subject) => {
  const workload = [`workloads/${subject.name}.js`];
  function copy(variant, from) {
    const made = new Copy(join(root, `${subject.name}-${variant}`), subject, from);
    if (subject.types)
      made.write(
        "tsconfig.json",
        JSON.stringify({
          ...TSCONFIG,
          compilerOptions: { ...TSCONFIG.compilerOptions, ...subject.options },
          include: subject.types,
        }),
      );
    return made;
  }
  const lines = (output) => output.trimEnd().split("\n");
  let original, adopted, ejected, expected, changed;

  /** A copy of the adopted packages in which each changed file is compiled, after `prepare`. */
  function compile(variant, prepare = (source) => source) {
    const compiled = copy(variant, adopted);
    for (const filename of changed) {
      compiled.write(filename, transform(prepare(adopted.read(filename), filename), { filename }).code);
    }
    return compiled;
  }

  beforeAll(async () => {
    [original, adopted] = [copy("original"), copy("adopted")];
    expected = lines(await original.node(workload));
    const summary = await adopted.node([AUTOVIV, "adopt", "--write", ...subject.adopt]);
    const [sites, saved, skipped] = summary.match(/\d+/g).map(Number);
    table[subject.name] = { sites, "lines saved": saved, skipped, "lines compared": expected.length };
    const sources = globSync(
      subject.packages.map((name) => `${name}/**/*.{js,ts}`),
      { cwd: adopted.folder },
    );
    changed = sources.filter((file) => adopted.read(file) !== original.read(file));
  });

  test.sequential("gives the same results when adopted and compiled", async () => {
    expect(expected.length).toBeGreaterThanOrEqual(subject.results);
    expect(lines(await compile("compiled").node(workload))).toEqual(expected);
  });

  test.sequential("runs the adopted code", async () => {
    let chains = 0;
    const probed = compile("probed", (source, filename) => {
      const { code, count } = addProbes(source, filename);
      chains += count;
      return code;
    });
    const { output, reached } = await probed.probe(workload);
    Object.assign(table[subject.name], { "# chains": chains, "chains run": reached.size });
    expect(lines(output)).toEqual(expected);
    expect(reached.size).toBeGreaterThanOrEqual(subject.executed);
  });

  test.sequential("is not changed by a second adopt", async () => {
    expect(await adopted.node([AUTOVIV, "adopt", ...changed])).toMatch(/^0 sites rewritten/);
  });

  test.sequential("gives the same results when ejected, with no compiler", async () => {
    ejected = copy("ejected", adopted);
    await ejected.node([AUTOVIV, "eject", "--write", ...changed]);
    expect(changed.filter((filename) => analyze(ejected.read(filename), { filename }))).toEqual([]);
    expect(lines(await ejected.node(workload))).toEqual(expected);
  });

  test.sequential("is ejected with no helper or temporary, no `as never`, and hardly more lines", () => {
    const [before, after] = [original, ejected].map((each) =>
      changed.map((file) => each.read(file)).join(""),
    );
    const growth = lines(after).length / lines(before).length - 1;
    table[subject.name]["ejected lines"] = `${(100 * growth).toFixed(2)}%`;
    const scaffolding = (text) =>
      [/^function /gm, /\bas never\b/g, /\b_(?:map|object|inner|key|new|old|value)\d* = /g].map(
        (pattern) => text.match(pattern)?.length ?? 0,
      );
    expect(scaffolding(after)).toEqual(scaffolding(before));
    expect(growth).toBeLessThanOrEqual(0.02);
  });

  if (!subject.types) return;

  // A published package lacks its own tsconfig.json and the types of its tools, so it may start with errors.
  test.sequential("has no new type error when adopted, or when ejected", async () => {
    const known = await original.typeErrors([TSC]);
    expect(known).toHaveLength(subject.knownErrors ?? 0);
    expect(await ejected.typeErrors([TSC])).toEqual(known);
    expect(await adopted.typeErrors([AUTOVIV, "check"])).toEqual(known);
  });
});
