import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { defineConfig } from "vite";

const PROGRAM_WORKER = "virtual:program-worker";

/** The sandbox can load nothing, so it is handed its worker as one string, in development too. */
const programWorkerText = {
  name: "program-worker-text",
  resolveId: (id) => (id === PROGRAM_WORKER ? `\0${id}` : undefined),
  async load(id) {
    if (id !== `\0${PROGRAM_WORKER}`) return;
    const entry = fileURLToPath(new URL("src/run/worker.ts", import.meta.url));
    const options = { bundle: true, write: false, minify: true, keepNames: true, target: "es2022" };
    const { outputFiles } = await build({ entryPoints: [entry], ...options });
    return `export default ${JSON.stringify(outputFiles[0].text)};`;
  },
};

export default defineConfig({
  base: "./",
  plugins: [programWorkerText],
  // A dependency found only once the worker starts would reload the page.
  optimizeDeps: { entries: ["index.html", "src/compile/worker.ts"] },
  build: { chunkSizeWarningLimit: 800 },
});
