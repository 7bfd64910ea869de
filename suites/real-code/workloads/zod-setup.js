// Gives each test file a fresh zod, at a fraction of the cost of a fresh process.
import { vi } from "vitest";

vi.resetModules();
for (const name of Object.keys(globalThis)) if (name.startsWith("__zod")) delete globalThis[name];
