import { describe } from "vitest";
import { testTypeCases } from "./support/type-cases.js";

describe.each(["5.9", "7"])("TypeScript %s", testTypeCases);
