// One project that builds under every `type` and `module`. Each feature logs what it did.

const SHARED = {
  "src/main.ts": `import "./reflect.js";
    import "./app.js";
    import "./enums.js";
    import "./cycle-a.js";
    import "./fields.js";
    import "./format.js";
    import "./rest.js";`,
  "src/globals.d.ts": `declare const enum Ambient { Seven = 7 }
    declare function log(name: string, ...values: unknown[]): void;`,
  "src/reflect.ts": `const show = (value: any): unknown => (Array.isArray(value) ? value.map(show) : value?.name);
    Object.assign(globalThis, { log: (name: string, ...values: unknown[]) => console.log(name, JSON.stringify(values)) });
    Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => log(key, show(value)) });
    export {};`,

  "src/parts/index.ts": `import { Options } from "./options.js";
    export { Db, Role, Id, Ids } from "./db.js";
    export { Shape } from "./shape.js";
    export { Options };
    export default Options;`,
  "src/parts/db.ts": `export class Db { rows?: Map<string, number[]>; add() { this.rows#["a"]#.push(1); return this; } }
    export enum Role { Admin = "admin" }
    export type Id = number;
    export type Ids = Id[];`,
  "src/parts/options.ts": `console.log("a file of types was loaded"); export interface Options { a?: 1 }`,
  "src/parts/shape.d.ts": `export interface Shape { b?: 1 }`,
  "src/app.ts": `import * as parts from "./parts/index.js";
    import { Db, Id, Ids, Options, Role } from "./parts/index.js";
    const mark = (...args: unknown[]) => log("decorated", args.length);
    @mark
    class Service {
      @mark role: Role = Role.Admin;
      @mark maybe: string | null = null;
      constructor(readonly db: Db, @mark options: Options, id: Id, ids: Ids, when?: Date) {}
      @mark async find(): Promise<Db> { return this.db; }
    }
    log("service", Service.name, [...new Service(new Db().add(), {}, 1, []).db.rows!], Object.keys(parts).sort());`,

  "src/enums.ts": `import { Level } from "./level.js";
    import { Role } from "./parts/db.js";
    import "./ambient.js";
    import "./packaged.js";
    import "./derived.js";
    namespace Count { export let total = 1; }
    namespace Count { export const next = () => ++total; }
    import Alias = Count;
    log("enums", Level.High, Role.Admin, Alias.next(), Count.total);`,
  "src/level.ts": `export declare const enum Level { High = 3 }`,
  "src/ambient.ts": `log("ambient", Ambient.Seven); export {};`,
  "src/packaged.ts": `import { Flag } from "kit"; log("packaged", Flag.On);`,
  "src/derived.ts": `import { Role } from "./parts/db.js"; enum Derived { A = Role.Admin } log("derived", Derived);`,

  "src/cycle-a.ts": `import { early, inlined } from "./cycle-b.js";
    export const enum Step { Two = 2 }
    export function hoisted() { return "hoisted"; }
    export let count: number | undefined;
    count# += Step.Two;
    log("cycle", early, inlined, count);`,
  "src/cycle-b.ts": `import { hoisted, Step } from "./cycle-a.js"; export const early = hoisted(), inlined = Step.Two;`,

  "src/fields.ts": `class Base { constructor() { (this as any).set = "by the base"; } }
    class Child extends Base { set?: string; own = 1; constructor(public given = 2) { super(); } }
    const job = () => { const job = (n: number) => n / 2; return job(4); };
    log("fields", new Child(), new Function("return " + job)()());
    export {};`,

  "src/rest.ts": `import { Worker } from "node:worker_threads";
    import { own } from "#lib/own.js";
    import { view } from "./view.js";
    import { common } from "./common-user.js";
    import { where } from "./format.js";
    { using open = { [Symbol.dispose]: () => log("closed") }; }
    log("rest", own, view, common, new Error().stack!.match(/rest\\.ts:\\d+:\\d+/)![0]);
    import("./lazy.js").then(({ lazy }) => {
      log("lazy", lazy);
      new Worker(where("worker.js")).on("message", (message) => log("worker", message));
    });`,
  "src/lib/own.ts": `export const own: string = "own";`,
  "src/view.tsx": `const h = (tag: string, props: unknown) => [tag, props]; export const view = <b id="1" />;`,
  "src/lazy.ts": `export const lazy: number = 1;`,
  "src/worker.ts": `import { parentPort } from "node:worker_threads";
    let seen: number[] | undefined;
    seen#.push(1);
    parentPort!.postMessage(seen);`,
  "src/data.json": { d: 4 },

  "node_modules/kit/package.json": { name: "kit" },
  "node_modules/kit/index.js": `const api = { sum: (a, b) => a + b }; module.exports = api;`,
  "node_modules/kit/index.d.ts": `export const enum Flag { On = 1 } export function sum(a: number, b: number): number;`,
  "node_modules/kit/pad.js": `module.exports = () => "pad";`,
  "node_modules/kit/pad.d.ts": `declare function pad(): string; export = pad;`,
};

const BY_FORMAT = {
  commonjs: `log("before an import");
    import "./between";
    import { mock } from "node:test";
    import { join } from "node:path";
    import { sum } from "kit";
    import pad from "kit/pad";
    import { d } from "./data.json";
    import * as clock from "./between";
    mock.method(clock, "now", () => 2);
    log("commonjs", sum(1, 2), pad(), d, clock.now(), typeof module, this === exports);
    export const where = (file: string) => join(__dirname, file);`,
  module: `log("before an import");
    import "./between.js";
    import kit from "kit";
    import pad from "kit/pad.js";
    import data from "./data.json" with { type: "json" };
    log("module", kit.sum(1, 2), pad(), await data.d, typeof module);
    export const where = (file: string) => new URL(file, import.meta.url);`,
};

const IMPORT_EQUALS = {
  "src/common.cts": `import path = require("node:path"); export = { base: path.basename("a/b") };`,
  "src/common-user.ts": `import common from "./common.cjs"; export { common };`,
};

/** `format` is the one that the build has under this `type` and `module`. */
export function projectFiles({ type, module, target, format }) {
  const compilerOptions = {
    module,
    target,
    moduleResolution: { commonjs: "node10", nodenext: "nodenext" }[module] ?? "bundler",
    // Under node10, tsc does not read package.json's `imports`.
    paths: module === "commonjs" ? { "#lib/*": ["./src/lib/*"] } : undefined,
    lib: ["esnext"],
    types: ["node"],
    rootDir: "src",
    outDir: "dist",
    jsx: "react",
    jsxFactory: "h",
    ...{ strict: true, noImplicitAny: false, noImplicitThis: false, skipLibCheck: true, sourceMap: true },
    ...{ esModuleInterop: true, resolveJsonModule: true },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
  };
  return {
    ...SHARED,
    // Under esnext, tsc refuses `import =` and `export =`.
    ...(module === "esnext" ? { "src/common-user.ts": "export const common = null;" } : IMPORT_EQUALS),
    "package.json": { type, imports: { "#lib/*": "./dist/lib/*" } },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/format.ts": BY_FORMAT[format],
    "src/between.ts": `log("an import"); export function now() { return 1; }`,
  };
}
