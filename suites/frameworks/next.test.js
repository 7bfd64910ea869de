// Only `next build` is run: `next dev` asks the network for the latest version.
import { expect, test } from "vitest";
import { copyProject } from "../../packages/bundlers/test/support/app.js";
import { suitePackages } from "../../test/support/suite.js";

const names = ["next", "react", "react-dom", "typescript", "@types/react", "@types/node"];
const packages = suitePackages(import.meta.url, names);
const env = { NEXT_TELEMETRY_DISABLED: "1", NEXT_IGNORE_INCORRECT_LOCKFILE: "1", NODE_ENV: "production" };

function build(bundler, files) {
  const project = copyProject(new URL("fixtures/next", import.meta.url), files, { packages });
  const { status, stdout, stderr } = project.node(
    ["node_modules/next/dist/bin/next", "build", `--${bundler}`],
    { env },
  );
  return { project, status, output: stdout + stderr };
}

function expectRendered({ project, status, output }) {
  expect(status, output).toBe(0);
  expect(project.read(".next/server/app/index.html")).toContain("<p>server a,2 b,1</p><p>client,2</p>");
}

const routes = {
  "app/api/route.ts": `export const dynamic = "force-static";
    export function GET() { let body: { ok?: boolean } | undefined; body#.ok = true; return Response.json(body); }`,
  "pages/old.js": `export function getStaticProps() { let props; props#.text = "pages router"; return { props }; }
    export default function Old({ text }) { return <p>{text}</p>; }`,
};
const mistake = { "lib/count.ts": "export const count = () =>\n  f()#[0];\n" };
const reported = /lib\/count\.ts:2:6: .*\[not-assignable\]/;

test("webpack renders server and client components, route handlers and the pages router", () => {
  const result = build("webpack", routes);
  expectRendered(result);
  expect(result.project.read(".next/server/app/api.body")).toBe('{"ok":true}');
  expect(result.project.read(".next/server/pages/old.html")).toContain("<p>pages router</p>");
});

test("webpack reports a mistake, and refuses a file whose settings Next.js would lose", () => {
  const proxy = `export const config = { matcher: "/admin" };\nexport function proxy() { let n; n#++; }`;
  const { status, output } = build("webpack", { ...mistake, "proxy.js": proxy });
  expect(status).toBe(1);
  expect(output).toMatch(reported);
  expect(output).toContain("proxy.js:2:35: Next.js cannot read `export const config`");
});

test("Turbopack renders server and client components", () => {
  expectRendered(build("turbopack"));
});

test("Turbopack reports a mistake, and cannot parse # in a route file", () => {
  const { status, output } = build("turbopack", { ...mistake, ...routes });
  expect(status).toBe(1);
  expect(output).toMatch(reported);
  for (const file of Object.keys(routes)) expect(output).toContain(`${file}:`);
});
