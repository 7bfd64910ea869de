// The tools that init sets up by their config. Those that it sets up by their command line are in commands.ts.
import { hasFlag } from "../edit/shell.ts";
import { Imported } from "../edit/values.ts";
import type { Project } from "../project.ts";
import { bun } from "./bun.ts";
import { esbuild } from "./esbuild.ts";
import { hasBabelConfig, jest } from "./jest.ts";
import { next } from "./next.ts";
import { plugin, type Tool } from "./tool.ts";
import { checkAfterTsLoader, transpileOnly } from "./ts-loader.ts";

/** Matches `NAME.config.ts` and its variants, such as `NAME.config.e2e.ts` and `NAME.prod.config.js`. */
const configNamed = (name: string): RegExp =>
  new RegExp(`^${name}(\\.[\\w-]+)?\\.config(\\.[\\w-]+)?\\.[cm]?[jt]s$`);

const REQUIRED_LOADER = /^(ts-node\/register(\/.*)?|tsx\/cjs|esbuild-register|@swc-node\/register)$/;

const DECLARATIONS = 'it reads sources from disk. See "Declarations" in docs/typescript.md.';

const ifRun =
  (command: RegExp, name: string) =>
  (project: Project): string | undefined =>
    project.calls(command).length > 0 ? name : undefined;

const bundler = (name: string, entry: string, details: Partial<Tool> = {}): Tool => {
  const command = new RegExp(`^${name.toLowerCase()}$`);
  return {
    name,
    command,
    files: configNamed(name.toLowerCase()),
    create: ifRun(command, `${name.toLowerCase()}.config.mjs`),
    additions: [{ path: ["plugins"], item: plugin(entry), first: true }],
    ...details,
  };
};

