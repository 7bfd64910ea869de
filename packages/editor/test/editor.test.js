// suites/editors runs the same tests against the language server, on TypeScript 7.
import { describe } from "vitest";
import { testEditor } from "./support/editor.js";

describe.each(["typescript", "typescript-6"])("%s", testEditor);
