import { describe, expect, test } from "vitest";
import { errorCases, runCases, unloweredCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { transform } from "../src/index.ts";

const lineCount = (text) => text.split("\n").length;

describe.each([
  ["LF", (source) => source],
  ["CRLF and a byte-order mark", (source) => "\uFEFF" + source.replaceAll("\n", "\r\n")],
])("with %s", (_, save) => {
  test.each([...runCases, ...unloweredCases])("$name", async (testCase) => {
    const { code } = transform(save(testCase.source), testCase);
    expect(await execute(code, testCase), code).toEqual(testCase.output);
    expect(lineCount(code)).toBe(lineCount(testCase.source));
  });

  test.each(errorCases)("$name", (testCase) => {
    expect(() => transform(save(testCase.source), testCase)).toThrow(expect.objectContaining(testCase.error));
  });
});
