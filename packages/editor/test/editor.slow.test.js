// suites/editors runs the same tests on TypeScript 6, and against the language server on 7.
import { describe } from "vitest";
import { testEditor } from "./support/editor.js";

describe("typescript", () => testEditor("typescript"));
