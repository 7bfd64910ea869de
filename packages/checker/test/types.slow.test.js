import { describe } from "vitest";
import { testTypeCases } from "./support/type-cases.js";

describe.each(["5.4", "6"])("TypeScript %s", testTypeCases);
