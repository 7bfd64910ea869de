// Prints how far compiling this many sites raises the peak memory of a new process, for scale.bench.js.
import { transform } from "../dist/compiler.mjs";
import { sitesProgram } from "./sites-program.js";

const source = sitesProgram(Number(process.argv[2]));
const before = process.resourceUsage().maxRSS;
transform(source, { filename: "a.js" });
console.log(process.resourceUsage().maxRSS - before);
