// The packages under test. Each one's workload, in workloads/, prints what the package did.
//
// `adopt` has the arguments of that command, from the folder that holds the copies.
// `results` is the least number of lines that the workload must print, and `executed` the least number of
// adopted sites that it must run: a workload that stopped doing its job would otherwise agree with itself.
// `types` lists TypeScript sources to check with these `options`. `typescript` is the package that the commands then use.
// `knownErrors` is how many type errors those sources have as published.
export const SUBJECTS = [
  { name: "webpack", packages: ["webpack"], adopt: ["webpack/lib"], results: 200, executed: 150 },
  {
    name: "zod",
    packages: ["zod"],
    adopt: ["zod/src", "!**/tests/**"],
    results: 2500,
    executed: 15,
    types: ["zod/src"],
    typescript: "typescript-7",
  },
  {
    name: "mobx",
    packages: ["mobx"],
    adopt: ["mobx/src"],
    results: 300,
    executed: 2,
    types: ["mobx/src"],
    options: {
      noImplicitAny: false,
      noImplicitThis: false,
      useUnknownInCatchVariables: false,
      types: ["node"],
    },
  },
  {
    name: "tanstack-db",
    packages: ["@tanstack/db", "@tanstack/db-ivm"],
    adopt: ["--helper", "getOrCreate", "@tanstack/db/src", "@tanstack/db-ivm/src"],
    results: 320,
    executed: 10,
    types: ["@tanstack/db/src", "@tanstack/db-ivm/src"],
    options: { types: ["node"] },
    typescript: "typescript-7",
  },
  {
    name: "redux-toolkit",
    packages: ["@reduxjs/toolkit"],
    adopt: ["--helper", "getOrInsertComputed", "@reduxjs/toolkit/src"],
    results: 120,
    executed: 7,
    types: ["@reduxjs/toolkit/src"],
    knownErrors: 17,
    options: { types: ["node"], paths: { "@internal/*": ["./@reduxjs/toolkit/src/*"] } },
    typescript: "typescript-7",
  },
  { name: "eslint", packages: ["eslint"], adopt: ["eslint/lib"], results: 4000, executed: 17 },
  {
    name: "svelte",
    packages: ["svelte"],
    adopt: ["svelte/src/compiler", "svelte/src/internal/server"],
    results: 150,
    executed: 10,
  },
  { name: "graphql", packages: ["graphql"], adopt: ["graphql/**/*.js"], results: 1500, executed: 10 },
  { name: "yjs", packages: ["yjs", "lib0"], adopt: ["yjs/src", "lib0/*.js"], results: 400, executed: 2 },
  {
    name: "find-my-way",
    packages: ["find-my-way"],
    adopt: ["find-my-way/index.js", "find-my-way/lib"],
    results: 500,
    executed: 3,
  },
];
