import { describe } from "vitest";
import { CASE_FILES, testDiagnostics } from "./diagnostics.js";
import { testEditing } from "./editing.js";
import { testNavigation } from "./navigation.js";
import { testTyping } from "./typing.js";
import { useWorkspace } from "./workspace.js";

const EMPTY = ["main.ts", "view.tsx", "script.js", "page.jsx"];

const FILES = {
  ...CASE_FILES,
  ...Object.fromEntries(EMPTY.map((name) => [name, ""])),
  "jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { b: { title?: string } } }",
  "svelte.d.ts": "declare const $state: any;",
  "store.ts": `export let index: Map<string, number[]> | undefined;
index#["first"]#.push(0); export function lines(word: string) { return index#[word]#([]); }
`,
  "user.ts": `import { index, lines } from "./store";
export const count = lines("a").length + (index?.size ?? 0);
`,
};

/** The groups share a server, because starting one costs more than most of them do. */
export function testEditor(version) {
  const workspace = useWorkspace(version, FILES);
  describe("diagnostics", () => testDiagnostics(workspace));
  describe("half-typed lines", () => testTyping(workspace));
  describe("navigation", () => testNavigation(workspace));
  describe("editing", () => testEditing(workspace));
}
