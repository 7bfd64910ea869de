import { readFileSync } from "node:fs";

/** A file of this repository, with LF line ends even where a checkout or an editor has changed them. */
export const readText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
