import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";
import { parseCommandLine } from "../src/command-line.ts";

const { autoviv } = createProject();

test("--version prints the package's version", () => {
  const { version } = JSON.parse(readFileSync(installed("autoviv/package.json"), "utf8"));
  expect(autoviv(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("--help goes to standard output, and no command at all is a mistake", () => {
  const help = autoviv(["--help"]);
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage: autoviv COMMAND") });
  expect(autoviv([])).toMatchObject({ status: 2, stdout: "", stderr: help.stdout });
});

test.each([
  ["--colour", "unknown option --colour"],
  ["constructor", "unknown command constructor"],
  ["app.ts", "unknown command app.ts. To run the file: autoviv run app.ts"],
])("%s is named", (argument, message) => {
  const stderr = `autoviv: ${message}\nRun \`autoviv --help\` for usage.\n`;
  expect(autoviv([argument])).toMatchObject({ status: 2, stdout: "", stderr });
});

describe("a command line", () => {
  const options = { flag: {}, name: { value: "NAME", short: "n" }, many: { value: "X", multiple: true } };
  const parse = (line, rest) => parseCommandLine(line.split(" "), { options, ...rest });

  test("mixes options and operands", () => {
    expect(parse("a --flag -n x - --many=1 --many 2 -- --b")).toEqual({
      operands: ["a", "-", "--b"],
      values: { flag: true, name: "x", many: ["1", "2"] },
    });
  });

  test("can stop at the first operand", () => {
    expect(parse("--flag a --help -- -xy", { stopsAtOperand: true })).toEqual({
      operands: ["a", "--help", "--", "-xy"],
      values: { flag: true },
    });
  });

  test.each([
    ["--flag=1", "--flag takes no value"],
    ["--name", "--name needs a value: --name NAME"],
    ["--name --flag", "--name needs a value"],
    ["--toString", "unknown option --toString"],
  ])("refuses %s", (line, message) => expect(() => parse(line)).toThrow(message));
});
