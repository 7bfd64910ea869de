// zod's own test suite, on its TypeScript sources.
import { relative, resolve } from "node:path";
import { createVitest } from "vitest/node";

// These need packages or files that zod does not publish.
const NEED_THE_REPOSITORY = [
  "to-json-schema",
  "file",
  "redos",
  "treeshake",
  "polyfill-collision",
  "language-server",
];

const conditions = ["@zod/source"];
const vitest = await createVitest(
  "test",
  {
    root: "zod",
    config: false,
    watch: false,
    silent: true,
    reporters: [{}],
    isolate: false,
    setupFiles: [resolve("workloads/zod-setup.js")],
    maxWorkers: 1,
    testTimeout: 120_000,
    // This one times itself, so its result depends on the machine's load.
    testNamePattern: /^(?!emoji validations$)/,
    include: ["src/**/*.test.ts"],
    exclude: NEED_THE_REPOSITORY.map((name) => `**/${name}.test.ts`),
  },
  { resolve: { conditions }, ssr: { resolve: { conditions } } },
);
const { testModules } = await vitest.start();
await vitest.close();

const results = testModules.flatMap((file) => {
  const name = relative("zod", file.moduleId);
  const tests = Array.from(
    file.children.allTests(),
    (test) => `${test.result().state} ${name} ${JSON.stringify(test.fullName)}`,
  );
  return [...file.errors().map(({ message }) => `failed ${name} ${message}`), ...tests];
});
console.log(results.sort().join("\n"));
