// The packages under test. Each one's workload, in workloads/, prints what the package did.
//
// `adopt` lists the sources to rewrite, from the folder that holds the copies.
// `results` is the least number of lines that the workload must print, and `executed` the least number of
// adopted sites that it must run: a workload that stopped doing its job would otherwise agree with itself.
export const SUBJECTS = [
  { name: "webpack", packages: ["webpack"], adopt: ["webpack/lib"], results: 200, executed: 150 },
  {
    name: "zod",
    packages: ["zod"],
    adopt: ["zod/src", "!**/tests/**"],
    results: 2500,
    executed: 15,
    types: "zod/src",
  },
  { name: "eslint", packages: ["eslint"], adopt: ["eslint/lib"], results: 4000, executed: 18 },
  {
    name: "svelte",
    packages: ["svelte"],
    adopt: ["svelte/src/compiler", "svelte/src/internal/server"],
    results: 150,
    executed: 10,
  },
  { name: "graphql", packages: ["graphql"], adopt: ["graphql/**/*.js"], results: 1500, executed: 12 },
  { name: "yjs", packages: ["yjs", "lib0"], adopt: ["yjs/src", "lib0/*.js"], results: 400, executed: 3 },
  {
    name: "find-my-way",
    packages: ["find-my-way"],
    adopt: ["find-my-way/index.js", "find-my-way/lib"],
    results: 500,
    executed: 4,
  },
];
