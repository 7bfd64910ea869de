// `autoviv run` against tsx, as whole commands that load zod's sources, with an empty cache and with a full one.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measure } from "./measure.js";

const here = (path) => join(import.meta.dirname, path);
const COMMANDS = { autoviv: [here("../dist/cli.mjs"), "run"], tsx: [here("node_modules/tsx/dist/cli.mjs")] };
const MAIN = `import { z } from "./src/index.js"; console.log(z.object({ a: z.string() }).parse({ a: "ok" }).a);`;

const SETUPS = [
  { name: "ES modules", type: "module", module: "nodenext" },
  { name: "CommonJS", type: "commonjs", module: "commonjs" },
];

async function compare(root, { name, type, module }) {
  cpSync(here("node_modules/zod/src"), join(root, "src"), { recursive: true });
  writeFileSync(join(root, "main.ts"), MAIN);
  writeFileSync(join(root, "package.json"), JSON.stringify({ type }));
  writeFileSync(
    join(root, "tsconfig.json"),
    JSON.stringify({ compilerOptions: { module, target: "es2020", strict: true } }),
  );

  const contenders = (isCold) =>
    Object.entries(COMMANDS).map(([tool, args]) => {
      // tsx keeps its cache in the folder for temporary files.
      const cache = join(root, "node_modules/.cache", tool);
      const run = () => {
        if (isCold) rmSync(cache, { recursive: true, force: true });
        mkdirSync(cache, { recursive: true });
        const env = { ...process.env, TMPDIR: cache, TEMP: cache };
        const output = execFileSync(process.execPath, [...args, "main.ts"], {
          cwd: root,
          env,
          encoding: "utf8",
        });
        if (output !== "ok\n") throw new Error(`${tool} printed ${output}`);
      };
      return [tool, run];
    });

  const rows = [];
  for (const isCold of [true, false]) {
    const { autoviv, tsx } = await measure(Object.fromEntries(contenders(isCold)), { rounds: 7, warmups: 1 });
    const what = `\`autoviv run\` of zod's sources as ${name}, ${isCold ? "with no cache" : "on later runs"}`;
    rows.push({ what, against: "tsx", ratio: autoviv / tsx, limit: 1 });
  }
  return rows;
}

export default async function benchmark() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-bench-")));
  try {
    const rows = [];
    for (const setup of SETUPS) rows.push(...(await compare(join(folder, setup.type), setup)));
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
