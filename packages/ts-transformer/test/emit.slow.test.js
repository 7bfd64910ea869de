import { describe } from "vitest";
import { build, testCompileErrors, testEmit } from "./support/conformance.js";

const OLD = { target: "es2017", module: "commonjs", moduleResolution: "node", useDefineForClassFields: true };

describe("autoviv build on 5.4, as CommonJS for ES2017", () => testEmit("5.4", build, OLD));
describe("compile errors on 5.9", () => testCompileErrors("5.9"));
