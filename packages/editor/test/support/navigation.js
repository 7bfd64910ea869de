import { basename } from "node:path";
import { expect, test } from "vitest";
import { applyEdits, textOf } from "./document.js";

const SOURCE = `let sales: Map<number, Map<string, string[]>> | undefined, total: number | undefined;
const fixed = new Map<number, number>(), options: { server?: { port?: number } } = {};
function label(year: number, city: string) { return year + city; }
export function record(year: number, city: string) {
  sales#[year]#[label(year, city)]#.push(city); total#++; fixed#[year] = 1;
  options.server#({}).port = 1; const after = label(fixed#[year]#(0), "x");
  return after;
}
`;

export function testNavigation(workspace) {
  const open = () => workspace.open("main.ts", SOURCE);

  test.each([
    [
      "sales‸#[year]#[l",
      "sales#: Map<number, Map<string, string[]>>",
      "Creates `new Map()` if the value is missing.",
    ],
    ["city)]‸#.push", "sales#[year]#[label(year, city)]#: string[]", "Creates `[]` if the value is missing."],
    ["total‸#++", "total#", "Counts from zero if the value is missing."],
    ["fixed‸#[year] =", "fixed#", "Creates nothing: this value cannot be assigned."],
    ["fixed#[year]‸#(0)", "fixed#[year]#: number", "Creates the initial value if the value is missing."],
  ])("hover on the operator of %s", async (position, displayString, documentation) => {
    const document = await open();
    const info = await document.at("quickinfo", position);
    expect(info).toMatchObject({ displayString, documentation });
    expect(textOf(document.text, info)).toBe("#");
  });

  test("at every position, hover and definition show the user's own text and no helper", async () => {
    const document = await open();
    const hovered = new Set();
    for (let offset = document.find("sales#"); offset < document.find("return after"); offset++) {
      const info = await document.at("quickinfo", offset);
      const answers = [
        info,
        await document.at("definition", offset),
        await document.at("signatureHelp", offset),
      ];
      expect(JSON.stringify(answers), `at ${offset}`).not.toMatch(
        /__autoviv|Autoviv[A-Z]|helpers\.d\.ts|"(get|set|value)"/,
      );
      if (info) hovered.add(textOf(document.text, info));
    }
    expect([...hovered].join(" ")).toBe("sales # year label city push total fixed options server port after");
  });

  test.each([
    ["#.push(‸city", "push(", 0],
    ["label(year, ‸city)]", "label(", 1],
    ["label(fixed#[‸year]", "label(", 0],
    ['#(0), ‸"x"', "label(", 1],
  ])("signature help at %s", async (position, prefix, argumentIndex) => {
    const help = await (await open()).at("signatureHelp", position);
    expect(help.items[0].prefixDisplayParts.map(({ text }) => text).join("")).toBe(prefix);
    expect(help.argumentIndex).toBe(argumentIndex);
  });

  test("definition, from a chain and into a file with sugar", async () => {
    const document = await open();
    const { definitions, textSpan } = await document.at("definitionAndBoundSpan", "return ‸after");
    expect([textSpan, ...definitions].map((span) => textOf(document.text, span))).toEqual(["after", "after"]);
    expect(await document.at("definition", "#[‸label")).toMatchObject([
      { start: document.location("label(year: ") },
    ]);

    const user = await workspace.open("user.ts");
    const [definition] = await user.at("definition", '‸lines("a")');
    const store = workspace.project.read("store.ts");
    expect(textOf(store, definition)).toBe("lines");
    expect(textOf(store, { start: definition.contextStart, end: definition.contextEnd })).toMatch(
      /^export function lines.*\}$/,
    );
  });

  test("references and rename reach from a file without sugar into one with it, once each", async () => {
    const user = await workspace.open("user.ts");
    const store = workspace.project.read("store.ts");
    const { refs } = await user.at("references", "‸index?.size");
    const inStore = refs.filter(({ file }) => basename(file) === "store.ts");
    expect(inStore.map((reference) => textOf(store, reference))).toEqual(["index", "index", "index"]);

    const { locs } = await user.at("rename", "‸index?.size");
    const renamed = locs.map(({ file, locs }) => {
      const text = workspace.project.read(basename(file));
      return (
        applyEdits(
          text,
          locs.map((location) => ({ ...location, newText: "words" })),
        ) === text.replaceAll("index", "words")
      );
    });
    expect(renamed).toEqual([true, true]);
  });

  test("rename and highlights from inside a chain, on a half-typed line too", async () => {
    const document = await workspace.open(
      "main.ts",
      `${SOURCE}options.server#.port++;\nvoid options.server#.`,
    );
    const { info, locs } = await document.at("rename", "options.server‸#(");
    expect(textOf(document.text, info.triggerSpan)).toBe("server");
    const edits = locs[0].locs.map((location) => ({ ...location, newText: "host" }));
    expect(applyEdits(document.text, edits)).toBe(document.text.replaceAll("server", "host"));
    const [{ highlightSpans }] = await document.at("documentHighlights", "‸total#", {
      filesToSearch: [document.file],
    });
    expect(highlightSpans.map((span) => textOf(document.text, span))).toEqual(["total", "total"]);
    expect((await document.at("rename", "sales#‸[")).info.canRename).toBe(false);
  });

  test("semantic colours are on the user's names, in order", async () => {
    const document = await open();
    const [start, end] = [document.find("sales#"), document.find("options.server#")];
    const { spans } = await document.request("encodedSemanticClassifications-full", {
      start,
      length: end - start,
      format: "2020",
    });
    const names = spans.flatMap((offset, index) =>
      index % 3 ? [] : document.text.substr(offset, spans[index + 1]),
    );
    expect(names.join(" ")).toBe("sales year label year city push city total fixed year");
  });

  test("inlay hints name the parameters of the user's calls only", async () => {
    const document = await open();
    await workspace.server.request("configure", {
      preferences: { includeInlayParameterNameHints: "all", includeInlayVariableTypeHints: true },
    });
    const start = document.find("sales#");
    const hints = await document.request("provideInlayHints", {
      start,
      length: document.text.length - start,
    });
    const shown = hints.map(({ text, position }) => [
      text,
      textOf(document.text, { start: position, end: { ...position, offset: position.offset + 4 } }),
    ]);
    expect(shown).toEqual([
      ["...items:", "city"],
      [": string", " = l"],
      ["year:", "fixe"],
      ["city:", '"x")'],
    ]);
  });

  test("outline, folding and symbol search", async () => {
    const document = await open();
    const { childItems } = await document.request("navtree");
    expect(childItems.map(({ text }) => text)).toEqual([
      "fixed",
      "label",
      "options",
      "record",
      "sales",
      "total",
    ]);
    expect(textOf(document.text, childItems[3].childItems[0].nameSpan)).toBe("after");
    const folds = await document.request("getOutliningSpans");
    expect(folds.map(({ textSpan }) => [textSpan.start.line, textSpan.end.line])).toContainEqual([4, 8]);

    const search = (searchValue) => workspace.server.request("navto", { searchValue });
    expect(await search("__autoviv")).toEqual([]);
    const [found] = (await search("record")).filter(({ file }) => file === document.file);
    const covered = workspace.isNative ? /^record$/ : /^export function record[^]*after;\n\}$/;
    expect(textOf(document.text, found)).toMatch(covered);
  });

  test.skipIf(workspace.isNative)("matching brackets", async () => {
    const document = await open();
    const brackets = await document.at("brace", "]#‸[label");
    expect(brackets.map(({ start }) => start)).toEqual([
      document.location("[label"),
      document.location("]#.push"),
    ]);
  });

  test("the call hierarchy has the user's calls only", async () => {
    const document = await open();
    const outgoing = await document.at("provideCallHierarchyOutgoingCalls", "function ‸record");
    expect(outgoing.map(({ to }) => to.name).sort()).toEqual(["label", "push"]);
    const [{ fromSpans }] = await document.at("provideCallHierarchyIncomingCalls", "function ‸label");
    expect(fromSpans.map((span) => textOf(document.text, span))).toEqual(["label", "label"]);
  });
}
