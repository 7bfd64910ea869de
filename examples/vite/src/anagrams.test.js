import { expect, test } from "vitest";
import { findAnagrams } from "./anagrams.js";

test("groups different words with the same letters", () => {
  expect(findAnagrams("Stop, stop the pots")).toEqual([["stop", "pots"]]);
});
