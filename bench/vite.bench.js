// A Vite build of 1,000 modules, a tenth of them using `#`, against the same project written by hand with no plugin.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure } from "./measure.js";

const MODULES = 1000;

const SUGAR = `
    totals#[order.year]#[order.city] += order.amount;
    byUser#[order.user]#.push(order);`;
const BY_HAND = `
    totals ??= new Map();
    let cities = totals.get(order.year);
    if (!cities) totals.set(order.year, (cities = new Map()));
    cities.set(order.city, (cities.get(order.city) ?? 0) + order.amount);
    byUser ??= new Map();
    let list = byUser.get(order.user);
    if (!list) byUser.set(order.user, (list = []));
    list.push(order);`;

/** Every module has a private name and a colour, so that each has a `#` to be ruled out. */
const moduleText = (index, body) => `const COLOUR = "#${String(index).padStart(3, "0")}";

class Report {
  #rows = [];

  add(label, value) {
    this.#rows.push({ label, value, colour: value > ${index} ? COLOUR : "none" });
    return this;
  }

  toString() {
    return this.#rows.map(({ label, value }) => \`\${label}: \${value}\`).join("\\n");
  }
}

export default function summarize(orders) {
  let totals, byUser;
  for (const order of orders) {
    if (order.amount < ${index}) continue;${body}
  }
  return new Report().add("years", totals?.size).add("users", byUser?.size).toString();
}
`;

function writeProject(root, everyTenth) {
  mkdirSync(root);
  const names = Array.from({ length: MODULES }, (_, index) => `module${index}`);
  for (const [index, name] of names.entries()) {
    writeFileSync(join(root, `${name}.js`), moduleText(index, index % 10 === 0 ? everyTenth : BY_HAND));
  }
  const imports = names.map((name) => `import ${name} from "./${name}.js";\n`).join("");
  writeFileSync(join(root, "main.js"), `${imports}globalThis.reports = [${names}];\n`);
  writeFileSync(join(root, "index.html"), `<script type="module" src="/main.js"></script>`);
  return root;
}

export default async function benchmark() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-bench-")));
  try {
    const sugar = writeProject(join(folder, "sugar"), SUGAR);
    const plain = writeProject(join(folder, "plain"), BY_HAND);
    writeFileSync(
      join(sugar, "vite.config.mjs"),
      `import autoviv from "autoviv/vite";\nexport default { plugins: [autoviv()] };`,
    );
    writeFileSync(join(plain, "vite.config.mjs"), "export default {};");
    const cache = join(sugar, "node_modules/.cache");
    mkdirSync(cache, { recursive: true });
    // By name, as users have it: Vite would bundle a plugin that its config imports by path.
    symlinkSync(join(import.meta.dirname, ".."), join(sugar, "node_modules/autoviv"), "junction");

    const vite = fileURLToPath(new URL("../node_modules/vite/bin/vite.js", import.meta.url));
    const build = (cwd) => execFileSync(process.execPath, [vite, "build", "--logLevel", "error"], { cwd });
    const time = await measure(
      {
        plain: () => build(plain),
        // It leaves the cache full for the other.
        first: () => (rmSync(cache, { recursive: true, force: true }), build(sugar)),
        again: () => build(sugar),
      },
      { warmups: 1 },
    );

    const against = "the hand-written project with no plugin";
    const what = "`vite build` of 1,000 generated modules, a tenth using #";
    return [
      { what: `${what}, first build`, against, ratio: time.first / time.plain, limit: 1.25 },
      { what: `${what}, again`, against, ratio: time.again / time.plain, limit: 1.1 },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
