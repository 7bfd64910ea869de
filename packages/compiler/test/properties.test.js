import fc from "fast-check";
import { expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { program, SEED } from "../../../test/support/programs.js";
import { transform } from "../src/index.ts";

const options = { filename: "case.js" };

test("results and the order of effects are the model's, and inlined macros act as the functions do", async () => {
  const agrees = fc.asyncProperty(program, async ({ source, output }) => {
    const { code } = transform(source, options);
    expect(await execute(code), code).toEqual(output);
  });
  await fc.assert(agrees, { seed: SEED, numRuns: 500 });
});

test("comments and line breaks between any two tokens stay, each on its line", async () => {
  const linesOfMarks = (text) => text.split("\n").map((line) => line.match(/mark\d+/g)?.join() ?? "");
  const keeps = fc.asyncProperty(program, fc.infiniteStream(fc.nat(9)), async ({ source, output }, dice) => {
    let marks = 0;
    const trivia = () => [` // mark${marks++}\n`, `/* mark${marks++} */`, "\n  "][dice.next().value] ?? "";
    const scattered = source.replace(/^try .*/gm, (line) =>
      line.replace(/[[(,]|#(?=[[.(])|(?=[\])])| = /g, (token) => token + trivia()),
    );
    const { code } = transform(scattered, options);
    expect(linesOfMarks(code), code).toEqual(linesOfMarks(scattered));
    expect(await execute(code), code).toEqual(output);
  });
  await fc.assert(keeps, { seed: SEED, numRuns: 200, endOnFailure: true });
});