export const TOOLS: readonly Tool[] = [
  bundler("Vite", "autoviv/vite", {
    command: /^vite(st)?$/,
    files: configNamed("vite(st)?"),
    inherits: /^vitest$/,
    create: (project) =>
      ifRun(/^vite$/, "vite.config.mjs")(project) ?? ifRun(/^vitest$/, "vitest.config.mjs")(project),
    // A project that is written inline has only its own plugins, unless it `extends` a config.
    edit(file) {
      if (file.uses("autoviv/vite")) return;
      const { follower } = file;
      const projects = file
        .valuesAt("test", "projects")
        .flatMap((list) => (list.type === "ArrayExpression" ? list.elements : []));
      const objects = projects
        .filter((each) => each?.type === "ObjectExpression")
        .filter((each) => !follower.propertyOf(each, "extends"));
      if (objects.length === 0) return;
      const addition = { path: ["plugins"], item: plugin("autoviv/vite"), first: true };
      const places = [...file.objects(), ...objects].flatMap((object) =>
        follower.placesOf(object, addition.path),
      );
      file.apply(places.flatMap((place) => file.splicesFor(place, addition)));
    },
  }),
  ...["Rollup", "Rolldown"].map((name) =>
    bundler(name, `autoviv/${name.toLowerCase()}`, {
      // It reads a config only if it is told to.
      create: undefined,
      finish(project, configs) {
        if (configs.length === 0)
          project.todo.add(`${name}: move its options to a config, and run init again.`);
        if (project.has("ts-patch") || !configs.some((each) => project.mentions(each, /plugin-typescript/)))
          return;
        project.unsupported.add(
          `${name}'s TypeScript plugin: it reads sources from disk. Use one that only removes types, or see "Rollup" in docs/bundlers.md.`,
        );
      },
    }),
  ),
  bundler("tsdown", "autoviv/rolldown"),
  bundler("tsup", "autoviv/esbuild", {
    additions: [{ path: ["esbuildPlugins"], item: plugin("autoviv/esbuild"), first: true }],
    // A new config would hide the one in package.json.
    create: (project) =>
      "tsup" in project.manifest ? undefined : ifRun(/^tsup$/, "tsup.config.mjs")(project),
    finish(project, configs) {
      if (configs.length === 0)
        project.todo.add(
          "tsup: move its settings to tsup.config.ts, which can hold a plugin, and run init again.",
        );
      const writesTypes =
        configs.some((name) => project.mentions(name, /\bdts\b(?!: false)/)) ||
        project.calls(/^tsup$/).some((call) => hasFlag(call, /^--dts/));
      if (writesTypes) project.unsupported.add(`tsup's dts: ${DECLARATIONS}`);
    },
  }),
  ...["vite-plugin-dts", "unplugin-dts", "rollup-plugin-dts"].map((name): Tool => ({
    name,
    packages: [name],
    finish: (project) =>
      void (project.has("ts-patch") || project.unsupported.add(`${name}: ${DECLARATIONS}`)),
  })),
  ...["webpack", "Rspack"].map((name) =>
    bundler(name, `autoviv/${name.toLowerCase()}`, {
      command: new RegExp(`^${name}(-cli|-dev-server)?$`, "i"),
      files: new RegExp(
        `^${name}(\\.[\\w-]+)*\\.(config|common|base|dev|prod)(\\.[\\w-]+)?\\.[cm]?[jt]s$`,
        "i",
      ),
      driver: "nest-cli.json",
      alternative: "autoviv/loader",
      edit: transpileOnly,
      finish: checkAfterTsLoader(new RegExp(`^${name}(-cli)?$`, "i")),
    }),
  ),
  esbuild,
  {
    name: "Babel",
    needs: ["@babel/core", "7.22"],
    files: /^(babel\.config\.([cm]?[jt]s|json)|\.babelrc(\.([cm]?[jt]s|json))?)$/,
    key: "babel",
    create: ifRun(/^babel$/, "babel.config.json"),
    additions: [{ path: ["plugins"], item: "autoviv/babel", first: true }],
  },
  next,
  {
    name: "Astro",
    command: /^astro$/,
    files: configNamed("astro"),
    create: ifRun(/^astro$/, "astro.config.mjs"),
    additions: [{ path: ["vite", "plugins"], item: plugin("autoviv/vite") }],
  },
  {
    name: "Nuxt",
    files: configNamed("nuxt"),
    create: ifRun(/^nux[ti]$/, "nuxt.config.ts"),
    additions: [
      { path: ["modules"], item: "autoviv/nuxt" },
      // Nuxt writes the tsconfig files itself.
      { path: ["typescript", "tsConfig", "compilerOptions", "plugins"], item: { name: "autoviv/editor" } },
      {
        path: ["nitro", "typescript", "tsConfig", "compilerOptions", "plugins"],
        item: { name: "autoviv/editor" },
      },
    ],
  },
  bun,
  jest,
  {
    name: "Mocha",
    command: /^_?mocha$/,
    files: /^\.mocharc\.([cm]?js|jsonc?|ya?ml)$/,
    configOption: /^--config$/,
    key: "mocha",
    inherits: /^_?mocha$/,
    create: ifRun(/^_?mocha$/, ".mocharc.json"),
    additions: [{ path: ["require"], item: "autoviv/register" }],
    replaces: REQUIRED_LOADER,
    // It takes one name in place of a list.
    edit(file) {
      const names = file.valuesAt("require").filter((node) => node.type === "StringLiteral");
      const kept = names.filter(({ value }) => !REQUIRED_LOADER.test(value) && value !== "autoviv/register");
      file.apply(kept.map((node) => file.replacing(node, ["autoviv/register", node.value])));
    },
    finish(project, configs) {
      for (const name of configs.filter(
        (each) => each !== "package.json" && project.mentions(each, /ts-node\/esm/),
      )) {
        project.todo.add(
          `Mocha: take ts-node/esm out of ${name}. autoviv/register loads TypeScript in its place.`,
        );
      }
    },
  },
  {
    name: "Playwright Test",
    files: configNamed("playwright"),
    finish: ({ hints }) =>
      void hints.add(
        'For # in code that Playwright Test loads itself, see "Playwright Test" in docs/setup.md.',
      ),
  },
  {
    name: "Metro",
    command: /^(expo|metro|react-native)$/,
    files: configNamed("metro"),
    finish(project) {
      if (!hasBabelConfig(project))
        project.todo.add(
          "Metro: give the project a babel.config.js with its usual preset, and run init again.",
        );
      project.hints.add(
        'With Metro, # works in TypeScript files. For JavaScript files, see "Metro" in docs/setup.md.',
      );
    },
  },
  {
    name: "Angular",
    files: /^angular\.json$/,
    finish(project) {
      if (!project.has("ts-patch"))
        project.todo.add(
          'Angular: its compiler needs a patched TypeScript. See "Angular" in docs/typescript.md.',
        );
    },
  },
  {
    name: "ESLint",
    needs: ["eslint", "9.39"],
    command: /^eslint$/,
    files: /^eslint\.config\.[cm]?[jt]s$/,
    inherits: /^eslint$/,
    additions: [{ path: [], item: new Imported("autoviv/eslint", (name) => `${name}.configs.recommended`) }],
    finish(project, configs) {
      if (configs.length > 0) return;
      project.unsupported.add(
        "ESLint with no eslint.config.js: an .eslintrc cannot set a language. Move to a flat config, and run init again.",
      );
    },
  },
  {
    name: "Prettier",
    needs: ["prettier", "3.0"],
    command: /^prettier$/,
    files: /^(\.prettierrc(\.(json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/,
    configOption: /^--config$/,
    key: "prettier",
    inherits: /^prettier$/,
    create: (project) =>
      "prettier" in project.dependencies
        ? ".prettierrc.json"
        : ifRun(/^prettier$/, ".prettierrc.json")(project),
    additions: [{ path: ["plugins"], item: "autoviv/prettier" }],
  },
];
