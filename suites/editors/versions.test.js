// The editor's tests, against the tsserver of TypeScript 6, and against `autoviv lsp` on 7.
import { describe } from "vitest";
import { testEditor } from "../../packages/editor/test/support/editor.js";

describe.each(["typescript-6", "typescript-7"])("%s", testEditor);
