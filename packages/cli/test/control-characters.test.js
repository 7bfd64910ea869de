// A file's name or source must not drive the terminal.
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

const CONTROLS = "\x1b[35m\x07\x08\x7f\x9b\u202e\u2066";
const SHOWN = "␛[35m␇␈\uFFFD\uFFFD\uFFFD\uFFFD";
// Windows allows no C0 character in a name.
const [name, shownName] =
  process.platform === "win32" ? ["a\u202e", "a\uFFFD"] : [`a\n${CONTROLS}`, `a␊${SHOWN}`];
const comment = `/* ${CONTROLS} */`;
const onTerminal = { env: { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm" } };

const projectOf = (files, options) =>
  createProject(
    {
      "terminal.cjs":
        "process.stdout.isTTY = process.stderr.isTTY = true; process.stdout.hasColors = () => false;",
      ...files,
    },
    options,
  );

function shown({ stdout, stderr }) {
  const text = stdout + stderr;
  expect([...CONTROLS.slice(5), "\x1b[35m"].filter((control) => text.includes(control))).toEqual([]);
  return text;
}

test.each(["compile", "run", "eject"])("%s shows a mistake with the caret in place", (command) => {
  const project = projectOf({ [`${name}.js`]: `${comment} f()#[0];\n` });
  const lines = shown(project.autoviv([command, `${name}.js`], onTerminal)).split("\n");
  expect(lines).toContainEqual(expect.stringContaining(`${shownName}.js:1:22: `));
  const row = lines.indexOf(`> 1 | /* ${SHOWN} */ f()#[0];`);
  expect(lines[row + 1].indexOf("^")).toBe(lines[row].indexOf("#"));
});

test("compiled code is exact in a pipe, and safe on a terminal", () => {
  const project = projectOf({ "a.js": `let n; n#++; ${comment}\r\n` });
  expect(project.autoviv(["compile", "a.js"]).stdout).toContain(`${comment}\r\n`);
  expect(shown(project.autoviv(["compile", "a.js"], onTerminal))).toContain(`/* ${SHOWN} */\r\n`);
});

test("so is a diff, and the report and the progress line are safe", () => {
  const source = `import { merge } from "autoviv";\nlet n; n#++; ${comment}\nexport default merge;\n`;
  const project = projectOf({ [`src/${name}.js`]: source });
  expect(project.autoviv(["eject", "src"]).stdout).toContain(`-let n; n#++; ${comment}\n`);
  const text = shown(project.autoviv(["eject", "src"], onTerminal));
  expect(text).toContain(`-let n; n#++; /* ${SHOWN} */\n`);
  expect(text).toContain(`[1/1] src/${shownName}.js`);
  expect(text).toContain(`  src/${shownName}.js:1: `);
});

test.each([[], ["compile"], ["adopt"]].map((args) => [[...args, `b${CONTROLS}`]]))(
  "%j names what it cannot find",
  (args) => expect(shown(projectOf().autoviv(args))).toContain(`b${SHOWN}`),
);

describe.each(["typescript", "typescript-7"])("%s", (typescript) => {
  test("check keeps its own colours and underlines the right place", () => {
    const project = projectOf(
      {
        "tsconfig.json": { compilerOptions: { types: [], lib: ["es5"], skipLibCheck: true } },
        [`${name}.ts`]: `${comment} export const wrong: number = "";\n`,
      },
      { packages: { typescript: installed(typescript) } },
    );
    const text = shown(project.autoviv(["check", "--pretty"]));
    expect(text).toContain(`\x1b[96m${shownName}.ts`);
    const line = `/* ${SHOWN} */ export const wrong`;
    expect(text).toContain(line);
    expect(text).toContain(`\x1b[91m${" ".repeat(line.length - 5)}~~~~~`);
  });
});
