import { expect, test } from "vitest";
import { init } from "./support.js";

const REGISTER = "--import autoviv/register";
const files = {
  "tsconfig.json": { compilerOptions: { outDir: "lib" } },
  "tsconfig.check.json": { extends: "./tsconfig.json", compilerOptions: { noEmit: true } },
  "solution/tsconfig.json": { files: [], references: [{ path: "../tsconfig.check.json" }] },
  "server.js": "",
  ".gitignore": "/bundle/\n",
  "bundle/main.js": "",
  "lib/main.js": "",
  "scripts/clean.js": "",
};

async function rewritten(script) {
  const { changed, notes } = await init({ ...files, "package.json": { scripts: { script, oxfmt: "echo" } } });
  return {
    script: changed["package.json"] ? JSON.parse(changed["package.json"]).scripts.script : script,
    notes,
  };
}

test.each([
  ["tsc", "autoviv build"],
  ["tsc --noEmit --watch", "autoviv check --watch"],
  ["tsc -p tsconfig.check.json", "autoviv check -p tsconfig.check.json"],
  ["tsc -p tsconfig.check.json --noEmit false", "autoviv build -p tsconfig.check.json --noEmit false"],
  ["tsc -b solution && vite build", "autoviv check -b solution && vite build"],
  ["tsc -b solution .", "autoviv build -b solution ."],
  ["cd app && tsc -p tsconfig.check.json", "cd app && autoviv build -p tsconfig.check.json"],
  ["rm -rf lib; (tsc||exit 1) 2>&1 | tee tsc", "rm -rf lib; (autoviv build||exit 1) 2>&1 | tee tsc"],
  ["NODE_OPTIONS='-r a b' ./node_modules/.bin/tsc", "NODE_OPTIONS='-r a b' autoviv build"],
  ["cross-env A=1 dotenv -e .env -- npx -y tsc", "cross-env A=1 dotenv -e .env -- npx -y autoviv build"],
  ["pnpm exec tsc && yarn oxlint .", "pnpm exec autoviv build && yarn autoviv exec oxlint ."],
  [
    'concurrently -n "tsc" "tsc -w" \'nest start\'',
    'concurrently -n "tsc" "autoviv build -w" \'autoviv exec nest start\'',
  ],
  ["nuxt prepare && nuxi typecheck", "nuxt prepare && autoviv exec nuxi typecheck"],
  ["biome check --write .", "autoviv exec biome check --write ."],
  ["node server", `node ${REGISTER} server`],
  ["node --env-file .env src/app.ts", `node ${REGISTER} --env-file .env src/app.ts`],
  ["c8 -r lcov node --test", `c8 -r lcov node ${REGISTER} --test`],
  ["node -r dotenv/config --loader=ts-node/esm a.ts", `node ${REGISTER} -r dotenv/config a.ts`],
  ["node --import tsx --test test/*.ts", `node ${REGISTER} --test test/*.ts`],
  ["tsx watch src/app.ts --port 80", "autoviv run --watch src/app.ts --port 80"],
  ["tsx --env-file=.env src/app.ts", `node ${REGISTER} --env-file=.env src/app.ts`],
  ["ts-node -T -r tsconfig-paths/register src/app.ts", "autoviv run src/app.ts"],
  ["nodemon server.js", "nodemon --import=autoviv/register server.js"],
  ["nodemon src/app.ts", 'nodemon --exec "autoviv run" src/app.ts'],
  ["nodemon -e ts --exec 'ts-node src/app.ts'", "nodemon -e ts --exec 'autoviv run src/app.ts'"],
  ["mocha -r ts-node/register 'test/**/*.ts'", "mocha 'test/**/*.ts'"],
])("%s becomes %s", async (script, expected) => {
  expect(await rewritten(script)).toEqual({ script: expected, notes: "" });
});

test.each([
  "npm-run-all -p tsc oxlint",
  "npm run tsc && pnpm oxfmt",
  'echo "tsc && oxlint" > tsc # tsc',
  "tsc --init && tsc -b --clean",
  "nest generate && biome migrate",
  "node lib/main.js && node dist/main && node bundle/main.js && node scripts/clean.js",
  "node --test lib/ && node -e 'require(\"./server.js\")'",
  "constructor 'unclosed",
])("%s stays as it is", async (script) => {
  expect(await rewritten(script)).toEqual({ script, notes: "" });
});

test.each([
  ["esbuild src/app.ts --bundle", "esbuild: the command takes no plugins"],
  ["parcel build", "parcel: it parses sources itself"],
  ["ava", "ava: init does not know it"],
  ['NODE_OPTIONS="--loader ts-node/esm" jasmine', "has a loader in NODE_OPTIONS"],
  ["eslint .", "ESLint with no eslint.config.js"],
  ["tsx --tsconfig a.json app.ts", "tsx with --tsconfig"],
])("%s is named, with the reason", async (script, note) => {
  expect(await rewritten(script)).toEqual({ script, notes: expect.stringContaining(note) });
});

test("lint-staged and nodemon.json hold commands too", async () => {
  const { json } = await init({
    "package.json": { scripts: { dev: "nodemon" }, "lint-staged": { "*.ts": ["oxlint", "git add"] } },
    "nodemon.json": { exec: "ts-node src/app.ts" },
  });
  expect(json("package.json")).toMatchObject({
    scripts: { dev: "nodemon" },
    "lint-staged": { "*.ts": ["autoviv exec oxlint", "git add"] },
  });
  expect(json("nodemon.json").exec).toBe("autoviv run src/app.ts");
});
