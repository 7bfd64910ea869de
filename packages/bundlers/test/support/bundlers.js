// Drives each real bundler the same way: src/main.js in, dist/main.mjs and its source map out.
import { realpathSync } from "node:fs";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as rollup from "rollup";
import * as vite from "vite";
import webpack from "webpack";

// Each has `build(project, plugins, extra)`, which rejects with the host's error, and `watch(project, plugins, report)`,
// which calls `report(error)` after every build and resolves to a function that stops it.

const rollupOutput = (project) => ({
  dir: project.path("dist"),
  entryFileNames: "main.mjs",
  sourcemap: true,
});

function follow(watcher, report) {
  watcher.on("event", async (event) => {
    await event.result?.close?.();
    if (event.code === "BUNDLE_END" || event.code === "ERROR") report(event.error);
  });
  return () => watcher.close();
}

function rollupLike(bundle, watch, configure) {
  const config = (project, plugins) => ({
    input: project.path("src/main.js"),
    ...configure(project, plugins),
  });
  return {
    async build(project, plugins, extra) {
      const result = await bundle({ ...config(project, plugins), ...extra });
      await result.write(rollupOutput(project)).finally(() => result.close());
    },
    watch: (project, plugins, report) =>
      follow(watch({ ...config(project, plugins), output: rollupOutput(project) }), report),
  };
}

/** Rollup leaves TypeScript and packages to plugins. These come first in the list, to show that order is free. */
const rollupBasics = (project) => [
  {
    name: "typescript",
    transform: (code, id) =>
      /\.tsx?$/.test(id) ? esbuild.transform(code, { loader: id.split(".").at(-1), sourcemap: true }) : null,
  },
  {
    name: "packages",
    resolveId(name) {
      if (name === "autoviv") return project.path("../node_modules/autoviv/dist/index.mjs");
      return /^\w/.test(name) ? realpathSync(project.path(`node_modules/${name}/index.js`)) : null;
    },
  },
];

const viteConfig = (project, plugins, extra, watch) => ({
  root: project.root,
  configFile: false,
  logLevel: "silent",
  plugins,
  ssr: { noExternal: true },
  oxc: { jsx: { development: false } },
  build: {
    ssr: "src/main.js",
    sourcemap: true,
    watch,
    rolldownOptions: { output: { entryFileNames: "main.mjs" } },
  },
  ...extra,
});

function webpackLike(bundler, typescript) {
  const config = (project, plugins, { rules = [], ...extra } = {}) => ({
    context: project.root,
    mode: "none",
    target: "node20",
    entry: "./src/main.js",
    devtool: "source-map",
    output: { path: project.path("dist"), filename: "main.mjs" },
    module: { rules: [{ test: /\.tsx?$/, ...typescript }, ...rules] },
    plugins,
    ...extra,
  });
  const failure = (error, stats) =>
    error ?? (stats.hasErrors() ? new Error(stats.toString({ all: false, errors: true })) : undefined);
  return {
    build: (project, plugins, extra) =>
      new Promise((resolve, reject) => {
        bundler(config(project, plugins, extra), (...result) =>
          failure(...result) ? reject(failure(...result)) : resolve(),
        );
      }),
    watch(project, plugins, report) {
      const watching = bundler(config(project, plugins)).watch({}, (...result) => report(failure(...result)));
      return () => new Promise((resolve) => watching.close(resolve));
    },
  };
}

const esbuildConfig = (project, plugins) => ({
  absWorkingDir: project.root,
  entryPoints: ["src/main.js"],
  outfile: "dist/main.mjs",
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  plugins,
});

export const bundlers = {
  vite: {
    build: (project, plugins, extra) => vite.build(viteConfig(project, plugins, extra)),
    watch: async (project, plugins, report) =>
      follow(await vite.build(viteConfig(project, plugins, {}, {})), report),
  },
  rollup: rollupLike(rollup.rollup, rollup.watch, (project, plugins) => ({
    plugins: [...rollupBasics(project), ...plugins],
  })),
  rolldown: rollupLike(rolldown.rolldown, rolldown.watch, (project, plugins) => ({
    cwd: project.root,
    plugins,
  })),
  webpack: webpackLike(webpack, { loader: "ts-loader", options: { transpileOnly: true } }),
  rspack: webpackLike(rspack, { loader: "builtin:swc-loader" }),
  esbuild: {
    build: (project, plugins, extra) => esbuild.build({ ...esbuildConfig(project, plugins), ...extra }),
    async watch(project, plugins, report) {
      const reporter = { name: "report", setup: (build) => build.onEnd(({ errors }) => report(errors[0])) };
      const context = await esbuild.context(esbuildConfig(project, [...plugins, reporter]));
      await context.watch();
      return () => context.dispose();
    },
  },
};
