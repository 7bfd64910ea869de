import { describe } from "vitest";
import { build, testCompileErrors, testEmit, tspc } from "./support/conformance.js";

describe("tspc, without checking", () => testEmit("5.9", tspc, { noCheck: true }));
describe("autoviv build on 7", () => testEmit("7", build));
describe("compile errors on 7", () => testCompileErrors("7"));
