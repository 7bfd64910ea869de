import type { Program } from "./program.ts";

export interface Example extends Program {
  readonly title: string;
}

const example = (title: string, source: string, options?: Partial<Program>): Example => ({
  title,
  source: source.trimStart(),
  language: "js",
  builtins: false,
  ...options,
});

export const EXAMPLES: readonly [Example, ...Example[]] = [
  example(
    "Group and count",
    `
const orders = [
  [2024, "Oslo", "tea", 30],
  [2025, "Lima", "cocoa", 45],
  [2025, "Oslo", "coffee", 20],
  [2025, "Oslo", "tea", 35],
];

let sales, items;
for (const [year, city, item, paid] of orders) {
  sales#[year]#[city] += paid; // nested Maps
  items#[city]#.add(item); // a Map of Sets
}
console.log(sales);
console.log(items.get("Oslo"));
`,
  ),
  example(
    "Index of words",
    `
const poem = ["the rain in the night", "the night is long", "long is the rain"];

let linesOf, counts;

poem.forEach((line, index) => {
  for (const word of line.split(" ")) {
    linesOf#[word]#.push(index + 1);
    counts#[word]++;
  }
});

console.log(linesOf);

// A read never creates the entry.
console.log(counts#["the"], counts#["snow"]);
`,
  ),
  example(
    "Nested objects",
    `
let config;

config#.server#.port = 8080;
config#.server#.hosts#.push("localhost");
config#.stats#.restarts++;

console.log(config);
`,
  ),
  example(
    "Your own initial value",
    `
let cache, visits;

// The value in #(…) is computed only when it is missing.
function fib(n) {
  return n < 2 ? BigInt(n) : cache#[n]#(fib(n - 1) + fib(n - 2));
}

console.log(fib(90));

// #[k] is a map entry. Plain [k] is an ordinary property.
for (const [user, day] of [["ada", 0], ["ada", 4], ["bo", 4]]) {
  visits#[user]#(new Uint8Array(7))[day]++;
}

console.log(visits);
`,
  ),
  example(
    "append, insert and merge",
    `
import { append, insert, merge } from "autoviv";

let scores, sales;

scores = append(scores, ["ada", 1], ["bo", 2]);
sales = insert(sales, 2024, "Oslo", 3);

const copy = merge(null, scores, { cy: 3 });

console.log(scores);
console.log(sales);
console.log(copy);
`,
  ),
  example(
    "A graph in TypeScript",
    `
class Graph<Node> {
  #edges?: Map<Node, Set<Node>>;

  link(from: Node, to: Node): this {
    this.#edges#[from]#.add(to);
    return this;
  }

  reachable(start: Node): Set<Node> {
    const seen = new Set([start]);
    for (const node of seen) {
      this.#edges?.get(node)?.forEach((next) => seen.add(next));
    }
    return seen;
  }
}

const graph = new Graph<string>();
graph.link("app", "router").link("router", "url").link("test", "app");

console.log(graph.reachable("app"));
`,
    { language: "ts" },
  ),
  example(
    "Mistakes",
    `
// A certain mistake is a compile error that names the fix.
// Hover over an underline.
const byUser = new Map();
let seen, config;

byUser.get("ada")#.push("tea");

if (seen#.has("ada")) console.log("again");

config#.server.port = 8080;
`,
  ),
];
