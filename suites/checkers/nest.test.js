import { expect, test } from "vitest";
import { installed } from "../../test/support/project.js";
import { framedLocations, OPTIONS, toolProject } from "./support.js";

const MAIN = `
  import { key } from "@app/key";
  const decorated = (..._: unknown[]) => {};
  @decorated
  class Service {
    private counts?: Map<string, number>;
    hit() { return ++this.counts#[key]; }
  }
  const service = new Service();
  console.log("hits", service.hit(), service.hit());`;

const app = (main = MAIN, packages = {}) =>
  toolProject(
    {
      "package.json": {},
      "nest-cli.json": { sourceRoot: "src" },
      "tsconfig.json": {
        compilerOptions: {
          ...OPTIONS,
          module: "nodenext",
          moduleResolution: "nodenext",
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          declaration: true,
          incremental: true,
          rootDir: "src",
          outDir: "dist",
          paths: { "@app/*": ["./src/*"] },
        },
        include: ["src"],
      },
      "src/key.ts": `export const key = "a";`,
      "src/main.ts": main,
    },
    { packages },
  );

test.each(["tsc", "webpack"])(
  "the %s builder emits working code, and reports a mistake where it is",
  (builder) => {
    const started = app().exec("nest", "start", "--builder", builder);
    expect([started.output, started.status]).toEqual([expect.stringContaining("hits 1 2\n"), 0]);

    const project = app(MAIN.replace("[key]", "[«2345»key.length]"));
    const { output, status } = project.exec("nest", "build", "--builder", builder);
    expect([framedLocations(output), status], output).toEqual([project.expected, 1]);
    expect(project.read("dist/main.js")).not.toContain("__autoviv");
  },
);

test("start --watch runs each edit", async () => {
  const project = app();
  const next = project.watch("nest", "start", "--watch");
  expect(await next(/hits/)).toContain("hits 1 2");
  project.write("src/main.ts", MAIN.replace("++this.counts#[key]", "(this.counts#[key] += 10)"));
  expect(await next(/hits/)).toContain("hits 10 20");
});

test("the oldest TypeScript works", () => {
  const { output, status } = app(MAIN, { typescript: installed("typescript-5.4") }).exec("nest", "start");
  expect([output, status]).toEqual(["hits 1 2\n", 0]);
});
