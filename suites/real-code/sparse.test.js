// Thousands of installed files, each with `#` added, compiled with and without skipping function bodies.
import { readFileSync } from "node:fs";
import { analyze, createPlan, parseSource, printPlan, SourceTree } from "@autoviv/compiler";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { Stability } from "../../packages/compiler/src/plan/stability.ts";
import { skim } from "../../packages/compiler/src/syntax/skim.ts";
import { compileSparsely } from "../../test/support/sparse.js";

const PACKAGES = "{eslint,webpack,svelte,mobx,@babel/*,@typescript-eslint/*,@sinclair/*,@jridgewell/*}";
const files = globSync(
  [`node_modules/${PACKAGES}/{lib,src,dist}/**/*.{js,ts}`, "suites/real-code/node_modules/*/src/**/*.ts"],
  {
    ignore: "**/*.d.ts",
  },
);

/** Turns a few of the file's reads of `a[b]` and `a.b` into sites, or else adds one. */
function withSites(source, tree) {
  const reads = tree.index.identifiers
    .filter(({ slot, parent }) => slot === "object" && parent.type === "MemberExpression")
    .map(({ parent }) => parent)
    .filter(
      ({ slot, property }) => ["arguments", "init", "test"].includes(slot) && property.type === "Identifier",
    )
    .sort((a, b) => b.start - a.start);
  const chosen = reads.filter((_, index) => index % Math.ceil(reads.length / 3) === 0);
  if (chosen.length === 0) return `${source}\n;added#.push(1);`;
  return chosen.reduce(
    (text, { object, end, computed }) =>
      `${text.slice(0, object.end)}${computed ? "#" : ""}${text.slice(object.end, end)}#(0)${text.slice(end)}`,
    source,
  );
}

/** What each site is, and the offsets of the names in sites that may be read twice. */
function decisions(analysis) {
  const stability = new Stability(analysis.tree, analysis);
  const stable = analysis.sites.flatMap(({ node }) =>
    analysis.tree.index.identifiers
      .filter((id) => id.start >= node.start && id.end <= node.end)
      .flatMap((id) =>
        ["present", "any"].filter((as) => stability.isStable(id, node, as)).map((as) => as + id.start),
      ),
  );
  return {
    stable,
    sites: analysis.sites.map(({ use, node, creation }) => [use, node.start, node.end, creation?.place.kind]),
  };
}

test("skipping gives the same code, or code that only keeps more in temporaries", () => {
  const count = { files: 0, skipping: 0, same: 0 };
  for (const filename of files) {
    const original = readFileSync(filename, "utf8");
    const { ast, faults } = original.length < 100_000 ? parseSource(original, { filename }) : {};
    if (!ast || faults.length > 0) continue;

    const tree = new SourceTree(original, ast, []);
    const texts = [
      ...ast.comments,
      ...tree.index.texts.filter(({ type }) => /^(String|Directive)Literal$/.test(type)),
    ];
    const offsets = texts.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
    expect(String(skim(original, true)?.texts ?? offsets), filename).toBe(String(offsets));

    const source = withSites(original, tree);
    const whole = analyze(source, { filename });
    const sparse = compileSparsely(source, { filename });
    count.files++;
    if (sparse.analysis.tree.skipped.ranges.length === 0) continue;
    count.skipping++;
    if (sparse.code === printPlan(whole, createPlan(whole)).code) count.same++;
    const [expected, actual] = [decisions(whole), decisions(sparse.analysis)];
    expect(actual.sites, filename).toEqual(expected.sites);
    expect(expected.stable, filename).toEqual(expect.arrayContaining(actual.stable));
  }
  console.log(count);
  expect(count.skipping).toBeGreaterThan(2000);
  expect(count.same / count.skipping).toBeGreaterThan(0.8);
});
