// Tools that run on TypeScript after `ts-patch install`.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PLUGIN } from "../../test/support/typescript.js";
import { library, missingTypes, OPTIONS, own, toolProject, VITE_LIBRARY } from "./support.js";

function tsPatch(command) {
  const result = toolProject({}).run("ts-patch/bin/ts-patch.js", command, "--dir", own("typescript"));
  expect(result.status, result.output).toBe(0);
}
beforeAll(() => tsPatch("install"));
afterAll(() => tsPatch("uninstall"));

const TYPIA = { transform: "typia/lib/transform" };

test.each([
  ["before", [TYPIA, PLUGIN]],
  ["after", [PLUGIN, TYPIA]],
])("typia, listed %s, sees calls around a site and within one", (_, plugins) => {
  const source = `import typia from "typia";
    declare const console: { log(...values: unknown[]): void };
    let m: Map<string, number> | undefined, seen: Map<boolean, boolean> | undefined;
    console.log(typia.is<number>(m#["a"]#(1)), typia.is<string>(m#["a"]), typia.json.stringify({ n: m#["b"]#(2) }));
    seen#[typia.is<1>(m#["a"])] = typia.is<2>(1);
    console.log(seen#[typia.is<1>(2)]#(typia.is(m#["a"]++)), [...seen].join(" "));`;
  const compilerOptions = { ...OPTIONS, module: "nodenext", outDir: "out", plugins };
  const project = toolProject({ "tsconfig.json": { compilerOptions }, "main.ts": source }, ["typia"]);
  expect(project.run("typescript/bin/tsc")).toEqual({ status: 0, output: "" });
  expect(project.node(["out/main.js"]).stdout).toBe('true false {"n":2}\ntrue true,false false,true\n');
});

test("vite-plugin-dts writes the checker's types", () => {
  const project = toolProject({ ...library({ plugins: [PLUGIN] }), ...VITE_LIBRARY }, ["vite-plugin-dts"]);
  const { status, output } = project.run("vite/bin/vite.js", "build");
  expect(status, output).toBe(0);
  const written = ["index", "tally", "stamp"].map((name) => project.read(`dist/${name}.d.ts`));
  expect(missingTypes(written.join(""))).toEqual([]);
});

describe("Angular", () => {
  const COMPONENT = `import { Component, inject, InjectionToken } from "@angular/core";
const START = new InjectionToken<number>("start");
let defaults: Map<string, number> | undefined;
@Component({
  selector: "app-root",
  template: "{{ votes?.get('a')?.toFixed(1) }}",
  providers: [{ provide: START, useValue: defaults#["start".trim()]#(40) }],
})
export class App {
  votes?: Map<string, number>;
  constructor() { this.votes#["a"] += inject(START); this.votes#["a"]++; }
}`;
  const SPEC = `import { TestBed } from "@angular/core/testing";
import { expect, it } from "vitest";
import { App } from "./app";
it("renders", async () => {
  let shown: string[] | undefined;
  const fixture = TestBed.createComponent(App);
  await fixture.whenStable();
  shown#.push(fixture.nativeElement.textContent);
  expect(shown).toEqual(["41.0"]);
});`;
  const architect = {
    build: {
      builder: "@angular/build:application",
      options: {
        browser: "src/main.ts",
        index: false,
        tsConfig: "tsconfig.json",
        optimization: false,
        outputPath: "dist",
      },
      configurations: { development: {} },
    },
    test: { builder: "@angular/build:unit-test", options: { tsConfig: "tsconfig.spec.json" } },
  };

  function ng(args, { component = COMPONENT, isolatedModules = false } = {}) {
    const compilerOptions = {
      ...OPTIONS,
      lib: ["es2022", "dom"],
      experimentalDecorators: true,
      isolatedModules,
      plugins: [PLUGIN],
    };
    const files = {
      "angular.json": {
        version: 1,
        cli: { analytics: false, cache: { enabled: false } },
        projects: { app: { projectType: "application", root: "", sourceRoot: "src", architect } },
      },
      "tsconfig.json": {
        compilerOptions,
        angularCompilerOptions: { strictTemplates: true },
        files: ["src/main.ts"],
      },
      "tsconfig.spec.json": { extends: "./tsconfig.json", include: ["src"] },
      "src/app.ts": component,
      "src/app.spec.ts": SPEC,
      "src/main.ts": `import { bootstrapApplication } from "@angular/platform-browser";
        import { App } from "./app";
        bootstrapApplication(App);`,
    };
    const project = toolProject(files, ["@angular", "jsdom", "rxjs", "tslib", "vitest"]);
    return { project, ...project.run("@angular/cli/bin/ng.js", ...args) };
  }

  test("ng build compiles the class and its decorator", () => {
    const { project, status, output } = ng(["build"]);
    expect(status, output).toBe(0);
    expect(project.read("dist/browser/main.js")).toMatch(
      /ProvidersFeature\(\[\{ provide: START, useValue: \(defaults \?\?= /,
    );
  });

  test("ng test runs", () => {
    const { status, output } = ng(["test", "--watch=false"]);
    expect(status, output).toBe(0);
    expect(output).toMatch(/Tests +1 passed/);
  });

  test("mistakes are found in the class and in its template", () => {
    const component = COMPONENT.replace("toFixed", "toFixd").replace('#["a"]++', "#[1]++");
    const { status, output } = ng(["build"], { component });
    expect(output.match(/TS\d+|app\.ts:\d+/g)).toEqual(["TS2345", "app.ts:11", "TS2551", "app.ts:6"]);
    expect(status).toBe(1);
  });

  test("isolatedModules is refused", () => {
    const output = expect.stringContaining('set "isolatedModules": false');
    expect(ng(["build"], { isolatedModules: true })).toMatchObject({ status: 1, output });
  });
});
