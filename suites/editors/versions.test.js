// The tests of the tsserver plugin, against `autoviv lsp`.
import { describe } from "vitest";
import { testEditor } from "../../packages/editor/test/support/editor.js";

describe("typescript-7", () => testEditor("typescript-7"));
